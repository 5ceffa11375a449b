import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import type { Context, Resolved } from "./context.js";
import { resolveLiteral } from "./literals.js";
import { resolveCoalesce, resolveRepartition } from "./partitioning.js";

const JOIN_HINTS: RegExp =
  /^(broadcast|broadcastjoin|mapjoin|merge|shuffle_merge|mergejoin|shuffle_hash|shuffle_replicate_nl)$/i;
const PARTITION_HINTS: RegExp = /^(coalesce|repartition|repartition_by_range|rebalance)$/i;
const COUNT_TYPES: readonly string[] = ["byte", "short", "integer"];

/** The engine picks each join's method, so a hint about that asks for nothing. */
export function resolveHint(hint: wire.Hint, context: Context): Resolved {
  const { name, parameters } = hint;
  if (PARTITION_HINTS.test(name)) return resolvePartitionHint(hint, context);
  if (!JOIN_HINTS.test(name))
    context.pass.once(parameters, () => context.environment.warn(`The hint "${name}" is unknown, and was ignored.`));
  const { plan, hidden } = context.input(hint.input);
  return { plan, hidden };
}

/** Its parameters are a count, then columns. Either may be absent. */
function resolvePartitionHint({ input, name, parameters }: wire.Hint, context: Context): Resolved {
  const hint = name.toUpperCase();
  const invalid = (rule: string): QueryError => new QueryError("INVALID_ARGUMENT", `The hint ${hint} ${rule}.`);
  const partitions = countIn(parameters[0], context);
  if (partitions !== undefined && partitions < 1)
    throw invalid(`needs a positive number of partitions, and not ${partitions}`);
  const rest = parameters.slice(partitions === undefined ? 0 : 1);
  if (hint === "COALESCE") {
    if (partitions === undefined || rest.length > 0) throw invalid("takes only a number of partitions");
    return resolveCoalesce({ kind: "coalesce", input, partitions }, context);
  }

  const columns = rest.map((parameter): wire.Expression => {
    if (parameter.kind === "column") return parameter;
    if (parameter.kind === "literal" && parameter.dataType === "string" && typeof parameter.value === "string")
      return { kind: "column", name: parameter.value };
    throw invalid("takes a number of partitions, which is an INT, and then names of columns");
  });
  const isByRange = hint === "REPARTITION_BY_RANGE" && columns.length > 0;
  const keys = isByRange ? { range: columns.map((child) => ({ child })) } : { hash: columns };
  // REBALANCE leaves the count to adaptive execution, which gives small data one partition.
  const count = partitions ?? (hint === "REBALANCE" ? 1 : undefined);
  return resolveRepartition({ kind: "repartition", input, partitions: count, ...keys }, context);
}

function countIn(parameter: wire.Expression | undefined, { settings }: Context): number | undefined {
  if (parameter?.kind !== "literal") return undefined;
  const { dataType, value } = resolveLiteral(parameter, settings);
  return COUNT_TYPES.includes(dataType.kind) && typeof value === "number" ? value : undefined;
}
