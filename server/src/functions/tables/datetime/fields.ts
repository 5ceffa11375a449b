import { QueryError } from "../../../plan/errors.js";
import type { Expression } from "../../../plan/expressions.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import { BYTE, type DataType, decimal, DOUBLE, INT, isInterval, STRING } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { computed, type FunctionDefinition, type FunctionTable, type Notation } from "../../core/definition.js";
import { nativeCast, sqlLiteral, structField } from "../../core/duckdb-syntax.js";
import { mismatch } from "../../core/mismatch.js";
import { any, oftenConstant, type Parameter } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { withLocalTime } from "./clock.js";
import { anyTimestamp, date } from "./parameters.js";

/** A part of a date, a timestamp or an interval. */
interface Part {
  readonly source: Parameter;
  readonly type: DataType;
  sql(value: Sql, context: SqlContext): string;
}

const SECONDS: DataType = decimal(8, 6);

const microsAsSeconds = (micros: string): string => `CAST(CAST(${micros} AS DECIMAL(8,0)) * 0.000001 AS DECIMAL(8,6))`;

function datePart(native: string, shift: string = ""): Part {
  return { source: date, type: INT, sql: (value) => nativeCast(`${native}(${value})${shift}`, INT) };
}

function timePart(native: string): Part {
  return {
    source: anyTimestamp,
    type: INT,
    sql: (value, context) => withLocalTime(value, context, (local) => nativeCast(`${native}(${local})`, INT)),
  };
}

const PARTS = {
  YEAR: datePart("year"),
  YEAROFWEEK: datePart("isoyear"),
  QUARTER: datePart("quarter"),
  MONTH: datePart("month"),
  WEEK: datePart("week"),
  DAY: datePart("day"),
  DAYOFWEEK: datePart("dayofweek", " + 1"),
  DAYOFWEEK_ISO: datePart("isodow"),
  DOY: datePart("dayofyear"),
  HOUR: timePart("hour"),
  MINUTE: timePart("minute"),
  SECOND: {
    source: anyTimestamp,
    type: SECONDS,
    sql: (value, context) => withLocalTime(value, context, (local) => microsAsSeconds(`microsecond(${local})`)),
  },
} satisfies Record<string, Part>;

type PartName = keyof typeof PARTS;

const SYNONYMS: Readonly<Record<PartName, readonly string[]>> = {
  YEAR: ["Y", "YEARS", "YR", "YRS"],
  YEAROFWEEK: [],
  QUARTER: ["QTR"],
  MONTH: ["MON", "MONS", "MONTHS"],
  WEEK: ["W", "WEEKS"],
  DAY: ["D", "DAYS"],
  DAYOFWEEK: ["DOW"],
  DAYOFWEEK_ISO: ["DOW_ISO"],
  DOY: [],
  HOUR: ["H", "HOURS", "HR", "HRS"],
  MINUTE: ["M", "MIN", "MINS", "MINUTES"],
  SECOND: ["S", "SEC", "SECONDS", "SECS"],
};

type Counts = Readonly<Record<"months" | "days" | "micros", Sql | string>>;

/** A standard interval is a single count, and its type has only the fields that read that one. */
function countsOf(interval: Sql): Counts {
  if (interval.dataType.kind !== "calendarInterval") return { months: interval, days: "0", micros: interval };
  return { months: structField(interval, 0), days: structField(interval, 1), micros: structField(interval, 2) };
}

function intervalPart(type: DataType, count: (counts: Counts) => string): Part {
  const convert = (sql: string): string => (type === SECONDS ? microsAsSeconds(sql) : nativeCast(sql, type));
  return { source: any, type, sql: (value) => convert(count(countsOf(value))) };
}

/** From the largest to the smallest. */
const INTERVAL_PARTS: readonly (readonly [PartName, Part])[] = [
  ["YEAR", intervalPart(INT, ({ months }) => `${months} // 12`)],
  ["MONTH", intervalPart(BYTE, ({ months }) => `${months} % 12`)],
  ["DAY", intervalPart(INT, ({ days, micros }) => `${days} + ${micros} // 86400000000`)],
  ["HOUR", intervalPart(BYTE, ({ micros }) => `${micros} // 3600000000 % 24`)],
  ["MINUTE", intervalPart(BYTE, ({ micros }) => `${micros} // 60000000 % 60`)],
  ["SECOND", intervalPart(SECONDS, ({ micros }) => `${micros} % 60000000`)],
];

function partsOf(type: DataType): Partial<Record<PartName, Part>> {
  if (!isInterval(type)) return PARTS;
  if (type.kind === "calendarInterval") return Object.fromEntries(INTERVAL_PARTS);
  const position = (field: string): number => INTERVAL_PARTS.findIndex(([name]) => name === field.toUpperCase());
  return Object.fromEntries(INTERVAL_PARTS.slice(position(type.start), position(type.end) + 1));
}

function findPart(written: string, type: DataType): Part {
  const parts = partsOf(type);
  const names = Object.keys(parts) as PartName[];
  const name = names.find((each) => [each, ...SYNONYMS[each]].includes(written.toUpperCase()));
  if (name !== undefined) return parts[name]!;
  const message = `${sqlTypeName(type)} has no field '${written}'. It has ${names.join(", ")}.`;
  throw new QueryError("INVALID_EXTRACT_FIELD", message);
}

/** Undefined if the field is NULL. */
function requestedPart([field, source]: readonly Expression[]): Part | undefined {
  const name = constantOf(field!);
  if (name === null) return undefined;
  if (typeof name === "string") return findPart(name, source!.dataType);
  throw new QueryError("NON_FOLDABLE_ARGUMENT", "The field to extract must be a constant string, such as 'YEAR'.");
}

const withFrom: Notation = ([field, source], { name }) => `${name}(${field} FROM ${source})`;

const extraction: FunctionDefinition = {
  doc: "A field of a date, a timestamp or an interval, such as `YEAR`, `WEEK`, `DOY` or `SECOND`.",
  params: { field: oftenConstant(any), source: any },
  coerce(args, settings) {
    const { dataType } = args[1]!;
    const { source } = requestedPart(args) ?? { source: any };
    const accepted = source.accept(dataType, settings);
    if (accepted !== undefined) return [STRING, accepted];
    throw mismatch("UNEXPECTED_INPUT_TYPE", `the source must be ${source.expects}, and is ${sqlTypeName(dataType)}`);
  },
  returns: computed("number", (args) => requestedPart(args)?.type ?? DOUBLE),
  sql: ([{ constant: name }, source], context) =>
    typeof name === "string" ? findPart(name, source.dataType).sql(source, context) : sqlLiteral(null, DOUBLE),
};

function partFunction(part: Part, doc: string): FunctionDefinition {
  return {
    doc,
    params: part.source === date ? { date } : { timestamp: part.source },
    returns: part.type,
    sql: ([value], context) => part.sql(value, context),
  };
}

export const fieldFunctions: FunctionTable = {
  year: partFunction(PARTS.YEAR, "The year of a date."),
  quarter: partFunction(PARTS.QUARTER, "The quarter of the year, from 1 to 4."),
  month: partFunction(PARTS.MONTH, "The month, from 1 to 12."),
  weekofyear: partFunction(PARTS.WEEK, "The ISO week: weeks start on Monday, and week 1 holds the first Thursday."),
  dayofmonth: { ...partFunction(PARTS.DAY, "The day of the month, from 1 to 31."), aliases: ["day"] },
  dayofweek: partFunction(PARTS.DAYOFWEEK, "The day of the week, from 1 for Sunday to 7 for Saturday."),
  weekday: partFunction(datePart("isodow", " - 1"), "The day of the week, from 0 for Monday to 6 for Sunday."),
  dayofyear: partFunction(PARTS.DOY, "The day of the year, from 1 to 366."),
  hour: partFunction(PARTS.HOUR, "The hour, from 0 to 23."),
  minute: partFunction(PARTS.MINUTE, "The minute, from 0 to 59."),
  second: partFunction(timePart("second"), "The whole second, from 0 to 59."),
  dayname: {
    doc: "The English name of the day of the week, in three letters.",
    params: { date },
    returns: STRING,
    sql: ([value]) => `left(dayname(${value}), 3)`,
  },
  monthname: {
    doc: "The English name of the month, in three letters.",
    params: { date },
    returns: STRING,
    sql: ([value]) => `left(monthname(${value}), 3)`,
  },
  date_part: extraction,
  extract: { ...extraction, aliases: ["datepart"], notation: withFrom },
};
