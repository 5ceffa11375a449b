// Intervals with each other, and with numbers.
import { rescale } from "../../../../../schema/decimal.js";
import type { ErrorClass } from "../../../../../schema/error-classes.js";
import { toIntervalValue } from "../../../../../schema/intervals.js";
import { type CalendarInterval, toCalendarInterval } from "../../../../../schema/iso-duration.js";
import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { commonType } from "../../../plan/coercion.js";
import { QueryError } from "../../../plan/errors.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import {
  type AnsiIntervalType,
  CALENDAR_INTERVAL,
  type DataType,
  DAY_TIME_INTERVAL,
  DOUBLE,
  isAnsiInterval,
  isFloating,
  isInterval,
  isNumeric,
  YEAR_MONTH_INTERVAL,
} from "../../../plan/types.js";
import { infix } from "../../core/definition.js";
import { duckdbType } from "../../core/duckdb-syntax.js";
import type { Sql } from "../../core/sql.js";
import { exactly, type Operation, type OperationContext } from "./operation.js";

type Count = number | bigint;

/** A count of months or microseconds as a value of the result's type. Undefined stands for one that is not finite. */
export function checkedInterval(amount: bigint | undefined, type: DataType, errorClass: ErrorClass): Count {
  const value = amount === undefined ? undefined : toIntervalValue(amount, type as AnsiIntervalType);
  if (value !== undefined) return value;
  throw new QueryError(errorClass, `The result does not fit in ${sqlTypeName(type)}.`);
}

/** Without ANSI, parts that are too large wrap around. */
export function checkedCalendar(parts: readonly bigint[], { mode }: OperationContext): CalendarInterval {
  const [months, days, micros] = parts.map((part, index) =>
    mode === "legacy" ? BigInt.asIntN(index < 2 ? 32 : 64, part) : part,
  );
  const interval = toCalendarInterval(months!, days!, micros!);
  if (interval !== undefined) return interval;
  throw new QueryError("ARITHMETIC_OVERFLOW", "The result does not fit in an interval.");
}

const OVERFLOW = "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION";

export function intervalSum(operator: "+" | "-"): Operation {
  const combine = (x: Count, y: Count): bigint => BigInt(x) + (operator === "+" ? BigInt(y) : -BigInt(y));
  return {
    operands(left, right, settings) {
      const type = commonType([left.dataType, right.dataType], settings, false);
      return type && isInterval(type) ? [type, type] : undefined;
    },
    result: (type) => type,
    sql(a, b, context) {
      const { type } = context;
      if (type.kind === "calendarInterval") {
        return exactly([a, b], context, (x: CalendarInterval, y: CalendarInterval) =>
          checkedCalendar(
            x.map((part, index) => combine(part, y[index]!)),
            context,
          ),
        );
      }
      const quick = `TRY_CAST(CAST(${a} AS HUGEINT) ${operator} ${b} AS ${duckdbType(type)})`;
      return exactly([a, b], context, (x: Count, y: Count) => checkedInterval(combine(x, y), type, OVERFLOW), quick);
    },
  };
}

function factorType(type: DataType): DataType | undefined {
  return isNumeric(type) ? type : type.kind === "string" || type.kind === "void" ? DOUBLE : undefined;
}

function divisionByZero(): QueryError {
  return new QueryError("INTERVAL_DIVIDED_BY_ZERO", "An interval is divided by zero. Use try_divide to get NULL.");
}

/** Rounds half away from zero. */
function scale(operator: "*" | "/", amount: Count, factor: Count, type: DataType): bigint | undefined {
  if (operator === "/" && Number(factor) === 0) throw divisionByZero();
  if (isFloating(type)) {
    const result = operator === "*" ? Number(amount) * Number(factor) : Number(amount) / Number(factor);
    return Number.isFinite(result) ? BigInt(Math.sign(result) * Math.round(Math.abs(result))) : undefined;
  }
  const digits = type.kind === "decimal" ? type.scale : 0;
  if (operator === "*") return rescale(BigInt(amount) * BigInt(factor), digits, 0);
  // One digit more than is kept decides the rounding.
  return rescale(rescale(BigInt(amount), 0, digits + 1) / BigInt(factor), 1, 0);
}

/** A factor with more digits could overflow DuckDB's 128 bits. */
const MAX_NATIVE_DIGITS = 18;

function scaleNatively(operator: "*" | "/", amount: Sql, factor: Sql): string {
  const type = factor.dataType;
  if (isFloating(type)) return `round(CAST(${amount} AS DOUBLE) ${operator} CAST(${factor} AS DOUBLE))`;
  if (type.kind === "decimal" && type.precision > MAX_NATIVE_DIGITS) return "NULL";

  const unit = type.kind === "decimal" ? 10n ** BigInt(type.scale) : 1n;
  const unscaled = `CAST(${unit === 1n ? factor : `${factor} * CAST(${unit} AS DECIMAL(20,0))`} AS HUGEINT)`;
  const [multiplier, divisor] = operator === "*" ? [unscaled, unit] : [unit, `nullif(${unscaled}, 0)`];
  const dividend = `(CAST(${amount} AS HUGEINT) * ${multiplier})`;
  return divisor === 1n ? dividend : `(${dividend} + sign(${dividend}) * (abs(${divisor}) // 2)) // ${divisor}`;
}

export function scaledInterval(operator: "*" | "/"): Operation {
  return {
    operands({ dataType }, right) {
      const factor = factorType(right.dataType);
      return factor && isAnsiInterval(dataType) ? [dataType, factor] : undefined;
    },
    result: ({ kind }) => (kind === "dayTimeInterval" ? DAY_TIME_INTERVAL : YEAR_MONTH_INTERVAL),
    notation: infix(operator),
    sql(interval, factor, context) {
      const { type } = context;
      const compute = (amount: Count, by: Count): Count =>
        checkedInterval(scale(operator, amount, by, factor.dataType), type, OVERFLOW);
      const quick = `TRY_CAST(${scaleNatively(operator, interval, factor)} AS ${duckdbType(type)})`;
      return exactly([interval, factor], context, compute, quick);
    },
  };
}

/** Java's conversion of a double to a whole number. */
function saturate(value: number, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
}

/** A fraction of a month is dropped, and a fraction of a day becomes time. */
export function scaledCalendarInterval(operator: "*" | "/"): Operation {
  return {
    operands: (left, right) =>
      left.dataType.kind === "calendarInterval" && factorType(right.dataType) ? [CALENDAR_INTERVAL, DOUBLE] : undefined,
    result: () => CALENDAR_INTERVAL,
    addsNulls: () => true,
    notation: (args) => `${operator === "*" ? "multiply" : "divide"}_interval(${args.join(", ")})`,
    sql: (a, b, context) =>
      exactly([a, b], context, (interval: CalendarInterval, factor: number) => {
        const isLegacy = context.mode === "legacy";
        if (operator === "/" && factor === 0) {
          if (isLegacy) return null;
          throw divisionByZero();
        }
        const scaled = (part: Count): number => (operator === "*" ? Number(part) * factor : Number(part) / factor);
        const whole = (part: Count): bigint => saturate(scaled(part), isLegacy ? 32 : 64);
        const [months, days, micros] = interval;
        const time = scaled(micros) + Number(MICROS_PER_DAY) * (scaled(days) - Number(whole(days)));
        return checkedCalendar([whole(months), whole(days), saturate(Math.round(time), 64)], context);
      }),
  };
}
