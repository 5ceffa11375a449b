// Plans as they arrive, before analysis.
import type * as wire from "../../../schema/index.js";

export function inputIdsOf(relation: wire.Relation): readonly wire.NodeId[] {
  switch (relation.kind) {
    case "range":
    case "local":
    case "read":
      return [];
    case "join":
      return [relation.left, relation.right];
    default:
      return [relation.input];
  }
}
