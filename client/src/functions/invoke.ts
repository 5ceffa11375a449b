import type { Expression } from "../../../schema/index.js";
import { Column, type InferredColumn, toExpression, toOperand } from "../column.js";
import type { Operand } from "../typing/columns.js";

/** Builds the body of a SQL lambda from its parameters. It is called once, in the client. */
export type ColumnFunction = (...params: Column<unknown, string, never>[]) => Operand;

let nextVariable = 0;

/**
 * Calls a built-in function. A string names a column, except at the positions in `texts`, where it is a constant;
 * a negative position stands for all those from its complement on.
 *
 * @internal
 */
export function invoke(
  name: string,
  args: readonly unknown[],
  texts: readonly number[] = [],
  ignoreNulls?: boolean,
): InferredColumn {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const isText = (position: number): boolean =>
    texts.some((text) => (text < 0 ? position >= ~text : position === text));
  const expressions = given.map((arg, position) =>
    typeof arg === "function" ? toLambda(arg as ColumnFunction) : isText(position) ? toOperand(arg) : toExpression(arg),
  );
  return new Column({ kind: "call", name, args: expressions, ignoreNulls });
}

function toLambda(build: ColumnFunction): Expression {
  // Unique, so that a nested lambda hides neither an outer one's parameter nor a column.
  const params = Array.from({ length: Math.max(build.length, 1) }, () => `lambda_${nextVariable++}`);
  return {
    kind: "lambda",
    params,
    body: toOperand(build(...params.map((name) => new Column<unknown, string, never>({ kind: "column", name })))),
  };
}
