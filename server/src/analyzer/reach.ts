// Lets an operator use what its input does not output: a dropped or hidden column, or a new aggregate.
import type { Attribute, Expression } from "../plan/expressions.js";
import {
  type Filter,
  generate,
  type Generate,
  type Limit,
  type Plan,
  project,
  type Project,
  type Repartition,
  type Sort,
  window,
  type Window,
} from "../plan/operators.js";
import { referencesOf } from "../plan/walk-expression.js";
import { hasAggregate } from "./placement.js";
import type { Analyzed, Context, Resolved } from "./context.js";
import { Grouping } from "./grouping.js";
import { type Scope, scopeOf, unresolvedColumn } from "./scope.js";

type Transparent = Project | Filter | Sort | Limit | Window | Generate | Repartition;

/** Whether another column can be passed up through the operator without changing its rows. */
function isTransparent(plan: Plan): plan is Transparent {
  return ["project", "filter", "sort", "limit", "window", "generate", "repartition"].includes(plan.kind);
}

/** The scope of a filter or a sort: the input's columns, then those that were dropped on the way to it. */
export function reachingScope(input: Analyzed): Scope {
  const groupedRows = (): Scope | undefined => {
    let plan = input.plan;
    while (isTransparent(plan)) plan = plan.input;
    return plan.kind === "aggregate" ? { ...layerAt(plan.input, false), fallback: () => scopeOf(input) } : undefined;
  };
  const layerAt = (plan: Plan, canDescend: boolean): Scope => ({
    ...scopeOf(input),
    columns: plan.output,
    fallback() {
      if (!canDescend) return undefined;
      return isTransparent(plan) || plan.kind === "aggregate"
        ? layerAt(plan.input, plan.kind !== "aggregate")
        : undefined;
    },
  });
  return { ...layerAt(input.plan, true), beforeGrouping: groupedRows };
}

/**
 * Rebuilds `plan` so that it also outputs what the expressions need, and rewrites them to match. Aggregate calls are
 * left in them if there is no aggregation to add them to.
 */
export function reachInto(
  plan: Plan,
  expressions: readonly Expression[],
  context: Context,
): { plan: Plan; expressions: readonly Expression[] } {
  const hasAggregates = expressions.some(hasAggregate);
  const missing = new Set(expressions.flatMap(referencesOf).map(({ id }) => id));
  const passed: Transparent[] = [];
  let base = plan;
  for (; ; base = base.input) {
    if (missing.size > 0) for (const { id } of base.output) missing.delete(id);
    if ((missing.size === 0 && !hasAggregates) || !isTransparent(base)) break;
    passed.push(base);
  }

  if (base.kind === "aggregate" && (missing.size > 0 || hasAggregates)) {
    const grouping = new Grouping(base, context);
    const checkIsAbove = ({ id, name }: Attribute): void => {
      if (missing.has(id)) throw unresolvedColumn([name], plan.output);
    };
    const bound = expressions.map((expression) => grouping.bind(expression, checkIsAbove));
    return { plan: passUp(grouping.toPlan(), passed, bound), expressions: bound };
  }
  return { plan: passUp(base, passed, expressions), expressions };
}

/** The input, with those of its hidden columns that the expressions use after the others. */
export function withHiddenColumns(
  { plan, hidden }: Resolved,
  expressions: readonly Expression[],
  context: Context,
): Plan {
  if (hidden.length === 0) return plan;
  const used = new Set(expressions.flatMap(referencesOf).map(({ id }) => id));
  return reachInto(
    plan,
    hidden.filter(({ id }) => used.has(id)),
    context,
  ).plan;
}

function passUp(base: Plan, operators: readonly Transparent[], expressions: readonly Expression[]): Plan {
  const needed = new Set(expressions.flatMap(referencesOf).map(({ id }) => id));
  return operators.reduceRight<Plan>((input, operator) => {
    if (operator.kind === "window") return window(input, operator.columns);
    if (operator.kind === "generate") return generate(input, operator.generator, operator.isOuter, operator.columns);
    if (operator.kind !== "project") return { ...operator, input, output: input.output };
    const kept = new Set(operator.columns.map(({ id }) => id));
    return project(input, [...operator.columns, ...input.output.filter(({ id }) => needed.has(id) && !kept.has(id))]);
  }, base);
}
