import type * as wire from "../../../schema/index.js";
import { resolveAggregate } from "./aggregation.js";
import { resolveConform } from "./conform.js";
import type { Context, Resolved } from "./context.js";
import { resolveJoin } from "./joins.js";
import { resolveLocal, resolveRange, resolveRead } from "./leaves.js";
import { resolveDrop, resolveProject, resolveRenames, resolveSubqueryAlias } from "./projections.js";
import { resolveToDF, resolveWithColumns } from "./projections.js";
import { resolveFilter, resolveLimit, resolveSort } from "./row-operators.js";

export function resolveRelation(relation: wire.Relation, context: Context): Resolved | Promise<Resolved> {
  switch (relation.kind) {
    case "range":
      return resolveRange(relation, context);
    case "local":
      return resolveLocal(relation, context);
    case "read":
      return resolveRead(relation, context);
    case "project":
      return resolveProject(relation, context);
    case "withColumns":
      return resolveWithColumns(relation, context);
    case "renameColumns":
      return resolveRenames(relation, context);
    case "toDF":
      return resolveToDF(relation, context);
    case "drop":
      return resolveDrop(relation, context);
    case "subqueryAlias":
      return resolveSubqueryAlias(relation, context);
    case "conform":
      return resolveConform(relation, context);
    case "filter":
      return resolveFilter(relation, context);
    case "aggregate":
      return resolveAggregate(relation, context);
    case "join":
      return resolveJoin(relation, context);
    case "sort":
      return resolveSort(relation, context);
    case "limit":
      return resolveLimit(relation, context);
  }
}
