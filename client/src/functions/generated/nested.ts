// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { ArrayOf, CallName, NonNullIn, NullIn, OnlyItem, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import type { Row } from "../../typing/rows.js";
import { invoke } from "../invoke.js";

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

/** A map of keys and values, given in turn. */
export function map<const A extends Operand[]>(
  ...keysAndValues: A
): Column<Map<unknown, unknown>, CallName<"map", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("map", [...keysAndValues]);
}

/** A struct of field names and values, given in turn. */
export function named_struct<const A extends Operand[]>(
  ...namesAndValues: A
): Column<Row, CallName<"named_struct", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("named_struct", [...namesAndValues]);
}

/** A struct of the arguments. A column gives its name to its field, and the others are `col1`, `col2`… */
export function struct<const A extends Operand[]>(
  ...fields: A
): Column<Row, CallName<"struct", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("struct", [...fields]);
}
