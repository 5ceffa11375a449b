import type { JoinType } from "../../../../schema/index.js";
import type { Attribute, NamedExpression, SortKey } from "../../plan/expressions.js";
import type { Aggregate, Join, LocalRelation, Plan, Range } from "../../plan/operators.js";
import { isFloating } from "../../plan/types.js";
import { inputsOf, postOrder } from "../../plan/walk.js";
import type { PhysicalPlan, Stage } from "../../planner/planner.js";
import type { Failures } from "./failures.js";
import { scanSql } from "./files/scan.js";
import type { JsCalls } from "./js-functions.js";
import { columnName, ExpressionLowerer } from "./lower-expression.js";

/** A plan as SQL: tables to fill, in this order, and then the query. */
export interface LoweredPlan {
  readonly localTables: readonly (readonly [name: string, data: LocalRelation])[];
  readonly stageTables: readonly (readonly [name: string, sql: string])[];
  readonly sql: string;
}

const JOIN_KEYWORDS: Readonly<Record<JoinType, string>> = {
  inner: "INNER",
  cross: "INNER",
  leftOuter: "LEFT",
  rightOuter: "RIGHT",
  fullOuter: "FULL",
  leftSemi: "SEMI",
  leftAnti: "ANTI",
};

export function lowerPlan(plan: PhysicalPlan, failures: Failures, jsCalls: JsCalls): LoweredPlan {
  const lowerer = new PlanLowerer(plan.stages, new ExpressionLowerer(plan.settings, failures, jsCalls), failures);
  const stageTables = plan.stages
    .filter((stage) => stage.mode === "materialized")
    .map((stage) => [stageName(stage.id), lowerer.statement(stage.root)] as const);
  // Only here do the columns' order and repeats matter; everywhere else they are found by name.
  const sql = `SELECT ${selectList(plan.root.output.map(columnName))} FROM (${lowerer.statement(plan.root)})`;
  return { localTables: [...lowerer.localTables].map(([data, name]) => [name, data]), stageTables, sql };
}

function stageName(id: number): string {
  return `stage${id}`;
}

/** SQL needs at least one column. */
function selectList(columns: readonly string[]): string {
  return columns.length > 0 ? columns.join(", ") : "NULL AS nothing";
}

/** Writes each operator as a SELECT around its inputs. DuckDB flattens them. */
class PlanLowerer {
  readonly localTables = new Map<LocalRelation, string>();

  constructor(
    private readonly stages: readonly Stage[],
    private readonly expressions: ExpressionLowerer,
    private readonly failures: Failures,
  ) {}

  /** A query, with the shared stages that it reads as CTEs. */
  statement(root: Plan): string {
    const sharedStage = (plan: Plan): Stage | undefined => {
      const stage = plan.kind === "stageScan" ? this.stages[plan.stage - 1] : undefined;
      return stage?.mode === "shared" ? stage : undefined;
    };
    const shared = postOrder(root, (plan) => [...inputsOf(plan), sharedStage(plan)?.root ?? []].flat()).flatMap(
      (plan) => sharedStage(plan) ?? [],
    );
    const ctes = shared.map((stage) => `${stageName(stage.id)} AS MATERIALIZED (${this.query(stage.root)})`);
    return `${ctes.length > 0 ? `WITH ${ctes.join(", ")} ` : ""}${this.query(root)}`;
  }

  private query(plan: Plan): string {
    switch (plan.kind) {
      case "range":
        return rangeSql(plan);
      case "local":
        return this.local(plan);
      case "fileScan": {
        this.failures.expectFileErrors(plan, plan.origin);
        const { columns, from } = scanSql(plan, (type) => this.expressions.context(type, plan.origin));
        return `SELECT ${named(plan.output, (_, position) => columns[position]!)} FROM ${from}`;
      }
      case "stageScan":
        return `FROM ${stageName(plan.stage)}`;
      case "project":
        return `SELECT ${named(plan.columns, (column) => this.value(column))} FROM (${this.query(plan.input)})`;
      case "filter":
        return `FROM (${this.query(plan.input)}) WHERE ${this.expressions.lower(plan.condition)}`;
      case "aggregate":
        return this.aggregate(plan);
      case "sort":
        return `FROM (${this.query(plan.input)}) ORDER BY ${plan.keys.map((key) => this.sortKey(key)).join(", ")}`;
      case "limit":
        return `FROM (${this.query(plan.input)}) LIMIT ${plan.count}`;
      case "subqueryAlias":
        return this.query(plan.input);
      case "join":
        return this.join(plan);
    }
  }

  private value(column: NamedExpression): string {
    return `${this.expressions.lower(column)}`;
  }

  private local(plan: LocalRelation): string {
    const table = this.localTables.get(plan) ?? `local${this.localTables.size}`;
    this.localTables.set(plan, table);
    return `SELECT ${named(plan.output, (_, position) => `v${position}`)} FROM ${table}`;
  }

  private aggregate({ input, keys, aggregates }: Aggregate): string {
    // Spark reports the group of -0.0 and 0.0 as 0.0.
    const keyValue = (key: NamedExpression): string => `${this.value(key)}${isFloating(key.dataType) ? " + 0" : ""}`;
    const columns = [
      ...keys.map((key) => `${keyValue(key)} AS ${columnName(key)}`),
      ...aggregates.map((call) => `${this.value(call)} AS ${columnName(call)}`),
    ];
    const positions = keys.map((_, index) => index + 1).join(", ");
    return `SELECT ${selectList(columns)} FROM (${this.query(input)}) GROUP BY ${positions || "()"}`;
  }

  private sortKey({ child, descending, nullsFirst }: SortKey): string {
    // DuckDB restores a column from its sort key, which would turn -0.0 into 0.0.
    const value = `${this.expressions.lower(child)}${isFloating(child.dataType) ? " + 0" : ""}`;
    return `${value} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
  }

  private join({ left, right, joinType, condition, output }: Join): string {
    const on = condition === undefined ? "true" : this.expressions.lower(condition);
    const sides = `(${this.query(left)}) ${JOIN_KEYWORDS[joinType]} JOIN (${this.query(right)})`;
    return `SELECT ${named(output, columnName)} FROM ${sides} ON ${on}`;
  }
}

/** A select list that has each column once. */
function named<Column extends Attribute | NamedExpression>(
  columns: readonly Column[],
  valueOf: (column: Column, position: number) => string,
): string {
  const items = new Map<string, string>();
  columns.forEach((column, position) => {
    const [name, value] = [columnName(column), valueOf(column, position)];
    items.set(name, value === name ? name : `${value} AS ${name}`);
  });
  return selectList([...items.values()]);
}

function rangeSql({ start, end, step, output }: Range): string {
  return `SELECT ${named(output, () => "range")} FROM range(${[start, end, step].map((bound) => `CAST('${bound}' AS BIGINT)`).join(", ")})`;
}
