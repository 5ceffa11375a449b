import type * as wire from "../../../schema/index.js";
import { notSupported } from "../plan/errors.js";
import type { Expression } from "../plan/expressions.js";
import { parseName, quotePath, sameName } from "../plan/names.js";
import { isVolatile } from "../plan/walk-expression.js";
import type { Context } from "./context.js";
import { extractPath } from "./extraction.js";
import {
  findColumn,
  findColumnOf,
  findName,
  foreignColumn,
  type Match,
  type Scope,
  unresolvedColumn,
} from "./scope.js";

/** Functions that SQL calls without parentheses, unless a column has the name. */
const BARE_FUNCTIONS: RegExp = /^(current_date|current_time|current_timestamp|current_user|session_user|user)$/i;

/** A name is, in this order: a lambda's parameter, a column, an earlier alias, or a column of the query around. */
export function resolveReference({ name, relation }: wire.ColumnReference, scope: Scope, context: Context): Expression {
  const path = parseName(name);
  if (relation !== undefined) {
    const match = findColumnOf(relation, path, scope, context);
    if (match === undefined) throw foreignColumn(name);
    return extractPath(match, context);
  }

  const variable = scope.variables?.findLast((each) => sameName(each.name, path[0]!));
  const match = variable
    ? { column: variable, fields: path.slice(1) }
    : (findName(path, scope) ?? findOuter(path, context));
  if (match === undefined) {
    const call = BARE_FUNCTIONS.test(name) ? context.call(/user/i.test(name) ? "current_user" : name, []) : undefined;
    if (call !== undefined) return call;
    throw unresolvedColumn(path, scope.columns);
  }
  // An alias is used by repeating its expression.
  if (match.column.kind === "alias" && !scope.mayRepeatVolatile && isVolatile(match.column)) {
    throw notSupported(`Using the random column ${quotePath(path)} in the select that defines it`);
  }
  return extractPath(match, context);
}

function findOuter(path: readonly string[], { surroundings: { outer } }: Context): Match<Expression> | undefined {
  if (outer === undefined) return undefined;
  const match = findColumn(path, outer.scope) ?? findOuter(path, outer.context);
  if (match === undefined) return undefined;
  const { column, fields } = match;
  outer.used.push(column);
  if (column.kind !== "attribute") return match;
  return { column: { kind: "outer", column, dataType: column.dataType, nullable: column.nullable }, fields };
}
