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

/** Whether a Java regular expression matches anywhere in the text. */
export function regexp<const A extends Operand, const B extends Operand>(
  str: A,
  regexp: B,
): Column<boolean | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regexp", [str, regexp]);
}

/** How many times a Java regular expression matches in the text. */
export function regexp_count<const A extends Operand, const B extends Operand>(
  str: A,
  regexp: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regexp_count", [str, regexp]);
}

/** The group `idx` of the first match of a Java regular expression, or an empty text. Group 0 is the whole match. */
export function regexp_extract<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  regexp: B,
  idx?: C,
): Column<
  string | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>
> {
  return invoke("regexp_extract", [str, regexp, idx], [1, 2]);
}

/** The group `idx` of every match of a Java regular expression. Group 0 is the whole match. */
export function regexp_extract_all<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  regexp: B,
  idx?: C,
): Column<(string | null)[] | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("regexp_extract_all", [str, regexp, idx]);
}

/** The position of the first match of a Java regular expression, counted from 1, or 0. `idx` has no effect. */
export function regexp_instr<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  regexp: B,
  idx?: C,
): Column<number | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("regexp_instr", [str, regexp, idx]);
}

/** Whether a Java regular expression matches anywhere in the text. */
export function regexp_like<const A extends Operand, const B extends Operand>(
  str: A,
  regexp: B,
): Column<boolean | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regexp_like", [str, regexp]);
}

/** Replaces every match of a Java regular expression from `position` on. In `rep`, `$1` is the first group. */
export function regexp_replace<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand = never,
>(
  str: A,
  regexp: B,
  rep: C,
  position?: D,
): Column<
  string | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOfOperand<C> | ValueOfOperand<D>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C> | RefsOfOperand<D>
> {
  return invoke("regexp_replace", [str, regexp, rep, position], [1, 2, 3]);
}

/** The first match of a Java regular expression, or NULL if there is none or it is empty. */
export function regexp_substr<const A extends Operand, const B extends Operand>(
  str: A,
  regexp: B,
): Column<string | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regexp_substr", [str, regexp]);
}

/** Whether a Java regular expression matches anywhere in the text. */
export function rlike<const A extends Operand, const B extends Operand>(
  str: A,
  regexp: B,
): Column<boolean | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("rlike", [str, regexp]);
}

/** The parts of the text between the matches of a Java regular expression; at most `limit`, if that is positive. */
export function split<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  regex: B,
  limit?: C,
): Column<
  string[] | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOf<C>
> {
  return invoke("split", [str, regex, limit], [1]);
}
