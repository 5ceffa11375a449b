import type { Encoding, Join, SetOperation } from "../../../schema/index.js";
import { joinedShape } from "../../../schema/values/shape.js";

import { planNode } from "../plan.js";
import type { AnyColumn } from "../typing/columns.js";
import type { CheckedJoin, Joined, JoinedPair, JoinOn, JoinType, KeysOf } from "../typing/joins.js";
import type { UnitedByName } from "../typing/rows.js";

import type { Dataset, InferredDataset } from "./dataset.js";
import { toJoinType } from "./join-type.js";
import { DatasetPartitions } from "./partitions.js";
import { toCondition } from "./rows.js";

/** The methods of a Dataset that combine it with another. */
export abstract class DatasetCombinations<T> extends DatasetPartitions<T> {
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
    const using = isByName ? ([on].flat() as string[]) : undefined;
    const condition = isByName || on === undefined ? undefined : toCondition(on);
    return this.combine(right, { kind: "join", joinType: toJoinType(how), using, condition });
  }

  /** Pairs every row with every row of `right`. */
  crossJoin<U>(right: Dataset<U>): Dataset<Joined<T, U, "cross", never>> {
    return this.combine(right, { kind: "join", joinType: "cross" });
  }

  /** Joins by a condition, and gives pairs of the two sides' elements. In an outer join, a side with no match is null. */
  joinWith<U, Condition extends AnyColumn, How extends JoinType = "inner">(
    right: Dataset<U>,
    condition: CheckedJoin<T, U, Condition>,
    how?: How,
  ): Dataset<JoinedPair<T, U, How>> {
    const sides = { left: this.node.id, right: this.nodeOf(right).id };
    const pair = { left: this.encoding, right: right.encoding };
    const joinType = toJoinType(how ?? "inner");
    const node = planNode({ kind: "join", ...sides, joinType, condition: toCondition(condition), pair }, [
      this.node,
      right.node,
    ]);
    if (pair.left?.kind === "inferred" || pair.right?.kind === "inferred")
      return this.withNode(node, { kind: "inferred", node: node.id });
    return this.withNode(node, joinedShape(pair.left, pair.right));
  }

  /** The rows of both, duplicates included. Columns match by position. */
  union(other: Dataset<T>): Dataset<T> {
    return this.combine(other, { kind: "setOperation", operator: "union", all: true }, this.encoding);
  }

  /** The same as {@link union}. */
  unionAll(other: Dataset<T>): Dataset<T> {
    return this.union(other);
  }

  /** The rows of both, with columns matched by name. `allowMissingColumns` fills those that one side lacks with NULL. */
  unionByName(other: Dataset<T>, options?: false | { readonly allowMissingColumns?: false }): Dataset<T>;
  unionByName<U>(
    other: Dataset<U>,
    options: boolean | { readonly allowMissingColumns: boolean },
  ): Dataset<UnitedByName<T, U>>;
  unionByName(
    other: Dataset<unknown>,
    options: boolean | { readonly allowMissingColumns?: boolean } = false,
  ): InferredDataset {
    const allowMissingColumns = typeof options === "boolean" ? options : options.allowMissingColumns;
    const union = { kind: "setOperation", operator: "union", all: true, byName: true, allowMissingColumns } as const;
    return this.combine(other, union, allowMissingColumns ? undefined : this.encoding);
  }

  /** The distinct rows that both have. */
  intersect(other: Dataset<T>): Dataset<T> {
    return this.combine(other, { kind: "setOperation", operator: "intersect" }, this.encoding);
  }

  /** The rows that both have, each as often as the side that has it less often. */
  intersectAll(other: Dataset<T>): Dataset<T> {
    return this.combine(other, { kind: "setOperation", operator: "intersect", all: true }, this.encoding);
  }

  /** The distinct rows that `other` does not have. */
  except(other: Dataset<T>): Dataset<T> {
    return this.combine(other, { kind: "setOperation", operator: "except" }, this.encoding);
  }

  /** The rows that are left when each row of `other` removes one equal row. */
  exceptAll(other: Dataset<T>): Dataset<T> {
    return this.combine(other, { kind: "setOperation", operator: "except", all: true }, this.encoding);
  }

  /** @internal */
  combine(
    other: unknown,
    operation: Omit<Join, "left" | "right"> | Omit<SetOperation, "left" | "right">,
    encoding?: Encoding,
  ): InferredDataset {
    const right = this.nodeOf(other);
    return this.withNode(planNode({ ...operation, left: this.node.id, right: right.id }, [this.node, right]), encoding);
  }
}
