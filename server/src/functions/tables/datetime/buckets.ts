import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import type { Expression } from "../../../plan/expressions.js";
import { toInstant } from "../../../plan/time-zones.js";
import { type DataType, DAY_TIME_INTERVAL, isAnsiInterval, LONG, TIMESTAMP } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { type FunctionTable, sameAs } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { constant, matching, optional, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import {
  addMicros,
  addMonths,
  expectOverflow,
  floorDivide,
  fromMicros,
  hasSteadyClock,
  monthNumber,
  withLocalTime,
} from "./clock.js";

const interval: Parameter = matching("a day-time or a year-month interval", isAnsiInterval, ({ kind }) =>
  kind === "void" ? DAY_TIME_INTERVAL : undefined,
);

const time: Parameter = matching("TIMESTAMP or TIMESTAMP_NTZ", ({ kind }) =>
  ["timestamp", "timestamp_ntz", "void"].includes(kind),
);

function coerceBucket([size, ...times]: readonly Expression[]): DataType[] {
  const length = constantOf(size!) as number | bigint | null | undefined;
  if ((length ?? 1) <= 0) throw mismatch("VALUE_OUT_OF_RANGE", "the size of a bucket must be more than zero");
  const [type = TIMESTAMP, other = type] = times.flatMap(({ dataType }) =>
    dataType.kind === "void" ? [] : [dataType],
  );
  if (type.kind === other.kind) return [size!.dataType, ...times.map(() => type)];
  throw mismatch("UNEXPECTED_INPUT_TYPE", `the time and the origin must have one type, and are ${listTypes(times)}`);
}

/** The last boundary that is not after `time`, given the number of one that is at most one too late. */
function lastBoundary(time: Sql, estimate: string, boundary: (index: string) => string, context: SqlContext): string {
  return context.let(new Sql(estimate, LONG), (index) =>
    context.let(
      new Sql(`(${boundary(`${index}`)})`, time.dataType),
      (start) => `CASE WHEN ${start} <= ${time} THEN ${start} ELSE ${boundary(`(${index} - 1)`)} END`,
    ),
  );
}

function monthBucket(months: Sql, time: Sql, origin: Sql, context: SqlContext): string {
  const monthOf = (each: Sql): string => withLocalTime(each, context, monthNumber);
  const estimate = floorDivide(`${monthOf(time)} - ${monthOf(origin)}`, months);
  return lastBoundary(time, estimate, (index) => addMonths(origin, `${index} * ${months}`, context), context);
}

/** A bucket of a day or more follows the calendar, so its boundaries shift when the clocks change. */
function microsBucket(size: Sql, time: Sql, origin: Sql, context: SqlContext): string {
  const elapsed = `epoch_us(${time}) - epoch_us(${origin})`;
  if (hasSteadyClock(time, context) || (size.constant as bigint) < MICROS_PER_DAY) {
    return fromMicros(`epoch_us(${origin}) + ${floorDivide(elapsed, size)} * ${size}`, time);
  }
  const estimate = floorDivide(`${elapsed} + ${size} // 2`, size);
  return lastBoundary(time, estimate, (index) => addMicros(origin, `${index} * ${size}`, context), context);
}

export const bucketFunctions: FunctionTable = {
  time_bucket: {
    doc: "The start of the bucket that a timestamp falls in. Buckets count from `origin`, by default 1970-01-01.",
    params: { bucketSize: constant(interval), timestamp: time, origin: optional(constant(time)) },
    coerce: coerceBucket,
    returns: sameAs(1),
    notation: ([size, value, origin], { args }) => {
      const typeName = args[1]!.dataType.kind === "timestamp_ntz" ? "TIMESTAMP_NTZ" : "TIMESTAMP";
      return `time_bucket(${size}, ${value}, ${origin ?? `${typeName} '1970-01-01 00:00:00'`})`;
    },
    sql([size, value, given], context) {
      const { dataType } = value;
      const epoch = dataType.kind === "timestamp" ? toInstant(0n, context.settings.timeZone) : 0n;
      const origin = given ?? new Sql(sqlLiteral(epoch, dataType), dataType);
      expectOverflow(context, "DATETIME_OVERFLOW");
      return (size.dataType.kind === "yearMonthInterval" ? monthBucket : microsBucket)(size, value, origin, context);
    },
  },
};
