import type { Builder } from "../plan/builder.js";
import { type Alias, ascending, type Attribute, type Call, type Expression, toAttribute } from "../plan/expressions.js";
import {
  aggregate,
  type Aggregate,
  type Plan,
  project,
  projectIfNeeded,
  sort,
  window,
  type Window,
} from "../plan/operators.js";
import type { Aggregator } from "../plan/scripts.js";
import { STRING } from "../plan/types.js";
import { transformUp } from "../plan/walk.js";
import { FunctionLifter } from "./function-lifter.js";

/**
 * Splits each UDAF in three. A stage reduces runs of rows to states, and leaves the other columns as they are. The
 * engine's own aggregation, with its grouping sets and its other aggregates, lists each group's states. A second stage
 * merges and finishes them.
 */
export function splitUdafs(root: Plan, builder: Builder): Plan {
  return transformUp(root, (plan) => {
    if (plan.kind === "aggregate" && plan.aggregates.some(isUdaf)) return splitAggregate(plan, builder);
    return plan.kind === "window" && plan.columns.some(isUdaf) ? splitWindow(plan, builder) : plan;
  });
}

function callOf({ child }: Alias): Call {
  return child.kind === "window" ? child.call : (child as Call);
}

function isUdaf(column: Alias): boolean {
  return callOf(column).sandboxed !== undefined;
}

function aggregatorOf({ sandboxed }: Call): Aggregator {
  return (sandboxed as { aggregator: Aggregator }).aggregator;
}

function splitAggregate(plan: Aggregate, builder: Builder): Plan {
  const computed = plan.keys.filter((key) => key.kind === "alias");
  const lifter = new FunctionLifter(projectIfNeeded(plan.input, [...plan.input.output, ...computed]), builder);
  const keys = plan.keys.map(toAttribute);
  const run = gatherRuns(lifter, keys, builder);
  const columns = plan.aggregates.map((column) =>
    isUdaf(column) ? builder.newAlias(listStates(callOf(column), run, lifter, builder), "states") : column,
  );
  return finish(plan, aggregate(lifter.plan, keys, columns, plan.groupingSets), plan.aggregates, columns, builder);
}

/** A frame that moves needs a state for each row. */
function splitWindow(plan: Window, builder: Builder): Plan {
  const lifter = new FunctionLifter(plan.input, builder);
  const columns = plan.columns.map((column) => {
    const { child } = column;
    if (!isUdaf(column) || child.kind !== "window") return column;
    const isWhole = child.frame.start === undefined && child.frame.end === undefined && child.orderBy.length === 0;
    const run = isWhole ? gatherRuns(lifter, child.partitionBy, builder) : undefined;
    const call = listStates(child.call, run, lifter, builder);
    return builder.newAlias({ ...child, call, dataType: call.dataType, nullable: call.nullable }, "states");
  });
  return finish(plan, window(lifter.plan, columns), plan.columns, columns, builder);
}

/** Brings each partition's rows of one key together, and gives the column that tells such runs apart. */
function gatherRuns(lifter: FunctionLifter, keys: readonly Expression[], builder: Builder): Attribute {
  const order = keys.map(ascending);
  if (keys.length > 0) lifter.plan = { ...sort(lifter.plan, order), withinPartitions: true };
  const run = builder.newAlias(builder.call("$identity", [builder.call("spark_partition_id", []), ...keys]), "run");
  lifter.plan = project(lifter.plan, [...lifter.plan.output, run]);
  return toAttribute(run);
}

function listStates(call: Call, run: Attribute | undefined, lifter: FunctionLifter, builder: Builder): Call {
  const when = call.filter && lifter.store(call.filter);
  const task = {
    kind: "fold",
    aggregator: aggregatorOf(call),
    args: lifter.argumentsOf(call, when),
    when,
    run,
  } as const;
  const state = lifter.addStage(task, builder.newAttribute({ name: "state", dataType: STRING, nullable: true }));
  return builder.call("collect_list", [state]);
}

/** `lists` are the columns of `listed` that stand for `wanted`, by position. */
function finish(
  original: Plan,
  listed: Plan,
  wanted: readonly Alias[],
  lists: readonly Alias[],
  builder: Builder,
): Plan {
  const lifter = new FunctionLifter(listed, builder);
  wanted.forEach((column, position) => {
    if (!isUdaf(column)) return;
    const call = callOf(column);
    const states = toAttribute(lists[position]!);
    lifter.addStage(
      { kind: "finish", aggregator: aggregatorOf(call), states, result: call.sandboxed!.result },
      toAttribute(column),
    );
  });
  return project(lifter.plan, original.output);
}
