import { callColumn, type InferredColumn, toExpression, toOperand } from "../column.js";

/**
 * Calls a built-in function. A string names a column, except at the positions in `texts`, where it is a constant;
 * a negative position stands for all those from its complement on.
 */
export function invoke(name: string, args: readonly unknown[], texts: readonly number[] = []): InferredColumn {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const isText = (position: number): boolean =>
    texts.some((text) => (text < 0 ? position >= ~text : position === text));
  return callColumn(
    name,
    given.map((arg, position) => (isText(position) ? toOperand(arg) : toExpression(arg))),
  );
}
