// Spark's ways to find the value at a fraction of the way through sorted values. Each gives a list, with a result
// per fraction, or NULL if there are no values.
import { QueryError } from "../../../plan/errors.js";
import { arrayOf, DOUBLE, LONG, structOf } from "../../../plan/types.js";
import { makeStruct, sqlLiteral } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { isPresent, mapList, withResults } from "./common.js";

/** Enough to move `count * fraction` past a whole number that it is within rounding of, and too little to skip a row. */
const NUDGE = 1e-13;

/** With these, interpolating between two equal values has no rounding error. */
const isQuartile = (fraction: number): boolean => Number.isInteger(fraction * 4);

function nativeQuantiles(kind: "cont" | "disc", value: Sql, fractions: readonly number[], context: SqlContext): string {
  // DuckDB counts a negative fraction from the top, and cannot tell -0 from 0.
  const isDescending = context.aggregation.order[0]?.descending ?? false;
  const signed = fractions.map((fraction) => (isDescending ? -Math.max(fraction, Number.EPSILON ** 2) : fraction));
  return context.aggregate(`quantile_${kind}`, value, sqlLiteral(signed, arrayOf(DOUBLE)));
}

/** The value whose rank is `ceil(count * fraction)`. */
export function nearestRanks(value: Sql, fractions: readonly number[], context: SqlContext): string {
  const nudged = fractions.map((fraction) => Math.min(fraction + NUDGE, 1));
  const results = [
    nativeQuantiles("disc", value, [...fractions, ...nudged], context),
    context.aggregate("count", value),
  ];
  return withResults(results, context, (candidates, count) => {
    const chosen = fractions.map((fraction, index) => {
      // 100 * 0.07 is a little over 7. DuckDB subtracts it from the count, which rounds that little away.
      const rank = `${count} * ${sqlLiteral(fraction, DOUBLE)}`;
      const isOneShort = `${count} - floor(${count} - ${rank}) < ceil(${rank})`;
      return `${index + 1} + CASE WHEN ${isOneShort} THEN ${fractions.length} ELSE 0 END`;
    });
    return `list_select(${candidates}, [${chosen.join(", ")}])`;
  });
}

/** Interpolates between the two values around the position `(count - 1) * fraction`. */
export function interpolations(value: Sql, fractions: readonly number[], context: SqlContext): string {
  const results = nativeQuantiles("cont", value, fractions, context);
  if (fractions.every(isQuartile)) return results;
  // Between 3 and 3, DuckDB may find 2.9999999999999996. The nearest rank is always one of the two.
  const pairs = `list_zip(${results}, ${nativeQuantiles("disc", value, fractions, context)})`;
  return mapList(`nullif(${pairs}, [])`, context, (pair) => {
    const [result, neighbor] = [`${pair}[1]`, `${pair}[2]`];
    return `CASE WHEN abs(${result} / ${neighbor} - 1) <= ${Number.EPSILON} THEN ${neighbor} ELSE ${result} END`;
  });
}

type Weighted = readonly [value: number, frequency: bigint];

/** The same where each value counts `frequency` times, for which DuckDB has no aggregate. */
export function weightedInterpolations(
  value: Sql,
  frequency: Sql,
  fractions: readonly number[],
  context: SqlContext,
): string {
  const pair = structOf([DOUBLE, LONG].map((dataType, index) => ({ name: `f${index}`, dataType, nullable: false })));
  const where = [isPresent(value), `${frequency} <> 0`].filter(Boolean).join(" AND ");
  const pairs = context.aggregateWith({ name: "list", args: [makeStruct([value, frequency])], where });
  const sorted = new Sql(`list_sort(${pairs})`, arrayOf(pair));
  return context.js([sorted], arrayOf(DOUBLE), (rows: Weighted[]) => interpolateWeighted(rows, fractions));
}

function interpolateWeighted(sorted: readonly Weighted[], fractions: readonly number[]): number[] {
  let count = 0;
  const ends = sorted.map(([, frequency]) => {
    if (frequency > 0n) return (count += Number(frequency));
    const message = `A percentile's frequency cannot be negative, but one is ${frequency}.`;
    throw new QueryError("NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION", message);
  });
  const valueAt = (position: number): number => sorted.at(ends.findIndex((end) => end > position))![0];
  return fractions.map((fraction) => {
    const position = (count - 1) * fraction;
    const [below, above] = [Math.floor(position), Math.ceil(position)];
    const [low, high] = [valueAt(below), valueAt(above)];
    return low === high ? low : (above - position) * low + (position - below) * high;
  });
}
