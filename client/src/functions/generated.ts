// Written by `npm run generate`. Do not edit.

import type { Column } from "../column.js";
import type { ArrayOf, CallName, NonNullIn, NullIn, OnlyItem, Operand, RefsOf, ValueOf } from "../typing/columns.js";
import type { Row } from "../typing/rows.js";
import { invoke } from "./invoke.js";

/** An array of the arguments. */
export function array<const A extends Operand[]>(
  ...elements: A
): Column<
  ArrayOf<NonNullIn<ValueOf<A[number]>> | NullIn<ValueOf<A[number]>>>,
  CallName<"array", OnlyItem<A>>,
  RefsOf<A[number]>
> {
  return invoke("array", [...elements]);
}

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

/** Whether the value is not NULL. */
export function isnotnull<const A extends Operand>(value: A): Column<boolean, string, RefsOf<A>> {
  return invoke("isnotnull", [value]);
}

/** Whether the value is NULL. */
export function isnull<const A extends Operand>(value: A): Column<boolean, string, RefsOf<A>> {
  return invoke("isnull", [value]);
}

/** A map of keys and values, given in turn. */
export function map<const A extends Operand[]>(
  ...keysAndValues: A
): Column<Map<unknown, unknown>, CallName<"map", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("map", [...keysAndValues]);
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

/** A struct of field names and values, given in turn. */
export function named_struct<const A extends Operand[]>(
  ...namesAndValues: A
): Column<Row, CallName<"named_struct", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("named_struct", [...namesAndValues]);
}

/** The number with the opposite sign. */
export function negative<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"negative", A>, RefsOf<A>> {
  return invoke("negative", [value]);
}

/** The opposite of a condition. NULL stays NULL. */
export function not<const A extends Operand>(condition: A): Column<boolean | NullIn<ValueOf<A>>, string, RefsOf<A>> {
  return invoke("not", [condition]);
}

/** The sum of the values. Whole numbers give a long. */
export function sum<const A extends Operand>(value: A): Column<number | null, CallName<"sum", A>, RefsOf<A>> {
  return invoke("sum", [value]);
}
