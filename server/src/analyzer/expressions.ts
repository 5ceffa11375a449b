import type * as wire from "../../../schema/index.js";
import { cast, castModeOf, refusalToCast } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import type { Alias, Expression, NamedExpression, SortKey } from "../plan/expressions.js";
import { parseName } from "../plan/names.js";
import { prettyName } from "../plan/print-expression.js";
import { fromWireType, sqlTypeName } from "../plan/type-names.js";
import { isOrderable } from "../plan/types.js";
import { isGenerator } from "../plan/walk-expression.js";
import { parseDdl } from "../sql/data-types.js";
import { parseExpressionText } from "../sql/statements.js";
import { resolveFunction } from "./calls.js";
import type { Context } from "./context.js";
import { extract, updateField } from "./extraction.js";
import { nameGeneratedColumns } from "./generators.js";
import { resolveLiteral } from "./literals.js";
import { resolveReference } from "./references.js";
import type { Scope } from "./scope.js";
import { expandStar } from "./stars.js";
import { asOuterAggregate, resolveSubquery } from "./subqueries.js";
import { resolveWindow } from "./windows.js";

export function resolveExpression(expression: wire.Expression, scope: Scope, context: Context): Expression {
  const resolve = (child: wire.Expression): Expression => resolveExpression(child, scope, context);
  switch (expression.kind) {
    case "literal":
      return resolveLiteral(expression, context.settings);
    case "column":
      return resolveReference(expression, scope, context);
    case "call":
    case "userCall": {
      const call = resolveFunction(expression, scope, context);
      return (call.aggregate && asOuterAggregate(call, context)) ?? call;
    }
    case "alias":
      return context.newAlias(nameGeneratedColumns(resolve(expression.child), [expression.name]), expression.name);
    case "multiAlias": {
      const child = resolve(expression.child);
      if (isGenerator(child)) return nameGeneratedColumns(child, expression.names);
      throw new QueryError(
        "MULTI_ALIAS_WITHOUT_GENERATOR",
        `"${prettyName(child)}" is one column, and takes one name.`,
      );
    }
    case "cast":
      return resolveCast(resolve(expression.child), expression, context);
    case "extract":
      return extract(resolve(expression.child), resolve(expression.key), context);
    case "updateField":
      return updateField(
        resolve(expression.child),
        parseName(expression.name),
        expression.value && resolve(expression.value),
        context,
      );
    case "window":
      return resolveWindow(expression, scope, context);
    case "subquery":
      return resolveSubquery(expression, scope, context);
    case "sql":
      return resolve(parsed(expression, context));
    case "star":
      throw new QueryError(
        "INVALID_USAGE_OF_STAR_OR_REGEX",
        "A star stands for several columns, and one is needed here.",
      );
    case "lambda":
      throw new QueryError("INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION", "A lambda is not expected here.");
  }
}

/** The expression itself, or what its SQL text says. */
export function parsed(expression: wire.Expression, context: Context): wire.Expression {
  return expression.kind === "sql"
    ? context.pass.once(expression, () => parseExpressionText(expression.text))
    : expression;
}

/** Resolves a list, in which a star stands for its columns. */
export function resolveExpressions(list: wire.Expressions, scope: Scope, context: Context): Expression[] {
  return list.flatMap((item) => {
    const expression = parsed(item, context);
    return expression.kind === "star"
      ? expandStar(expression, scope, context)
      : [resolveExpression(expression, scope, context)];
  });
}

/** Resolves the columns of a result, and names those that have no name. Each may use the aliases before it. */
export function resolveColumns(list: wire.Expressions, scope: Scope, context: Context): NamedExpression[] {
  const aliases: Alias[] = [];
  const lateralScope = { ...scope, aliases };
  return list.flatMap((item) => {
    const expression = parsed(item, context);
    if (expression.kind === "star") return expandStar(expression, scope, context);
    const resolved = resolveExpression(expression, lateralScope, context);
    if (resolved.kind === "attribute") return [resolved];
    if (expression.kind === "alias") return [aliases[aliases.push(resolved as Alias) - 1]!];
    return [
      context.newAlias(
        resolved,
        (isBareFunction(expression, resolved) ? undefined : writtenName(expression)) ?? prettyName(resolved),
      ),
    ];
  });
}

/** Such as `current_date`, which is written like a column and named like a call. */
function isBareFunction(written: wire.Expression, resolved: Expression): boolean {
  return written.kind === "column" && resolved.kind === "call" && resolved.args.length === 0;
}

/** A column keeps its name through one cast, and `a.b` is called `b`. */
function writtenName(expression: wire.Expression): string | undefined {
  if (expression.kind === "cast") return expression.child.kind === "cast" ? undefined : writtenName(expression.child);
  if (expression.kind === "column") return parseName(expression.name).at(-1);
  return expression.kind === "alias" ? expression.name : undefined;
}

export function toSortKey(
  { descending = false, nullsFirst = !descending }: Omit<wire.SortKey, "child">,
  child: Expression,
): SortKey {
  if (isOrderable(child.dataType)) return { child, descending, nullsFirst };
  const message = `Cannot sort by "${prettyName(child)}": values of ${sqlTypeName(child.dataType)} have no order.`;
  throw new QueryError("DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", message);
}

/** An int as a key of a sort or a grouping is a column's position, counted from 1. */
export function columnAtOrdinal<Column>(
  key: wire.Expression,
  columns: readonly Column[],
  clause: "ORDER" | "GROUP",
): Column | undefined {
  if (key.kind !== "literal" || key.dataType !== "integer" || key.value === null) return undefined;
  const column = columns[Number(key.value) - 1];
  if (column !== undefined) return column;
  const message = `Cannot ${clause.toLowerCase()} by position ${Number(key.value)}: the positions run from 1 to ${columns.length}.`;
  throw new QueryError(`${clause}_BY_POS_OUT_OF_RANGE`, message);
}

function resolveCast(child: Expression, { to, try: isTry }: wire.Cast, context: Context): Expression {
  const type = fromWireType(typeof to === "object" && to.type === "ddl" ? parseDdl(to.text) : to);
  const mode = isTry ? "try" : castModeOf(context.settings);
  const refusal = refusalToCast(child.dataType, type, mode);
  if (refusal === undefined) return { ...cast(child, type, mode, context.origin), explicit: true };
  throw new QueryError(
    `DATATYPE_MISMATCH.${refusal.subclass}`,
    `Cannot resolve "${prettyName(child)}": ${refusal.problem}.`,
  );
}
