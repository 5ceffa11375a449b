// The patterns that DuckDB's strftime and strptime can take over, for everyday values.
import { fixedOffset } from "../../plan/time-zones.js";
import { stringLiteral } from "../core/duckdb-syntax.js";
import type { Sql } from "../core/sql.js";
import { isZoneField } from "./fields.js";
import { type FieldToken, readPattern, type Token } from "./pattern.js";
import { zoneWriter } from "./zones.js";

/** DuckDB's specifier, and for those that it may read, the text that it is trusted with. */
const SPECIFIERS: Readonly<Record<string, readonly [specifier: string, spelling?: string]>> = {
  u: ["%Y"],
  uu: ["%y"],
  uuuu: ["%Y", "[0-9]{4}"],
  M: ["%-m", "[0-9]{1,2}"],
  MM: ["%m", "[0-9]{2}"],
  MMM: ["%b", "[A-Za-z]{3}"],
  MMMM: ["%B", "[A-Za-z]{3,9}"],
  d: ["%-d", "[0-9]{1,2}"],
  dd: ["%d", "[0-9]{2}"],
  D: ["%-j"],
  DDD: ["%j"],
  E: ["%a"],
  EE: ["%a"],
  EEE: ["%a"],
  EEEE: ["%A"],
  a: ["%p", "[AaPp][Mm]"],
  H: ["%-H", "[0-9]{1,2}"],
  HH: ["%H", "[0-9]{2}"],
  h: ["%-I", "[0-9]{1,2}"],
  hh: ["%I", "[0-9]{2}"],
  m: ["%-M", "[0-9]{1,2}"],
  mm: ["%M", "[0-9]{2}"],
  s: ["%-S", "[0-9]{1,2}"],
  ss: ["%S", "[0-9]{2}"],
  SSS: ["%g", "[0-9]{1,3}"],
  SSSSSS: ["%f", "[0-9]{1,6}"],
};

const specifierOf = ({ letter, count }: FieldToken): readonly [string?, string?] =>
  SPECIFIERS[letter.repeat(count)] ?? [];

/** Formats a wall-clock time in `zone`, or gives NULL for a rare year. Undefined if the pattern is beyond DuckDB. */
export function nativeFormat(pattern: string, local: Sql, zone: string): string | undefined {
  const offset = fixedOffset(zone);
  const translate = (token: Token): (string | undefined)[] => {
    if (token.kind === "literal") return [token.text.replaceAll("%", "%%")];
    if (token.kind === "optional") return token.tokens.flatMap(translate);
    if (offset === undefined || !isZoneField(token)) return [specifierOf(token)[0]];
    return [zoneWriter(token, zone)({ instant: 0n, offset })];
  };
  const pieces = readPattern(pattern, "format").flatMap(translate);
  if (pieces.length === 0 || pieces.includes(undefined)) return undefined;
  const text = `strftime(${local}, ${stringLiteral(pieces.join(""))})`;
  return `CASE WHEN ${local} >= TIMESTAMP '1000-01-01' AND ${local} < TIMESTAMP '9999-12-31' THEN ${text} END`;
}

/** Parses a wall-clock time, or gives NULL for any doubtful text. Undefined if the pattern is beyond DuckDB. */
export function nativeParse(pattern: string, text: Sql): string | undefined {
  const tokens = readPattern(pattern, "parse");
  const letters = tokens.flatMap((token) => (token.kind === "field" ? [token.letter] : []));
  const has = (letter: string): boolean => letters.includes(letter);
  if (new Set(letters).size < letters.length || has("a") !== has("h") || (has("h") && has("H"))) return undefined;

  const pieces = tokens.map((token, position): readonly [string?, string?] => {
    if (token.kind === "optional") return [];
    if (token.kind === "literal") return /^[ ,./:TZ_-]$/.test(token.text) ? [token.text, `[${token.text}]`] : [];
    const [specifier, spelling] = specifierOf(token);
    // Java has rules of its own for where a field of varying width ends, if another touches it.
    const isTouched = [tokens[position - 1], tokens[position + 1]].some((other) => other?.kind === "field");
    return isTouched && spelling?.includes(",") ? [] : [specifier?.replace("%g", "%f"), spelling];
  });
  if (pieces.some(([, spelling]) => spelling === undefined)) return undefined;

  const format = pieces.map(([specifier]) => specifier).join("");
  const guard = stringLiteral(pieces.map(([, spelling]) => spelling).join(""));
  const parsed = has("u")
    ? `try_strptime(${text}, ${stringLiteral(format)})`
    : `try_strptime('1970|' || ${text}, ${stringLiteral(`%Y|${format}`)})`;
  return `CASE WHEN regexp_full_match(${text}, ${guard}) THEN ${parsed} END`;
}
