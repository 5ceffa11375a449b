import type { Plan } from "./operators.js";

export function countPartitions(root: Plan): number {
  return root.kind === "range" ? root.partitions : 1;
}
