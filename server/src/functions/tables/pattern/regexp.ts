import { arrayOf, BOOLEAN, INT, STRING } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { type FunctionTable, inJavaScript } from "../../core/definition.js";
import { stringLiteral } from "../../core/duckdb-syntax.js";
import { mismatch } from "../../core/mismatch.js";
import { constant, int, oftenConstant, optional, string } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { javaRegex } from "../../regex/java-regex.js";
import { parseReplacement, type Replacement } from "../../regex/replacement.js";
import { canBeEmpty, type Node, nodesIn, type Pattern } from "../../regex/tree.js";
import { asInt, foldedString, intLiteral, unless } from "../string/forms.js";
import { type NativeForm, nativeOr } from "./native.js";

const MAX_GROUPS_IN_REWRITE = 9;
const FIRST_SURROGATE = 0xd800;

/** After a match, RE2 and Java look for an empty one in different places. That cannot matter if there is only one. */
function findsSameMatches(root: Node): boolean {
  const first = root.kind === "sequence" ? root.items[0] : root;
  return !canBeEmpty(root) || (first?.kind === "anchor" && first.at === "start");
}

/** DuckDB's function of this name, for one group. */
function extracting(name: string, text: Sql, { constant: group }: Sql, { groupCount }: Pattern): NativeForm | false {
  if (typeof group !== "number" || group < 0 || group > groupCount) return false;
  return { groups: [group], sql: (pattern) => `${name}(${text}, ${pattern}, ${Math.min(group, 1)})` };
}

function replacing(text: Sql, replacement: Replacement): NativeForm | false {
  const groups = [...new Set(replacement.filter((part) => typeof part === "number"))].filter((group) => group > 0);
  groups.sort((a, b) => a - b);
  const rewrite = replacement.map((part) =>
    typeof part === "string" ? part.replaceAll("\\", "\\\\") : `\\${groups.indexOf(part) + 1}`,
  );
  const sql = (pattern: string): string =>
    `regexp_replace(${text}, ${pattern}, ${stringLiteral(rewrite.join(""))}, 'g')`;
  return groups.length <= MAX_GROUPS_IN_REWRITE && { groups, sql };
}

function replaceFrom(text: string, regexp: string, replacement: string, position: number): string {
  const regex = javaRegex(regexp);
  if (position === 1) return regex.replace(text, replacement);
  const before = [...text].slice(0, position - 1).join("");
  return before === text ? text : before + regex.replace(text.slice(before.length), replacement);
}

function positionOfMatch(text: string, regexp: string): number {
  const index = javaRegex(regexp).search(text);
  return index < 0 ? 0 : [...text.slice(0, index)].length + 1;
}

/** The one text that the pattern matches, if it is that plain. */
function plainText(root: Node): string | undefined {
  const characters = (root.kind === "sequence" ? root.items : [root]).map((node) => {
    const [first, last] = node.kind === "set" && node.members.length === 1 ? node.members[0]! : [];
    return first !== undefined && first === last && first < FIRST_SURROGATE ? String.fromCodePoint(first) : undefined;
  });
  return characters.includes(undefined) ? undefined : characters.join("");
}

function splitAtText(text: Sql, separator: string, limit: number): string {
  const parts = `string_split(${text}, ${separator})`;
  if (limit <= 0) return parts;
  const rest = `array_to_string(${parts}[${limit}:], ${separator})`;
  return unless(`len(${parts}) > ${limit}`, `list_append(${parts}[1:${limit - 1}], ${rest})`, parts);
}

function splitting(text: Sql, { constant: limit }: Sql, { root }: Pattern): NativeForm | false {
  if (typeof limit !== "number") return false;
  const separator = plainText(root);
  if (separator) return { sql: () => splitAtText(text, stringLiteral(separator), limit) };
  // DuckDB searches what is left of the text as if it were all of it.
  const isPlaceless = !canBeEmpty(root) && nodesIn(root).every(({ kind }) => kind !== "anchor");
  return isPlaceless && limit <= 0 && { sql: (pattern) => `string_split_regex(${text}, ${pattern})` };
}

function firstMatch(text: Sql, regexp: Sql, context: SqlContext): string {
  const extract = (each: string, pattern: string): string => javaRegex(pattern).extract(each, 0, 1)[0] ?? "";
  return nativeOr(context.js([text, regexp], STRING, extract), text, regexp, () => ({
    sql: (pattern) => `regexp_extract(${text}, ${pattern})`,
  }));
}

export const regexpFunctions: FunctionTable = {
  rlike: {
    doc: "Whether a Java regular expression matches anywhere in the text.",
    aliases: ["regexp", "regexp_like"],
    notation: (args, { name }) => `${name.toUpperCase()}(${args.join(", ")})`,
    params: { str: string, regexp: foldedString },
    returns: BOOLEAN,
    sql([text, regexp], context) {
      const test = (each: string, pattern: string): boolean => javaRegex(pattern).search(each) >= 0;
      return nativeOr(context.js([text, regexp], BOOLEAN, test), text, regexp, () => ({
        sql: (pattern) => `regexp_matches(${text}, ${pattern})`,
      }));
    },
  },
  regexp_count: {
    doc: "How many times a Java regular expression matches in the text.",
    params: { str: string, regexp: foldedString },
    returns: INT,
    sql([text, regexp], context) {
      const count = (each: string, pattern: string): number => javaRegex(pattern).count(each);
      const sql = (pattern: string): string => asInt(`len(regexp_extract_all(${text}, ${pattern}))`);
      return nativeOr(context.js([text, regexp], INT, count), text, regexp, ({ root }) => !canBeEmpty(root) && { sql });
    },
  },
  regexp_instr: {
    doc: "The position of the first match of a Java regular expression, counted from 1, or 0. `idx` has no effect.",
    params: { str: string, regexp: foldedString, idx: optional(int, intLiteral(0)) },
    returns: INT,
    sql: inJavaScript(positionOfMatch),
  },
  regexp_substr: {
    doc: "The first match of a Java regular expression, or NULL if there is none or it is empty.",
    params: { str: string, regexp: foldedString },
    returns: STRING,
    nullable: true,
    sql: ([text, regexp], context) => `nullif(${firstMatch(text, regexp, context)}, '')`,
  },
  regexp_extract: {
    doc: "The group `idx` of the first match of a Java regular expression, or an empty text. Group 0 is the whole match.",
    params: { str: string, regexp: oftenConstant(string), idx: optional(oftenConstant(int), intLiteral(1)) },
    returns: STRING,
    sql(args, context) {
      const [text, regexp, group] = args;
      const extract = (each: string, pattern: string, number: number): string =>
        javaRegex(pattern).extract(each, number, 1)[0] ?? "";
      return nativeOr(context.js(args, STRING, extract), text, regexp, (pattern) =>
        extracting("regexp_extract", text, group, pattern),
      );
    },
  },
  regexp_extract_all: {
    doc: "The group `idx` of every match of a Java regular expression. Group 0 is the whole match.",
    params: { str: string, regexp: foldedString, idx: optional({ ...int, constant: "preferred" }, intLiteral(1)) },
    returns: arrayOf(STRING),
    sql(args, context) {
      const [text, regexp, group] = args;
      const extract = (each: string, pattern: string, number: number): string[] =>
        javaRegex(pattern).extract(each, number);
      const item = context.variable(STRING);
      return nativeOr(context.js(args, context.type, extract), text, regexp, (pattern) => {
        const form = !canBeEmpty(pattern.root) && extracting("regexp_extract_all", text, group, pattern);
        const sql = (all: string): string => `list_transform(${all}, lambda ${item}: coalesce(${item}, ''))`;
        return form && { ...form, sql: (re2) => sql(form.sql(re2)) };
      });
    },
  },
  regexp_replace: {
    doc: "Replaces every match of a Java regular expression from `position` on. In `rep`, `$1` is the first group.",
    params: {
      str: string,
      regexp: oftenConstant(string),
      rep: oftenConstant(string),
      position: optional(constant(int), intLiteral(1)),
    },
    coerce(args) {
      const position = constantOf(args[3]!);
      if (typeof position !== "number" || position > 0) return args.map((arg) => arg.dataType);
      throw mismatch("VALUE_OUT_OF_RANGE", `the position counts from 1, and cannot be ${position}`);
    },
    returns: STRING,
    sql(args, context) {
      const [text, regexp, { constant: written }, position] = args;
      return nativeOr(context.js(args, STRING, replaceFrom), text, regexp, (pattern) => {
        const replacement = typeof written === "string" && parseReplacement(written, pattern);
        if (!replacement || position.constant !== 1 || !findsSameMatches(pattern.root)) return false;
        return replacing(text, replacement);
      });
    },
  },
  split: {
    doc: "The parts of the text between the matches of a Java regular expression; at most `limit`, if that is positive.",
    params: { str: string, regex: oftenConstant(string), limit: optional(int, intLiteral(-1)) },
    returns: arrayOf(STRING, false),
    sql(args, context) {
      const [text, regexp, limit] = args;
      const split = (each: string, pattern: string, most: number): string[] => javaRegex(pattern).split(each, most);
      return nativeOr(context.js(args, context.type, split), text, regexp, (each) => splitting(text, limit, each));
    },
  },
};
