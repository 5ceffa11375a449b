// How an operator with one input uses partition ids, and passes them on.
import type { Builder } from "../plan/builder.js";
import { ascending, type Attribute } from "../plan/expressions.js";
import {
  type FunctionStage,
  functionStage,
  inOrder,
  type Plan,
  project,
  sort,
  type UnaryPlan,
  withInput,
} from "../plan/operators.js";
import { countPartitions } from "../plan/partition-count.js";
import { isRowByRow } from "../plan/scripts.js";
import { subplansOf } from "../plan/walk.js";
import {
  intOf,
  labelExchange,
  type Labelled,
  sortWithin,
  unlabelled,
  withColumn,
  withId,
} from "./partitions-labels.js";

/** Rebuilds an operator on the labelled form of its input. */
export function placeOn(operator: UnaryPlan, input: Labelled, needsId: boolean, builder: Builder): Labelled {
  const { plan, id, interleaved = plan } = input;
  switch (operator.kind) {
    case "aggregate":
      return unlabelled({ ...operator, input: interleaved });
    case "sort":
      if (!operator.withinPartitions) return unlabelled(sort(plan, operator.keys));
      return { plan: sortWithin(interleaved, id, operator.keys), id };
    case "repartition": {
      const exchange = { ...operator, input: plan, output: plan.output };
      return needsId ? labelExchange(exchange, input, countPartitions(operator.input), builder) : unlabelled(exchange);
    }
    case "functionStage":
      return placeStage(operator, input, builder);
    default: {
      if (!needsId) return unlabelled(carrying(operator, plan, []));
      if (subplansOf(operator).length === 1) return { plan: carrying(operator, plan, [id!]), id };
      // A subquery runs as a join, which loses the order of the rows.
      const [numbered, position] = withColumn(plan, builder.call("$position", []), "position", builder);
      return { plan: sortWithin(carrying(operator, numbered, [id!, position]), id, [ascending(position)]), id };
    }
  }
}

function placeStage(stage: FunctionStage, input: Labelled, builder: Builder): Labelled {
  const { task, result, kept } = stage;
  const { plan, id } =
    task.kind === "partitions" && input.id === undefined ? withId(input.plan, intOf(0), builder) : input;
  const rows = inOrder(plan);
  if (id === undefined) return unlabelled({ ...stage, input: rows });
  if (isRowByRow(task)) return { plan: functionStage(rows, task, result, [...kept, id]), id };
  const partitions = { id, count: countPartitions(stage.input) };
  return { plan: { ...stage, input: rows, partitions, output: [...stage.output, id] }, id: input.id };
}

/** The operator on another input, with these columns of it in its output. */
function carrying(operator: UnaryPlan, input: Plan, columns: readonly Attribute[]): Plan {
  if (operator.kind === "project") return project(input, [...operator.columns, ...columns]);
  return withInput(operator.kind === "sample" ? { ...operator, identifiedBy: operator.output } : operator, input);
}
