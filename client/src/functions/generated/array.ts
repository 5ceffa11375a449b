// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NonNullIn, NullIn, OnlyItem, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** Joins strings, binaries or arrays end to end. NULL if any of them is. */
export function concat<const A extends Operand[]>(
  ...values: A
): Column<
  | (NonNullIn<ValueOf<A[number]>> extends readonly unknown[] | Uint8Array ? NonNullIn<ValueOf<A[number]>> : string)
  | NullIn<ValueOf<A[number]>>,
  CallName<"concat", OnlyItem<A>>,
  RefsOf<A[number]>
> {
  return invoke("concat", [...values]);
}

/** A string's characters, a binary's bytes or an array's elements in the opposite order. */
export function reverse<const A extends Operand>(
  value: A,
): Column<
  | (NonNullIn<ValueOf<A>> extends readonly unknown[] | Uint8Array ? NonNullIn<ValueOf<A>> : string)
  | never
  | NullIn<ValueOf<A>>,
  CallName<"reverse", A>,
  RefsOf<A>
> {
  return invoke("reverse", [value]);
}
