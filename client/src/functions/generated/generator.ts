// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { ItemOf, NonNullIn, NullIn, Operand, RefsOf, RefsOfOperand, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** A row for each element of an array, or each entry of a map. */
export function explode<const A extends Operand>(
  collection: A,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null | NullIn<ValueOf<A>>, string, RefsOf<A>> {
  return invoke("explode", [collection]);
}

/** Like explode, but gives a row of NULLs where that gives none. */
export function explode_outer<const A extends Operand>(
  collection: A,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null | NullIn<ValueOf<A>>, string, RefsOf<A>> {
  return invoke("explode_outer", [collection]);
}

/** A row for each struct of an array, with a column for each field. */
export function inline<const A extends Operand>(input: A): Column<unknown, string, RefsOf<A>> {
  return invoke("inline", [input]);
}

/** Like inline, but gives a row of NULLs where that gives none. */
export function inline_outer<const A extends Operand>(input: A): Column<unknown, string, RefsOf<A>> {
  return invoke("inline_outer", [input]);
}

/** A row for each element or entry, with its position from 0. */
export function posexplode<const A extends Operand>(collection: A): Column<unknown, string, RefsOf<A>> {
  return invoke("posexplode", [collection]);
}

/** Like posexplode, but gives a row of NULLs where that gives none. */
export function posexplode_outer<const A extends Operand>(collection: A): Column<unknown, string, RefsOf<A>> {
  return invoke("posexplode_outer", [collection]);
}

/** So many rows, filled with the other arguments one row after the other. */
export function stack<const A extends Operand, const B extends Operand[]>(
  rows: A,
  ...values: B
): Column<unknown, string, RefsOfOperand<A> | RefsOf<B[number]>> {
  return invoke("stack", [rows, ...values], [0]);
}
