// Chooses between DuckDB's regular expressions and JavaScript's.
import { stringLiteral } from "../../core/duckdb-syntax.js";
import type { Sql } from "../../core/sql.js";
import { parsePattern } from "../../regex/parse.js";
import { toRe2 } from "../../regex/to-re2.js";
import type { Pattern } from "../../regex/tree.js";
import { isNotAscii, unless } from "../string/forms.js";

export interface NativeForm {
  /** The groups that it reads, in order. RE2 numbers them from 1. */
  readonly groups?: readonly number[];
  /** Given the literal of RE2's pattern. */
  sql(pattern: string): string;
}

/**
 * The native form for the rows on which it gives Java's answer, and `exact` for the rest. `plan` sees the pattern if
 * it is a constant, and gives no form if DuckDB's function would treat it in another way than Spark's.
 */
export function nativeOr(
  exact: string,
  text: Sql,
  regexp: Sql,
  plan: (pattern: Pattern) => NativeForm | false,
): string {
  if (typeof regexp.constant !== "string") return exact;
  const pattern = parsePattern(regexp.constant);
  const form = plan(pattern);
  const re2 = form && toRe2(pattern.root, form.groups);
  if (!form || !re2) return exact;

  const exceptions = [
    ...(re2.needsNoFinalBreak ? [String.raw`regexp_matches(${text}, '[\n\r\x85\x{2028}\x{2029}]$')`] : []),
    ...(re2.needsAscii ? [isNotAscii(text)] : []),
  ];
  return unless(exceptions.length > 0 && exceptions.join(" OR "), exact, form.sql(stringLiteral(re2.source)));
}
