// SQL for the calendar and the clock, on both kinds of timestamp.
import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { fixedOffset } from "../../../plan/time-zones.js";
import { TIMESTAMP, TIMESTAMP_NTZ } from "../../../plan/types.js";
import { instantOf, wallClock } from "../../cast/wall-clock.js";
import { Sql, type SqlContext } from "../../core/sql.js";

type Fragment = Sql | string;

/** For a positive divisor. */
export function floorDivide(dividend: Fragment, divisor: Fragment | number | bigint): string {
  return `((${dividend}) // ${divisor} - CAST((${dividend}) % ${divisor} < 0 AS BIGINT))`;
}

/** Counts months, so that subtracting two gives how many calendar months they are apart. */
export function monthNumber(date: Fragment): string {
  return `(year(${date}) * 12 + month(${date}))`;
}

/** Whether each of its days has 24 hours. */
export function hasSteadyClock({ dataType }: Sql, { settings }: SqlContext): boolean {
  return dataType.kind !== "timestamp" || fixedOffset(settings.timeZone) !== undefined;
}

/** Writes `body` with what the session's clocks show at a timestamp. */
export function withLocalTime(time: Sql, context: SqlContext, body: (local: Sql) => string): string {
  if (time.dataType.kind !== "timestamp") return body(time);
  const local = new Sql(wallClock(time, context), TIMESTAMP_NTZ);
  if (hasSteadyClock(time, context)) return context.let(local, body);
  // A region's rules are slow to apply, and `let` would repeat SQL that is this short.
  const variable = context.variable(TIMESTAMP_NTZ);
  return `list_transform([${local}], lambda ${variable}: ${body(variable)})[1]`;
}

/** Changes what the clocks show. As in Java, a result that they show twice keeps the offset that it started with. */
export function adjustLocalTime(time: Sql, context: SqlContext, adjust: (local: Sql) => string): string {
  if (time.dataType.kind !== "timestamp") return adjust(time);
  if (hasSteadyClock(time, context)) return instantOf(withLocalTime(time, context, adjust), context);
  return withLocalTime(time, context, (local) =>
    context.let(new Sql(`(${adjust(local)})`, TIMESTAMP_NTZ), (adjusted) => {
      const sameOffset = `make_timestamptz(epoch_us(${time}) - epoch_us(${local}) + epoch_us(${adjusted}))`;
      const isValid = `${wallClock(sameOffset, context)} = ${adjusted}`;
      return `CASE WHEN ${isValid} THEN ${sameOffset} ELSE ${instantOf(adjusted, context)} END`;
    }),
  );
}

export function fromMicros(micros: Fragment, { dataType }: Pick<Sql, "dataType">): string {
  return `${dataType.kind === "timestamp" ? "make_timestamptz" : "make_timestamp"}(${micros})`;
}

export function addMonths(time: Sql, months: Fragment, context: SqlContext): string {
  return adjustLocalTime(time, context, (local) => `${local} + to_months(CAST(${months} AS INTEGER))`);
}

/** Lets time pass, whatever the clocks do. */
export function addElapsed(time: Sql, micros: Fragment): string {
  return fromMicros(`epoch_us(make_timestamp(epoch_us(${time})) + to_microseconds(${micros}))`, time);
}

/** Whole days move the calendar and leave the time of day. The rest is time that passes. */
export function addMicros(time: Sql, micros: Fragment, context: SqlContext): string {
  if (hasSteadyClock(time, context)) return addElapsed(time, micros);
  const days = `to_days(CAST((${micros}) // ${MICROS_PER_DAY} AS INTEGER))`;
  const moved = adjustLocalTime(time, context, (local) => `${local} + ${days}`);
  return addElapsed(new Sql(moved, TIMESTAMP), `(${micros}) % ${MICROS_PER_DAY}`);
}

/** The first instant of a date in the session's zone. */
export function startOfDay(date: Fragment, context: SqlContext): Sql {
  return new Sql(`(${instantOf(`CAST(${date} AS TIMESTAMP)`, context)})`, TIMESTAMP);
}

const OUT_OF_RANGE: RegExp = /^[\w ]+ Error: (Date|Timestamp)[\w ]* (out of|not in timestamp) range/;

/** Reports DuckDB's error for a result beyond the range of its type. */
export function expectOverflow(context: SqlContext, errorClass: "DATETIME_OVERFLOW" | "ARITHMETIC_OVERFLOW"): void {
  context.translate(OUT_OF_RANGE, errorClass, () => "The result is beyond the range of dates and timestamps.");
}
