// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { NullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** Whether the arguments are equal, or both NULL. */
export function equal_null<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<boolean, string, RefsOf<A> | RefsOf<B>> {
  return invoke("equal_null", [left, right]);
}

/** Whether the value is not NULL. */
export function isnotnull<const A extends Operand>(value: A): Column<boolean, string, RefsOf<A>> {
  return invoke("isnotnull", [value]);
}

/** Whether the value is NULL. */
export function isnull<const A extends Operand>(value: A): Column<boolean, string, RefsOf<A>> {
  return invoke("isnull", [value]);
}

/** The opposite of a condition. NULL stays NULL. */
export function not<const A extends Operand>(condition: A): Column<boolean | NullIn<ValueOf<A>>, string, RefsOf<A>> {
  return invoke("not", [condition]);
}
