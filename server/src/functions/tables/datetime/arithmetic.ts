import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { QueryError } from "../../../plan/errors.js";
import { type Expression, literal } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import { BOOLEAN, type DataType, DATE, DOUBLE, INT, LONG } from "../../../plan/types.js";
import { parseText } from "../../cast/parse-text.js";
import { constantOf } from "../../constants.js";
import { type FunctionDefinition, type FunctionTable, sameAs } from "../../core/definition.js";
import { boolean, constant, int, long, matching, optional, type Parameter, string } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { addElapsed, addMicros, addMonths, expectOverflow, monthNumber, startOfDay, withLocalTime } from "./clock.js";
import { anyTimestamp, date, setting, timestamp } from "./parameters.js";

type Unit = { readonly months: number } | { readonly micros: bigint };

const UNITS: ReadonlyMap<string, Unit> = new Map<string, Unit>([
  ["YEAR", { months: 12 }],
  ["QUARTER", { months: 3 }],
  ["MONTH", { months: 1 }],
  ["WEEK", { micros: 7n * MICROS_PER_DAY }],
  ["DAY", { micros: MICROS_PER_DAY }],
  ["HOUR", { micros: 3_600_000_000n }],
  ["MINUTE", { micros: 60_000_000n }],
  ["SECOND", { micros: 1_000_000n }],
  ["MILLISECOND", { micros: 1_000n }],
  ["MICROSECOND", { micros: 1n }],
]);

function unitNamed(name: string): Unit {
  const unit = UNITS.get(name.toUpperCase());
  if (unit !== undefined) return unit;
  const message = `'${name}' is not a unit of time. The units are ${[...UNITS.keys()].join(", ")}.`;
  throw new QueryError("INVALID_PARAMETER_VALUE.DATETIME_UNIT", message);
}

const WEEKDAYS: readonly string[] = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];

const weekdaySpellings = (name: string): string[] => [name.slice(0, 2), name.slice(0, 3), name];

/** From 1 for Monday to 7 for Sunday. */
function weekdayNumber(name: Sql, context: SqlContext): string {
  const written = typeof name.constant === "string" ? name.constant.toUpperCase() : "";
  const known = WEEKDAYS.findIndex((day) => weekdaySpellings(day).includes(written));
  if (known >= 0) return `${known + 1}`;

  const branches = WEEKDAYS.map(
    (day, index) => `WHEN upper(${name}) IN ('${weekdaySpellings(day).join("', '")}') THEN ${index + 1}`,
  );
  if (context.settings.ansi) {
    const describe = (text: string): string => `'${text}' is not a day of the week, such as MO, Mon or Monday.`;
    branches.push(`WHEN ${name} IS NOT NULL THEN ${context.fail("ILLEGAL_DAY_OF_WEEK", describe, `${name}`)}`);
  }
  return `CASE ${branches.join(" ")} END`;
}

const dayCount: Parameter = matching("INT, SMALLINT or TINYINT", ({ kind }) =>
  ["integer", "short", "byte", "string", "void"].includes(kind),
);

/** Without ANSI, text counts days only if it is a constant whole number. */
function coerceDayCount([, days]: readonly Expression[], { ansi, timeZone }: Settings): DataType[] | undefined {
  if (ansi || days!.dataType.kind !== "string") return [DATE, INT];
  const text = constantOf(days!);
  if (text === undefined) return undefined;
  if (typeof text !== "string" || parseText(text, INT, timeZone) !== undefined) return [DATE, INT];
  throw new QueryError("SECOND_FUNCTION_ARGUMENT_NOT_INTEGER", `'${text}' is not a whole number of days.`);
}

function dayShift(sign: "+" | "-", doc: string): FunctionDefinition {
  return {
    doc,
    params: { start: date, days: dayCount },
    coerce: coerceDayCount,
    returns: DATE,
    sql([start, days], context) {
      expectOverflow(context, "DATETIME_OVERFLOW");
      return `${start} ${sign} ${days}`;
    },
  };
}

const dateOf = (local: Sql): string => `CAST(${local} AS DATE)`;
const timeOfDay = (local: Sql): string => `CAST(${local} AS TIME)`;

/** A month is complete once both the day and the time of day have come round again. */
function wholeMonths(start: Sql, end: Sql, context: SqlContext): string {
  const [startDate, endDate] = [dateOf(start), dateOf(end)];
  const unfinishedDay = `CASE
    WHEN ${endDate} > ${startDate} AND ${timeOfDay(end)} < ${timeOfDay(start)} THEN 1
    WHEN ${endDate} < ${startDate} AND ${timeOfDay(end)} > ${timeOfDay(start)} THEN -1 ELSE 0 END`;
  const position = (day: Sql | string): string => `(${monthNumber(day)} * 32 + day(${day}))`;
  const lastDate = new Sql(`(${endDate} - ${unfinishedDay})`, DATE);
  return context.let(lastDate, (last) => `(${position(last)} - ${position(startDate)}) // 32`);
}

/** Between like days of the month it is whole. Otherwise every month counts as 31 days. */
function fractionalMonths(end: Sql, start: Sql, context: SqlContext): string {
  const secondOfMonth = (time: Sql, day: string): string =>
    `(day(${day}) * 86400 + (epoch_us(${time}) - epoch_us(${startOfDay(day, context)})) // 1000000)`;
  const isLast = (day: string): string => `${day} = last_day(${day})`;
  return withLocalTime(end, context, (localEnd) =>
    withLocalTime(start, context, (localStart) => {
      const [to, from] = [dateOf(localEnd), dateOf(localStart)];
      const isWhole = `day(${to}) = day(${from}) OR (${isLast(to)} AND ${isLast(from)})`;
      const seconds = `CASE WHEN ${isWhole} THEN 0 ELSE ${secondOfMonth(end, to)} - ${secondOfMonth(start, from)} END`;
      return `${monthNumber(to)} - ${monthNumber(from)} + ${seconds} / ${31 * 86_400}`;
    }),
  );
}

export const arithmeticFunctions: FunctionTable = {
  date_add: {
    ...dayShift("+", "The date some days later."),
    aliases: ["dateadd"],
    notation: (args) => `date_add(${args.join(", ")})`,
  },
  date_sub: dayShift("-", "The date some days earlier."),
  datediff: {
    doc: "The number of days from `start` to `end`.",
    aliases: ["date_diff"],
    params: { end: date, start: date },
    returns: INT,
    sql: ([end, start]) => `CAST(${end} - ${start} AS INTEGER)`,
  },
  add_months: {
    doc: "The date some months later, or the last day of that month if it is too short.",
    params: { start: date, months: int },
    returns: DATE,
    sql([start, months], context) {
      expectOverflow(context, "ARITHMETIC_OVERFLOW");
      return `CAST(${start} + to_months(${months}) AS DATE)`;
    },
  },
  months_between: {
    doc: "The months from `start` to `end`, with a fraction that is rounded to 8 digits unless `roundOff` is false.",
    params: { end: timestamp, start: timestamp, roundOff: optional(boolean, literal(true, BOOLEAN)) },
    returns: DOUBLE,
    sql: ([end, start, roundOff], context) =>
      context.let(
        new Sql(`(${fractionalMonths(end, start, context)})`, DOUBLE),
        (months) => `CASE ${roundOff} WHEN true THEN floor(${months} * 1e8 + 0.5) / 1e8 WHEN false THEN ${months} END`,
      ),
  },
  last_day: { doc: "The last day of the date's month.", params: { date }, returns: DATE, sql: "last_day" },
  next_day: {
    doc: "The first later date that falls on a day of the week, such as `Mon`.",
    params: { start: date, dayOfWeek: setting },
    returns: DATE,
    nullable: true,
    sql([start, name], context) {
      const days = `(${weekdayNumber(name, context)} - isodow(${start}) + 6) % 7 + 1`;
      return `CASE WHEN ${start} IS NOT NULL THEN ${start} + CAST(${days} AS INTEGER) END`;
    },
  },
  timestampadd: {
    doc: "The timestamp some units later, from `MICROSECOND` to `YEAR`.",
    client: false,
    params: { unit: constant(string), quantity: long, timestamp: anyTimestamp },
    returns: sameAs(2),
    sql([name, quantity, time], context) {
      const unit = unitNamed(String(name.constant).replace(/^DAYOFYEAR$/i, "DAY"));
      const [size, limit] = "months" in unit ? [BigInt(unit.months), 2n ** 31n] : [unit.micros, 2n ** 63n];
      const most = (limit - 1n) / size;
      const overflow = (): string => context.fail("DATETIME_OVERFLOW", "The quantity is too large for a timestamp.");
      const amount =
        typeof quantity.constant === "bigint" && quantity.constant >= -most && quantity.constant <= most
          ? `${quantity} * ${size}`
          : `CASE WHEN ${quantity} NOT BETWEEN -${most} AND ${most} THEN ${overflow()} ELSE ${quantity} * ${size} END`;
      expectOverflow(context, "DATETIME_OVERFLOW");
      if ("months" in unit) return addMonths(time, amount, context);
      return unit.micros < MICROS_PER_DAY ? addElapsed(time, amount) : addMicros(time, amount, context);
    },
  },
  timestampdiff: {
    doc: "The whole units from `start` to `end`, as the session's clocks show them.",
    client: false,
    params: { unit: constant(string), start: timestamp, end: timestamp },
    returns: LONG,
    sql([name, start, end], context) {
      const unit = unitNamed(String(name.constant));
      return withLocalTime(start, context, (from) =>
        withLocalTime(end, context, (to) =>
          "months" in unit
            ? `(${wholeMonths(from, to, context)}) // ${unit.months}`
            : `(epoch_us(${to}) - epoch_us(${from})) // ${unit.micros}`,
        ),
      );
    },
  },
};
