import type { Alias, Expression, Relation } from "../../../schema/index.js";

import { Column, columnReference, toExpression, toOperand, TypedColumn } from "../column.js";
import { type Shape, toSchema, tupleFields } from "../../../schema/values/shape.js";
import { describeValue, invalidArgument } from "../errors.js";
import { type PlanNode, planNode } from "../plan.js";
import type { Checked, CheckedAll, CheckedName, ColumnIn, NameIn } from "../typing/checks.js";
import type { AnyColumn, NullOf, ResultName, ValueOf } from "../typing/columns.js";
import type { Columns, Dropped, Extended, Lookup, Projected, Renamed, Resolve } from "../typing/rows.js";
import { DatasetActions } from "./actions.js";
import type { DataFrame, Dataset, InferredDataset } from "./dataset.js";

/** The methods of a Dataset that change its columns. */
export abstract class DatasetColumns<T> extends DatasetActions<T> {
  /** This Dataset's column, which stays this Dataset's after a join with another that has the same name. */
  col<const Name extends NameIn<T>>(
    name: Checked<T, Name>,
  ): Column<string extends keyof T ? unknown : Lookup<Columns<T>, Name> | NullOf<Name>, ResultName<Name>, never> {
    return new Column(columnReference(name as string, this.node.id));
  }

  /**
   * Computes a new set of columns. If each is typed, as in `F.col("a").as(t.int)`, the elements are tuples of them,
   * or with one column its values.
   *
   * @example
   * flights.select("origin", F.col("delay").divide(60).as("hours"));
   */
  select<const Items extends readonly ColumnIn<T>[]>(...columns: CheckedAll<T, Items>): Dataset<Projected<T, Items>> {
    const items: readonly unknown[] = columns;
    const projected = this.derive({ kind: "project", input: this.node.id, columns: items.map(toExpression) });
    if (items.length === 0 || !items.every((item) => item instanceof TypedColumn)) return this.withNode(projected);

    const shapes = items.map((item) => item.shape);
    const element: Shape =
      shapes.length > 1 ? { kind: "tuple", fields: tupleFields(shapes), nullable: false } : shapes[0]!;
    const isStruct = shapes.length === 1 && "fields" in element;
    const fields = (): PlanNode => {
      const named = planNode({ kind: "toDF", input: projected.id, names: ["value"] }, [projected]);
      return planNode({ kind: "project", input: named.id, columns: [{ kind: "star", target: "value" }] }, [named]);
    };
    return this.conformed(isStruct ? fields() : projected, element);
  }

  /** Computes a new set of columns, each given in SQL: `selectExpr("origin", "delay / 60 AS hours")`. */
  selectExpr(...expressions: string[] | [readonly string[]]): DataFrame {
    const columns = expressions.flat().map((text): Expression => ({ kind: "sql", text }));
    return this.withRows({ kind: "project", input: this.node.id, columns });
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

  /** Forgets the element type. With names, also renames every column, by position. */
  toDF(...names: readonly string[] | [readonly string[]]): DataFrame {
    if (names.length === 0) return this.withNode(this.node);
    return this.withRows({ kind: "toDF", input: this.node.id, names: names.flat() });
  }

  /** Each row as the text of a JSON object. */
  toJSON(): Dataset<string> {
    const row: Expression = { kind: "call", name: "struct", args: [{ kind: "star" }] };
    const node = this.derive({
      kind: "project",
      input: this.node.id,
      columns: [{ kind: "call", name: "to_json", args: [row] }],
    });
    return this.conformed(node, { kind: "atom", type: "string", nullable: false });
  }

  /**
   * Turns columns into rows. Without `values`, those are all columns but the `ids`.
   *
   * @example
   * sales.unpivot(["region"], ["q1", "q2"], "quarter", "units");
   */
  unpivot(
    ids: readonly ColumnIn<T>[],
    values: readonly ColumnIn<T>[] | null,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame;
  unpivot(ids: readonly ColumnIn<T>[], nameColumn: string, valueColumn: string): DataFrame;
  unpivot(ids: readonly unknown[], ...rest: [readonly unknown[] | null, string, string] | [string, string]): DataFrame {
    const [values, nameColumn, valueColumn] = rest.length === 3 ? rest : [null, ...rest];
    const groups = values?.map((value) => ({ columns: [toExpression(value)] }));
    return this.withRows({
      kind: "unpivot",
      input: this.node.id,
      ids: ids.map(toExpression),
      groups,
      nameColumn,
      valueColumns: [valueColumn],
    });
  }

  /** The same as {@link unpivot}. */
  melt(
    ids: readonly ColumnIn<T>[],
    values: readonly ColumnIn<T>[] | null,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame {
    return this.unpivot(ids, values, nameColumn, valueColumn);
  }

  /** @internal */
  conformed(input: PlanNode, element: Shape, fromJsonSchema?: boolean): InferredDataset {
    const relation: Relation = {
      kind: "conform",
      input: input.id,
      schema: toSchema(element),
      byPosition: element.kind !== "struct",
      fromJsonSchema,
    };
    return this.withNode(planNode(relation, [input]), element);
  }
}

function toAlias(name: string, column: unknown): Alias {
  if (column instanceof Column) return { kind: "alias", child: toOperand(column), name };
  throw invalidArgument(`withColumn needs a Column, such as F.lit(1), and got ${describeValue(column)}.`);
}
