import { INT, LONG } from "../../plan/types.js";
import type { FunctionTable } from "../core/definition.js";
import { constant, int, long } from "../core/parameters.js";
import type { Sql } from "../core/sql.js";

const ROWS_PER_PARTITION = 2 ** 33;

/** Slice `i` starts at the index `floor(i * total / count)`. This is the inverse. */
function sliceSql(index: Sql | string, total: Sql | bigint, count: Sql): string {
  return `CAST(((${index} + 1) * ${count} - 1) // ${total} AS INTEGER)`;
}

/** What partition ids are computed with. DuckDB streams these windows, as none has an order or keys. */
export const partitionIdFunctions: FunctionTable = {
  $slice: {
    doc: "Which of `count` even slices of `total` items has the item at this index.",
    params: { index: long, total: long, count: int },
    returns: INT,
    sql: ([index, total, count]) => sliceSql(index, total, count),
  },
  $range_slice: {
    doc: "Which of `count` even slices of a range has this value.",
    params: { value: long, start: constant(long), end: constant(long), step: constant(long), count: constant(int) },
    returns: INT,
    sql([value, start, end, step, count]) {
      const [span, stride] = [(end.constant as bigint) - (start.constant as bigint), step.constant as bigint];
      const total = (span + stride - (stride > 0n ? 1n : -1n)) / stride;
      const largest = span * BigInt(count!.constant as number);
      const operand = BigInt.asIntN(63, largest) === largest ? value : `CAST(${value} AS HUGEINT)`;
      return sliceSql(`(${operand} - ${start}) // ${step}`, total, count!);
    },
  },
  $partition_start: {
    doc: "On a partition's first row, the row's number. NULL on the others.",
    params: { partition: int },
    returns: LONG,
    nullable: true,
    volatile: true,
    sql: ([id]) => `CASE WHEN ${id} IS DISTINCT FROM lag(${id}) OVER () THEN row_number() OVER () END`,
  },
  $serial: {
    doc: "The value of `monotonically_increasing_id`, given that of `$partition_start`.",
    params: { partition: int, start: long },
    returns: LONG,
    nullable: false,
    volatile: true,
    sql: ([id, start]) =>
      `CAST(${id} AS BIGINT) * ${ROWS_PER_PARTITION} + (row_number() OVER () - max(${start}) OVER (ROWS UNBOUNDED PRECEDING))`,
  },
};
