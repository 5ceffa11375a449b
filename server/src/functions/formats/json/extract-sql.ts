// get_json_object for DuckDB. Its own parser answers where it must agree with Spark's, and JavaScript does the rest.
import { STRING } from "../../../plan/types.js";
import { nativeCast, stringLiteral } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { parseJson, QUERY_DIALECT } from "./parse.js";
import { extract, parsePath, type Step } from "./path.js";

/** DuckDB accepts trailing commas, NaN and Infinity, which Spark does not. It may also match inside a string. */
const MAY_BE_LENIENT = String.raw`,\s*[\]}]|(?i)(^|[:,\[])\s*-?(nan|inf)`;

/** The values other than strings that both write the same way. */
const PLAIN_VALUE = String.raw`true|false|0|-?[1-9]\d{0,17}|-?([1-9]\d{0,6}\.0|[1-9]\d{0,6}\.\d{0,6}[1-9]|0\.\d{0,2}[1-9])`;

export function extractSql(json: Sql, path: Sql, context: SqlContext): string {
  if (typeof path.constant !== "string") {
    return context.js([json, path], STRING, (text: string, each: string) => extractFrom(text, parsePath(each)));
  }
  const steps = parsePath(path.constant);
  if (steps === undefined) return nativeCast("NULL", STRING);
  const exact = context.js([json], STRING, (text: string) => extractFrom(text, steps));
  const nativePath = toNativePath(steps);
  if (nativePath === undefined) return exact;

  const isStandard = `NOT regexp_matches(${json}, ${stringLiteral(MAY_BE_LENIENT)}) AND json_valid(${json})`;
  // The empty string means that nothing is there. A longer path may still match under a repeated name.
  const missing = steps.length === 1 ? "''" : "NULL";
  const found = `CASE WHEN ${isStandard} THEN coalesce(CAST(json_extract(${json}, ${nativePath}) AS VARCHAR), ${missing}) END`;
  return context.let(
    new Sql(found, STRING),
    (value) => `CASE WHEN starts_with(${value}, '"') THEN json_extract_string(${value}, '$')
      WHEN regexp_full_match(${value}, ${stringLiteral(PLAIN_VALUE)}) THEN ${value}
      WHEN ${value} IS DISTINCT FROM '' AND ${json} IS NOT NULL THEN ${exact} END`,
  );
}

function extractFrom(text: string, steps: readonly Step[] | undefined): string | null {
  const json = steps && parseJson(text, QUERY_DIALECT);
  return json === undefined ? null : extract(json, steps!);
}

function toNativePath(steps: readonly Step[]): string | undefined {
  const parts = steps.map((step) => {
    if (typeof step === "string") return /^[\w -]+$/.test(step) ? `."${step}"` : undefined;
    return typeof step === "number" && step < 2 ** 31 ? `[${step}]` : undefined;
  });
  return parts.includes(undefined) ? undefined : stringLiteral(`$${parts.join("")}`);
}
