import { formatDecimal } from "../../../../../schema/decimal.js";
import { daysFromCivil, MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { QueryError } from "../../../plan/errors.js";
import { requireTimeZone, toInstant } from "../../../plan/time-zones.js";
import { type DataType, DATE, decimal, TIMESTAMP, TIMESTAMP_NTZ } from "../../../plan/types.js";
import { instantOf } from "../../cast/wall-clock.js";
import type { FunctionDefinition, FunctionTable, Overload } from "../../core/definition.js";
import { int, oneOf, optional } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { columnSetting, exactly } from "./parameters.js";
import { knownZone } from "./zones.js";

const MINUTE: bigint = 60_000_000n;
const LAST_YEAR = 999_999_999;

const isBetween = (value: number | bigint, min: number, max: number | bigint): boolean => value >= min && value <= max;

function outOfBounds(what: string, fails: boolean): null {
  if (!fails) return null;
  throw new QueryError("DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION", `There is no ${what}.`);
}

function makeDays(year: number, month: number, day: number, fails: boolean): number | null {
  const days = Math.abs(year) <= LAST_YEAR ? daysFromCivil(year, month, day) : undefined;
  return days ?? outOfBounds(`day ${day} in month ${month} of the year ${year}`, fails);
}

/** The second 60 is the start of the next minute. */
function makeMicrosOfDay(hour: number, minute: number, micros: bigint, fails: boolean): bigint | null {
  if (isBetween(hour, 0, 23) && isBetween(minute, 0, 59) && isBetween(micros, 0, MINUTE)) {
    return BigInt(hour * 60 + minute) * MINUTE + micros;
  }
  if (fails && micros > MINUTE && micros < MINUTE + 1_000_000n) {
    throw new QueryError("INVALID_FRACTION_OF_SECOND", "The second 60 cannot have a fraction.");
  }
  return outOfBounds(`time of day ${hour}:${minute}:${formatDecimal(micros, 6)}`, fails);
}

/** DuckDB throws on a date that does not exist, so it gets only those that every year has. */
function isEverydayDate(year: Sql, month: Sql, day: Sql): string {
  const length = `CASE WHEN ${month} = 2 THEN 28 WHEN ${month} IN (4, 6, 9, 11) THEN 30 ELSE 31 END`;
  return `${year} BETWEEN 0 AND 9999 AND ${month} BETWEEN 1 AND 12 AND ${day} BETWEEN 1 AND ${length}`;
}

function localTimeSql(fields: readonly Sql[], fails: boolean, context: SqlContext): string {
  const [year, month, day, hour, minute, seconds] = fields as readonly [Sql, Sql, Sql, Sql, Sql, Sql];
  const isEverydayTime = `${hour} BETWEEN 0 AND 23 AND ${minute} BETWEEN 0 AND 59 AND ${seconds} BETWEEN 0 AND 60`;
  const micros = `(${hour} * 60 + ${minute})::BIGINT * ${MINUTE} + CAST(${seconds}::DECIMAL(8,6) * 1000000 AS BIGINT)`;
  const native = `make_date(${year}, ${month}, ${day}) + to_microseconds(${micros})`;
  const exact = context.js(
    fields,
    TIMESTAMP_NTZ,
    (year: number, month: number, day: number, hour: number, minute: number, micros: bigint) => {
      const microsOfDay = makeMicrosOfDay(hour, minute, micros, fails);
      const days = makeDays(year, month, day, fails);
      if (microsOfDay === null || days === null) return null;
      const time = BigInt(days) * MICROS_PER_DAY + microsOfDay;
      if (BigInt.asIntN(64, time) === time) return time;
      throw new QueryError("DATETIME_OVERFLOW", `The year ${year} is beyond the range of timestamps.`);
    },
  );
  return `CASE WHEN ${isEverydayDate(year, month, day)} AND ${isEverydayTime} THEN ${native} ELSE ${exact} END`;
}

function inZone(local: Sql, args: readonly Sql[], context: SqlContext): string {
  const zone = args[6];
  const known = zone === undefined ? context.settings.timeZone : knownZone(zone);
  if (known !== undefined) return instantOf(local, context, known);
  const instant = context.js([local, zone!], TIMESTAMP, (time: bigint, name: string) =>
    toInstant(time, requireTimeZone(name)),
  );
  // A bad zone is an error even beside fields that are out of range.
  const checkedNull = context.js([zone!], TIMESTAMP, (name: string) => {
    requireTimeZone(name);
    return null;
  });
  return `CASE WHEN ${args.map((arg) => `${arg} IS NOT NULL`).join(" AND ")} THEN coalesce(${instant}, ${checkedNull}) END`;
}

function fromFields(type: DataType, isTry: boolean): Overload {
  const fields = { year: int, month: int, day: int, hour: int, minute: int, second: oneOf(decimal(16, 6)) };
  return {
    params: type === TIMESTAMP ? { ...fields, timeZone: optional(columnSetting) } : fields,
    returns: type,
    nullable: (args, { ansi }) => isTry || !ansi || args.some((arg) => arg.nullable),
    sql(args, context) {
      const local = localTimeSql(args.slice(0, 6), context.settings.ansi && !isTry, context);
      return type === TIMESTAMP ? inZone(new Sql(`(${local})`, TIMESTAMP_NTZ), args, context) : local;
    },
  };
}

const fromDate: Overload = {
  params: { date: exactly("DATE", DATE) },
  returns: TIMESTAMP,
  sql: ([date], context) => `${context.cast(date, TIMESTAMP)}`,
};

const makeDate: FunctionDefinition = {
  doc: "The date of a year, a month and a day.",
  params: { year: int, month: int, day: int },
  returns: DATE,
  nullable: (args, { ansi }) => !ansi || args.some((arg) => arg.nullable),
  sql([year, month, day], context) {
    const exact = context.js([year, month, day], DATE, (year: number, month: number, day: number) => {
      const days = makeDays(year, month, day, context.settings.ansi);
      if (days === null || Math.abs(days) < 2 ** 31 - 1) return days;
      throw new QueryError("ARITHMETIC_OVERFLOW", `The year ${year} is beyond the range of dates.`);
    });
    return `CASE WHEN ${isEverydayDate(year, month, day)} THEN make_date(${year}, ${month}, ${day}) ELSE ${exact} END`;
  },
};

export const constructors: FunctionTable = {
  make_date: makeDate,
  make_timestamp: {
    doc: "The instant of a date, or of a date's and a time's fields in a zone: by default the session's.",
    overloads: [fromFields(TIMESTAMP, false), fromDate],
  },
  try_make_timestamp: {
    doc: "As `make_timestamp`, but NULL if a field is out of range.",
    overloads: [
      { ...fromFields(TIMESTAMP, true), notation: (args, { name }) => `${name}(${args.slice(0, 6).join(", ")})` },
      fromDate,
    ],
  },
  make_timestamp_ltz: {
    doc: "The instant of a date's and a time's fields in a zone: by default the session's.",
    ...fromFields(TIMESTAMP, false),
  },
  try_make_timestamp_ltz: {
    doc: "As `make_timestamp_ltz`, but NULL if a field is out of range.",
    ...fromFields(TIMESTAMP, true),
  },
  make_timestamp_ntz: {
    doc: "The wall-clock time of a date's and a time's fields.",
    ...fromFields(TIMESTAMP_NTZ, false),
  },
  try_make_timestamp_ntz: {
    doc: "As `make_timestamp_ntz`, but NULL if a field is out of range.",
    ...fromFields(TIMESTAMP_NTZ, true),
  },
};
