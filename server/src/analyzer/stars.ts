import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import { type NamedExpression, toAttribute, withoutAlias } from "../plan/expressions.js";
import { parseName, quotePath } from "../plan/names.js";
import { sqlTypeName } from "../plan/type-names.js";
import type { Context } from "./context.js";
import { extractPath, getField, updateField } from "./extraction.js";
import { traceColumn } from "./lineage.js";
import { findColumn, foreignColumn, hasQualifier, requireColumn, type Scope } from "./scope.js";

export function expandStar(star: wire.Star, scope: Scope, context: Context): NamedExpression[] {
  const columns = allColumns(star, scope, context);
  if (star.except === undefined) return columns;
  const among = { ...scope, columns: columns.map(toAttribute), fallback: undefined };
  const excluded = star.except.map((name) => requireColumn(parseName(name), among));
  return columns.flatMap((column) => {
    const paths = excluded.filter((match) => match.column.id === column.id).map((match) => match.fields);
    if (paths.some((path) => path.length === 0)) return [];
    const pruned = paths.reduce((struct, path) => updateField(struct, path, undefined, context), withoutAlias(column));
    return [paths.length === 0 ? column : context.newAlias(pruned, column.name)];
  });
}

function allColumns({ target, relation }: wire.Star, scope: Scope, context: Context): NamedExpression[] {
  if (relation !== undefined) return columnsOfNode(relation, scope, context);
  if (target === undefined) return [...scope.columns];

  const path = parseName(target);
  const qualified = [...scope.hidden, ...scope.columns].filter((column) => hasQualifier(column, path));
  if (qualified.length > 0) return qualified;

  const match = findColumn(path, scope);
  if (match === undefined) {
    throw new QueryError("CANNOT_RESOLVE_STAR_EXPAND", `There is no relation or struct ${quotePath(path)} to expand.`);
  }
  const struct = extractPath(match, context);
  if (struct.dataType.kind !== "struct") {
    const message = `${quotePath(path)} is ${sqlTypeName(struct.dataType)}. Only a struct can be expanded with a star.`;
    throw new QueryError("CANNOT_RESOLVE_STAR_EXPAND", message);
  }
  return struct.dataType.fields.map(({ name }, position) => context.newAlias(getField(struct, position, name), name));
}

function columnsOfNode(relation: wire.NodeId, scope: Scope, context: Context): NamedExpression[] {
  const owner = context.nodes.get(relation);
  if (owner === undefined) throw foreignColumn("*");
  const available = new Map([...scope.hidden, ...scope.columns].map((column) => [column.id, column]));
  return owner.plan.output.map((column) => {
    const found = available.get(traceColumn(column, owner, scope.lineage) ?? -1);
    if (found === undefined) throw foreignColumn(column.name);
    return found;
  });
}
