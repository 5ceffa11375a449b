import type { Plan, SetOperation } from "../plan/operators.js";
import { transformUp } from "../plan/walk.js";

/** Makes one union of a chain, which would otherwise be as deep as it is long. */
export function combineUnions(root: Plan): Plan {
  return transformUp(root, (plan, { original, isShared }) => {
    if (!isUnion(plan)) return plan;
    const before = (original as SetOperation).inputs;
    return {
      ...plan,
      inputs: plan.inputs.flatMap((input, index) =>
        isUnion(input) && !isShared(before[index]!) ? input.inputs : [input],
      ),
    };
  });
}

function isUnion(plan: Plan): plan is SetOperation & { operator: "union" } {
  return plan.kind === "setOperation" && plan.operator === "union";
}
