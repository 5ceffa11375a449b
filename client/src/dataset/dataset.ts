import type { Alias, Relation } from "../../../schema/index.js";
import { Column, columnReference, toExpression, toOperand, toSortKey } from "../column.js";
import { toLiteral } from "../data/literal.js";
import { toSchema } from "../data/shape.js";
import { type Encoder, shapeOf } from "../encoders.js";
import { clientError, describeValue, invalidArgument } from "../errors.js";
import { planNode } from "../plan.js";
import type { Checked, CheckedAll, CheckedName, ColumnIn, NameIn } from "../typing/checks.js";
import type { AnyColumn, NullOf, ResultName, ValueOf } from "../typing/columns.js";
import type { CheckedJoin, Joined, JoinOn, JoinType, KeysOf } from "../typing/joins.js";
import type { Columns, Dropped, Extended, Lookup, Renamed, Resolve, Row, Selected } from "../typing/rows.js";
import { DatasetActions } from "./actions.js";
import { GroupedData } from "./grouped-data.js";
import { toJoinType } from "./join-type.js";

/** A Dataset whose columns the compiler does not know. It accepts any column name. */
export type DataFrame = Dataset<Row>;

/** A Dataset whose element type the caller's signature supplies. */
export type InferredDataset = Dataset<never>;

/**
 * A query whose result has elements of type `T`. Transformations return a new Dataset and send nothing.
 * Actions, such as `collect` and `show`, run it on the server.
 */
export class Dataset<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment
  /** @ts-ignore `out` lets a typed Dataset serve as a DataFrame, which the compiler cannot prove for the row types. */
  out T = Row,
> extends DatasetActions<T> {
  /** This Dataset's column, which stays this Dataset's after a join with another that has the same name. */
  col<const Name extends NameIn<T>>(
    name: Checked<T, Name>,
  ): Column<string extends keyof T ? unknown : Lookup<Columns<T>, Name> | NullOf<Name>, ResultName<Name>, never> {
    return new Column(columnReference(name as string, this.node.id));
  }

  /**
   * Types the elements. The server checks the encoder's names and types, and widens a column where that loses
   * nothing. Rows come back with the encoder's fields; the other columns stay available to the query.
   *
   * @example
   * spark.read.parquet("flights.parquet").as(t.struct({ origin: t.string, delay: t.long.nullable() }));
   */
  as<U>(encoder: Encoder<U, unknown>): Dataset<U>;
  /** The same as {@link alias}. */
  as(alias: string): Dataset<T>;
  as(encoder: Encoder | string): Dataset<unknown> {
    if (typeof encoder === "string") return this.alias(encoder);
    const element = shapeOf(encoder);
    const byPosition = element.kind !== "struct";
    const node = this.derive({ kind: "conform", input: this.node.id, schema: toSchema(element), byPosition });
    return new Dataset(this.sparkSession, node, element);
  }

  /** Gives the columns a qualifier, so that `F.col("name.column")` picks them after a join. */
  alias(name: string): Dataset<T> {
    return this.withSameElements({ kind: "subqueryAlias", input: this.node.id, name });
  }

  /** Forgets the element type. With names, also renames every column, by position. */
  toDF(...names: readonly string[] | [readonly string[]]): DataFrame {
    if (names.length === 0) return new Dataset(this.sparkSession, this.node);
    return this.withRows({ kind: "toDF", input: this.node.id, names: names.flat() });
  }

  /**
   * Computes a new set of columns.
   *
   * @example
   * flights.select("origin", F.col("delay").divide(60).as("hours"));
   */
  select<const Items extends readonly ColumnIn<T>[]>(
    ...columns: CheckedAll<T, Items>
  ): Dataset<Selected<T, Items[number]>> {
    return this.withRows({ kind: "project", input: this.node.id, columns: columns.map(toExpression) });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<Name extends string, Added extends AnyColumn>(
    name: Name,
    column: Checked<T, Added>,
  ): Dataset<Extended<T, Record<Name, Resolve<Columns<T>, ValueOf<Added>>>>> {
    return this.withRows({ kind: "withColumns", input: this.node.id, columns: [toAlias(name, column)] });
  }

  /** Adds or replaces several columns at once. */
  withColumns<Added extends Record<string, AnyColumn>>(
    columns: CheckedAll<T, Added>,
  ): Dataset<Extended<T, { [Name in keyof Added]: Resolve<Columns<T>, ValueOf<Added[Name]>> }>> {
    const aliases = Object.entries(columns).map(([name, column]) => toAlias(name, column));
    return this.withRows({ kind: "withColumns", input: this.node.id, columns: aliases });
  }

  /** Renames a column. */
  withColumnRenamed<const From extends NameIn<T>, To extends string>(
    from: CheckedName<T, From>,
    to: To,
  ): Dataset<Renamed<T, Record<From, To>>> {
    return this.withRows({ kind: "renameColumns", input: this.node.id, renames: [{ from, to }] });
  }

  /** Renames several columns, one after the other: `{ old: "new" }`. */
  withColumnsRenamed<const Renames extends Record<string, string>>(renames: {
    [From in keyof Renames]: CheckedName<T, From> extends string ? Renames[From] : CheckedName<T, From>;
  }): Dataset<Renamed<T, Renames>> {
    const pairs = Object.entries(renames as Renames).map(([from, to]) => ({ from, to }));
    return this.withRows({ kind: "renameColumns", input: this.node.id, renames: pairs });
  }

  /** Removes columns. A name removes every column that has it, and `ds.col(name)` only that Dataset's. */
  drop<const Items extends readonly ColumnIn<T>[]>(
    ...columns: { [Index in keyof Items]: CheckedName<T, Items[Index]> }
  ): Dataset<Dropped<T, Items[number]>> {
    const items: readonly unknown[] = columns;
    const names = items.filter((item) => typeof item === "string");
    const references = items.filter((item) => typeof item !== "string").map(toOperand);
    return this.withRows({ kind: "drop", input: this.node.id, names, columns: references });
  }

  /** Keeps the rows for which the condition is true. */
  filter<Condition extends AnyColumn>(condition: Checked<T, Condition>): Dataset<T> {
    return this.withSameElements({ kind: "filter", input: this.node.id, condition: toColumn("filter", condition) });
  }

  /** The same as {@link filter}. */
  where<Condition extends AnyColumn>(condition: Checked<T, Condition>): Dataset<T> {
    return this.filter(condition);
  }

  /**
   * Groups the rows for an aggregation.
   *
   * @example
   * flights.groupBy("origin").agg(F.avg("delay").as("delay"));
   */
  groupBy<const Keys extends readonly ColumnIn<T>[]>(...keys: CheckedAll<T, Keys>): GroupedData<T, Keys[number]> {
    return new GroupedData(this, keys.map(toExpression));
  }

  /** Aggregates all rows into one. */
  agg<Aggregates extends readonly AnyColumn[]>(
    ...aggregates: CheckedAll<T, Aggregates>
  ): Dataset<Selected<T, Aggregates[number]>> {
    return this.groupBy().aggregate(aggregates.map(toExpression));
  }

  /**
   * Joins by columns that both sides have, which then appear once, or by a condition, which keeps every column.
   * The default is an inner join.
   *
   * @example
   * flights.join(airports, "iata", "left");
   * flights.join(airports, flights.col("origin").eq(airports.col("iata")));
   */
  join<U, const On extends JoinOn<T> = undefined, How extends JoinType = "inner">(
    right: Dataset<U>,
    on?: CheckedJoin<T, U, On>,
    how?: How,
  ): Dataset<Joined<T, U, How, KeysOf<On>>>;
  join(right: Dataset<unknown>, on?: unknown, how: JoinType = "inner"): InferredDataset {
    const isByName = typeof on === "string" || Array.isArray(on);
    const relation: Relation = {
      kind: "join",
      left: this.node.id,
      right: this.sibling(right).node.id,
      joinType: toJoinType(how),
      using: isByName ? ([on].flat() as string[]) : undefined,
      condition: isByName || on === undefined ? undefined : toColumn("join", on),
    };
    return new Dataset(this.sparkSession, planNode(relation, [this.node, right.node]));
  }

  /** Pairs every row with every row of `right`. */
  crossJoin<U>(right: Dataset<U>): Dataset<Joined<T, U, "cross", never>> {
    return this.join<U, undefined, "cross">(right, undefined, "cross");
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

  /** @internal */
  withRows(relation: Relation): InferredDataset {
    return new Dataset(this.sparkSession, this.derive(relation));
  }

  /** @internal */
  withSameElements(relation: Relation): Dataset<T> {
    return new Dataset(this.sparkSession, this.derive(relation), this.element);
  }

  /** Checks that another Dataset can be combined with this one. @internal */
  sibling(other: unknown): Dataset<unknown> {
    if (!(other instanceof Dataset)) throw invalidArgument(`Expected a Dataset, and got ${describeValue(other)}.`);
    if (other.sparkSession === this.sparkSession) return other;
    throw clientError("SESSION_NOT_SAME", "Datasets of different sessions cannot be combined.");
  }
}

function toColumn(method: string, value: unknown): Alias["child"] {
  if (value instanceof Column) return toOperand(value);
  throw invalidArgument(`${method} needs a Column, such as F.col("a").gt(1), and got ${describeValue(value)}.`);
}

function toAlias(name: string, column: unknown): Alias {
  return { kind: "alias", child: toColumn("withColumn", column), name };
}
