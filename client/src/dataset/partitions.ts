import { Column, toExpression, toSortKey } from "../column.js";
import { describeValue, invalidArgument } from "../errors.js";
import type { CheckedAll, ColumnIn } from "../typing/checks.js";
import type { Dataset } from "./dataset.js";
import { DatasetRows } from "./rows.js";

const MAX_PARTITIONS = 2 ** 31 - 1;

/** The methods of a Dataset that decide its partitions. No row moves unless a later step can see them. */
export abstract class DatasetPartitions<T> extends DatasetRows<T> {
  /**
   * Deals the rows out to new partitions: by the hash of the columns, so that equal keys stay together, or without
   * columns evenly. The default count is the setting `spark.sql.shuffle.partitions`.
   *
   * @example
   * flights.repartition(8, "origin");
   */
  repartition<const Keys extends readonly ColumnIn<T>[]>(count: number, ...keys: CheckedAll<T, Keys>): Dataset<T>;
  repartition<const Keys extends readonly ColumnIn<T>[]>(...keys: [...CheckedAll<T, Keys>]): Dataset<T>;
  repartition(...args: unknown[]): Dataset<T> {
    const { partitions, keys } = splitCount(args);
    const hash = keys.length > 0 ? keys.map(toExpression) : undefined;
    return this.withSameElements({ kind: "repartition", input: this.node.id, partitions, hash });
  }

  /**
   * Gives each partition a range of the keys, ascending with NULLs first unless a key says otherwise. The rows within a
   * partition are not sorted. The default count is the setting `spark.sql.shuffle.partitions`.
   *
   * @example
   * flights.repartitionByRange(8, F.col("delay").desc());
   */
  repartitionByRange<const Keys extends readonly ColumnIn<T>[]>(
    count: number,
    ...keys: CheckedAll<T, Keys>
  ): Dataset<T>;
  repartitionByRange<const Keys extends readonly ColumnIn<T>[]>(...keys: [...CheckedAll<T, Keys>]): Dataset<T>;
  repartitionByRange(...args: unknown[]): Dataset<T> {
    const { partitions, keys } = splitCount(args);
    if (keys.length === 0) throw invalidArgument("repartitionByRange needs at least one partition-by expression.");
    return this.withSameElements({ kind: "repartition", input: this.node.id, partitions, range: keys.map(toSortKey) });
  }

  /** Merges neighbouring partitions, with no shuffle, until there are at most `count`. */
  coalesce(count: number): Dataset<T> {
    return this.withSameElements({ kind: "coalesce", input: this.node.id, partitions: toPartitionCount(count) });
  }

  /** Sorts each partition by itself. Equal rows keep their order. */
  sortWithinPartitions<const Keys extends readonly ColumnIn<T>[]>(...keys: CheckedAll<T, Keys>): Dataset<T> {
    if (keys.length === 0) throw invalidArgument("A sort needs at least one column.");
    return this.withSameElements({
      kind: "sort",
      input: this.node.id,
      keys: keys.map(toSortKey),
      withinPartitions: true,
    });
  }
}

/** @internal */
export function toPartitionCount(count: number): number {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_PARTITIONS) return count;
  throw invalidArgument(
    `The number of partitions must be positive, whole and below 2^31, and cannot be ${describeValue(count)}.`,
  );
}

function splitCount(args: readonly unknown[]): { partitions: number | undefined; keys: readonly unknown[] } {
  const partitions = typeof args[0] === "number" ? toPartitionCount(args[0]) : undefined;
  const keys = args.slice(partitions === undefined ? 0 : 1);
  // Any other value would be a constant key, which puts all rows in one partition.
  for (const key of keys) {
    if (typeof key !== "string" && !(key instanceof Column))
      throw invalidArgument(`Partitions take a number, then names or Columns, and not ${describeValue(key)}.`);
  }
  return { partitions, keys };
}
