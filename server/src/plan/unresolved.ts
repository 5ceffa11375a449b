// Plans as they arrive, before analysis.
import type * as wire from "../../../schema/index.js";

export function inputIdsOf(relation: wire.Relation): readonly wire.NodeId[] {
  if ("input" in relation) return [relation.input];
  return "left" in relation ? [relation.left, relation.right] : [];
}
