import type { Builder } from "../plan/builder.js";
import type { Attribute, Expression } from "../plan/expressions.js";
import type { Plan, UnaryPlan } from "../plan/operators.js";
import { expressionsOf, mapExpressions } from "../plan/walk.js";
import { findAll, observesPartitions, rewrite } from "../plan/walk-expression.js";
import { intOf, type Labelled, withColumn } from "./partitions-labels.js";

/** Replaces `spark_partition_id()` and `monotonically_increasing_id()` with columns of the operator's input. */
export function replaceObservingCalls(
  operator: UnaryPlan,
  input: Labelled,
  seesIds: boolean,
  builder: Builder,
): { operator: UnaryPlan; input: Labelled } {
  const calls = expressionsOf(operator).flatMap((expression) => findAll(expression, observesPartitions));
  if (calls.length === 0) return { operator, input };

  const id = seesIds ? input.id : undefined;
  const [numbered, serial] = calls.some(({ name }) => name === "monotonically_increasing_id")
    ? withSerial(input.plan, id, builder)
    : [];
  const columnFor = (node: Expression): Expression | undefined =>
    !observesPartitions(node) ? undefined : node.name === "spark_partition_id" ? (id ?? intOf(0)) : serial;
  return {
    operator: mapExpressions(operator, (each) => rewrite(each, columnFor) as typeof each) as UnaryPlan,
    input: numbered === undefined ? input : { plan: numbered, id: input.id },
  };
}

function withSerial(input: Plan, id: Attribute | undefined, builder: Builder): [Plan, Attribute] {
  if (id === undefined) return withColumn(input, builder.call("$position", []), "serial", builder);
  const [marked, start] = withColumn(input, builder.call("$partition_start", [id]), "start", builder);
  return withColumn(marked, builder.call("$serial", [id, start]), "serial", builder);
}
