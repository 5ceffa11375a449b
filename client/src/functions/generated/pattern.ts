// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { NullIn, Operand, RefsOf, RefsOfOperand, ValueOf, ValueOfOperand } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** Like `like`, in any letter case. */
export function ilike<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  pattern: B,
  escapeChar?: C,
): Column<
  boolean | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("ilike", [str, pattern, escapeChar], [2]);
}

/** Whether the whole text fits a pattern in which `_` is any character and `%` is any number of them. */
export function like<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  pattern: B,
  escapeChar?: C,
): Column<
  boolean | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("like", [str, pattern, escapeChar], [2]);
}
