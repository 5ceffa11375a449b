import type { Expression } from "../plan/expressions.js";
import { inOrder, type Plan } from "../plan/operators.js";
import { expressionsOf } from "../plan/walk.js";
import { contains } from "../plan/walk-expression.js";

const PASSES_ORDER_ON: ReadonlySet<Plan["kind"]> = new Set(["project", "filter", "limit", "generate", "repartition"]);

/** The operators between a plan and the sort whose order its rows have. Undefined if there is none. */
function operatorsAboveSort(root: Plan): Plan[] | undefined {
  const operators: Plan[] = [];
  for (let plan = root; plan.kind !== "sort"; plan = plan.input) {
    if (!PASSES_ORDER_ON.has(plan.kind) || !("input" in plan)) return undefined;
    operators.push(plan);
  }
  return operators;
}

/** For rows that leave the engine. DuckDB makes a join of a long IN list, and after a join its threads mix the rows. */
export function keepOrderOfResult(plan: Plan): Plan {
  const isInList = (node: Expression): boolean => node.kind === "call" && node.name === "in";
  const expressions = operatorsAboveSort(plan)?.flatMap(expressionsOf) ?? [];
  return expressions.some((expression) => contains(expression, isInList)) ? inOrder(plan) : plan;
}

/** For rows that are stored for several readers, which threads do in any order. */
export function keepOrderOfStage(plan: Plan): Plan {
  return operatorsAboveSort(plan) === undefined ? plan : inOrder(plan);
}
