import type * as wire from "../../../schema/index.js";
import { notSupported, QueryError } from "../plan/errors.js";
import { type Expression, literal, type NamedExpression, toAttribute, withoutAlias } from "../plan/expressions.js";
import { parseName, quotePath, sameName } from "../plan/names.js";
import { sqlTypeName } from "../plan/type-names.js";
import { STRING } from "../plan/types.js";
import type { Context } from "./context.js";
import { extractPath, getField } from "./extraction.js";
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
    const pruned = paths.reduce((struct, path) => withoutField(struct, path, context), withoutAlias(column));
    return [paths.length === 0 ? column : context.newAlias(pruned, column.name)];
  });
}

/** Unlike `dropFields`, this makes a struct of NULLs from a NULL. */
function withoutField(struct: Expression, [name, ...rest]: readonly string[], context: Context): Expression {
  const dropped = extractPath({ column: struct, fields: [name!] }, context);
  if (struct.dataType.kind !== "struct") throw notSupported("EXCEPT of anything but columns and fields of structs");
  const fields = struct.dataType.fields.flatMap((field, position) => {
    if (!sameName(field.name, name!)) return [literal(field.name, STRING), getField(struct, position, field.name)];
    return rest.length === 0 ? [] : [literal(field.name, STRING), withoutField(dropped, rest, context)];
  });
  return context.call("named_struct", fields);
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
