// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NonNullIn, NullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The second argument if the condition is true, and otherwise the third. */
function if_<const A extends Operand, const B extends Operand, const C extends Operand>(
  condition: A,
  whenTrue: B,
  otherwise: C,
): Column<NonNullIn<ValueOf<B>> | NonNullIn<ValueOf<C>> | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("if", [condition, whenTrue, otherwise]);
}
export { if_ as if };

/** Whether the value is NaN. NULL is not. */
export function isnan<const A extends Operand>(value: A): Column<boolean, CallName<"isnan", A>, RefsOf<A>> {
  return invoke("isnan", [value]);
}

/** The value, or the fallback if the value is NaN. */
export function nanvl<const A extends Operand, const B extends Operand>(
  value: A,
  fallback: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("nanvl", [value, fallback]);
}

/** NULL if the arguments are equal, and otherwise the first. */
export function nullif<const A extends Operand, const B extends Operand>(
  value: A,
  other: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("nullif", [value, other]);
}

/** NULL if the value is zero, and otherwise the value. */
export function nullifzero<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"nullifzero", A>, RefsOf<A>> {
  return invoke("nullifzero", [value]);
}

/** The second argument if the first is not NULL, and otherwise the third. */
export function nvl2<const A extends Operand, const B extends Operand, const C extends Operand>(
  value: A,
  whenPresent: B,
  whenNull: C,
): Column<NonNullIn<ValueOf<B>> | NonNullIn<ValueOf<C>> | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("nvl2", [value, whenPresent, whenNull]);
}

/** Zero if the value is NULL, and otherwise the value. */
export function zeroifnull<const A extends Operand>(value: A): Column<number, CallName<"zeroifnull", A>, RefsOf<A>> {
  return invoke("zeroifnull", [value]);
}
