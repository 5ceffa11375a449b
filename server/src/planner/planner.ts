import type { Plan, StageScan } from "../plan/operators.js";
import type { Settings } from "../plan/settings.js";
import { expressionsOf, subplansOf, transformUp } from "../plan/walk.js";
import { isVolatile } from "../plan/walk-expression.js";

/** A subplan that is computed apart from its readers, which get its rows through a StageScan. */
export interface Stage {
  readonly id: number;
  /** A shared stage runs inside the query of its readers. A materialized one runs first, as a query of its own. */
  readonly mode: "shared" | "materialized";
  readonly root: Plan;
}

/** What an engine runs. `root` and each stage's root are trees. */
export interface PhysicalPlan {
  /** Each comes after the stages that it reads. */
  readonly stages: readonly Stage[];
  readonly root: Plan;
  readonly settings: Settings;
}

/** Engines recurse over a query, and some of their rewrites are worse than linear in its depth. */
const MAX_STAGE_DEPTH = 100;

/** Up to this many cheap operators are repeated for each reader, so that each reader's filters reach the scan. */
const MAX_REPEATED_OPERATORS = 8;

interface Size {
  readonly depth: number;
  /** The operators that repeating the subplan would repeat; infinite if any is costly. */
  readonly weight: number;
  /** The recursions above the subplan that it reads, and so cannot be cut from. */
  readonly openRecursions: readonly number[];
}

/** Cuts a plan into stages. Most plans are one stage, which the engine runs as one query on all cores. */
export function planStages(plan: Plan, settings: Settings): PhysicalPlan {
  const stages: Stage[] = [];
  const sizes = new Map<Plan, Size>();

  const root = transformUp(plan, (node, { original, isShared }) => {
    const { depth, weight, openRecursions } = sizeOf(
      node,
      subplansOf(node).map((input) => sizes.get(input)!),
    );
    const isTooDeep = depth >= MAX_STAGE_DEPTH && original !== plan;
    if (openRecursions.length > 0 || (!isTooDeep && !(isShared(original) && weight > MAX_REPEATED_OPERATORS))) {
      sizes.set(node, { depth, weight, openRecursions });
      return node;
    }
    const scan: StageScan = { kind: "stageScan", stage: stages.length + 1, output: node.output };
    stages.push({ id: scan.stage, mode: isTooDeep ? "materialized" : "shared", root: node });
    sizes.set(scan, { depth: isTooDeep ? 1 : depth + 1, weight: 1, openRecursions });
    return scan;
  });
  return { stages, root, settings };
}

function sizeOf(node: Plan, inputs: readonly Size[]): Size {
  const isCheap =
    (inputs.length === 0 || node.kind === "project" || node.kind === "filter") && !expressionsOf(node).some(isVolatile);
  return {
    depth: 1 + inputs.reduce((deepest, input) => Math.max(deepest, input.depth), 0),
    weight: isCheap ? 1 + inputs.reduce((total, input) => total + input.weight, 0) : Infinity,
    openRecursions:
      node.kind === "recursionScan"
        ? [node.id]
        : inputs.flatMap((input) => input.openRecursions).filter((id) => node.kind !== "recursion" || id !== node.id),
  };
}
