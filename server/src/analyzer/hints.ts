import type * as wire from "../../../schema/index.js";
import type { Context, Resolved } from "./context.js";
import { resolveExpressions } from "./expressions.js";
import { reachingScope } from "./reach.js";

const JOIN_HINTS: RegExp =
  /^(broadcast|broadcastjoin|mapjoin|merge|shuffle_merge|mergejoin|shuffle_hash|shuffle_replicate_nl)$/i;
const PARTITION_HINTS: RegExp = /^(coalesce|repartition|repartition_by_range|rebalance)$/i;

/** Spark's hints are about moving data between machines, so on one machine they ask for nothing. */
export function resolveHint({ input: inputId, name, parameters }: wire.Hint, context: Context): Resolved {
  const input = context.input(inputId);
  if (PARTITION_HINTS.test(name)) resolveExpressions(parameters, reachingScope(input), context);
  else if (!JOIN_HINTS.test(name))
    context.pass.once(parameters, () => context.environment.warn(`The hint "${name}" is unknown, and was ignored.`));
  return { plan: input.plan, hidden: input.hidden };
}
