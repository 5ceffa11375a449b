import { QueryError } from "../../../plan/errors.js";
import { BYTE, LONG } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import type { FunctionTable } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { any, boolean, constant, double, optional, rest } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { isPresent, writeCall } from "./common.js";

/** Past this, Spark's sketch would have fewer than its minimum of 16 registers. */
const MAX_RELATIVE_ERROR = 1.106 / Math.sqrt(8);

export function countRows(values: readonly Sql[], context: SqlContext): string {
  if (values.length === 1) return context.aggregate("count", ...values);
  return context.aggregateWith({ name: "count", args: [`row(${values.join(", ")})`], where: isPresent(...values) });
}

export const countingAggregates: FunctionTable = {
  count: {
    doc: "The number of rows in which no argument is NULL.",
    aggregate: true,
    params: { values: rest(any) },
    coerce(values) {
      if (values.length > 0) return values.map(({ dataType }) => dataType);
      throw new QueryError("WRONG_NUM_ARGS.WITH_SUGGESTION", "`count` needs an argument. count(*) counts every row.");
    },
    returns: LONG,
    nullable: false,
    sql: countRows,
  },
  count_if: {
    doc: "The number of rows for which the condition is true.",
    aggregate: true,
    params: { condition: boolean },
    returns: LONG,
    nullable: false,
    sql: ([condition], context) => context.aggregate("count", `CASE WHEN ${condition} THEN true END`),
  },
  approx_count_distinct: {
    doc: "The number of distinct values. It is exact, and so within any relative standard deviation `rsd`.",
    aggregate: true,
    notation: ([value], call) => writeCall(call.name, [value!], call),
    params: { value: any, rsd: optional(constant(double)) },
    coerce(args) {
      const rsd = args[1] && constantOf(args[1]);
      if (rsd === undefined || (Number(rsd) > 0 && Number(rsd) < MAX_RELATIVE_ERROR))
        return args.map(({ dataType }) => dataType);
      throw new QueryError("FAILED_FUNCTION_CALL", "approx_count_distinct's rsd must be above 0 and at most 0.39.");
    },
    returns: LONG,
    nullable: false,
    // DuckDB's own sketch is often off by a quarter, where Spark promises a twentieth.
    sql: ([value], context) => context.aggregateWith({ name: "count", args: [value], distinct: true }),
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
    sql: (keys) => nativeCast(`grouping(${keys.join(", ")})`, LONG),
  },
};
