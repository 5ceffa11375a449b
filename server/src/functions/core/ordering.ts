import type { SortOrder } from "../../plan/expressions.js";
import { isFloating } from "../../plan/types.js";
import type { Sql } from "./sql.js";

/** One key of an ORDER BY, in Spark's order. */
export function sortKeySql(value: Sql, { descending, nullsFirst }: SortOrder): string {
  // DuckDB restores a column from its sort key, which would turn -0.0 into 0.0.
  const key = isFloating(value.dataType) ? `${value} + 0` : `${value}`;
  return `${key} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}
