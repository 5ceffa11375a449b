// Finds the parts of a plan whose partitions can be seen.
import { QueryError } from "../plan/errors.js";
import type { SortKey } from "../plan/expressions.js";
import type { Plan, Sort } from "../plan/operators.js";
import { countPartitions, keepsPartitions } from "../plan/partition-count.js";
import { semanticKey } from "../plan/semantic-key.js";
import { expressionsOf, inputsOf, postOrder, subplansOf } from "../plan/walk.js";
import { contains, observesPartitions } from "../plan/walk-expression.js";

export interface Demand {
  /** The operators that call `spark_partition_id` or `monotonically_increasing_id`, and how those see the rows. */
  readonly callers: ReadonlyMap<Plan, "partitioned" | "whole">;
  /** The operators that use their inputs' partitions, or pass them up to one that does. */
  readonly readers: ReadonlySet<Plan>;
  /** The inputs of those. */
  readonly observed: ReadonlySet<Plan>;
}

export function findDemand(root: Plan): Demand {
  const plans = postOrder(root, subplansOf);
  const callers = findCallers(plans);
  const [readers, observed] = [new Set<Plan>(), new Set<Plan>()];
  for (const plan of plans.toReversed()) {
    const isReader =
      callers.get(plan) === "partitioned" ||
      (observed.has(plan) && inheritsPartitions(plan)) ||
      (plan.kind === "sort" && plan.withinPartitions && !canSortAsAWhole(plan)) ||
      (plan.kind === "functionStage" && plan.task.kind === "partitions");
    if (!isReader) continue;
    readers.add(plan);
    for (const input of inputsOf(plan)) observed.add(input);
  }
  return { callers, readers, observed };
}

/** Spark computes projections and filters of local data while it plans, before the rows have partitions. */
function findCallers(plans: readonly Plan[]): Demand["callers"] {
  const callers = new Map<Plan, "partitioned" | "whole">();
  const local = new Set<Plan>();
  for (const plan of plans) {
    const isLocal =
      plan.kind === "project" || plan.kind === "filter"
        ? local.has(plan.input) && subplansOf(plan).length === 1
        : plan.kind === "values" || (plan.kind === "local" && !plan.isDistributed);
    if (isLocal) local.add(plan);

    if (!expressionsOf(plan).some((expression) => contains(expression, observesPartitions))) continue;
    if (plan.kind === "join") {
      const message = "The condition of a join cannot depend on a row's partition. Select that value first.";
      throw new QueryError("INVALID_NON_DETERMINISTIC_EXPRESSIONS", message);
    }
    callers.set(plan, isLocal ? "whole" : "partitioned");
  }
  return callers;
}

/** Whether its partitions are made from those of its inputs. */
function inheritsPartitions(plan: Plan): boolean {
  if (plan.kind === "repartition") return plan.distribution.kind === "coalesce" && countPartitions(plan) > 1;
  return plan.kind === "setOperation" ? plan.operator === "union" : keepsPartitions(plan);
}

/**
 * Sorting each range by its keys sorts the whole. And where no count is given, Spark's adaptive execution merges the
 * hashed partitions of small data into one before it sorts them.
 */
function canSortAsAWhole({ input, keys }: Sort): boolean {
  if (input.kind !== "repartition") return false;
  const { distribution, hasDefaultCount } = input;
  if (distribution.kind === "range") return distribution.keys.every((key, index) => isSameKey(key, keys[index]));
  return distribution.kind === "hash" && hasDefaultCount;
}

function isSameKey(a: SortKey, b: SortKey | undefined): boolean {
  return (
    a.descending === b?.descending && a.nullsFirst === b.nullsFirst && semanticKey(a.child) === semanticKey(b.child)
  );
}
