import type { Builder } from "../plan/builder.js";
import type { Expression } from "../plan/expressions.js";
import { type Filter, filterBy, type Join, type Plan } from "../plan/operators.js";
import { transformUp } from "../plan/walk.js";
import {
  conjunctsOf,
  contains,
  isSubquery,
  isVolatile,
  mapChildren,
  mayThrow,
  referencesOf,
} from "../plan/walk-expression.js";
import { isConditional, testsBefore } from "./conditionals.js";

/** Keeps a user's function behind the parts of a condition before it, where those would be computed later. */
export function guardConditions(root: Plan, builder: Builder): Plan {
  return transformUp(root, (plan) => {
    if (plan.kind === "filter") return splitAtSubqueries(plan);
    return plan.kind === "join" && plan.condition !== undefined ? guardSides(plan, plan.condition, builder) : plan;
  });
}

/** An engine makes a join of a subquery, and filters before it joins. */
function splitAtSubqueries(plan: Filter): Plan {
  const { input, condition } = plan;
  if (!contains(condition, isSubquery) || !mayThrow(condition)) return plan;
  return filterBy(input, conjunctsOf(condition));
}

/** What reads one side of a join is computed for all its rows, so it takes along the earlier tests of that side. */
function guardSides(plan: Join, condition: Expression, builder: Builder): Join {
  if (!mayThrow(condition)) return plan;
  const sides = [plan.left, plan.right].map(({ output }) => new Set(output.map(({ id }) => id)));
  const readsOnly = (side: ReadonlySet<number>, node: Expression): boolean =>
    referencesOf(node).every(({ id }) => side.has(id));

  function guard(node: Expression, passed: readonly Expression[]): Expression {
    if (!mayThrow(node) || node.kind === "lambda") return node;
    const side = sides.find((each) => readsOnly(each, node));
    if (side !== undefined && conjunctsOf(node).length === 1) {
      const tests = passed.filter((test) => readsOnly(side, test) && !isVolatile(test) && !contains(test, isSubquery));
      return tests.reduceRight((guarded, test) => builder.call("when", [test, guarded]), node);
    }
    if (node.kind !== "call" || !isConditional(node)) return mapChildren(node, (child) => guard(child, passed));
    const args = node.args.map((arg, position) => guard(arg, [...passed, ...testsBefore(node, position, builder)]));
    return { ...node, args };
  }
  return { ...plan, condition: guard(condition, []) };
}
