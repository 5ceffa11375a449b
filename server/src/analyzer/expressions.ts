import type * as wire from "../../../schema/index.js";
import { FUNCTIONS } from "../functions/catalog.js";
import { resolveCall } from "../functions/resolve.js";
import { canCast, cast, castModeOf } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import { type Expression, literal, type NamedExpression } from "../plan/expressions.js";
import { parseName } from "../plan/names.js";
import { prettyName } from "../plan/print-expression.js";
import { fromWireType, sqlTypeName } from "../plan/type-names.js";
import { INT, isNumeric } from "../plan/types.js";
import { parseDdl } from "../sql/data-types.js";
import type { Context } from "./context.js";
import { extract, extractPath } from "./extraction.js";
import { resolveLiteral } from "./literals.js";
import { findColumnOf, foreignColumn, requireColumn, type Scope } from "./scope.js";
import { expandStar } from "./stars.js";

export function resolveExpression(expression: wire.Expression, scope: Scope, context: Context): Expression {
  const resolve = (child: wire.Expression): Expression => resolveExpression(child, scope, context);
  switch (expression.kind) {
    case "literal":
      return resolveLiteral(expression, context.settings);
    case "column":
      return resolveReference(expression, scope, context);
    case "star":
      throw new QueryError(
        "INVALID_USAGE_OF_STAR_OR_REGEX",
        "A star stands for several columns, and one is needed here.",
      );
    case "call":
      return resolveFunction(expression, scope, context);
    case "alias":
      return context.newAlias(resolve(expression.child), expression.name);
    case "cast":
      return resolveCast(resolve(expression.child), expression, context);
    case "extract":
      return extract(resolve(expression.child), resolve(expression.key), context);
  }
}

/** Resolves a list, in which a star stands for its columns. */
export function resolveExpressions(list: wire.Expressions, scope: Scope, context: Context): Expression[] {
  return list.flatMap((expression) =>
    expression.kind === "star"
      ? expandStar(expression, scope, context)
      : [resolveExpression(expression, scope, context)],
  );
}

/** Resolves the columns of a result, and names those that have no name. */
export function resolveColumns(list: wire.Expressions, scope: Scope, context: Context): NamedExpression[] {
  return list.flatMap((expression) => {
    if (expression.kind === "star") return expandStar(expression, scope, context);
    const resolved = resolveExpression(expression, scope, context);
    if (resolved.kind === "attribute" || resolved.kind === "alias") return [resolved];
    return [context.newAlias(resolved, writtenName(expression) ?? prettyName(resolved))];
  });
}

/** A column keeps its name through a cast, and `a.b` is called `b`. */
function writtenName(expression: wire.Expression): string | undefined {
  if (expression.kind === "cast") return writtenName(expression.child);
  if (expression.kind === "column") return parseName(expression.name).at(-1);
  return expression.kind === "alias" ? expression.name : undefined;
}

function resolveReference({ name, relation }: wire.ColumnReference, scope: Scope, context: Context): Expression {
  const path = parseName(name);
  const match = relation === undefined ? requireColumn(path, scope) : findColumnOf(relation, path, scope, context);
  if (match === undefined) throw foreignColumn(name);
  return extractPath(match, context);
}

function resolveFunction({ name, args, distinct }: wire.Call, scope: Scope, context: Context): Expression {
  const entry = FUNCTIONS.get(name.toLowerCase());
  const [first] = args;
  if (entry?.name === "count" && !distinct && args.length === 1 && first?.kind === "star" && !first.target) {
    return resolveCall(name, [literal(1, INT)], context);
  }
  const argumentScope = (entry?.definition.aggregate && scope.beforeGrouping?.()) ?? scope;
  return resolveCall(name, resolveExpressions(args, argumentScope, context), context, distinct);
}

function resolveCast(child: Expression, { to, try: isTry }: wire.Cast, context: Context): Expression {
  const type = fromWireType(typeof to === "object" && to.type === "ddl" ? parseDdl(to.text) : to);
  const mode = isTry ? "try" : castModeOf(context.settings);
  if (canCast(child.dataType, type, mode)) return { ...cast(child, type, mode, context.origin), explicit: true };

  const problem = `"${prettyName(child)}" is ${sqlTypeName(child.dataType)}, which cannot be cast to ${sqlTypeName(type)}`;
  const types = [child.dataType, type];
  if (mode !== "legacy" && types.some(isNumeric) && types.some(({ kind }) => kind === "date")) {
    const message = `${problem}. Use unix_date or date_from_unix_date.`;
    throw new QueryError("DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION", message);
  }
  if (isTry || !canCast(child.dataType, type, "legacy")) {
    throw new QueryError("DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION", `${problem}.`);
  }
  const message = `${problem} unless spark.sql.ansi.enabled is false.`;
  throw new QueryError("DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION", message);
}
