// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type {
  CallName,
  NonNullIn,
  NullIn,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
  ValueOfOperand,
} from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The date some months later, or the last day of that month if it is too short. */
export function add_months<const A extends Operand, const B extends Operand>(
  start: A,
  months: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("add_months", [start, months]);
}

/** The date in the session's zone when the query started. */
export function curdate(): Column<string, string, never> {
  return invoke("curdate", []);
}

/** The date in the session's zone when the query started. */
export function current_date(): Column<string, string, never> {
  return invoke("current_date", []);
}

/** The instant when the query started. */
export function current_timestamp(): Column<Date, string, never> {
  return invoke("current_timestamp", []);
}

/** The session's time zone. */
export function current_timezone(): Column<string, string, never> {
  return invoke("current_timezone", []);
}

/** The date some days later. */
export function date_add<const A extends Operand, const B extends Operand>(
  start: A,
  days: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("date_add", [start, days]);
}

/** The number of days from `start` to `end`. */
export function date_diff<const A extends Operand, const B extends Operand>(
  end: A,
  start: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("date_diff", [end, start]);
}

/** Writes a date or a timestamp in a pattern, such as `yyyy-MM-dd HH:mm`. */
export function date_format<const A extends Operand, const B extends Operand>(
  timestamp: A,
  format: B,
): Column<string | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("date_format", [timestamp, format], [1]);
}

/** The date some days after 1970-01-01. */
export function date_from_unix_date<const A extends Operand>(
  days: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"date_from_unix_date", A>, RefsOf<A>> {
  return invoke("date_from_unix_date", [days]);
}

/** A field of a date, a timestamp or an interval, such as `YEAR`, `WEEK`, `DOY` or `SECOND`. */
export function date_part<const A extends Operand, const B extends Operand>(
  field: A,
  source: B,
): Column<number | NullIn<ValueOfOperand<A> | ValueOf<B>>, string, RefsOfOperand<A> | RefsOf<B>> {
  return invoke("date_part", [field, source], [0]);
}

/** The date some days earlier. */
export function date_sub<const A extends Operand, const B extends Operand>(
  start: A,
  days: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("date_sub", [start, days]);
}

/** The start of the timestamp's unit, from `YEAR` down to `MICROSECOND`. */
export function date_trunc<const A extends Operand, const B extends Operand>(
  unit: A,
  timestamp: B,
): Column<Date | null, string, RefsOfOperand<A> | RefsOf<B>> {
  return invoke("date_trunc", [unit, timestamp], [0]);
}

/** The date some days later. */
export function dateadd<const A extends Operand, const B extends Operand>(
  start: A,
  days: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("dateadd", [start, days]);
}

/** The number of days from `start` to `end`. */
export function datediff<const A extends Operand, const B extends Operand>(
  end: A,
  start: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("datediff", [end, start]);
}

/** A field of a date, a timestamp or an interval, such as `YEAR`, `WEEK`, `DOY` or `SECOND`. */
export function datepart<const A extends Operand, const B extends Operand>(
  field: A,
  source: B,
): Column<number | NullIn<ValueOfOperand<A> | ValueOf<B>>, string, RefsOfOperand<A> | RefsOf<B>> {
  return invoke("datepart", [field, source], [0]);
}

/** The day of the month, from 1 to 31. */
export function day<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"day", A>, RefsOf<A>> {
  return invoke("day", [date]);
}

/** The English name of the day of the week, in three letters. */
export function dayname<const A extends Operand>(
  date: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"dayname", A>, RefsOf<A>> {
  return invoke("dayname", [date]);
}

/** The day of the month, from 1 to 31. */
export function dayofmonth<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"dayofmonth", A>, RefsOf<A>> {
  return invoke("dayofmonth", [date]);
}

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export function dayofweek<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"dayofweek", A>, RefsOf<A>> {
  return invoke("dayofweek", [date]);
}

/** The day of the year, from 1 to 366. */
export function dayofyear<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"dayofyear", A>, RefsOf<A>> {
  return invoke("dayofyear", [date]);
}

/** A field of a date, a timestamp or an interval, such as `YEAR`, `WEEK`, `DOY` or `SECOND`. */
export function extract<const A extends Operand, const B extends Operand>(
  field: A,
  source: B,
): Column<number | NullIn<ValueOfOperand<A> | ValueOf<B>>, string, RefsOfOperand<A> | RefsOf<B>> {
  return invoke("extract", [field, source], [0]);
}

/** Writes the timestamp some seconds after the start of 1970 in UTC, by default as `yyyy-MM-dd HH:mm:ss`. */
export function from_unixtime<const A extends Operand, const B extends Operand = never>(
  seconds: A,
  format?: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("from_unixtime", [seconds, format], [1]);
}

/** Shifts a timestamp by a zone's offset: from the time in UTC to the time in that zone. */
export function from_utc_timestamp<const A extends Operand, const B extends Operand>(
  timestamp: A,
  timeZone: B,
): Column<Date | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("from_utc_timestamp", [timestamp, timeZone], [1]);
}

/** The hour, from 0 to 23. */
export function hour<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"hour", A>, RefsOf<A>> {
  return invoke("hour", [timestamp]);
}

/** The last day of the date's month. */
export function last_day<const A extends Operand>(
  date: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"last_day", A>, RefsOf<A>> {
  return invoke("last_day", [date]);
}

/** What the session's clocks showed when the query started. */
export function localtimestamp(): Column<string, string, never> {
  return invoke("localtimestamp", []);
}

/** The date of a year, a month and a day. */
export function make_date<const A extends Operand, const B extends Operand, const C extends Operand>(
  year: A,
  month: B,
  day: C,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("make_date", [year, month, day]);
}

/** The instant of a date, or of a date's and a time's fields in a zone: by default the session's. */
export function make_timestamp<
  const A extends Operand,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
  const F extends Operand = never,
  const G extends Operand = never,
>(
  year: A,
  month?: B,
  day?: C,
  hour?: D,
  minute?: E,
  second?: F,
  timeZone?: G,
): Column<Date | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("make_timestamp", [year, month, day, hour, minute, second, timeZone]);
}

/** The instant of a date's and a time's fields in a zone: by default the session's. */
export function make_timestamp_ltz<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand,
  const E extends Operand,
  const F extends Operand,
  const G extends Operand = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  timeZone?: G,
): Column<Date | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("make_timestamp_ltz", [year, month, day, hour, minute, second, timeZone]);
}

/** The wall-clock time of a date's and a time's fields. */
export function make_timestamp_ntz<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand,
  const E extends Operand,
  const F extends Operand,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F>> {
  return invoke("make_timestamp_ntz", [year, month, day, hour, minute, second]);
}

/** The minute, from 0 to 59. */
export function minute<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"minute", A>, RefsOf<A>> {
  return invoke("minute", [timestamp]);
}

/** The month, from 1 to 12. */
export function month<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"month", A>, RefsOf<A>> {
  return invoke("month", [date]);
}

/** The English name of the month, in three letters. */
export function monthname<const A extends Operand>(
  date: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"monthname", A>, RefsOf<A>> {
  return invoke("monthname", [date]);
}

/** The months from `start` to `end`, with a fraction that is rounded to 8 digits unless `roundOff` is false. */
export function months_between<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  end: A,
  start: B,
  roundOff?: C,
): Column<number | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("months_between", [end, start, roundOff]);
}

/** The first later date that falls on a day of the week, such as `Mon`. */
export function next_day<const A extends Operand, const B extends Operand>(
  start: A,
  dayOfWeek: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("next_day", [start, dayOfWeek], [1]);
}

/** The instant when the query started. */
export function now(): Column<Date, string, never> {
  return invoke("now", []);
}

/** The quarter of the year, from 1 to 4. */
export function quarter<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"quarter", A>, RefsOf<A>> {
  return invoke("quarter", [date]);
}

/** The whole second, from 0 to 59. */
export function second<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"second", A>, RefsOf<A>> {
  return invoke("second", [timestamp]);
}

/** The start of the bucket that a timestamp falls in. Buckets count from `origin`, by default 1970-01-01. */
export function time_bucket<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  bucketSize: A,
  timestamp: B,
  origin?: C,
): Column<
  NonNullIn<ValueOf<B>> | NullIn<ValueOfOperand<A> | ValueOf<B> | ValueOfOperand<C>>,
  string,
  RefsOfOperand<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("time_bucket", [bucketSize, timestamp, origin], [0, 2]);
}

/** The timestamp some microseconds after the start of 1970 in UTC. */
export function timestamp_micros<const A extends Operand>(
  microseconds: A,
): Column<Date | NullIn<ValueOf<A>>, CallName<"timestamp_micros", A>, RefsOf<A>> {
  return invoke("timestamp_micros", [microseconds]);
}

/** The timestamp some milliseconds after the start of 1970 in UTC. */
export function timestamp_millis<const A extends Operand>(
  milliseconds: A,
): Column<Date | NullIn<ValueOf<A>>, CallName<"timestamp_millis", A>, RefsOf<A>> {
  return invoke("timestamp_millis", [milliseconds]);
}

/** The timestamp some seconds after the start of 1970 in UTC. They may have a fraction. */
export function timestamp_seconds<const A extends Operand>(
  seconds: A,
): Column<Date | null, CallName<"timestamp_seconds", A>, RefsOf<A>> {
  return invoke("timestamp_seconds", [seconds]);
}

/** Reads a date in a pattern, or else as a cast does. */
export function to_date<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_date", [value, format], [1]);
}

/** Reads an instant in a pattern, or else as a cast does. */
export function to_timestamp<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<Date | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_timestamp", [value, format], [1]);
}

/** As `to_timestamp`. Put a constant pattern in `lit`. */
export function to_timestamp_ltz<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<Date | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("to_timestamp_ltz", [value, format]);
}

/** Reads a wall-clock time in a pattern, or else as a cast does. Put a constant pattern in `lit`. */
export function to_timestamp_ntz<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<string | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("to_timestamp_ntz", [value, format]);
}

/** As `unix_timestamp`, for a given time. Put a constant pattern in `lit`. */
export function to_unix_timestamp<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("to_unix_timestamp", [value, format]);
}

/** Shifts a timestamp back by a zone's offset: from the time in that zone to the time in UTC. */
export function to_utc_timestamp<const A extends Operand, const B extends Operand>(
  timestamp: A,
  timeZone: B,
): Column<Date | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("to_utc_timestamp", [timestamp, timeZone], [1]);
}

/** The first day of the date's `YEAR`, `QUARTER`, `MONTH` or `WEEK`. */
export function trunc<const A extends Operand, const B extends Operand>(
  date: A,
  unit: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("trunc", [date, unit], [1]);
}

/** As `make_timestamp`, but NULL if a field is out of range. */
export function try_make_timestamp<
  const A extends Operand,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
  const F extends Operand = never,
  const G extends Operand = never,
>(
  year: A,
  month?: B,
  day?: C,
  hour?: D,
  minute?: E,
  second?: F,
  timeZone?: G,
): Column<Date | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("try_make_timestamp", [year, month, day, hour, minute, second, timeZone]);
}

/** As `make_timestamp_ltz`, but NULL if a field is out of range. */
export function try_make_timestamp_ltz<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand,
  const E extends Operand,
  const F extends Operand,
  const G extends Operand = never,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
  timeZone?: G,
): Column<Date | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("try_make_timestamp_ltz", [year, month, day, hour, minute, second, timeZone]);
}

/** As `make_timestamp_ntz`, but NULL if a field is out of range. */
export function try_make_timestamp_ntz<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand,
  const E extends Operand,
  const F extends Operand,
>(
  year: A,
  month: B,
  day: C,
  hour: D,
  minute: E,
  second: F,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F>> {
  return invoke("try_make_timestamp_ntz", [year, month, day, hour, minute, second]);
}

/** As `to_date`, but NULL for text that does not fit. */
export function try_to_date<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("try_to_date", [value, format], [1]);
}

/** As `to_timestamp`, but NULL for text that does not fit. Put a constant pattern in `lit`. */
export function try_to_timestamp<const A extends Operand, const B extends Operand = never>(
  value: A,
  format?: B,
): Column<Date | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("try_to_timestamp", [value, format]);
}

/** The days from 1970-01-01 to a date. */
export function unix_date<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"unix_date", A>, RefsOf<A>> {
  return invoke("unix_date", [date]);
}

/** The whole microseconds from the start of 1970 in UTC to a timestamp. */
export function unix_micros<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"unix_micros", A>, RefsOf<A>> {
  return invoke("unix_micros", [timestamp]);
}

/** The whole milliseconds from the start of 1970 in UTC to a timestamp. */
export function unix_millis<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"unix_millis", A>, RefsOf<A>> {
  return invoke("unix_millis", [timestamp]);
}

/** The whole seconds from the start of 1970 in UTC to a timestamp. */
export function unix_seconds<const A extends Operand>(
  timestamp: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"unix_seconds", A>, RefsOf<A>> {
  return invoke("unix_seconds", [timestamp]);
}

/** The seconds from the start of 1970 in UTC to a time, by default now. Text is read as `yyyy-MM-dd HH:mm:ss`. */
export function unix_timestamp<const A extends Operand = never, const B extends Operand = never>(
  value?: A,
  format?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("unix_timestamp", [value, format], [1]);
}

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export function weekday<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"weekday", A>, RefsOf<A>> {
  return invoke("weekday", [date]);
}

/** The ISO week: weeks start on Monday, and week 1 holds the first Thursday. */
export function weekofyear<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"weekofyear", A>, RefsOf<A>> {
  return invoke("weekofyear", [date]);
}

/** The year of a date. */
export function year<const A extends Operand>(
  date: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"year", A>, RefsOf<A>> {
  return invoke("year", [date]);
}
