// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type {
  CallName,
  NonNullIn,
  NullIn,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
  ValueOfOperand,
} from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The number of bits in a binary value, or in a text as UTF-8. */
export function bit_length<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"bit_length", A>, RefsOf<A>> {
  return invoke("bit_length", [str]);
}

/** The text without spaces, or without the characters in `trim`, at both ends. */
export function btrim<const A extends Operand, const B extends Operand = never>(
  str: A,
  trim?: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("btrim", [str, trim]);
}

/** The number of characters in a text, or of bytes in a binary value. */
export function char_length<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"char_length", A>, RefsOf<A>> {
  return invoke("char_length", [str]);
}

/** The number of characters in a text, or of bytes in a binary value. */
export function character_length<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"character_length", A>, RefsOf<A>> {
  return invoke("character_length", [str]);
}

/** Whether the text or binary value has `part` in it. */
export function contains<const A extends Operand, const B extends Operand>(
  str: A,
  part: B,
): Column<boolean | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("contains", [str, part]);
}

/** Whether the text or binary value ends with `part`. */
export function endswith<const A extends Operand, const B extends Operand>(
  str: A,
  part: B,
): Column<boolean | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("endswith", [str, part]);
}

/** The position of the text in a comma-separated list, counted from 1, or 0 if it is not there. */
export function find_in_set<const A extends Operand, const B extends Operand>(
  str: A,
  strArray: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("find_in_set", [str, strArray]);
}

/** The text with a capital at its start and after each space, and otherwise in lower case. */
export function initcap<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"initcap", A>, RefsOf<A>> {
  return invoke("initcap", [str]);
}

/** The position of the first `substr` in the text, counted from 1, or 0 if there is none. */
export function instr<const A extends Operand, const B extends Operand>(
  str: A,
  substr: B,
): Column<number | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("instr", [str, substr], [1]);
}

/** The text in lower case. */
export function lcase<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"lcase", A>, RefsOf<A>> {
  return invoke("lcase", [str]);
}

/** The first `len` characters or bytes. */
export function left<const A extends Operand, const B extends Operand>(
  str: A,
  len: B,
): Column<string | Uint8Array | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("left", [str, len]);
}

/** The number of characters in a text, or of bytes in a binary value. */
export function len<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"len", A>, RefsOf<A>> {
  return invoke("len", [str]);
}

/** The number of characters in a text, or of bytes in a binary value. */
export function length<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"length", A>, RefsOf<A>> {
  return invoke("length", [str]);
}

/** The position of the first `substr` in the text from `pos` on, counted from 1, or 0 if there is none. */
export function locate<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  substr: A,
  str: B,
  pos?: C,
): Column<number | null, string, RefsOfOperand<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("locate", [substr, str, pos], [0]);
}

/** The text in lower case. */
export function lower<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"lower", A>, RefsOf<A>> {
  return invoke("lower", [str]);
}

/** The value cut to `len` characters or bytes, or filled to that length on the left with `pad`. */
export function lpad<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  len: B,
  pad?: C,
): Column<
  string | Uint8Array | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("lpad", [str, len, pad], [2]);
}

/** The number of bytes in a binary value, or in a text as UTF-8. */
export function octet_length<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"octet_length", A>, RefsOf<A>> {
  return invoke("octet_length", [str]);
}

/** Puts `replace` in the place of `len` characters or bytes from `pos`; by default, of as many as it has. */
export function overlay<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand = never,
>(
  src: A,
  replace: B,
  pos: C,
  len?: D,
): Column<
  NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C> | ValueOf<D>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D>
> {
  return invoke("overlay", [src, replace, pos, len]);
}

/** Like `locate`, but a string given for `substr` names a column. */
export function position<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  substr: A,
  str: B,
  pos?: C,
): Column<number | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("position", [substr, str, pos]);
}

/** The text `n` times over. */
export function repeat<const A extends Operand, const B extends Operand>(
  str: A,
  n: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("repeat", [str, n]);
}

/** The text with `replace` in the place of every `search`. By default they are removed. */
export function replace<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  src: A,
  search: B,
  replace?: C,
): Column<string | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("replace", [src, search, replace]);
}

/** The last `len` characters. */
export function right<const A extends Operand, const B extends Operand>(
  str: A,
  len: B,
): Column<string | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("right", [str, len]);
}

/** The value cut to `len` characters or bytes, or filled to that length on the right with `pad`. */
export function rpad<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  len: B,
  pad?: C,
): Column<
  string | Uint8Array | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("rpad", [str, len, pad], [2]);
}

/** `n` spaces. */
export function space<const A extends Operand>(
  n: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"space", A>, RefsOf<A>> {
  return invoke("space", [n]);
}

/** Whether the text or binary value starts with `part`. */
export function startswith<const A extends Operand, const B extends Operand>(
  str: A,
  part: B,
): Column<boolean | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("startswith", [str, part]);
}

/** `len` characters or bytes from the position `pos`, which counts from 1, or from the end if it is negative. */
export function substr<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  pos: B,
  len?: C,
): Column<
  string | Uint8Array | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("substr", [str, pos, len]);
}

/** `len` characters or bytes from the position `pos`, which counts from 1, or from the end if it is negative. */
export function substring<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  str: A,
  pos: B,
  len?: C,
): Column<
  string | Uint8Array | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("substring", [str, pos, len]);
}

/** Swaps each character of `matching` for the one at its position in `replace`, or removes it if there is none. */
export function translate<const A extends Operand, const B extends Operand, const C extends Operand>(
  src: A,
  matching: B,
  replace: C,
): Column<
  string | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>
> {
  return invoke("translate", [src, matching, replace], [1, 2]);
}

/** The text in upper case. */
export function ucase<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"ucase", A>, RefsOf<A>> {
  return invoke("ucase", [str]);
}

/** The text in upper case. */
export function upper<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"upper", A>, RefsOf<A>> {
  return invoke("upper", [str]);
}
