import type { Aggregate, Expression, Pivot } from "../../../schema/index.js";
import { toExpression, toOperand } from "../column.js";
import { toLiteral } from "../data/literal.js";
import { invalidArgument } from "../errors.js";
import type { Checked, CheckedAll, ColumnIn, NameIn } from "../typing/checks.js";
import type { AnyColumn, CallName, ColumnTypes, Operand } from "../typing/columns.js";
import type { Row, Selected } from "../typing/rows.js";
import type { Dataset, InferredDataset } from "./dataset.js";

interface NamedNumber<Value, Name> {
  readonly "~types": ColumnTypes<Value, Name, never>;
}

type PerColumn<Fn extends string, Name> = Name extends string ? NamedNumber<number | null, CallName<Fn, Name>> : never;

type Shorthand<T, Keys, Fn extends string, Names extends readonly string[]> = Dataset<
  Selected<T, Keys | PerColumn<Fn, Names[number]>>
>;

/** The rows of a Dataset, grouped by `Keys`. A result has the keys, then the aggregates. */
export class GroupedData<T, Keys> {
  /** @internal */
  readonly source: Dataset<unknown>;

  /** @internal */
  readonly keys: readonly Expression[];

  /** @internal */
  readonly groupingSets: Aggregate["groupingSets"];

  /** @internal */
  readonly pivoted: Pick<Pivot, "column" | "values"> | undefined;

  /** @internal */
  constructor(
    source: Dataset<unknown>,
    keys: readonly Expression[],
    groupingSets?: Aggregate["groupingSets"],
    pivoted?: GroupedData<T, Keys>["pivoted"],
  ) {
    this.source = source;
    this.keys = keys;
    this.groupingSets = groupingSets;
    this.pivoted = pivoted;
  }

  /** Makes a result column for each value of a column. Without `values`, the server runs a query to find them. */
  pivot<const Key extends ColumnIn<T>>(column: Checked<T, Key>, values?: readonly Operand[]): GroupedData<Row, string> {
    if (this.groupingSets ?? this.pivoted) throw invalidArgument("pivot comes once, and only after groupBy.");
    return new GroupedData(this.source, this.keys, undefined, {
      column: toExpression(column),
      values: values?.map(toOperand),
    });
  }

  /** Computes aggregates, such as `F.sum("x").as("total")`, for each group. */
  agg<Aggregates extends readonly AnyColumn[]>(
    ...aggregates: CheckedAll<T, Aggregates>
  ): Dataset<Selected<T, Keys | Aggregates[number]>> {
    return this.aggregate(aggregates.map(toExpression));
  }

  /** Counts each group's rows, in a column called `count`. */
  count(): Dataset<Selected<T, Keys | NamedNumber<number, "count">>> {
    const child: Expression = { kind: "call", name: "count", args: [toLiteral(1)] };
    return this.aggregate([{ kind: "alias", child, name: "count" }]);
  }

  /** Sums these columns in each group. */
  sum<const Names extends readonly NameIn<T>[]>(...names: CheckedAll<T, Names>): Shorthand<T, Keys, "sum", Names> {
    return this.perColumn("sum", names);
  }

  /** Averages these columns in each group. */
  avg<const Names extends readonly NameIn<T>[]>(...names: CheckedAll<T, Names>): Shorthand<T, Keys, "avg", Names> {
    return this.perColumn("avg", names);
  }

  /** The same as {@link avg}. */
  mean<const Names extends readonly NameIn<T>[]>(...names: CheckedAll<T, Names>): Shorthand<T, Keys, "avg", Names> {
    return this.perColumn("avg", names);
  }

  /** The least value of these numeric columns in each group. */
  min<const Names extends readonly NameIn<T>[]>(...names: CheckedAll<T, Names>): Shorthand<T, Keys, "min", Names> {
    return this.perColumn("min", names);
  }

  /** The greatest value of these numeric columns in each group. */
  max<const Names extends readonly NameIn<T>[]>(...names: CheckedAll<T, Names>): Shorthand<T, Keys, "max", Names> {
    return this.perColumn("max", names);
  }

  /** @internal */
  aggregate(aggregates: readonly Expression[]): InferredDataset {
    const { source, keys: groupBy, groupingSets, pivoted } = this;
    const input = source.node.id;
    if (pivoted !== undefined) return source.withRows({ kind: "pivot", input, groupBy, aggregates, ...pivoted });
    return source.withRows({ kind: "aggregate", input, groupBy, groupingSets, columns: [...groupBy, ...aggregates] });
  }

  /** @internal */
  perColumn(name: string, columns: readonly unknown[]): InferredDataset {
    if (columns.length === 0) throw invalidArgument(`${name} needs at least one column.`);
    return this.aggregate(columns.map((column) => ({ kind: "call", name, args: [toExpression(column)] })));
  }
}
