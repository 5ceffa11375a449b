// Joining texts, and taking them apart at a delimiter.
import { arrayOf, BINARY, INT, STRING } from "../../../plan/types.js";
import { computed, type FunctionTable } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { int, oftenConstant, oneOf, optional, rest, string } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { splitSentences } from "../../text/sentences.js";
import { isBelow, isEmpty, isZero, keepingNulls, textLiteral, unless } from "./forms.js";

/** NULL if it has nothing but NULLs, so that `concat_ws` skips it. */
function joinArray(items: Sql, separator: Sql, context: SqlContext): string {
  if (typeof separator.constant === "string") return `list_aggregate(${items}, 'string_agg', ${separator})`;
  const [joined, item] = [context.variable(STRING), context.variable(STRING)];
  const step = `CASE WHEN ${item} IS NULL THEN ${joined} ELSE concat_ws(${separator}, ${joined}, ${item}) END`;
  return `list_reduce([${nativeCast("NULL", STRING)}] || ${items}, lambda ${joined}, ${item}: ${step})`;
}

/** Occurrences of the delimiter count even where they overlap. */
function substringIndex(whole: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  let index = count > 0 ? -1 : whole.length;
  for (let seen = 0; seen < Math.abs(count); seen++) {
    index = count > 0 ? whole.indexOf(delimiter, index + 1) : index > 0 ? whole.lastIndexOf(delimiter, index - 1) : -1;
    if (index < 0) return whole;
  }
  return count > 0 ? whole.slice(0, index) : whole.slice(index + delimiter.length);
}

/** A text whose first character does not recur cannot overlap itself. */
function neverOverlaps({ constant }: Sql): boolean {
  return typeof constant === "string" && constant !== "" && !constant.includes(constant[0]!, 1);
}

export const partFunctions: FunctionTable = {
  concat_ws: {
    doc: "The texts, and the elements of arrays, with `sep` between them. It skips NULLs.",
    params: { sep: oftenConstant(string), values: rest(oneOf(STRING, arrayOf(STRING))) },
    returns: STRING,
    nullable: ([separator]) => separator!.nullable,
    sql([separator, ...values], context) {
      const parts = values.map((each) => (each.dataType.kind === "array" ? joinArray(each, separator, context) : each));
      return `concat_ws(${separator}, ${parts.join(", ") || "''"})`;
    },
  },
  elt: {
    doc: "The input at the position `n`, counted from 1.",
    params: { n: int, inputs: rest(oneOf(STRING, BINARY), 1) },
    coerce([, ...inputs]) {
      const type = inputs.every(({ dataType }) => dataType.kind === "binary") ? BINARY : STRING;
      return [INT, ...inputs.map(() => type)];
    },
    returns: computed("string | Extract<$1, Uint8Array>", ([, first]) => first!.dataType),
    nullable: true,
    sql([position, ...inputs], context) {
      const branches = inputs.map((input, index) => `WHEN ${position} = ${index + 1} THEN ${input}`);
      const message = (given: string): string =>
        `elt has ${inputs.length} input(s), and none at the position ${given}.`;
      const outside = context.settings.ansi ? context.fail("INVALID_ARRAY_INDEX", message, `${position}`) : "NULL";
      return `CASE ${branches.join(" ")} WHEN ${position} IS NOT NULL THEN ${outside} END`;
    },
  },

  split_part: {
    doc: "The part `partNum` between delimiters, counted from 1, or from the end if it is negative; or an empty text.",
    params: { src: string, delimiter: string, partNum: int },
    returns: STRING,
    nullable: true,
    sql([whole, delimiter, number], context) {
      const undivided = `CASE WHEN ${number} IN (1, -1) THEN ${whole} ELSE '' END`;
      const part = unless(isEmpty(delimiter), undivided, `split_part(${whole}, ${delimiter}, ${number})`);
      const zero = context.fail("INVALID_INDEX_OF_ZERO", "Parts count from 1, or back from -1, so there is no part 0.");
      return nativeCast(keepingNulls([whole, delimiter, number], unless(isZero(number), zero, part)), STRING);
    },
  },
  substring_index: {
    doc: "The text before the delimiter number `count`; or after it, counted from the end, if `count` is negative.",
    params: { str: string, delim: oftenConstant(string), count: int },
    returns: STRING,
    sql(args, context) {
      const [whole, delimiter, count] = args;
      if (!neverOverlaps(delimiter)) return context.js(args, STRING, substringIndex);
      const parts = `string_split(${whole}, ${delimiter})`;
      const kept = unless(isBelow(count, 0), `list_slice(${parts}, ${count}, -1)`, `list_slice(${parts}, 1, ${count})`);
      return `array_to_string(${kept}, ${delimiter})`;
    },
  },
  sentences: {
    doc: "The words of each sentence in the text.",
    params: { str: string, language: optional(string, textLiteral("")), country: optional(string, textLiteral("")) },
    returns: arrayOf(arrayOf(STRING, false), false),
    nullable: true,
    sql: ([whole], context) => context.js([whole], context.type, splitSentences),
  },
};
