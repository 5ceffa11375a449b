import type { Plan } from "../plan/operators.js";
import { expressionsOf, postOrder, subplansOf, subqueriesOf } from "../plan/walk.js";
import { isVolatile } from "../plan/walk-expression.js";

/** The subplans that, if they become stages, cannot run inside the query of their readers. */
export function findNeedingTables(root: Plan): Set<Plan> {
  const topDown = postOrder(root, subplansOf).reverse();
  return new Set([...readBySeveralQueries(topDown), ...belowFragileOperators(topDown)]);
}

/** The input of a function stage is a query of its own, and would compute again what it shares with another. */
function readBySeveralQueries(topDown: readonly Plan[]): Set<Plan> {
  const found = new Set<Plan>();
  const queries = new Map<Plan, Plan>();
  for (const plan of topDown) {
    const query = plan.kind === "functionStage" || found.has(plan) ? plan : (queries.get(plan) ?? plan);
    for (const input of subplansOf(plan)) {
      if ((queries.get(input) ?? query) !== query) found.add(input);
      queries.set(input, query);
    }
  }
  return found;
}

/**
 * DuckDB takes a shared stage in a correlated subquery to be correlated itself, and rewrites each operator above it. That
 * loses the order of the rows, and fails for most kinds of join.
 */
function belowFragileOperators(topDown: readonly Plan[]): Set<Plan> {
  const [rewritten, found] = [new Set<Plan>(), new Set<Plan>()];
  for (const plan of topDown) {
    for (const subplan of correlatedSubplansOf(plan)) rewritten.add(subplan);
    if (!rewritten.has(plan)) continue;
    for (const input of subplansOf(plan)) {
      rewritten.add(input);
      if (found.has(plan) || isFragile(plan)) found.add(input);
    }
  }
  return found;
}

function correlatedSubplansOf(plan: Plan): Plan[] {
  const subqueries = subqueriesOf(plan).flatMap((each) => (each.correlated.length > 0 ? each.plan : []));
  return plan.kind === "join" && plan.isLateral ? [plan.right, ...subqueries] : subqueries;
}

function isFragile(plan: Plan): boolean {
  if (plan.kind === "join") return plan.joinType !== "inner" && plan.joinType !== "cross";
  return !["project", "filter", "aggregate"].includes(plan.kind) || expressionsOf(plan).some(isVolatile);
}
