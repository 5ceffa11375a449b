import type { Expression, Sample } from "../../../schema/index.js";
import { Column, toOperand, toSortKey } from "../column.js";
import { toLiteral } from "../data/literal.js";
import { describeValue, invalidArgument } from "../errors.js";
import { type ArgsOption, toScript } from "../scripts.js";
import type { Checked, CheckedAll, CheckedName, ColumnIn, NameIn } from "../typing/checks.js";
import type { AnyColumn, Operand } from "../typing/columns.js";
import { DatasetColumns } from "./columns.js";
import type { Dataset, InferredDataset } from "./dataset.js";

export interface SampleOptions {
  /** The chance that a row is kept or, with replacement, how often it appears on average. */
  readonly fraction: number;
  /** The same seed gives the same rows. */
  readonly seed?: number | bigint;
  readonly withReplacement?: boolean;
}

/** The methods of a Dataset that pick or order its rows. */
export abstract class DatasetRows<T> extends DatasetColumns<T> {
  /**
   * Keeps the rows for which a Column or SQL text is true, or for which a function returns something truthy. The
   * function runs on the server, so outside values go in `args`.
   *
   * @example
   * flights.filter((f, { min }) => f.distance > min, { args: { min: 500 } });
   */
  filter<Kept extends T, Args = undefined>(
    fn: (element: T, args: Args) => element is Kept,
    options?: ArgsOption<Args>,
  ): Dataset<Kept>;
  filter<Args = undefined>(fn: (element: T, args: Args) => unknown, options?: ArgsOption<Args>): Dataset<T>;
  filter<Condition extends AnyColumn>(condition: Checked<T, Condition> | string): Dataset<T>;
  filter(condition: unknown, options?: ArgsOption<unknown>): Dataset<T> {
    if (typeof condition === "function") return this.filterBy(condition, options);
    return this.withSameElements({ kind: "filter", input: this.node.id, condition: toCondition(condition) });
  }

  /** The same as {@link filter}. */
  where<Args = undefined>(fn: (element: T, args: Args) => unknown, options?: ArgsOption<Args>): Dataset<T>;
  where<Condition extends AnyColumn>(condition: Checked<T, Condition> | string): Dataset<T>;
  where(condition: unknown, options?: ArgsOption<unknown>): Dataset<T> {
    return this.filter(condition as () => unknown, options);
  }

  /** @internal */
  filterBy(fn: unknown, options: ArgsOption<unknown> | undefined): InferredDataset {
    const { node, encoding } = this;
    return this.withSameElements({
      kind: "mapElements",
      input: node.id,
      encoding,
      method: "filter",
      function: toScript(fn, options),
    });
  }

  /**
   * Sorts the rows, ascending with NULLs first unless a key says otherwise.
   *
   * @example
   * flights.orderBy(F.col("delay").desc(), "origin");
   */
  orderBy<const Keys extends readonly ColumnIn<T>[]>(...keys: CheckedAll<T, Keys>): Dataset<T> {
    if (keys.length === 0) throw invalidArgument("A sort needs at least one column.");
    return this.withSameElements({ kind: "sort", input: this.node.id, keys: keys.map(toSortKey) });
  }

  /** The same as {@link orderBy}. */
  sort<const Keys extends readonly ColumnIn<T>[]>(...keys: CheckedAll<T, Keys>): Dataset<T> {
    return this.orderBy<Keys>(...keys);
  }

  /** Keeps the first `count` rows. */
  limit(count: number): Dataset<T> {
    return this.withSameElements({ kind: "limit", input: this.node.id, count: toLiteral(count) });
  }

  /** Skips the first `count` rows. */
  offset(count: number): Dataset<T> {
    return this.withSameElements({ kind: "offset", input: this.node.id, count: toLiteral(count) });
  }

  /** Keeps one of each set of equal rows. */
  distinct(): Dataset<T> {
    return this.withSameElements({ kind: "deduplicate", input: this.node.id });
  }

  /** Keeps one row for each value of these columns, or of all columns. */
  dropDuplicates<const Name extends NameIn<T>>(
    ...names: CheckedName<T, Name>[] | [readonly CheckedName<T, Name>[]]
  ): Dataset<T> {
    const columns = names.length === 0 ? undefined : (names.flat() as string[]);
    return this.withSameElements({ kind: "deduplicate", input: this.node.id, columns });
  }

  /** Keeps each row by chance. A seed gives the same rows each time, on any number of threads. */
  sample(fraction: number, seed?: number | bigint): Dataset<T>;
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): Dataset<T>;
  sample(options: SampleOptions): Dataset<T>;
  sample(first: SampleOptions | boolean | number, second?: number | bigint, third?: number | bigint): Dataset<T> {
    const { fraction, seed, withReplacement }: SampleOptions =
      typeof first === "object"
        ? first
        : typeof first === "number"
          ? { fraction: first, seed: second }
          : { withReplacement: first, fraction: Number(second), seed: third };
    return this.withSameElements({
      kind: "sample",
      input: this.node.id,
      lower: 0,
      upper: fraction,
      seed: toSeed(seed),
      withReplacement,
    });
  }

  /** Deals the rows out by chance, in proportion to the weights. Each row lands in exactly one part. */
  randomSplit<const Weights extends readonly number[]>(
    weights: Weights,
    seed?: number | bigint,
  ): { -readonly [Index in keyof Weights]: Dataset<T> };
  randomSplit(weights: readonly number[], seed?: number | bigint): Dataset<T>[] {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && total < Infinity) || weights.some((weight) => weight < 0)) {
      throw invalidArgument(`Weights cannot be negative, and one must be above 0, unlike [${weights.join(", ")}].`);
    }
    const common = { kind: "sample", input: this.node.id, seed: toSeed(seed) } as const;
    let reached = 0;
    return weights.map((weight) =>
      this.withSameElements({ ...common, lower: reached / total, upper: (reached += weight) / total }),
    );
  }

  /** Advice on how to run the query, which never changes its rows. An unknown hint warns. */
  hint(name: string, ...parameters: Operand[]): Dataset<T> {
    return this.withSameElements({ kind: "hint", input: this.node.id, name, parameters: parameters.map(toOperand) });
  }
}

export function toCondition(condition: unknown): Expression {
  if (typeof condition === "string") return { kind: "sql", text: condition };
  if (condition instanceof Column) return toOperand(condition);
  throw invalidArgument(
    `A condition is a Column, such as F.col("a").gt(1), or SQL text, and not ${describeValue(condition)}.`,
  );
}

/** Without one, a Dataset still keeps the same rows from one action to the next. */
export function toSeed(seed: number | bigint = Math.floor(Math.random() * 2 ** 31)): Sample["seed"] {
  if (typeof seed === "bigint" || Number.isSafeInteger(seed)) return String(BigInt.asIntN(64, BigInt(seed)));
  throw invalidArgument(`A seed is a whole number, and not ${describeValue(seed)}.`);
}
