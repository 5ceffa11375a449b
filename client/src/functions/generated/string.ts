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

/** The code point of the first character, or 0. */
export function ascii<const A extends Operand>(
  str: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"ascii", A>, RefsOf<A>> {
  return invoke("ascii", [str]);
}

/** The bytes in Base64, in lines of 76 digits. */
export function base64<const A extends Operand>(
  bin: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"base64", A>, RefsOf<A>> {
  return invoke("base64", [bin]);
}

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

/** The character whose code is `n` modulo 256, or an empty text if `n` is negative. */
export function char<const A extends Operand>(
  n: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"char", A>, RefsOf<A>> {
  return invoke("char", [n]);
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

/** The character whose code is `n` modulo 256, or an empty text if `n` is negative. */
export function chr<const A extends Operand>(n: A): Column<string | NullIn<ValueOf<A>>, CallName<"chr", A>, RefsOf<A>> {
  return invoke("chr", [n]);
}

/** The texts, and the elements of arrays, with `sep` between them. It skips NULLs. */
export function concat_ws<const A extends Operand, const B extends Operand[]>(
  sep: A,
  ...values: B
): Column<string | null, string, RefsOfOperand<A> | RefsOf<B[number]>> {
  return invoke("concat_ws", [sep, ...values], [0]);
}

/** Whether the text or binary value has `part` in it. */
export function contains<const A extends Operand, const B extends Operand>(
  str: A,
  part: B,
): Column<boolean | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("contains", [str, part]);
}

/** The input at the position `n`, counted from 1. */
export function elt<const A extends Operand, const B extends Operand[]>(
  n: A,
  ...inputs: B
): Column<string | Extract<NonNullIn<ValueOf<B[number]>>, Uint8Array> | null, string, RefsOf<A> | RefsOf<B[number]>> {
  return invoke("elt", [n, ...inputs]);
}

/** The text's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
export function encode<const A extends Operand, const B extends Operand>(
  str: A,
  charset: B,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("encode", [str, charset], [1]);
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

/** The number with commas and `d` decimals, rounded half to even. `d` may also be a pattern such as `#,##0.0%`. */
export function format_number<const A extends Operand, const B extends Operand>(
  x: A,
  d: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("format_number", [x, d], [1]);
}

/** The values written by a format of Java's, such as `%s: %05d`. */
export function format_string<const A extends Operand, const B extends Operand[]>(
  format: A,
  ...values: B
): Column<string | null, string, RefsOfOperand<A> | RefsOf<B[number]>> {
  return invoke("format_string", [format, ...values], [0]);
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

/** Whether the bytes are valid UTF-8. */
export function is_valid_utf8<const A extends Operand>(
  str: A,
): Column<boolean | null, CallName<"is_valid_utf8", A>, RefsOf<A>> {
  return invoke("is_valid_utf8", [str]);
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
): Column<Uint8Array | string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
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

/** The fewest edits of one character that turn one text into the other, or -1 if that is over `threshold`. */
export function levenshtein<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  left: A,
  right: B,
  threshold?: C,
): Column<number | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("levenshtein", [left, right, threshold]);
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
  Uint8Array | string | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("lpad", [str, len, pad], [2]);
}

/** Whether the text is digits with a right Luhn checksum, as card numbers are. */
export function luhn_check<const A extends Operand>(
  str: A,
): Column<boolean | null, CallName<"luhn_check", A>, RefsOf<A>> {
  return invoke("luhn_check", [str]);
}

/** The bytes as text, with U+FFFD for what is not valid UTF-8. */
export function make_valid_utf8<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"make_valid_utf8", A>, RefsOf<A>> {
  return invoke("make_valid_utf8", [str]);
}

/** Hides capitals as X, small letters as x and digits as n, or as the given characters. NULL leaves a kind as it is. */
export function mask<
  const A extends Operand,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
>(
  str: A,
  upperChar?: B,
  lowerChar?: C,
  digitChar?: D,
  otherChar?: E,
): Column<
  string | null,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C> | RefsOfOperand<D> | RefsOfOperand<E>
> {
  return invoke("mask", [str, upperChar, lowerChar, digitChar, otherChar], [1, 2, 3, 4]);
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

/** Like `format_string`, but a string given for `format` names a column. */
export function printf<const A extends Operand, const B extends Operand[]>(
  format: A,
  ...values: B
): Column<string | null, string, RefsOf<A> | RefsOf<B[number]>> {
  return invoke("printf", [format, ...values]);
}

/** The text in single quotes, with a backslash before each one inside it. */
export function quote<const A extends Operand>(str: A): Column<string | null, CallName<"quote", A>, RefsOf<A>> {
  return invoke("quote", [str]);
}

/** `length` random letters and digits. */
export function randstr<const A extends Operand, const B extends Operand = never>(
  length: A,
  seed?: B,
): Column<string, string, RefsOfOperand<A> | RefsOfOperand<B>> {
  return invoke("randstr", [length, seed], [0, 1]);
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
  Uint8Array | string | NullIn<ValueOf<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("rpad", [str, len, pad], [2]);
}

/** The words of each sentence in the text. */
export function sentences<const A extends Operand, const B extends Operand = never, const C extends Operand = never>(
  str: A,
  language?: B,
  country?: C,
): Column<string[][] | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("sentences", [str, language, country]);
}

/** A letter and three digits for how the text sounds in English. */
export function soundex<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"soundex", A>, RefsOf<A>> {
  return invoke("soundex", [str]);
}

/** `n` spaces. */
export function space<const A extends Operand>(
  n: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"space", A>, RefsOf<A>> {
  return invoke("space", [n]);
}

/** The part `partNum` between delimiters, counted from 1, or from the end if it is negative; or an empty text. */
export function split_part<const A extends Operand, const B extends Operand, const C extends Operand>(
  src: A,
  delimiter: B,
  partNum: C,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("split_part", [src, delimiter, partNum]);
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
  Uint8Array | string | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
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
  Uint8Array | string | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("substring", [str, pos, len]);
}

/** The text before the delimiter number `count`; or after it, counted from the end, if `count` is negative. */
export function substring_index<const A extends Operand, const B extends Operand, const C extends Operand>(
  str: A,
  delim: B,
  count: C,
): Column<
  string | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOf<C>
> {
  return invoke("substring_index", [str, delim, count], [1]);
}

/** The bytes that a text stands for in `hex` (the default), `base64` or `utf-8`. */
export function to_binary<const A extends Operand, const B extends Operand = never>(
  str: A,
  format?: B,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_binary", [str, format], [1]);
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

/** Like `to_binary`, but NULL where that fails. */
export function try_to_binary<const A extends Operand, const B extends Operand = never>(
  str: A,
  format?: B,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("try_to_binary", [str, format], [1]);
}

/** The bytes as text, or NULL if they are not valid UTF-8. */
export function try_validate_utf8<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"try_validate_utf8", A>, RefsOf<A>> {
  return invoke("try_validate_utf8", [str]);
}

/** The text in upper case. */
export function ucase<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"ucase", A>, RefsOf<A>> {
  return invoke("ucase", [str]);
}

/** The bytes that a text in Base64 stands for. It skips other characters. */
export function unbase64<const A extends Operand>(
  str: A,
): Column<Uint8Array | NullIn<ValueOf<A>>, CallName<"unbase64", A>, RefsOf<A>> {
  return invoke("unbase64", [str]);
}

/** The text in upper case. */
export function upper<const A extends Operand>(
  str: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"upper", A>, RefsOf<A>> {
  return invoke("upper", [str]);
}

/** The bytes as text. It fails if they are not valid UTF-8. */
export function validate_utf8<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"validate_utf8", A>, RefsOf<A>> {
  return invoke("validate_utf8", [str]);
}
