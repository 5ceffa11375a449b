// JavaScript counts, cuts and orders text by UTF-16 units, and DuckDB by characters. So there is a second form of text,
// its "units", with one character for each unit. Those from the first surrogate up are moved above the surrogates, which
// keeps their order and lets half of a pair exist. Most text has no such unit, and is its own units.
import { arrayOf, LONG, STRING } from "../../../plan/types.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import { sqlLiteral, stringLiteral } from "../../core/duckdb-syntax.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { isNotAscii, unless } from "../../tables/string/forms.js";
import { calling, method, operation, property, unseen } from "./operation.js";

const SURROGATE_COUNT = 0x800;
const FIRST_MOVED = 0xe000;

function toUnits(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) => String.fromCodePoint(unit.charCodeAt(0) + SURROGATE_COUNT));
}

function fromUnits(units: string): string {
  return units.replace(/[\ue000-\u{107ff}]/gu, (moved) => String.fromCharCode(moved.codePointAt(0)! - SURROGATE_COUNT));
}

/** What `trim` removes. The byte order mark is one of them, so units have a list of their own. */
const SPACES =
  "\t\n\v\f\r \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

/** JavaScript computes the result only for a text whose two forms differ. */
function whereFormsDiffer(text: Sql, context: SqlContext, exact: (text: string) => string, usual: Sql): string {
  if (typeof text.constant === "string") return sqlLiteral(exact(text.constant), STRING);
  const differ = String.raw`${isNotAscii(text)} AND regexp_matches(${text}, '[\x{E000}-\x{10FFFF}]')`;
  return unless(differ, context.js([text], STRING, exact), usual);
}

function caseOfUnits(name: "toUpperCase" | "toLowerCase", builtIn: string): FunctionDefinition {
  return operation(method(name), STRING, `${builtIn} for units.`, ([units], context) =>
    whereFormsDiffer(units, context, (each) => toUnits(fromUnits(each)[name]()), context.call(builtIn, units)),
  );
}

function trimming(name: string, native: "trim" | "ltrim" | "rtrim"): FunctionDefinition {
  const notation = method(name);
  return operation(
    (args, call) => notation(args.slice(0, 1), call),
    STRING,
    "Removes white space. The second operand says whether the first is in units.",
    ([text, isUnits]) => `${native}(${text}, ${stringLiteral(isUnits.constant ? toUnits(SPACES) : SPACES)})`,
  );
}

function padding(name: string, native: "lpad" | "rpad"): FunctionDefinition {
  return operation(method(name), STRING, "Pads units with a filler that is not empty.", ([units, length, filler]) =>
    unless(`length(${units}) < ${length}`, `${native}(${units}, CAST(${length} AS INTEGER), ${filler})`, units),
  );
}

export const stringOperations: FunctionTable = {
  $units: operation(unseen, STRING, "A text as units.", ([text], context) =>
    whereFormsDiffer(text, context, toUnits, text),
  ),
  $text: operation(unseen, STRING, "Units as a text, with U+FFFD for half of a pair.", ([units], context) =>
    whereFormsDiffer(units, context, (each) => Buffer.from(fromUnits(each)).toString(), units),
  ),
  $length: operation(property("length"), LONG, "The number of units that a text has.", ([text]) => {
    const pairs = String.raw`length(regexp_replace(${text}, '[^\x{10000}-\x{10FFFF}]+', '', 'g'))`;
    return unless(isNotAscii(text), `length(${text}) + ${pairs}`, `strlen(${text})`);
  }),
  $char_code: operation(method("charCodeAt"), LONG, "The first of some units, as a number.", ([units]) => {
    const code = `CAST(unicode(${units}) AS BIGINT)`;
    return unless(`${code} >= ${FIRST_MOVED}`, `${code} - ${SURROGATE_COUNT}`, code);
  }),
  $find: operation(method("indexOf"), LONG, "Where units first have a part, or -1.", ([units, part]) => {
    return `instr(${units}, ${part}) - 1`;
  }),
  $concat: operation(
    (parts) => `(${parts.join(" + ")})`,
    STRING,
    "Joins texts, or units.",
    (parts) => parts.join(" || "),
  ),
  $split: operation(method("split"), arrayOf(STRING, false), "Splits at each separator.", ([text, separator]) =>
    unless(separator.constant === "" && `${text} = ''`, "[]", `string_split(${text}, ${separator})`),
  ),
  $replace_first: operation(method("replace"), STRING, "Replaces the first of a part.", ([text, part, other]) => {
    const start = `instr(${text}, ${part})`;
    const replaced = `left(${text}, ${start} - 1) || ${other} || substring(${text}, ${start} + length(${part}))`;
    return unless(`${start} > 0`, replaced, text);
  }),
  $repeat: operation(method("repeat"), STRING, "Repeats a text.", "repeat"),
  $upper: caseOfUnits("toUpperCase", "upper"),
  $lower: caseOfUnits("toLowerCase", "lower"),
  $trim: trimming("trim", "trim"),
  $trim_start: trimming("trimStart", "ltrim"),
  $trim_end: trimming("trimEnd", "rtrim"),
  $pad_start: padding("padStart", "lpad"),
  $pad_end: padding("padEnd", "rpad"),
  $string: operation(calling("String"), STRING, "The text of a whole number.", ([x]) => `CAST(${x} AS VARCHAR)`),
};
