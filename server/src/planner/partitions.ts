// Partitions are real where they can be seen and free elsewhere.
import type { Builder } from "../plan/builder.js";
import { inOrder, type Plan, projectIfNeeded } from "../plan/operators.js";
import { countPartitions } from "../plan/partition-count.js";
import { inputsOf, transformUp } from "../plan/walk.js";
import { replaceObservingCalls } from "./partitions-calls.js";
import { findDemand } from "./partitions-demand.js";
import { type Labelled, labelLeaf, labelUnion, unlabelled } from "./partitions-labels.js";
import { placeOn } from "./partitions-operators.js";

/** Computes partition ids for the operators that observe them, and for no others. */
export function assignPartitions(root: Plan, builder: Builder): Plan {
  const { callers, readers, observed } = findDemand(root);
  if (callers.size === 0 && readers.size === 0) return root;

  // Only readers get these. The rest get what the transform returns, which has no extra column.
  const labels = new Map<Plan, Labelled>();

  function rebuild(plan: Plan, original: Plan): Labelled {
    const needsId = observed.has(original) && countPartitions(original) > 1;
    const isReader = readers.has(original);
    if (!needsId && !isReader && !callers.has(original)) return unlabelled(plan);

    const inputs = isReader ? inputsOf(original).map((input) => labels.get(input)!) : inputsOf(plan).map(unlabelled);
    if (plan.kind === "setOperation") return needsId ? labelUnion(plan, inputs, builder) : unlabelled(plan);
    if (!("input" in plan)) return labelLeaf(plan, builder);
    const seesIds = callers.get(original) === "partitioned";
    const { operator, input } = replaceObservingCalls(plan, inputs[0]!, seesIds, builder);
    return placeOn(operator, input, needsId, builder);
  }

  const result = transformUp(root, (plan, { original, isShared }) => {
    let label = rebuild(plan, original);
    const isLeaf = inputsOf(plan).length === 0;
    if (observed.has(original)) {
      // Several threads would store a shared plan's rows in any order.
      if (isShared(original) && !isLeaf) label = { plan: inOrder(label.plan), id: label.id };
      labels.set(original, label);
    }
    return isLeaf ? plan : projectIfNeeded(label.plan, plan.output);
  });
  return [...labels.values()].some(({ id }) => id !== undefined) ? inOrder(result) : result;
}
