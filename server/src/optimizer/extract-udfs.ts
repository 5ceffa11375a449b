import type { Builder } from "../plan/builder.js";
import { notSupported } from "../plan/errors.js";
import type { Expression } from "../plan/expressions.js";
import { filter, filterBy, join, type Join, type Plan, projectIfNeeded, withInput } from "../plan/operators.js";
import { expressionsOf, mapExpressions, transformUp } from "../plan/walk.js";
import { conjunctsOf, contains, isOuter, mapChildren, referencesOf } from "../plan/walk-expression.js";
import { FunctionLifter, isScalarSandboxed } from "./function-lifter.js";

const hasUdf = (expression: Expression): boolean => contains(expression, isScalarSandboxed);

/** Moves each UDF that runs in the sandbox into a stage below the operator that calls it. */
export function extractUdfs(root: Plan, builder: Builder): Plan {
  return transformUp(root, (plan) => {
    if (!expressionsOf(plan).some(hasUdf)) return plan;
    if (plan.kind === "join") return projectIfNeeded(extractFromJoin(plan, builder), plan.output);
    if (!("input" in plan)) throw notSupported("In VALUES, a UDF that runs in the sandbox");
    if (plan.kind === "filter")
      return projectIfNeeded(filterInTurn(plan.input, conjunctsOf(plan.condition), builder), plan.output);

    const [rows, correlated] = withoutCorrelatedFilters(plan.input);
    const lifter = new FunctionLifter(rows, builder);
    const lifted = mapExpressions(plan, (expression) => lifter.lift(expression) as typeof expression) as typeof plan;
    return projectIfNeeded(withInput(lifted, filterBy(lifter.plan, correlated)), plan.output);
  });
}

/** A stage cannot see an outer query, so a condition that reads one has to wait until after the stages. */
const isCorrelated = (condition: Expression): boolean => contains(condition, isOuter);

/** The rows may have more columns than the plan. */
function withoutCorrelatedFilters(plan: Plan): [rows: Plan, correlated: Expression[]] {
  const conditions: Expression[] = [];
  let rows = plan.kind === "project" && plan.columns.every(({ kind }) => kind === "attribute") ? plan.input : plan;
  for (; rows.kind === "filter" && isCorrelated(rows.condition); rows = rows.input)
    conditions.unshift(...conjunctsOf(rows.condition));
  if (conditions.length === 0) return [plan, []];
  const own = conditions.filter((condition) => !isCorrelated(condition));
  return [filterBy(rows, own), conditions.filter(isCorrelated)];
}

/** A function is sent only the rows that pass the conditions before it. */
function filterInTurn(input: Plan, conditions: readonly Expression[], builder: Builder): Plan {
  let [rows, correlated] = withoutCorrelatedFilters(input);
  for (const condition of conditions) {
    const lifter = new FunctionLifter(rows, builder);
    const lifted = lifter.lift(condition);
    if (isCorrelated(lifted)) [rows, correlated] = [lifter.plan, [...correlated, lifted]];
    else rows = filter(lifter.plan, lifted);
  }
  return filterBy(rows, correlated);
}

/** A function of one side is computed before the join, which can then use it as a key. One of both filters its result. */
function extractFromJoin({ left, right, joinType, condition, isLateral }: Join, builder: Builder): Plan {
  const lifters = [left, right].map((side) => new FunctionLifter(side, builder));
  const liftBySide = (node: Expression): Expression => {
    if (!hasUdf(node)) return node;
    const ids = referencesOf(node).map(({ id }) => id);
    const lifter = lifters.find(({ plan }) => ids.every((id) => plan.output.some((column) => column.id === id)));
    return lifter?.lift(node) ?? mapChildren(node, liftBySide);
  };
  const conjuncts = conjunctsOf(condition!).map(liftBySide);
  const later = conjuncts.filter(hasUdf);
  if (later.length > 0 && joinType !== "inner" && joinType !== "cross") {
    throw notSupported("In the condition of a join that is not inner, a sandboxed UDF that reads both sides");
  }
  const [first, ...others] = conjuncts.filter((conjunct) => !hasUdf(conjunct));
  const now = first && others.reduce((all, next) => builder.call("and", [all, next]), first);
  return filterInTurn({ ...join(lifters[0]!.plan, lifters[1]!.plan, joinType, now), isLateral }, later, builder);
}
