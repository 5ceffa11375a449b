// Functions that look at a text character by character.
import { type Expression, literal } from "../../../plan/expressions.js";
import { BOOLEAN, INT, STRING } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { type FunctionTable, inJavaScript } from "../../core/definition.js";
import { mismatch } from "../../core/mismatch.js";
import { constant, int, long, optional, type Parameter, string } from "../../core/parameters.js";
import { masker, passesLuhnCheck } from "../../text/identifiers.js";
import { editDistance, soundex } from "../../text/similarity.js";
import { asInt, isBelow, isNotAscii, keepingNulls, onlyString, unless } from "./forms.js";

const maskCharacter = (fallback: string | null): Parameter => optional(constant(onlyString), literal(fallback, STRING));

function requireOneCharacter(mask: Expression): void {
  const value = constantOf(mask);
  if (typeof value !== "string" || [...value].length === 1) return;
  throw mismatch("INPUT_SIZE_NOT_ONE", `a mask is one character or NULL, and not '${value}'`);
}

export const characterFunctions: FunctionTable = {
  ascii: { doc: "The code point of the first character, or 0.", params: { str: string }, returns: INT, sql: "ascii" },
  chr: {
    doc: "The character whose code is `n` modulo 256, or an empty text if `n` is negative.",
    aliases: ["char"],
    params: { n: long },
    returns: STRING,
    sql: ([code]) => unless(isBelow(code, 0), "''", `chr(${asInt(`${code} % 256`)})`),
  },

  levenshtein: {
    doc: "The fewest edits of one character that turn one text into the other, or -1 if that is over `threshold`.",
    params: { left: string, right: string, threshold: optional(int) },
    returns: INT,
    sql([left, right, ...optionals], context) {
      // DuckDB counts bytes.
      const native = asInt(`levenshtein(${left}, ${right})`);
      const exact = context.js([left, right], INT, editDistance);
      const distance = unless(`${isNotAscii(left)} OR ${isNotAscii(right)}`, exact, native);
      if (optionals.length === 0) return distance;
      const [threshold] = optionals;
      // One over the threshold stands for all that are, so that the distance is computed once.
      const over = `(CAST(${threshold} AS BIGINT) + 1)`;
      return asInt(
        keepingNulls([left, right, threshold], `coalesce(nullif(least(${distance}, ${over}), ${over}), -1)`),
      );
    },
  },
  soundex: {
    doc: "A letter and three digits for how the text sounds in English.",
    params: { str: onlyString },
    returns: STRING,
    sql: inJavaScript(soundex),
  },
  luhn_check: {
    doc: "Whether the text is digits with a right Luhn checksum, as card numbers are.",
    params: { str: string },
    returns: BOOLEAN,
    nullable: true,
    sql: inJavaScript(passesLuhnCheck),
  },
  mask: {
    doc: "Hides capitals as X, small letters as x and digits as n, or as the given characters. NULL leaves a kind as it is.",
    params: {
      str: onlyString,
      upperChar: maskCharacter("X"),
      lowerChar: maskCharacter("x"),
      digitChar: maskCharacter("n"),
      otherChar: maskCharacter(null),
    },
    coerce(args) {
      args.slice(1).forEach(requireOneCharacter);
      return args.map(() => STRING);
    },
    returns: STRING,
    nullable: true,
    sql: ([text, ...masks], context) =>
      context.js([text], STRING, masker(masks.map((mask) => mask.constant as string | null))),
  },
};
