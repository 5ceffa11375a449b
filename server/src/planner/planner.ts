import type { Builder } from "../plan/builder.js";
import { notSupported } from "../plan/errors.js";
import type { FunctionStage, Plan, StageScan } from "../plan/operators.js";
import { scriptOfTask } from "../plan/scripts.js";
import type { Settings } from "../plan/settings.js";
import { expressionsOf, postOrder, subplansOf, transformUp } from "../plan/walk.js";
import { contains, findAll, isOuter, isSubquery, isVolatile } from "../plan/walk-expression.js";
import { keepOrderOfResult, keepOrderOfStage } from "./keep-order.js";
import { assignPartitions } from "./partitions.js";
import { findNeedingTables } from "./stored-stages.js";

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

/** The most function stages that feed each other while they run. Each holds a query of the engine open. */
export const MAX_FUNCTION_DEPTH: number = 8;

interface Size {
  readonly depth: number;
  readonly functionDepth: number;
  /** The operators that repeating the subplan would repeat; infinite if any is costly. */
  readonly weight: number;
  /** The recursions above the subplan that it reads, and so cannot be cut from. */
  readonly openRecursions: readonly number[];
}

export function planPhysical(optimized: Plan, builder: Builder): PhysicalPlan {
  return planStages(assignPartitions(optimized, builder), builder.settings);
}

/** Cuts a plan into stages. Most plans are one stage, which the engine runs as one query on all cores. */
function planStages(plan: Plan, settings: Settings): PhysicalPlan {
  const stages: Stage[] = [];
  const sizes = new Map<Plan, Size>();
  const needsTable = findNeedingTables(plan);
  let hasOuterColumns = false;

  const root = transformUp(plan, (given, { original, isShared }) => {
    hasOuterColumns ||= expressionsOf(given).some((each) => contains(each, isOuter));
    const node = given.kind === "functionStage" ? { ...given, input: keepOrderOfResult(given.input) } : given;
    const size = sizeOf(
      node,
      subplansOf(given).map((input) => sizes.get(input)!),
    );
    const { depth, functionDepth, weight, openRecursions } = size;
    if (node.kind === "functionStage") requireSelfContained(original as FunctionStage, openRecursions, hasOuterColumns);
    const isTooDeep = (depth >= MAX_STAGE_DEPTH || functionDepth >= MAX_FUNCTION_DEPTH) && original !== plan;
    if (openRecursions.length > 0 || (!isTooDeep && !(isShared(original) && weight > MAX_REPEATED_OPERATORS))) {
      sizes.set(node, size);
      return node;
    }
    const scan: StageScan = { kind: "stageScan", stage: stages.length + 1, output: node.output };
    const isStored = isTooDeep || needsTable.has(original);
    stages.push({ id: scan.stage, mode: isStored ? "materialized" : "shared", root: keepOrderOfStage(node) });
    sizes.set(scan, { ...size, weight: 1, ...(isStored ? { depth: 1, functionDepth: 0 } : { depth: depth + 1 }) });
    return scan;
  });
  return { stages, root: keepOrderOfResult(root), settings };
}

function sizeOf(node: Plan, inputs: readonly Size[]): Size {
  const isCheap =
    (inputs.length === 0 || node.kind === "project" || node.kind === "filter") && !expressionsOf(node).some(isVolatile);
  return {
    depth: 1 + inputs.reduce((deepest, input) => Math.max(deepest, input.depth), 0),
    functionDepth: Math.max(0, ...inputs.map((input) => input.functionDepth)) + Number(node.kind === "functionStage"),
    weight: isCheap ? 1 + inputs.reduce((total, input) => total + input.weight, 0) : Infinity,
    openRecursions:
      node.kind === "recursionScan"
        ? [node.id]
        : inputs.flatMap((input) => input.openRecursions).filter((id) => node.kind !== "recursion" || id !== node.id),
  };
}

/** The input of a function stage is a query of its own, which cannot see the query around it. */
function requireSelfContained(
  { input, task }: FunctionStage,
  openRecursions: readonly number[],
  mayBeCorrelated: boolean,
): void {
  const feature = `the sandboxed function ${scriptOfTask(task).name}`;
  if (openRecursions.length > 0) throw notSupported(`In the recursive part of a query, ${feature}`);
  if (mayBeCorrelated && isCorrelated(input)) throw notSupported(`In a correlated subquery, ${feature}`);
}

function isCorrelated(root: Plan): boolean {
  const plans = postOrder(root, subplansOf);
  const expressions = plans.flatMap(expressionsOf);
  const outer = expressions.flatMap((each) => findAll(each, isOuter));
  if (outer.length === 0) return false;
  const passedIn = expressions.flatMap((each) => findAll(each, isSubquery)).flatMap(({ correlated }) => correlated);
  const own = new Set([...plans.flatMap(({ output }) => output), ...passedIn].map((each) => "id" in each && each.id));
  return outer.some(({ column }) => !own.has(column.id));
}
