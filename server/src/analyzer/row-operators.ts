// The operators that pick or order rows, and leave the columns as they are.
import type * as wire from "../../../schema/index.js";
import { constantOf } from "../functions/constants.js";
import { QueryError } from "../plan/errors.js";
import type { Attribute, Expression } from "../plan/expressions.js";
import { filter, limit, projectIfNeeded, sort } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import { sqlTypeName } from "../plan/type-names.js";
import { isOrderable } from "../plan/types.js";
import { requireNoAggregate } from "./aggregation.js";
import type { Context, Resolved } from "./context.js";
import { resolveExpression } from "./expressions.js";
import { reachingScope, reachInto } from "./reach.js";
import { scopeOf } from "./scope.js";

export function resolveFilter(relation: wire.Filter, context: Context): Resolved {
  const input = context.input(relation.input);
  const written = resolveExpression(relation.condition, reachingScope(input), context);
  requireBoolean(written, "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN");
  const { plan, expressions } = reachInto(input.plan, [written], context);
  const condition = expressions[0]!;
  requireNoAggregate(condition, "INVALID_WHERE_CONDITION", "a filter, unless that follows an aggregation");
  return { plan: projectIfNeeded(filter(plan, condition), input.plan.output), hidden: input.hidden };
}

export function requireBoolean(condition: Expression, errorClass: QueryError["errorClass"]): void {
  if (condition.dataType.kind === "boolean") return;
  const message = `A condition must be a boolean, but "${prettyName(condition)}" is ${sqlTypeName(condition.dataType)}.`;
  throw new QueryError(errorClass, message);
}

export function resolveSort(relation: wire.Sort, context: Context): Resolved {
  const input = context.input(relation.input);
  const scope = reachingScope(input);
  const written = relation.keys.map(
    ({ child }) => columnAtOrdinal(child, input.plan.output) ?? resolveExpression(child, scope, context),
  );
  const { plan, expressions } = reachInto(input.plan, written, context);
  const keys = relation.keys.map(({ descending = false, nullsFirst = !descending }, index) => {
    const child = expressions[index]!;
    requireNoAggregate(child, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a sort, unless that follows an aggregation");
    if (isOrderable(child.dataType)) return { child, descending, nullsFirst };
    const message = `Cannot sort by "${prettyName(child)}": values of ${sqlTypeName(child.dataType)} have no order.`;
    throw new QueryError("DATATYPE_MISMATCH.INVALID_ORDERING_TYPE", message);
  });
  return { plan: projectIfNeeded(sort(plan, keys), input.plan.output), hidden: input.hidden };
}

/** An int as a sort key is a column's position, counted from 1. */
function columnAtOrdinal(key: wire.Expression, columns: readonly Attribute[]): Attribute | undefined {
  if (key.kind !== "literal" || key.dataType !== "integer" || key.value === null) return undefined;
  const column = columns[Number(key.value) - 1];
  if (column !== undefined) return column;
  const message = `Cannot sort by position ${Number(key.value)}: the positions run from 1 to ${columns.length}.`;
  throw new QueryError("ORDER_BY_POS_OUT_OF_RANGE", message);
}

export function resolveLimit(relation: wire.Limit, context: Context): Resolved {
  const input = context.input(relation.input);
  const count = rowCount(resolveExpression(relation.count, scopeOf(input), context));
  return { plan: limit(input.plan, count), hidden: input.hidden };
}

function rowCount(expression: Expression): number {
  const count = constantOf(expression);
  const invalid = (subclass: string, rule: string): QueryError =>
    new QueryError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`,
      `A limit must be ${rule}, but is ${prettyName(expression)}.`,
    );
  if (count === undefined) throw invalid("IS_UNFOLDABLE", "a constant");
  if (expression.dataType.kind !== "integer") throw invalid("DATA_TYPE", "a whole number below 2^31");
  if (count === null) throw invalid("IS_NULL", "a number");
  if ((count as number) < 0) throw invalid("IS_NEGATIVE", "0 or more");
  return count as number;
}
