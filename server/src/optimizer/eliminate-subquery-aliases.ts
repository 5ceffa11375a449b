import type { Plan } from "../plan/operators.js";
import { transformUp } from "../plan/walk.js";

/** An alias only serves to resolve names. */
export function eliminateSubqueryAliases(root: Plan): Plan {
  return transformUp(root, (plan) => (plan.kind === "subqueryAlias" ? plan.input : plan));
}
