// The string functions whose arguments come in another order than in SQL.
import type { Column } from "../column.js";
import type { NullIn, Operand, RefsOf, ValueOf } from "../typing/columns.js";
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
