// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { NullIn, Operand, RefsOf, RefsOfOperand, ValueOf, ValueOfOperand } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** A number in a format such as `$9,999.99`, a date or a timestamp in a pattern, or bytes as base64, hex or utf-8. */
export function to_char<const A extends Operand, const B extends Operand>(
  value: A,
  format: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_char", [value, format], [1]);
}

/** The decimal that text in a format such as `$9,999.99` stands for. */
export function to_number<const A extends Operand, const B extends Operand>(
  str: A,
  format: B,
): Column<number | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_number", [str, format], [1]);
}

/** A number in a format such as `$9,999.99`, a date or a timestamp in a pattern, or bytes as base64, hex or utf-8. */
export function to_varchar<const A extends Operand, const B extends Operand>(
  value: A,
  format: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_varchar", [value, format], [1]);
}

/** Like to_number, but NULL for text that does not have the format. */
export function try_to_number<const A extends Operand, const B extends Operand>(
  str: A,
  format: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("try_to_number", [str, format], [1]);
}
