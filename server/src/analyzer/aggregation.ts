import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import { type Expression, findAll, isAggregate, type NamedExpression, semanticKey } from "../plan/expressions.js";
import { toAttribute, withoutAlias } from "../plan/expressions.js";
import { projectIfNeeded } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import type { Context, Resolved } from "./context.js";
import { resolveColumns, resolveExpressions } from "./expressions.js";
import { Grouping } from "./grouping.js";
import { withHiddenColumns } from "./reach.js";
import { scopeOf } from "./scope.js";

export function resolveAggregate(relation: wire.Aggregate, context: Context): Resolved {
  const input = context.input(relation.input);
  const scope = scopeOf(input);
  const keys = resolveExpressions(relation.groupBy, scope, context).map(withoutAlias);
  for (const key of keys) requireNoAggregate(key, "GROUP_BY_AGGREGATE", "a grouping key");
  return aggregateOver(input, keys, resolveColumns(relation.columns, scope, context), context);
}

/** Splits `columns` into an Aggregate of bare aggregate calls, and a Project of whatever is computed from those. */
export function aggregateOver(
  input: Resolved,
  keys: readonly Expression[],
  columns: readonly NamedExpression[],
  context: Context,
): Resolved {
  // A column that is just a key or an aggregate lends it its name and id, which most often saves the Project.
  const byKey = new Map(columns.toReversed().map((column) => [semanticKey(column), column]));
  const namedKeys = [...new Map(keys.map((key) => [semanticKey(key), key])).values()].map((key) =>
    key.kind === "attribute" ? key : (byKey.get(semanticKey(key)) ?? context.newAlias(key, prettyName(key))),
  );
  const grouping = new Grouping(withHiddenColumns(input, [...keys, ...columns], context), namedKeys, [], context);
  const bound = columns.map((column) => {
    if (namedKeys.includes(column)) return toAttribute(column);
    return grouping.adopt(column) ?? (grouping.bind(column) as NamedExpression);
  });
  return { plan: projectIfNeeded(grouping.toPlan(), bound), hidden: [] };
}

export function hasAggregate(expression: Expression): boolean {
  return findAll(expression, isAggregate).length > 0;
}

export function requireNoAggregate(expression: Expression, errorClass: QueryError["errorClass"], place: string): void {
  const [found] = findAll(expression, isAggregate);
  if (found !== undefined)
    throw new QueryError(errorClass, `The aggregate "${prettyName(found)}" cannot be in ${place}.`);
}
