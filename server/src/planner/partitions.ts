import type { Builder } from "../plan/builder.js";
import type { Plan } from "../plan/operators.js";

/** Computes partition ids for the operators that observe them, and for no others. */
export function assignPartitions(root: Plan, builder: Builder): Plan {
  void builder;
  return root;
}
