import duckdb from "@duckdb/node-bindings";
import { arrowTypeOf } from "../../plan/arrow-values.js";
import type { DataType } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import type { Batch } from "../../plan/batch.js";
import { rowsOf } from "../engine.js";
import { readColumn } from "./vectors/read.js";

const TARGET_BYTES = 1024 * 1024;
const MAX_ROWS = 65_536;

/** Rows of a slow query are sent after this long, however few they are. */
const MAX_WAIT_MS = 100;

/** Gathers DuckDB's small chunks into Arrow batches. The first is sent alone, and shows how wide the rows are. */
export async function* readBatches(
  chunks: AsyncIterable<duckdb.DataChunk>,
  columns: readonly { readonly dataType: DataType }[],
): AsyncGenerator<Batch> {
  const types = columns.map(({ dataType }) => arrowTypeOf(dataType));
  const pending: duckdb.DataChunk[] = [];
  let length = 0;
  let targetRows = 1;
  let startedAt = 0;

  function flush(): Batch {
    const batch = { length, columns: types.map((type, position) => readColumn(pending, position, type)) };
    const bytes = batch.columns.reduce((total, column) => total + column.byteLength, 1);
    targetRows = Math.min((length * TARGET_BYTES) / bytes, MAX_ROWS);
    // The binding frees a chunk only when it is garbage collected. A reset frees its data now.
    for (const chunk of pending.splice(0)) duckdb.data_chunk_reset(chunk);
    length = 0;
    return batch;
  }

  for await (const chunk of chunks) {
    if (pending.push(chunk) === 1) startedAt = performance.now();
    length += duckdb.data_chunk_get_size(chunk);
    if (length >= targetRows || performance.now() - startedAt > MAX_WAIT_MS) yield flush();
  }
  if (length > 0) yield flush();
}

/** Reads a small result whole, as rows. */
export function readRows(chunks: AsyncIterable<duckdb.DataChunk>, types: readonly DataType[]): Promise<Value[][]> {
  return rowsOf(
    readBatches(
      chunks,
      types.map((dataType) => ({ dataType })),
    ),
  );
}
