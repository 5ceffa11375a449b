import { setImmediate } from "node:timers/promises";
import duckdb from "@duckdb/node-bindings";
import { duckdbType } from "../../functions/core/duckdb-syntax.js";
import { readLocalBatches } from "../../plan/local-batches.js";
import type { LocalRelation } from "../../plan/operators.js";
import { INT } from "../../plan/types.js";
import { CHUNK_ROWS } from "./vectors/memory.js";
import type { Catalog, Connection } from "./connection.js";
import { toLogicalType } from "./logical-types.js";
import { writeVector } from "./vectors/write.js";

/** Copies a client's rows into a table whose columns are `v0`, `v1`… */
export async function loadLocalData(
  connection: Connection,
  catalog: Catalog,
  table: string,
  relation: LocalRelation,
): Promise<void> {
  // A table needs a column, even if the rows have none.
  const types = relation.output.length > 0 ? relation.output.map((column) => column.dataType) : [INT];
  await connection.createTable(
    catalog,
    table,
    `(${types.map((type, index) => `v${index} ${duckdbType(type)}`).join(", ")})`,
  );

  const appender = duckdb.appender_create_ext(connection.handle, catalog, "main", table);
  const chunk = duckdb.create_data_chunk(types.map(toLogicalType));
  try {
    for (const { length, children } of readLocalBatches(relation)) {
      for (let start = 0; start < length; start += CHUNK_ROWS) {
        const count = Math.min(CHUNK_ROWS, length - start);
        duckdb.data_chunk_reset(chunk);
        children.forEach((column, index) =>
          writeVector(duckdb.data_chunk_get_vector(chunk, index), column, start, count),
        );
        duckdb.data_chunk_set_size(chunk, count);
        duckdb.append_data_chunk(appender, chunk);
      }
      // Appending blocks the process, so its other sessions get a turn between batches.
      await setImmediate();
    }
  } finally {
    duckdb.appender_close_sync(appender);
  }
}
