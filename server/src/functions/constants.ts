import type { Expression } from "../plan/expressions.js";
import { type DataType, isFloating, isIntegral, isNumeric, sameValues } from "../plan/types.js";
import { formatValue, type Value } from "../plan/values.js";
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
  return value === undefined ? undefined : convert(value, expression.child.dataType, expression.dataType);
}

function convert(value: Value, from: DataType, to: DataType): Value | undefined {
  if (value === null || sameValues(from, to)) return value;
  if (from.kind === "array" && to.kind === "array") {
    const items = (value as readonly Value[]).map((item) => convert(item, from.element, to.element));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (from.kind === "string") return to.kind === "timestamp" ? undefined : parseText(value as string, to, "UTC");
  if (isFloating(from)) return convertFloating(value as number, to);
  if (!isNumeric(from) || !(isNumeric(to) || (isIntegral(from) && to.kind === "string"))) return undefined;
  const text = formatValue(value, from, { timeZone: "UTC", null: "", binary: String });
  return parseText(isIntegral(to) ? text.replace(/\..*/, "") : text, to, "UTC");
}

function convertFloating(value: number, to: DataType): Value | undefined {
  if (isFloating(to)) return to.kind === "float" ? Math.fround(value) : value;
  return isIntegral(to) && Number.isFinite(value) ? parseText(`${BigInt(Math.trunc(value))}`, to, "UTC") : undefined;
}
