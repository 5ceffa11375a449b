import type { MapElements } from "../../../schema/index.js";
import { clientError } from "../errors.js";
import type { ActionOptions } from "../connection/options.js";
import { toWirePlan } from "../plan.js";
import {
  type AnyOptions,
  type FunctionOptions,
  requireFunction,
  toScript,
  toSource,
  toWireOptions,
} from "../scripts.js";
import type { Fitting, Items, ResultType, Returned } from "../typing/functions.js";
import { DatasetCombinations } from "./combinations.js";
import type { Dataset, InferredDataset } from "./dataset.js";
import { KeyValueGroupedDataset } from "./key-value-grouped.js";

/**
 * The methods of a Dataset that take a JavaScript function. But for `foreach` and `foreachPartition`, it runs on the
 * server, where it sees only its parameters and JavaScript's built-ins. `explain` says whether it was compiled.
 */
export abstract class DatasetElements<T> extends DatasetCombinations<T> {
  /**
   * Replaces each element with what a function returns for it.
   *
   * @example
   * flights.map((f, { factor }) => ({ origin: f.origin, km: f.distance * factor }), { args: { factor: 1.609 } });
   */
  map<U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (element: T, args: Args) => U,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    return this.mapElements("map", fn, options);
  }

  /**
   * Replaces each element with any number of others. `returns` is the type of one.
   *
   * @example
   * lines.flatMap((line) => line.split(" "));
   */
  flatMap<U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (element: T, args: Args) => Items<U>,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    return this.mapElements("flatMap", fn, options);
  }

  /**
   * Calls a function once for each partition. Its elements can be read once, and with a generator they stream through.
   *
   * @example
   * words.mapPartitions(function* (all) {
   *   const collator = new Intl.Collator("de");
   *   for (const word of all) if (collator.compare(word, "m") < 0) yield word;
   * });
   */
  mapPartitions<U extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (elements: Iterable<T>, args: Args) => Items<U>,
    options?: FunctionOptions<Args, Returns>,
  ): Dataset<Returned<U, Returns>> {
    return this.mapElements("mapPartitions", fn, options);
  }

  /**
   * Groups the elements by what a function returns for each.
   *
   * @example
   * words.groupByKey((word) => word.toLowerCase()).count();
   */
  groupByKey<Key extends Fitting<Returns>, Args = undefined, Returns extends ResultType | undefined = undefined>(
    fn: (element: T, args: Args) => Key,
    options?: FunctionOptions<Args, Returns>,
  ): KeyValueGroupedDataset<Returned<Key, Returns>, T> {
    return new KeyValueGroupedDataset(this, { encoding: this.encoding, key: toScript(fn, options) });
  }

  /** Combines all elements into one, each partition's first. The function must be associative. No elements is an error. */
  async reduce<Args = undefined>(
    fn: (a: T, b: T, args: Args) => T,
    { signal, onProgress, ...options }: FunctionOptions<Args, ResultType> & ActionOptions = {},
  ): Promise<T> {
    const aggregator = { reduce: toSource(fn), ...toWireOptions(options) };
    const reduced = this.withElements({
      kind: "reduceElements",
      input: this.node.id,
      encoding: this.encoding,
      aggregator,
    });
    const results: T[] = await reduced.collect({ signal, onProgress });
    if (results.length === 0) throw clientError("EMPTY_COLLECTION", "There are no elements to reduce.");
    return results[0]!;
  }

  /** Calls a function in this process with each element, and waits for any promise that it returns. */
  async foreach(fn: (element: T) => unknown, options?: ActionOptions): Promise<void> {
    requireFunction(fn);
    for await (const element of this.toLocalIterator(options)) await fn(element);
  }

  /**
   * Calls a function in this process with each partition in turn, and waits for any promise that it returns. One
   * partition is in memory at a time.
   */
  async foreachPartition(fn: (elements: T[], index: number) => unknown, options: ActionOptions = {}): Promise<void> {
    requireFunction(fn);
    const count = await this.countPartitions(options);
    const columns = [{ kind: "star" }, { kind: "call", name: "spark_partition_id", args: [] }] as const;
    // Directly on local data the function gives 0, as in Spark. A coalesce that merges nothing shows it the slices.
    const sliced = this.coalesce(Math.max(count, 1));
    const numbered = sliced.derive({ kind: "project", input: sliced.node.id, columns });
    let elements: T[] = [];
    let index = 0;
    const advanceTo = async (next: number): Promise<void> => {
      for (; index < next; elements = []) await fn(elements, index++);
    };
    for await (const batch of this.batches(numbered, this.encoding, options)) {
      const positions = batch.schema.fields.map((_, position) => position);
      const ids = batch.data.children[positions.pop()!]!.values as Int32Array;
      const rows = this.decode(batch.selectAt(positions), this.encoding, "object") as T[];
      for (let row = 0; row < rows.length; row++) {
        if (ids[row] !== index) await advanceTo(ids[row]!);
        elements.push(rows[row]!);
      }
    }
    await advanceTo(count);
  }

  /** @internal */
  async countPartitions(options?: ActionOptions): Promise<number> {
    const plan = await toWirePlan(this.node);
    return (await this.sparkSession.connection.ask({ type: "countPartitions", plan }, "count", options)).count;
  }

  /** @internal */
  mapElements(method: MapElements["method"], fn: unknown, options?: AnyOptions): InferredDataset {
    return this.mapBySource(method, toScript(fn, options));
  }

  /** @internal */
  mapBySource(method: MapElements["method"], script: MapElements["function"]): InferredDataset {
    return this.withElements({
      kind: "mapElements",
      input: this.node.id,
      encoding: this.encoding,
      method,
      function: script,
    });
  }
}
