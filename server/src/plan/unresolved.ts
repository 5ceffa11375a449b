// Plans as they arrive, before analysis.
import type * as wire from "../../../schema/index.js";

export function inputIdsOf(relation: wire.Relation): readonly wire.NodeId[] {
  if ("input" in relation) return [relation.input];
  return relation.kind === "join" || relation.kind === "setOperation" ? [relation.left, relation.right] : [];
}
