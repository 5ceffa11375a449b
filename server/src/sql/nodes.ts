// Short ways to write unresolved expressions.
import type * as wire from "../../../schema/index.js";

export function call(name: string, ...args: wire.Expression[]): wire.Call {
  return { kind: "call", name, args };
}

export function literal(dataType: wire.AtomicType, value: wire.Literal["value"]): wire.Literal {
  return { kind: "literal", dataType, value };
}

export function writePath(path: readonly string[]): string {
  return path.map((part) => (/^\w+$/.test(part) ? part : `\`${part.replaceAll("`", "``")}\``)).join(".");
}

export function column(...path: string[]): wire.ColumnReference {
  return { kind: "column", name: writePath(path) };
}

const rowItems = new WeakMap<wire.Expression, wire.Expressions>();

/** `(a, b)`, which is a struct unless the grammar around it takes it for a list. */
export function row(items: wire.Expressions): wire.Call {
  const fields = items.flatMap((item, index) => {
    const name = item.kind === "alias" ? item.name : item.kind === "column" ? lastPart(item.name) : `col${index + 1}`;
    return [literal("string", name), item];
  });
  const struct = call("named_struct", ...fields);
  rowItems.set(struct, items);
  return struct;
}

/** The items of a `row`, or else the expression alone. */
export function itemsOf(expression: wire.Expression): wire.Expressions {
  return rowItems.get(expression) ?? [expression];
}

function lastPart(path: string): string {
  const [, quoted, plain] = /(?:^|\.)(?:`((?:[^`]|``)*)`|(\w+))$/.exec(path)!;
  return plain ?? quoted!.replaceAll("``", "`");
}
