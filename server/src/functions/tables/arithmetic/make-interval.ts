import { MICROS_PER_HOUR, MICROS_PER_MINUTE } from "../../../../../schema/iso-duration.js";
import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { literal } from "../../../plan/expressions.js";
import {
  CALENDAR_INTERVAL,
  type DataType,
  DAY_TIME_INTERVAL,
  decimal,
  INT,
  LONG,
  YEAR_MONTH_INTERVAL,
} from "../../../plan/types.js";
import type { FunctionTable, SqlForm } from "../../core/definition.js";
import { duckdbType, makeStruct } from "../../core/duckdb-syntax.js";
import { int, oneOf, optional, type Parameter } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { checkedCalendar, checkedInterval } from "./intervals.js";
import { exactly, inSessionMode } from "./operation.js";

type Count = number | bigint;

/** Its unscaled value counts microseconds. */
const SECONDS: DataType = decimal(18, 6);

const count: Parameter = optional(int, literal(0, INT));
const secs: Parameter = optional(oneOf(SECONDS), literal(0n, SECONDS));

/** Adds up neighbouring arguments, each of which counts a unit of some size. */
class Total {
  constructor(
    private readonly first: number,
    private readonly sizes: readonly bigint[],
  ) {}

  of(values: readonly Count[]): bigint {
    return this.sizes.reduce((total, size, index) => total + BigInt(values[this.first + index]!) * size, 0n);
  }

  /** NULL if it does not fit. */
  sql(args: readonly Sql[], type: DataType): string {
    const terms = this.sizes.map((size, index) => {
      const arg = args[this.first + index]!;
      const whole = arg.dataType.kind === "decimal" ? `CAST(${arg} AS DECIMAL(38,6)) * 1000000` : arg;
      return `CAST(${whole} AS HUGEINT) * ${size}`;
    });
    return `TRY_CAST(${terms.join(" + ")} AS ${duckdbType(type)})`;
  }
}

const TIME_SIZES: readonly bigint[] = [MICROS_PER_HOUR, MICROS_PER_MINUTE, 1n];
const MONTHS: Total = new Total(0, [12n, 1n]);
const DAYS: Total = new Total(2, [7n, 1n]);
const TIME: Total = new Total(4, TIME_SIZES);

function ansiInterval(total: Total): SqlForm {
  return (args, context) => {
    const compute = (...values: Count[]): Count =>
      checkedInterval(total.of(values), context.type, "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION");
    return exactly(args, inSessionMode(context), compute, total.sql(args, context.type));
  };
}

function calendarInterval(args: readonly Sql[], context: SqlContext, failOnOverflow: boolean): string {
  const parts = [MONTHS.sql(args, INT), DAYS.sql(args, INT), TIME.sql(args, LONG)];
  const quick = `CASE WHEN ${parts.map((part) => `${part} IS NOT NULL`).join(" AND ")} THEN ${makeStruct(parts)} END`;
  if (!failOnOverflow) return quick;
  const strict = inSessionMode(context);
  const totals = (values: readonly Count[]): bigint[] => [MONTHS, DAYS, TIME].map((total) => total.of(values));
  const exact = exactly(args, strict, (...values: Count[]) => checkedCalendar(totals(values), strict));
  const isTooLarge = [...args.map((arg) => `${arg} IS NOT NULL`), `(${parts.join(" IS NULL OR ")} IS NULL)`];
  return `CASE WHEN ${isTooLarge.join(" AND ")} THEN ${exact} ELSE ${quick} END`;
}

const smallerParts = { months: count, weeks: count, days: count, hours: count, mins: count, secs };

export const intervalConstructors: FunctionTable = {
  make_interval: {
    doc: "A calendar interval, which keeps its months, its days and its time apart.",
    params: { years: count, ...smallerParts },
    returns: CALENDAR_INTERVAL,
    nullable: (args, { ansi }) => !ansi || args.some((arg) => arg.nullable),
    sql: (args, context) => calendarInterval(args, context, context.settings.ansi),
  },
  try_make_interval: {
    doc: "Like `make_interval`, but NULL if the result is too large.",
    params: { years: int, ...smallerParts },
    returns: CALENDAR_INTERVAL,
    nullable: true,
    sql: (args, context) => calendarInterval(args, context, false),
  },
  make_dt_interval: {
    doc: "An interval of days, hours, minutes and seconds.",
    params: { days: count, hours: count, mins: count, secs },
    returns: DAY_TIME_INTERVAL,
    sql: ansiInterval(new Total(0, [MICROS_PER_DAY, ...TIME_SIZES])),
  },
  make_ym_interval: {
    doc: "An interval of years and months.",
    params: { years: count, months: count },
    returns: YEAR_MONTH_INTERVAL,
    sql: ansiInterval(MONTHS),
  },
};
