import type * as wire from "../../../schema/index.js";
import type { Context, Resolved } from "./context.js";

export function resolveRepartition(relation: wire.Repartition, context: Context): Resolved {
  return context.input(relation.input);
}

export function resolveCoalesce(relation: wire.Coalesce, context: Context): Resolved {
  return context.input(relation.input);
}
