import type * as wire from "../../../schema/index.js";
import { notSupported, QueryError } from "../plan/errors.js";
import { sameName } from "../plan/names.js";
import { project } from "../plan/operators.js";
import { type Call, type Expression, type NamedExpression, withoutAlias } from "../plan/expressions.js";
import { contains, isFoldable, isWindow } from "../plan/walk-expression.js";
import type { Analyzed, Context, Resolved } from "./context.js";
import { columnAtOrdinal, parsed, resolveColumns, resolveExpression, resolveExpressions } from "./expressions.js";
import { generateFrom } from "./generators.js";
import { hasAggregate, requireBoolean, requireScalar } from "./placement.js";
import { type Scope, scopeOf } from "./scope.js";
import { aggregateOver } from "./select-list.js";

export function resolveAggregate(written: wire.Aggregate, context: Context): Resolved {
  const { relation, input } = extractTimeWindow(written, context);
  const sets = relation.groupingSets;
  let scope = scopeOf(input);
  let columns = resolveColumns(relation.columns, scope, context);
  const keys = resolveKeys(relation, columns, scope, context);

  if (sets !== undefined) {
    if (sets.length === 0 || sets.flat().some((position) => position >= keys.length)) {
      throw new QueryError("INVALID_MESSAGE", "`groupingSets` needs a set, and only positions that `groupBy` has.");
    }
    // A key is NULL in the rows that total over it, and so is whatever is computed from it.
    const keyIds = new Set(keys.flatMap((key) => (key.kind === "attribute" ? [key.id] : [])));
    scope = {
      ...scope,
      columns: scope.columns.map((column) => (keyIds.has(column.id) ? { ...column, nullable: true } : column)),
    };
    columns = resolveColumns(relation.columns, scope, context);
  }

  const having = relation.having && resolveExpression(relation.having, havingScope(scope, keys, columns), context);
  if (having !== undefined) requireBoolean(having, "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN");
  return aggregateOver(input, { keys, sets, having }, columns, context);
}

/** A window of time among the keys is computed first, since a row may lie in several. It becomes the column `window`. */
function extractTimeWindow(relation: wire.Aggregate, context: Context): { relation: wire.Aggregate; input: Analyzed } {
  const input = context.input(relation.input);
  const calls: wire.Call[] = [];
  const toColumn = (written: wire.Expression): wire.Expression => {
    const expression = parsed(written, context);
    if (expression.kind === "alias") return { ...expression, child: toColumn(expression.child) };
    if (expression.kind === "call" && sameName(expression.name, "session_window")) throw notSupported("session_window");
    if (expression.kind !== "call" || !sameName(expression.name, "window")) return written;
    calls.push(expression);
    return { kind: "column", name: "window" };
  };
  const groupBy = relation.groupBy.map(toColumn);
  if (calls.length === 0) return { relation, input };
  if (calls.length > 1)
    throw new QueryError("MULTIPLE_TIME_WINDOWS", "Rows can be grouped by only one window of time.");

  const windows = generateFrom(input.plan, resolveExpression(calls[0]!, scopeOf(input), context) as Call, context);
  const others = input.plan.output.filter(({ name }) => !sameName(name, "window"));
  const plan = project(windows, [...others, ...windows.columns]);
  return {
    relation: { ...relation, groupBy, columns: relation.columns.map(toColumn) },
    input: { ...input, plan, hidden: [] },
  };
}

function aliasesAmong(columns: readonly NamedExpression[]): Scope["aliases"] {
  return columns.filter((column) => column.kind === "alias");
}

function resolveKeys(
  relation: wire.Aggregate,
  columns: readonly NamedExpression[],
  scope: Scope,
  context: Context,
): Expression[] {
  if (relation.groupByAll) {
    return columns
      .filter((column) => !hasAggregate(column) && !contains(column, isWindow) && !isFoldable(column))
      .map(withoutAlias);
  }
  const keyScope: Scope = { ...scope, aliases: aliasesAmong(columns), mayRepeatVolatile: true };
  return relation.groupBy.flatMap((written) => {
    const atOrdinal = columnAtOrdinal(written, columns, "GROUP");
    const keys = (atOrdinal ? [atOrdinal] : resolveExpressions([written], keyScope, context)).map(withoutAlias);
    for (const key of keys) {
      requireScalar(
        key,
        atOrdinal && hasAggregate(key)
          ? "GROUP_BY_POS_AGGREGATE"
          : hasAggregate(key)
            ? "GROUP_BY_AGGREGATE"
            : "UNSUPPORTED_EXPR_FOR_OPERATOR",
        "a grouping key",
      );
    }
    return keys;
  });
}

/** In HAVING, a name is a key, or else one of the result's columns. Inside an aggregate it is one of the input's. */
function havingScope(rows: Scope, keys: readonly Expression[], columns: readonly NamedExpression[]): Scope {
  const keyColumns = rows.columns.filter(({ id }) => keys.some((key) => key.kind === "attribute" && key.id === id));
  const aliases = aliasesAmong(columns);
  return {
    ...rows,
    columns: keyColumns,
    aliases,
    mayRepeatVolatile: true,
    fallback: () => rows,
    beforeGrouping: () => ({ ...rows, aliases }),
  };
}
