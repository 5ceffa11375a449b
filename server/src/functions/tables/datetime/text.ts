import { canCastToNull } from "../../../plan/cast-rules.js";
import { QueryError } from "../../../plan/errors.js";
import { literal } from "../../../plan/expressions.js";
import { remembering } from "../../../plan/remembering.js";
import {
  type DataType,
  DATE,
  isDatetime,
  isNumeric,
  LONG,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../../plan/types.js";
import { instantOf } from "../../cast/wall-clock.js";
import type { FunctionDefinition, FunctionTable, Overload } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import { long, optional, type Parameter, string } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { formatter, nativeFormat, nativeParse, parser } from "../../date-patterns/index.js";
import { fromMicros, withLocalTime } from "./clock.js";
import { columnSetting, exactly, setting, timestamp } from "./parameters.js";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const REMEMBERED_PATTERNS = 100;

const withDefault = (format: Parameter): Parameter => optional(format, literal(DEFAULT_PATTERN, STRING));

/** JavaScript takes the values that DuckDB leaves NULL. */
function preferring(native: string | undefined, value: Sql, exact: string): string {
  return native === undefined ? exact : `coalesce(${native}, CASE WHEN ${value} IS NOT NULL THEN ${exact} END)`;
}

function formatSql(time: Sql, pattern: Sql, context: SqlContext): string {
  const { timeZone } = context.settings;
  const formatterFor = remembering(REMEMBERED_PATTERNS, (text: string) => formatter(text, TIMESTAMP, timeZone));
  const exact = context.js([time, pattern], STRING, (micros: bigint, text: string) => formatterFor(text)(micros));
  const { constant } = pattern;
  if (typeof constant !== "string" || time.constant === null) return exact;
  return withLocalTime(time, context, (local) => preferring(nativeFormat(constant, local, timeZone), time, exact));
}

/** `type` is either kind of timestamp. */
function parseSql(text: Sql, pattern: Sql, type: DataType, fails: boolean, context: SqlContext): string {
  const parserFor = remembering(REMEMBERED_PATTERNS, (each: string) => parser(each, type, context.settings.timeZone));
  const exact = context.js([text, pattern], type, (written: string, format: string) => {
    const micros = parserFor(format)(written);
    if (micros !== undefined || !fails) return micros ?? null;
    const problem = `The text '${written.slice(0, 200)}' is not a valid time in the pattern '${format}'.`;
    throw new QueryError(
      "CANNOT_PARSE_TIMESTAMP",
      `${problem} Use try_to_timestamp or try_to_date to get NULL instead.`,
    );
  });
  const { constant } = pattern;
  const local = typeof constant === "string" && text.constant !== null ? nativeParse(constant, text) : undefined;
  return preferring(local && type.kind === "timestamp" ? instantOf(local, context) : local, text, exact);
}

/** Only text is parsed. As in Spark, a timestamp keeps its microseconds even if it changes its kind. */
function toTimestamp(value: Sql, pattern: Sql, type: DataType, fails: boolean, context: SqlContext): Sql {
  const { kind } = value.dataType;
  if (kind === "string") return new Sql(`(${parseSql(value, pattern, type, fails, context)})`, type);
  const micros = `epoch_us(${kind === "date" ? context.cast(value, TIMESTAMP) : value})`;
  return new Sql(fromMicros(micros, { dataType: type }), type);
}

/** Text, or a type that passes the test. Other types become text. */
function textOr(test: (type: DataType) => boolean): Parameter {
  return {
    expects: "text, a date or a timestamp",
    accept: (type, settings) => (test(type) ? type : string.accept(type, settings)),
  };
}

/** Without a pattern it is a cast. */
function conversion(type: DataType, onError: "fail" | "null", format: Parameter, doc: string): FunctionDefinition {
  const isTry = onError === "null";
  const takesSeconds = type.kind === "timestamp";
  const value = textOr((each) => isDatetime(each) || (takesSeconds && isNumeric(each)));
  const byCast: Overload = {
    params: { value },
    returns: type,
    nullable: ([arg]) => arg!.nullable || canCastToNull(arg!.dataType, type),
    sql: ([arg], context) => `${context.cast(arg, type, isTry ? "legacy" : undefined)}`,
  };
  const byPattern: Overload = {
    params: { value: textOr(isDatetime), format },
    returns: type,
    nullable: (args, { ansi }) => isTry || !ansi || args.some((arg) => arg.nullable),
    sql([arg, pattern], context) {
      const parsedType = type.kind === "date" ? TIMESTAMP : type;
      return `${context.cast(toTimestamp(arg, pattern, parsedType, context.settings.ansi && !isTry, context), type)}`;
    },
  };
  return { doc, overloads: [byCast, byPattern] };
}

function toSeconds(format: Parameter): Overload {
  const value: Parameter = {
    expects: "text, a date or a timestamp",
    accept: (type) => (isDatetime(type) ? type : type.kind === "string" || type.kind === "void" ? STRING : undefined),
  };
  const pattern: Parameter = { ...format, ...exactly("STRING", STRING) };
  return {
    params: { value, format: withDefault(pattern) },
    returns: LONG,
    nullable: (args, { ansi }) => !ansi || args.some((arg) => arg.nullable),
    sql: ([arg, pattern], context) =>
      `epoch_us(${toTimestamp(arg, pattern, TIMESTAMP, context.settings.ansi, context)}) // 1000000`,
  };
}

const currentSeconds: Overload = {
  params: {},
  returns: LONG,
  nullable: (_, { ansi }) => !ansi,
  notation: () => `unix_timestamp(current_timestamp(), ${DEFAULT_PATTERN})`,
  sql: (_, { now }) => sqlLiteral(now / 1_000_000n, LONG),
};

/** As in Spark, seconds beyond the range of timestamps wrap around. */
function fromSeconds(seconds: Sql, context: SqlContext): Sql {
  const wrapped = context.js([seconds], TIMESTAMP, (count: bigint) => BigInt.asIntN(64, count * 1_000_000n));
  const isHuge = `${seconds} NOT BETWEEN -9000000000000 AND 9000000000000`;
  return new Sql(`(CASE WHEN ${isHuge} THEN ${wrapped} ELSE make_timestamptz(${seconds} * 1000000) END)`, TIMESTAMP);
}

export const textFunctions: FunctionTable = {
  date_format: {
    doc: "Writes a date or a timestamp in a pattern, such as `yyyy-MM-dd HH:mm`.",
    params: { timestamp, format: setting },
    returns: STRING,
    sql: ([time, pattern], context) => formatSql(time, pattern, context),
  },
  from_unixtime: {
    doc: "Writes the timestamp some seconds after the start of 1970 in UTC, by default as `yyyy-MM-dd HH:mm:ss`.",
    params: { seconds: long, format: withDefault(setting) },
    returns: STRING,
    nullable: true,
    sql: ([seconds, pattern], context) =>
      context.let(fromSeconds(seconds, context), (time) => formatSql(time, pattern, context)),
  },
  to_date: conversion(DATE, "fail", setting, "Reads a date in a pattern, or else as a cast does."),
  try_to_date: conversion(DATE, "null", setting, "As `to_date`, but NULL for text that does not fit."),
  to_timestamp: conversion(TIMESTAMP, "fail", setting, "Reads an instant in a pattern, or else as a cast does."),
  try_to_timestamp: conversion(
    TIMESTAMP,
    "null",
    columnSetting,
    "As `to_timestamp`, but NULL for text that does not fit. Put a constant pattern in `lit`.",
  ),
  to_timestamp_ltz: conversion(TIMESTAMP, "fail", columnSetting, "As `to_timestamp`. Put a constant pattern in `lit`."),
  to_timestamp_ntz: conversion(
    TIMESTAMP_NTZ,
    "fail",
    columnSetting,
    "Reads a wall-clock time in a pattern, or else as a cast does. Put a constant pattern in `lit`.",
  ),
  unix_timestamp: {
    doc: "The seconds from the start of 1970 in UTC to a time, by default now. Text is read as `yyyy-MM-dd HH:mm:ss`.",
    overloads: [toSeconds(setting), currentSeconds],
  },
  to_unix_timestamp: {
    doc: "As `unix_timestamp`, for a given time. Put a constant pattern in `lit`.",
    ...toSeconds(columnSetting),
  },
};
