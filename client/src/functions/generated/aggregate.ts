// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NonNullIn, OnlyItem, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The mean of the values. */
export function avg<const A extends Operand>(value: A): Column<number | null, CallName<"avg", A>, RefsOf<A>> {
  return invoke("avg", [value]);
}

/** The number of rows in which no argument is NULL. */
export function count<const A extends Operand[]>(
  ...values: A
): Column<number, CallName<"count", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("count", [...values]);
}

/** In a rollup, a cube or grouping sets: 1 if the row totals over this key, and otherwise 0. */
export function grouping<const A extends Operand>(key: A): Column<number, CallName<"grouping", A>, RefsOf<A>> {
  return invoke("grouping", [key]);
}

/** The `grouping` of each key as the bits of one number, the first key's the highest. */
export function grouping_id<const A extends Operand[]>(
  ...keys: A
): Column<number, CallName<"grouping_id", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("grouping_id", [...keys]);
}

/** The greatest value. */
export function max<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"max", A>, RefsOf<A>> {
  return invoke("max", [value]);
}

/** The mean of the values. */
export function mean<const A extends Operand>(value: A): Column<number | null, CallName<"mean", A>, RefsOf<A>> {
  return invoke("mean", [value]);
}

/** The least value. */
export function min<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"min", A>, RefsOf<A>> {
  return invoke("min", [value]);
}

/** The sum of the values. Whole numbers give a long. */
export function sum<const A extends Operand>(value: A): Column<number | null, CallName<"sum", A>, RefsOf<A>> {
  return invoke("sum", [value]);
}
