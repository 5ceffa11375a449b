import type * as wire from "../../../schema/index.js";
import { notSupported, QueryError } from "../plan/errors.js";
import type { Expression } from "../plan/expressions.js";
import { type Distribution, type Plan, projectIfNeeded } from "../plan/operators.js";
import { countPartitions } from "../plan/partition-count.js";
import { prettyName } from "../plan/print-expression.js";
import { childTypes, holdsMap } from "../plan/types.js";
import type { Context, Resolved } from "./context.js";
import { resolveExpression, resolveExpressions, toSortKey } from "./expressions.js";
import { requireScalar } from "./placement.js";
import { reachingScope, reachInto } from "./reach.js";

export function resolveRepartition(relation: wire.Repartition, context: Context): Resolved {
  const { hash, range } = relation;
  if (hash !== undefined && range !== undefined)
    throw new QueryError("INVALID_MESSAGE", "A repartition has `hash` or `range`, and not both.");
  if (range?.length === 0)
    throw new QueryError("INVALID_ARGUMENT", "repartitionByRange needs at least one partition-by expression.");

  const input = context.input(relation.input);
  const scope = reachingScope(input);
  const written =
    range?.map(({ child }) => resolveExpression(child, scope, context)) ??
    resolveExpressions(hash ?? [], scope, context);
  for (const key of written) requireScalar(key, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a repartitioning");
  const { plan, expressions: keys } = reachInto(input.plan, written, context);
  const distribution: Distribution =
    range !== undefined
      ? { kind: "range", keys: keys.map((key, index) => toSortKey(range[index]!, key)) }
      : keys.length > 0
        ? { kind: "hash", keys: keys.map((key) => hashable(key, context)) }
        : { kind: "roundRobin" };
  const exchange = repartition(plan, givenCount(relation, context), distribution, context);
  return { plan: projectIfNeeded(exchange, input.plan.output), hidden: input.hidden };
}

export function resolveCoalesce(relation: wire.Coalesce, context: Context): Resolved {
  const { plan, hidden } = context.input(relation.input);
  return { plan: repartition(plan, relation.partitions, { kind: "coalesce" }, context), hidden };
}

function repartition(input: Plan, given: number | undefined, distribution: Distribution, context: Context): Plan {
  const count = given ?? context.settings.shufflePartitions;
  return {
    kind: "repartition",
    input,
    count,
    hasDefaultCount: given === undefined,
    distribution,
    output: input.output,
  };
}

function givenCount({ partitions, partitionsOf }: wire.Repartition, context: Context): number | undefined {
  if (partitionsOf === undefined) return partitions;
  if (partitions !== undefined)
    throw new QueryError("INVALID_MESSAGE", "A repartition has `partitions` or `partitionsOf`, and not both.");
  const model = context.nodes.get(partitionsOf);
  if (model !== undefined) return Math.max(countPartitions(model.plan), 1);
  throw new QueryError(
    "INVALID_MESSAGE",
    `A repartition refers to node ${partitionsOf}, which is not listed before it.`,
  );
}

/** Equal maps may list their entries in different orders. */
function hashable(key: Expression, context: Context): Expression {
  if (childTypes(key.dataType).some(holdsMap))
    throw notSupported(`Partitioning by "${prettyName(key)}", which has a map inside it,`);
  return key.dataType.kind === "map" ? context.call("sort_array", [context.call("map_entries", [key])]) : key;
}
