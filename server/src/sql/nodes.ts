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
