import { boundedDecimal } from "../../plan/decimals.js";
import { sqlTypeName } from "../../plan/type-names.js";
import {
  BYTE,
  type DataType,
  decimal,
  type DecimalType,
  DOUBLE,
  isIntegral,
  LONG,
  MAX_PRECISION,
} from "../../plan/types.js";
import { wrapAround } from "../cast/numbers.js";
import { decimalArithmetic } from "../core/decimal-arithmetic.js";
import { computed, type FunctionDefinition, type FunctionTable } from "../core/definition.js";
import { nativeCast, sqlLiteral } from "../core/duckdb-syntax.js";
import { requireOrderable } from "../core/mismatch.js";
import { any, numeric, rest } from "../core/parameters.js";
import { Sql, type SqlContext } from "../core/sql.js";

function extreme(name: "min" | "max", doc: string): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    params: { value: any },
    returns: computed("$0", ([value]) => requireOrderable(value!.dataType)),
    nullable: true,
    sql: name,
  };
}

function sumType(type: DataType): DataType {
  if (type.kind === "decimal") return boundedDecimal(type.precision + 10, type.scale);
  return isIntegral(type) ? LONG : DOUBLE;
}

/** DuckDB sums in 128 bits, so only the total can overflow. */
function narrowSum(total: string, context: SqlContext): string {
  const { type, settings } = context;
  if (type.kind === "double") return total;
  if (isIntegral(type) && !settings.ansi) return wrapAround(total, type);
  const isDecimal = type.kind === "decimal";
  const largest = isDecimal ? sqlLiteral(10n ** BigInt(type.precision) - 1n, type) : 2n ** 63n - 1n;
  const errorClass = isDecimal ? "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION" : "ARITHMETIC_OVERFLOW";
  const overflow = settings.ansi ? context.fail(errorClass, `The sum overflows ${sqlTypeName(type)}.`) : "NULL";
  const isTooLarge = `${total} > ${largest} OR ${total} < -${largest}${isDecimal ? "" : " - 1"}`;
  return `CASE WHEN ${isTooLarge} THEN ${overflow} ELSE ${nativeCast(total, type)} END`;
}

export const aggregateFunctions: FunctionTable = {
  count: {
    doc: "The number of rows in which no argument is NULL.",
    aggregate: true,
    params: { values: rest(any, 1) },
    returns: LONG,
    nullable: false,
    sql(values, context) {
      if (values.length === 1) return context.aggregate("count", values[0]);
      const present = values.map((value) => `${value} IS NOT NULL`).join(" AND ");
      return context.aggregate("count", `CASE WHEN ${present} THEN row(${values.join(", ")}) END`);
    },
  },
  grouping: {
    doc: "In a rollup, a cube or grouping sets: 1 if the row totals over this key, and otherwise 0.",
    aggregate: true,
    params: { key: any },
    returns: BYTE,
    nullable: false,
    sql: ([key]) => nativeCast(`grouping(${key})`, BYTE),
  },
  grouping_id: {
    doc: "The `grouping` of each key as the bits of one number, the first key's the highest.",
    aggregate: true,
    params: { keys: rest(any) },
    returns: LONG,
    nullable: false,
    sql: (keys) => `grouping(${keys.join(", ")})`,
  },
  min: extreme("min", "The least value."),
  max: extreme("max", "The greatest value."),
  sum: {
    doc: "The sum of the values. Whole numbers give a long.",
    aggregate: true,
    params: { value: numeric },
    returns: computed("number", ([value]) => sumType(value!.dataType)),
    nullable: true,
    sql: ([value], context) => narrowSum(context.aggregate("sum", value), context),
  },
  avg: {
    doc: "The mean of the values.",
    aliases: ["mean"],
    aggregate: true,
    params: { value: numeric },
    returns: computed("number", ([value]) => {
      const type = value!.dataType;
      return type.kind === "decimal" ? boundedDecimal(type.precision + 4, type.scale + 4) : DOUBLE;
    }),
    nullable: true,
    sql([value], context) {
      const { type } = context;
      if (type.kind !== "decimal") return context.aggregate("avg", value);
      const total = new Sql(
        context.aggregate("sum", value),
        decimal(MAX_PRECISION, (value.dataType as DecimalType).scale),
      );
      const count = new Sql(
        nativeCast(`nullif(${context.aggregate("count", value)}, 0)`, decimal(20, 0)),
        decimal(20, 0),
      );
      return decimalArithmetic("/", total, count, type, context);
    },
  },
};
