import type { Column } from "../column.js";
import type { NonNullIn, NullIn, Operand, RefsOf, ValueOf } from "../typing/columns.js";
import { invoke } from "./invoke.js";

type WithFallback<Value, Fallback> = Column<
  NonNullIn<ValueOf<Value | Fallback>> | NullIn<ValueOf<Fallback>>,
  string,
  RefsOf<Value | Fallback>
>;

/** The value, or the fallback if the value is NULL. */
export function nvl<const Value extends Operand, const Fallback extends Operand>(
  value: Value,
  fallback: Fallback,
): WithFallback<Value, Fallback> {
  return invoke("nvl", [value, fallback]);
}

/** The value, or the fallback if the value is NULL. */
export function ifnull<const Value extends Operand, const Fallback extends Operand>(
  value: Value,
  fallback: Fallback,
): WithFallback<Value, Fallback> {
  return invoke("ifnull", [value, fallback]);
}

/** The number with every bit flipped. */
export function bitwise_not<const Value extends Operand>(
  value: Value,
): Column<number | NullIn<ValueOf<Value>>, string, RefsOf<Value>> {
  return invoke("~", [value]);
}

/** The base to the power of the exponent. */
export function power<const Base extends Operand, const Exponent extends Operand>(
  base: Base,
  exponent: Exponent,
): Column<number | NullIn<ValueOf<Base | Exponent>>, string, RefsOf<Base | Exponent>> {
  return invoke("power", [base, exponent]);
}

export { power as pow };

/** The natural logarithm, or NULL unless the number is positive. */
export function log<const Value extends Operand>(value: Value): Column<number | null, string, RefsOf<Value>>;
/** The logarithm to a base, or NULL unless both are positive. */
export function log<const Base extends Operand, const Value extends Operand>(
  base: Base,
  value: Value,
): Column<number | null, string, RefsOf<Base | Value>>;
export function log(...args: Operand[]): Column {
  return invoke(args.length === 1 ? "ln" : "log", args);
}
