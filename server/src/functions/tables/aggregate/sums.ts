import { fitsPrecision } from "../../../../../schema/decimal.js";
import type { ErrorClass } from "../../../../../schema/error-classes.js";
import { boundedDecimal } from "../../../plan/decimals.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import * as types from "../../../plan/types.js";
import type { DataType, DecimalType } from "../../../plan/types.js";
import { wrapAround } from "../../cast/numbers.js";
import { decimalArithmetic } from "../../core/decimal-arithmetic.js";
import { computed, type FunctionDefinition, type FunctionTable, type Overload } from "../../core/definition.js";
import { nativeCast, sqlLiteral } from "../../core/duckdb-syntax.js";
import { double, matching, numeric, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";

/** Whether an overflow follows the session's ANSI setting, or always gives NULL. */
type Mode = "session" | "try";

/** Ten billion decimals of this many digits still add up within DuckDB's 128 bits. */
const SAFE_DIGITS = 28;
const DECIMAL_OVERFLOW: ErrorClass = "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION";

const interval: Parameter = matching("an interval", types.isAnsiInterval);

function sumType(type: DataType): DataType {
  if (type.kind === "decimal") return boundedDecimal(type.precision + 10, type.scale);
  if (types.isAnsiInterval(type)) return type;
  return types.isIntegral(type) ? types.LONG : types.DOUBLE;
}

export function meanType(type: DataType): DataType {
  if (type.kind === "decimal") return boundedDecimal(type.precision + 4, type.scale + 4);
  if (type.kind === "yearMonthInterval") return types.YEAR_MONTH_INTERVAL;
  return type.kind === "dayTimeInterval" ? types.DAY_TIME_INTERVAL : types.DOUBLE;
}

/** DuckDB sums in 128 bits, so only the total can overflow. */
function wholeSum(value: Sql, mode: Mode, context: SqlContext): string {
  const type = sumType(value.dataType);
  const total = context.aggregate("sum", value);
  if (types.isIntegral(type) && mode === "session" && !context.settings.ansi) return wrapAround(total, type);

  const limit = 2n ** (type.kind === "yearMonthInterval" ? 31n : 63n);
  const errorClass = types.isIntegral(type) ? "ARITHMETIC_OVERFLOW" : "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION";
  const overflow = mode === "try" ? "NULL" : context.fail(errorClass, `The sum overflows ${sqlTypeName(type)}.`);
  return `CASE WHEN ${total} >= ${limit} OR ${total} < -${limit} THEN ${overflow} ELSE ${nativeCast(total, type)} END`;
}

/** The sum with 38 digits. It may hold a value with more, up to what 128 bits can. */
function wideDecimalSum(value: Sql, failOnOverflow: boolean, context: SqlContext): Sql {
  const { precision, scale } = value.dataType as DecimalType;
  const wide = types.decimal(types.MAX_PRECISION, scale);
  if (precision <= SAFE_DIGITS) return new Sql(context.aggregate("sum", value), wide);
  if (failOnOverflow) {
    const message = `The sum overflows ${sqlTypeName(wide)}.`;
    context.translate(/Overflow in HUGEINT addition/, DECIMAL_OVERFLOW, () => message);
    return new Sql(context.aggregate("sum", value), wide);
  }

  // Where DuckDB would fail, the answer is NULL. So bigints add the rare values that could make it fail.
  const isHuge = `abs(${value}) >= ${sqlLiteral(10n ** BigInt(SAFE_DIGITS), value.dataType)}`;
  const ordinary = context.aggregateWith({ name: "sum", args: [value], where: `NOT ${isHuge}` });
  const huge = context.aggregateWith({ name: "list", args: [value], where: isHuge });
  const parts = new Sql(`list_append(${huge}, coalesce(${ordinary}, 0))`, types.arrayOf(wide));
  const exact = context.js([parts], wide, (unscaled: bigint[]) => {
    const total = unscaled.reduce((sum, part) => sum + part);
    return fitsPrecision(total, wide.precision) ? total : null;
  });
  return new Sql(`(CASE WHEN ${huge} IS NULL THEN ${ordinary} ELSE ${exact} END)`, wide);
}

function sumSql(value: Sql, mode: Mode, context: SqlContext): string {
  const { type, settings } = context;
  if (type.kind === "double") return context.aggregate("sum", value);
  if (type.kind !== "decimal") return wholeSum(value, mode, context);

  const failOnOverflow = mode === "session" && settings.ansi;
  const total = wideDecimalSum(value, failOnOverflow, context);
  const largest = sqlLiteral(10n ** BigInt(type.precision) - 1n, type);
  const overflow = failOnOverflow ? context.fail(DECIMAL_OVERFLOW, `The sum overflows ${sqlTypeName(type)}.`) : "NULL";
  return `CASE WHEN ${total} > ${largest} OR ${total} < -${largest} THEN ${overflow} ELSE ${nativeCast(total, type)} END`;
}

export function meanSql(value: Sql, mode: Mode, context: SqlContext): string {
  const { type, settings } = context;
  if (type.kind === "double") return context.aggregate("avg", value);
  const count = `nullif(${context.aggregate("count", value)}, 0)`;
  if (type.kind !== "decimal") {
    const total = `CAST(${wholeSum(value, mode, context)} AS HUGEINT)`;
    const roundedHalfUp = `(${total} + sign(${total}) * (${count} // 2)) // ${count}`;
    return nativeCast(roundedHalfUp, type);
  }

  const failOnOverflow = mode === "session" && settings.ansi;
  const countType = types.decimal(20, 0);
  const divisor = new Sql(nativeCast(count, countType), countType);
  return decimalArithmetic("/", wideDecimalSum(value, failOnOverflow, context), divisor, type, context, failOnOverflow);
}

function totalling(
  resultType: (type: DataType) => DataType,
  form: typeof sumSql,
): (mode: Mode, doc: string) => FunctionDefinition {
  return (mode, doc) => {
    const overload = (value: Parameter): Overload => ({
      params: { value },
      returns: computed("number", ([argument]) => resultType(argument!.dataType)),
      nullable: true,
      sql: ([argument], context) => form(argument, mode, context),
    });
    return { doc, aggregate: true, overloads: [overload(numeric), overload(interval)] };
  };
}

const sum = totalling(sumType, sumSql);
const mean = totalling(meanType, meanSql);

export const summingAggregates: FunctionTable = {
  sum: sum("session", "The sum of the values. Whole numbers give a long."),
  try_sum: sum("try", "The sum of the values, or NULL if it overflows."),
  avg: { ...mean("session", "The mean of the values."), aliases: ["mean"] },
  try_avg: mean("try", "The mean of the values, or NULL if it or their sum overflows."),
  product: {
    doc: "The product of the values.",
    aggregate: true,
    params: { value: double },
    returns: types.DOUBLE,
    nullable: true,
    sql: "product",
  },
};
