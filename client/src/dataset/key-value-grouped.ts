import type { AggregateGroups, KeyedElements } from "../../../schema/index.js";
import { toExpression, TypedColumn } from "../column.js";
import { toLiteral } from "../data/literal.js";
import { describeValue, invalidArgument } from "../errors.js";
import { type AnyOptions, type FunctionOptions, toScript, toSource, toWireOptions } from "../scripts.js";
import type { CheckedAll } from "../typing/checks.js";
import type { AnyColumn, Encoded, ValueOf } from "../typing/columns.js";
import type { Fitting, Items, Listed, ResultType, Returned } from "../typing/functions.js";
import type { Columns, Resolve } from "../typing/rows.js";
import type { DatasetActions } from "./actions.js";
import type { Dataset, InferredDataset } from "./dataset.js";

type Results<V, Aggregates> = {
  [Index in keyof Aggregates]: Aggregates[Index] extends Encoded<infer Value>
    ? Value
    : Resolve<Columns<V>, ValueOf<Aggregates[Index]>>;
};

/** Values of type `V`, grouped by keys of type `K`. `groupByKey` makes one. */
export class KeyValueGroupedDataset<K, V> {
  /** @internal */
  readonly source: DatasetActions<unknown>;

  /** @internal */
  readonly keyed: KeyedElements;

  /** @internal */
  constructor(source: DatasetActions<unknown>, keyed: KeyedElements) {
    this.source = source;
    this.keyed = keyed;
  }

  /** Each key once. */
  keys(): Dataset<K> {
    return this.aggregate([]);
  }

  /** Pairs of each key and the number of its values. */
  count(): Dataset<[K, number]> {
    return this.aggregate([{ expression: { kind: "call", name: "count", args: [toLiteral(1)] } }]);
  }

  /**
   * Tuples of each key and the aggregates of its values' columns.
   *
   * @example
   * flights.groupByKey((f) => f.origin).agg(F.avg("delay").as(t.double), F.count("*").as(t.long));
   */
  agg<Aggregates extends readonly [AnyColumn, ...AnyColumn[]]>(
    ...aggregates: CheckedAll<V, Aggregates>
  ): Dataset<[K, ...Results<V, Aggregates>]> {
    const columns: readonly unknown[] = aggregates;
    if (columns.length === 0) throw invalidArgument("agg needs at least one aggregate.");
    return this.aggregate(
      columns.map((column) => ({
        expression: toExpression(column),
        shape: column instanceof TypedColumn ? column.shape : undefined,
      })),
    );
  }

  /** Replaces each value with what a function returns for it. The keys stay. */
  mapValues<W extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (value: V, args: Args) => W,
    options?: FunctionOptions<Args, Returns>,
  ): KeyValueGroupedDataset<K, Returned<Listed<W>, Returns>> {
    const { mapValues = [] } = this.keyed;
    return new KeyValueGroupedDataset(this.source, { ...this.keyed, mapValues: [...mapValues, toScript(fn, options)] });
  }

  /** Makes one element of each group. Its values can be read once, and need not fit in memory. */
  mapGroups<U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (key: K, values: Iterable<V>, args: Args) => U,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    return this.perGroup(fn, options, false);
  }

  /** Makes any number of elements of each group. */
  flatMapGroups<U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (key: K, values: Iterable<V>, args: Args) => Items<U>,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    return this.perGroup(fn, options, true);
  }

  /** Pairs of each key and its values combined into one. The function must be associative. */
  reduceGroups<Args = undefined>(
    fn: (a: V, b: V, args: Args) => V,
    options?: FunctionOptions<Args, ResultType>,
  ): Dataset<[K, V]> {
    const { source, keyed } = this;
    const aggregator = { reduce: toSource(fn), ...toWireOptions(options) };
    return source.withElements({ kind: "reduceGroups", input: source.node.id, keyed, aggregator });
  }

  /** Makes any number of elements of each key that either side has, given both sides' values. */
  cogroup<Key, W, U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    this: KeyValueGroupedDataset<Key, V>,
    other: KeyValueGroupedDataset<Key, W>,
    fn: (key: Key, values: Iterable<V>, others: Iterable<W>, args: Args) => Items<U>,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    if ((other as Partial<typeof other> | undefined)?.keyed === undefined)
      throw invalidArgument(`cogroup needs the result of groupByKey, and got ${describeValue(other)}.`);
    const { source } = this;
    const sides = {
      left: source.node.id,
      right: source.nodeOf(other.source).id,
      leftKeyed: this.keyed,
      rightKeyed: other.keyed,
    };
    return source.withElements({ kind: "cogroup", ...sides, function: toScript(fn, options) }, other.source.node);
  }

  /** @internal */
  aggregate(aggregates: AggregateGroups["aggregates"]): InferredDataset {
    const { source, keyed } = this;
    return source.withElements({ kind: "aggregateGroups", input: source.node.id, keyed, aggregates });
  }

  /** @internal */
  perGroup(fn: unknown, options: AnyOptions | undefined, flat: boolean): InferredDataset {
    const { source, keyed } = this;
    return source.withElements({
      kind: "mapGroups",
      input: source.node.id,
      keyed,
      function: toScript(fn, options),
      flat,
    });
  }
}
