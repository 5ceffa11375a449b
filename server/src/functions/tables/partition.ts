import { INT, LONG } from "../../plan/types.js";
import type { FunctionTable } from "../core/definition.js";

/** The planner replaces every call of these with a column that it computes. */
function planned(): never {
  throw new Error("A function that observes partitions was not planned.");
}

export const partitionFunctions: FunctionTable = {
  spark_partition_id: {
    doc: "The index of the row's partition, from 0.",
    params: {},
    returns: INT,
    volatile: true,
    notation: () => "SPARK_PARTITION_ID()",
    sql: planned,
  },
  monotonically_increasing_id: {
    doc: "A unique number that rises with the rows: the partition's index times 2^33, plus the row's position in it.",
    params: {},
    returns: LONG,
    volatile: true,
    sql: planned,
  },
};
