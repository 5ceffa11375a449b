import type { Expression } from "../plan/expressions.js";
import { isIntegral, isNumeric, sameValues } from "../plan/types.js";
import type { Value } from "../plan/values.js";
import { parseText } from "./cast/parse-text.js";

/**
 * The value of a literal, seen through the coercions that a function's parameters add. Undefined for anything else,
 * and for a cast that would fail or that depends on the session.
 */
export function constantOf(expression: Expression): Value | undefined {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "alias") return constantOf(expression.child);
  if (expression.kind !== "cast") return undefined;

  const value = constantOf(expression.child);
  const { dataType: from } = expression.child;
  const { dataType: to } = expression;
  if (value === undefined || value === null || sameValues(from, to)) return value;
  if (from.kind === "string" && to.kind !== "timestamp") return parseText(value as string, to, "UTC");
  return isIntegral(from) && isNumeric(to) ? parseText(String(value), to, "UTC") : undefined;
}
