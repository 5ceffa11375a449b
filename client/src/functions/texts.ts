// The string functions whose parameters are not those of SQL's.
import type { Column } from "../column.js";
import type { NullIn, Operand, RefsOf, RefsOfOperand, ValueOf } from "../typing/columns.js";
import { invoke } from "./invoke.js";

type Trimmed<Text extends Operand, Characters extends Operand> = Column<
  string | NullIn<ValueOf<Text> | ValueOf<Characters>>,
  string,
  RefsOf<Text> | RefsOf<Characters>
>;

type Trim = <const Text extends Operand, const Characters extends Operand = never>(
  str: Text,
  characters?: Characters,
) => Trimmed<Text, Characters>;

function trimming(name: string): Trim {
  return (str, characters) => invoke(name, characters === undefined ? [str] : [characters, str]);
}

/** The text without spaces at both ends, or without the given characters: `trim("code", lit("0"))`. */
export const trim: Trim = trimming("trim");

/** The text without spaces at the start, or without the given characters. */
export const ltrim: Trim = trimming("ltrim");

/** The text without spaces at the end, or without the given characters. */
export const rtrim: Trim = trimming("rtrim");

/** The text that the bytes are in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
export function decode<const Bytes extends Operand, const Charset extends Operand>(
  bin: Bytes,
  charset: Charset,
): Column<string | null, string, RefsOf<Bytes> | RefsOfOperand<Charset>> {
  return invoke("decode", [bin, charset], [1]);
}
