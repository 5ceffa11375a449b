import type { Plan } from "../plan/operators.js";
import { transformUp } from "../plan/walk.js";

/** An alias only serves to resolve names, and a typed step to explain its functions. */
export function eliminateMarkers(root: Plan): Plan {
  return transformUp(root, (plan) => (plan.kind === "subqueryAlias" || plan.kind === "typedStep" ? plan.input : plan));
}
