import type { Expression } from "../../../schema/index.js";
import { toExpression } from "../column.js";
import type { ActionOptions } from "../connection/options.js";
import { type LiteralValue, toLiteral } from "../data/literal.js";
import { invalidArgument } from "../errors.js";
import type { Checked, ColumnIn, NameIn } from "../typing/checks.js";
import type { DataFrame, Dataset, InferredDataset } from "./dataset.js";
import { toSeed } from "./rows.js";

const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });
const asDouble = (child: Expression): Expression => ({ kind: "cast", child, to: "double" });

/** Statistics of a Dataset's columns. Get one from `ds.stat`. */
export class DataFrameStatFunctions<T> {
  /** @internal */
  readonly source: Dataset<unknown>;

  /** @internal */
  constructor(source: Dataset<unknown>) {
    this.source = source;
  }

  /** Pearson's correlation of two columns. As in Spark, a NULL counts as 0. */
  async corr<const A extends NameIn<T>, const B extends NameIn<T>>(
    a: Checked<T, A>,
    b: Checked<T, B>,
    options?: ActionOptions,
  ): Promise<number> {
    return ((await this.compute([call("corr", ...withZeros(a, b))], options))[0] as number | null) ?? NaN;
  }

  /** The sample covariance of two columns. As in Spark, a NULL counts as 0. */
  async cov<const A extends NameIn<T>, const B extends NameIn<T>>(
    a: Checked<T, A>,
    b: Checked<T, B>,
    options?: ActionOptions,
  ): Promise<number> {
    return ((await this.compute([call("covar_samp", ...withZeros(a, b))], options))[0] as number | null) ?? 0;
  }

  /** The values at these shares, from 0 to 1, of a column or of each of several. NULL and NaN are left out. */
  approxQuantile<const Name extends NameIn<T>>(
    column: Checked<T, Name>,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  approxQuantile<const Name extends NameIn<T>>(
    columns: readonly Checked<T, Name>[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    columns: unknown,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<unknown> {
    if (!(relativeError >= 0)) throw invalidArgument(`The relative error cannot be negative, but is ${relativeError}.`);
    const shares = call("array", ...probabilities.map((share) => asDouble(toLiteral(share))));
    const accuracy = toLiteral(Math.min(Math.ceil(1 / relativeError), 2 ** 31 - 1));
    const quantiles = [columns]
      .flat()
      .map((name) =>
        call("percentile_approx", call("nanvl", asDouble(toExpression(name)), toLiteral(null)), shares, accuracy),
      );
    const results = (await this.compute(quantiles, options)).map((values) => values ?? []);
    return Array.isArray(columns) ? results : results[0];
  }

  /** A table of counts, with a row for each value of one column and a column for each value of the other. */
  crosstab<const A extends NameIn<T>, const B extends NameIn<T>>(
    rows: Checked<T, A>,
    columns: Checked<T, B>,
  ): DataFrame {
    return this.source.withRows({
      kind: "crosstab",
      input: this.source.node.id,
      rows: rows as string,
      columns: columns as string,
    });
  }

  /** For each column, an array of the values that more than the share `support` of the rows have. */
  freqItems<const Name extends NameIn<T>>(columns: readonly Checked<T, Name>[], support: number = 0.01): DataFrame {
    return this.source.withRows({
      kind: "frequentItems",
      input: this.source.node.id,
      columns: columns as readonly string[],
      support,
    });
  }

  /** Keeps each row with the chance that its value of `column` has in `fractions`, and otherwise not at all. */
  sampleBy<const Key extends ColumnIn<T>>(
    column: Checked<T, Key>,
    fractions: ReadonlyMap<LiteralValue, number> | Readonly<Record<string, number>>,
    seed?: number | bigint,
  ): Dataset<T> {
    const strata =
      fractions instanceof Map
        ? [...(fractions as Map<unknown, number>)]
        : Object.entries(fractions as Record<string, number>);
    const { source } = this;
    const first = BigInt(toSeed(seed));
    const samples = strata.map(([value, fraction], index): InferredDataset => {
      const condition = call("<=>", toExpression(column), toLiteral(value));
      return source
        .withSameElements({ kind: "filter", input: source.node.id, condition })
        .sample(fraction, first + BigInt(index));
    });
    return samples.reduce((all, sample) => all.union(sample), source.limit(0) as InferredDataset);
  }

  /** @internal */
  async compute(aggregates: readonly Expression[], options: ActionOptions = {}): Promise<unknown[]> {
    return (
      await this.source
        .groupBy()
        .aggregate(aggregates)
        .collect({ ...options, rowMode: "array" })
    )[0]!;
  }
}

function withZeros(...columns: unknown[]): Expression[] {
  return columns.map((column) => call("coalesce", asDouble(toExpression(column)), toLiteral(0)));
}
