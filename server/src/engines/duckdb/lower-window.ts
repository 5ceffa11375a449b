import { FUNCTIONS } from "../../functions/catalog.js";
import { sqlLiteral } from "../../functions/core/duckdb-syntax.js";
import { sortKeySql } from "../../functions/core/ordering.js";
import type { Sql } from "../../functions/core/sql.js";
import type { Expression, Literal, WindowCall, WindowFrame } from "../../plan/expressions.js";
import { type DataType, isFloating, isNumeric } from "../../plan/types.js";

/** What goes in the parentheses after OVER. */
export function overClause(
  { call, partitionBy, orderBy, frame }: WindowCall,
  lower: (child: Expression) => Sql,
): string {
  const key = orderBy[0]?.child.dataType;
  const bound = (offset: WindowFrame["start"], unbounded: string): string => {
    if (typeof offset !== "object") return offset === undefined ? `UNBOUNDED ${unbounded}` : "CURRENT ROW";
    return `${distance(offset, frame.unit === "range" ? key! : offset.dataType)} ${Number(offset.value) < 0 ? "PRECEDING" : "FOLLOWING"}`;
  };
  // DuckDB rebuilds a column that is a key from the sorted keys, which would turn -0.0 into 0.0.
  const partitionKey = (child: Expression): string => `${lower(child)}${isFloating(child.dataType) ? " + 0" : ""}`;
  const hasOwnFrame = FUNCTIONS.get(call.name)!.definition.window?.frame !== undefined;
  return [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(partitionKey).join(", ")}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map((each) => sortKeySql(lower(each.child), each)).join(", ")}`,
    !hasOwnFrame &&
      `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start, "PRECEDING")} AND ${bound(frame.end, "FOLLOWING")}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** An offset without its sign. Days, months and microseconds become DuckDB's intervals. */
function distance({ value, dataType }: Literal, key: DataType): string {
  const size = Number(value) < 0 ? -(value as number | bigint) : (value as number | bigint);
  if (isNumeric(key)) return sqlLiteral(size, dataType);
  return `${dataType.kind === "integer" ? "to_days" : typeof size === "number" ? "to_months" : "to_microseconds"}(${size})`;
}
