// Finding and replacing a plain text in another.
import { BOOLEAN, INT, STRING } from "../../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, inJavaScript, type Overload } from "../../core/definition.js";
import { int, optional, type Parameter, string, text } from "../../core/parameters.js";
import { containsBytes, endsWithBytes, startsWithBytes } from "../../text/bytes.js";
import { asInt, intLiteral, isBelow, isEmpty, keepingNulls, onlyBinary, textLiteral, unless } from "./forms.js";

function partTest(doc: string, native: string, ofBytes: typeof containsBytes): FunctionDefinition {
  return {
    doc,
    overloads: [
      { params: { str: string, part: string }, returns: BOOLEAN, sql: native },
      { params: { str: onlyBinary, part: onlyBinary }, returns: BOOLEAN, nullable: true, sql: inJavaScript(ofBytes) },
    ],
  };
}

function locating(substr: Parameter): Overload {
  return {
    params: { substr, str: string, pos: optional(int, intLiteral(1)) },
    returns: INT,
    nullable: ([part, whole]) => part!.nullable || whole!.nullable,
    sql([part, whole, start]) {
      if (start.constant === 1) return asInt(`instr(${whole}, ${part})`);
      const found = `coalesce(nullif(instr(substring(${whole}, ${start}), ${part}), 0) + ${start} - 1, 0)`;
      const position = keepingNulls([part, whole], unless(isBelow(start, 1), "0", unless(isEmpty(part), "1", found)));
      return asInt(unless(start.nullable && `${start} IS NULL`, "0", position));
    },
  };
}

/** Unlike DuckDB, Spark removes a character whose replacement is U+0000. */
function translate(value: string, from: string, to: string): string {
  const [originals, replacements] = [[...from], [...to]];
  return Array.from(value, (character) => {
    const position = originals.indexOf(character);
    return position < 0 ? character : (replacements[position] ?? "").replace("\0", "");
  }).join("");
}

export const searchFunctions: FunctionTable = {
  contains: partTest("Whether the text or binary value has `part` in it.", "contains", containsBytes),
  startswith: partTest("Whether the text or binary value starts with `part`.", "starts_with", startsWithBytes),
  endswith: partTest("Whether the text or binary value ends with `part`.", "ends_with", endsWithBytes),

  instr: {
    doc: "The position of the first `substr` in the text, counted from 1, or 0 if there is none.",
    params: { str: string, substr: text(string) },
    returns: INT,
    sql: ([whole, part]) => asInt(`instr(${whole}, ${part})`),
  },
  locate: {
    doc: "The position of the first `substr` in the text from `pos` on, counted from 1, or 0 if there is none.",
    ...locating(text(string)),
  },
  position: { doc: "Like `locate`, but a string given for `substr` names a column.", ...locating(string) },
  find_in_set: {
    doc: "The position of the text in a comma-separated list, counted from 1, or 0 if it is not there.",
    params: { str: string, strArray: string },
    returns: INT,
    sql: ([item, list]) =>
      asInt(keepingNulls([item, list], `coalesce(list_position(string_split(${list}, ','), ${item}), 0)`)),
  },

  replace: {
    doc: "The text with `replace` in the place of every `search`. By default they are removed.",
    params: { src: string, search: string, replace: optional(string, textLiteral("")) },
    returns: STRING,
    sql: "replace",
  },
  translate: {
    doc: "Swaps each character of `matching` for the one at its position in `replace`, or removes it if there is none.",
    params: { src: string, matching: text(string), replace: text(string) },
    returns: STRING,
    sql([value, from, to], context) {
      const hasNul = typeof to.constant === "string" ? to.constant.includes("\0") : `contains(${to}, chr(0))`;
      return unless(hasNul, context.js([value, from, to], STRING, translate), `translate(${value}, ${from}, ${to})`);
    },
  },
};
