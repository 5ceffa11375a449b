// In each function here, `rows` is what follows FROM.
import { sortKeySql } from "../../functions/core/ordering.js";
import { Sql } from "../../functions/core/sql.js";
import { type Expression, literal, type SortKey } from "../../plan/expressions.js";
import type { Repartition, Sort } from "../../plan/operators.js";
import { INT } from "../../plan/types.js";
import { columnName, type ExpressionLowerer } from "./lower-expression.js";

/**
 * Numbering the rows keeps DuckDB on one thread, and the filter keeps it from dropping the numbers. It is done twice,
 * because right above a union DuckDB gathers all rows to number them, and then hands them on from several threads.
 */
export function inOrderSql(rows: string): string {
  const once = (from: string): string => `SELECT * EXCLUDE (turn) FROM (${numbered(from, "turn")}) WHERE turn % 1 = 0`;
  return once(`(${once(rows)})`);
}

/** DuckDB's sort is not stable, so one within partitions breaks ties by position. */
export function sortSql({ keys, withinPartitions }: Sort, rows: string, expressions: ExpressionLowerer): string {
  const order = keys.map((key) => sortKeySql(expressions.lower(key.child), key)).join(", ");
  if (!withinPartitions) return `FROM ${rows} ORDER BY ${order}`;
  return `SELECT * EXCLUDE (arrival) FROM (${numbered(rows, "arrival")}) ORDER BY ${order}, arrival`;
}

export function repartitionSql(plan: Repartition, rows: string, expressions: ExpressionLowerer): string {
  const { distribution, count, partitionId } = plan;
  if (partitionId === undefined) return `FROM ${rows}`;
  const id = columnName(partitionId);
  if (distribution.kind === "range") return rangesSql(distribution.keys, count, id, rows, expressions);
  const value =
    distribution.kind === "hash"
      ? hashSql(distribution.keys, count, expressions)
      : `CAST((row_number() OVER () - 1) % ${count} AS INTEGER)`;
  return `SELECT *, ${value} AS ${id} FROM ${rows}`;
}

function hashSql(keys: readonly Expression[], count: number, expressions: ExpressionLowerer): string {
  const context = expressions.context(INT, undefined);
  const hash = context.call("hash", ...keys.map((key) => expressions.lower(key)));
  return `${context.call("pmod", hash, expressions.lower(literal(count, INT)))}`;
}

/**
 * A key's share is the partition that its first row would get in even slices. Spark ends at most one range at each key,
 * so after a frequent key the ids rise by one for each key until they have caught up with the shares.
 */
function rangesSql(
  keys: readonly SortKey[],
  count: number,
  id: string,
  rows: string,
  expressions: ExpressionLowerer,
): string {
  const values = keys.map((key, index) => `${expressions.lower(key.child)} AS key${index}`);
  const order = keys.map((key, index) => sortKeySql(new Sql(`key${index}`, key.child.dataType), key));
  const keyed = `SELECT *, ${values.join(", ")} FROM (${numbered(rows, "arrival")})`;
  const total = "count(*) OVER (by_keys ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)";
  const ranked =
    `SELECT * EXCLUDE (${keys.map((_, index) => `key${index}`).join(", ")}), dense_rank() OVER by_keys AS place, ` +
    `(rank() OVER by_keys - 1) * ${count} // ${total} AS share ` +
    `FROM (${keyed}) WINDOW by_keys AS (ORDER BY ${order.join(", ")})`;
  const value = "CAST(place + min(share - place) OVER (ORDER BY place) AS INTEGER)";
  return `SELECT * EXCLUDE (arrival, place, share), ${value} AS ${id} FROM (${ranked}) ORDER BY ${id}, arrival`;
}

function numbered(rows: string, name: string): string {
  return `SELECT *, row_number() OVER () AS ${name} FROM ${rows}`;
}
