import { STRING } from "../../../plan/types.js";
import type { FunctionTable, SqlForm } from "../../core/definition.js";
import { string } from "../../core/parameters.js";
import type { Sql } from "../../core/sql.js";
import { capitalizeWords } from "../../text/letter-case.js";
import { isNotAscii, unless } from "./forms.js";

/**
 * DuckDB maps each character to one other, which is right for these: Latin without ß, İ and ŉ, Cyrillic, and scripts
 * and symbols that have no case.
 */
const MAPPED_ONE_TO_ONE: string = String.raw`\x00-\xDE\xE0-\x{12F}\x{131}-\x{148}\x{14A}-\x{17F}\x{400}-\x{52F}\x{590}-\x{FFF}\x{2000}-\x{20FF}\x{3000}-\x{9FFF}\x{AC00}-\x{D7FF}\x{1F000}-\x{1FAFF}`;

function needsFullMapping(text: Sql): string {
  return `${isNotAscii(text)} AND regexp_matches(${text}, '[^${MAPPED_ONE_TO_ONE}]')`;
}

function caseMapping(native: string, exact: (text: string) => string): SqlForm {
  return ([text], context) => unless(needsFullMapping(text), context.js([text], STRING, exact), `${native}(${text})`);
}

export const letterCaseFunctions: FunctionTable = {
  upper: {
    doc: "The text in upper case.",
    aliases: ["ucase"],
    params: { str: string },
    returns: STRING,
    sql: caseMapping("upper", (text) => text.toUpperCase()),
  },
  lower: {
    doc: "The text in lower case.",
    aliases: ["lcase"],
    params: { str: string },
    returns: STRING,
    sql: caseMapping("lower", (text) => text.toLowerCase()),
  },
  initcap: {
    doc: "The text with a capital at its start and after each space, and otherwise in lower case.",
    params: { str: string },
    returns: STRING,
    sql([text], context) {
      const word = context.variable(STRING);
      const capitalized = `upper(substring(${word}, 1, 1)) || substring(${word}, 2)`;
      const words = `list_transform(string_split(lower(${text}), ' '), lambda ${word}: ${capitalized})`;
      const exact = context.js([text], STRING, capitalizeWords);
      return unless(needsFullMapping(text), exact, `array_to_string(${words}, ' ')`);
    },
  },
};
