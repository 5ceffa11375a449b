// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** How many bits are set in the value, taken as a long. */
export function bit_count<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"bit_count", A>, RefsOf<A>> {
  return invoke("bit_count", [value]);
}

/** The bit at a position, counting from 0 at the lowest. */
export function bit_get<const A extends Operand, const B extends Operand>(
  value: A,
  position: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("bit_get", [value, position]);
}

/** The bit at a position, counting from 0 at the lowest. */
export function getbit<const A extends Operand, const B extends Operand>(
  value: A,
  position: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("getbit", [value, position]);
}

/** The bits moved to the left. */
export function shiftleft<const A extends Operand, const B extends Operand>(
  value: A,
  numBits: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("shiftleft", [value, numBits]);
}

/** The bits moved to the right, keeping the sign. */
export function shiftright<const A extends Operand, const B extends Operand>(
  value: A,
  numBits: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("shiftright", [value, numBits]);
}

/** The bits moved to the right, with zeros coming in. */
export function shiftrightunsigned<const A extends Operand, const B extends Operand>(
  value: A,
  numBits: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("shiftrightunsigned", [value, numBits]);
}
