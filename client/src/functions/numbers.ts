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
