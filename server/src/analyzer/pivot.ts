import type * as wire from "../../../schema/index.js";
import { coerce } from "../plan/coercion.js";
import { canCast } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import { type Expression, literal, type NamedExpression, toAttribute, withoutAlias } from "../plan/expressions.js";
import { aggregate, limit, type Plan, sort } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import { sqlTypeName } from "../plan/type-names.js";
import { INT, isNumeric } from "../plan/types.js";
import { castStyle, formatValue } from "../plan/values.js";
import { isAggregate, referencesOf, rewrite } from "../plan/walk-expression.js";
import type { Context, Resolved } from "./context.js";
import { resolveColumns, resolveExpression, toSortKey } from "./expressions.js";
import { fold } from "./folding.js";
import { hasAggregate } from "./placement.js";
import { NO_COLUMNS, scopeOf } from "./scope.js";
import { aggregateOver } from "./select-list.js";

/** Spark's default for `spark.sql.pivotMaxValues`. */
const MAX_VALUES = 10_000;

export interface PivotValue {
  readonly name: string;
  readonly value: Expression;
}

/** One aggregation, in which each aggregate is repeated for each value with a filter. */
export function resolvePivot(relation: wire.Pivot, context: Context): Resolved {
  const input = context.input(relation.input);
  const scope = scopeOf(input);
  const column = withoutAlias(resolveExpression(relation.column, scope, context));
  const aggregates = resolveColumns(relation.aggregates, scope, context);
  const plain = aggregates.find((each) => !hasAggregate(each));
  if (plain !== undefined) {
    throw new QueryError("PIVOT_REQUIRES_AGGREGATE", `A pivot computes aggregates, and "${plain.name}" has none.`);
  }

  const used = new Set([column, ...aggregates].flatMap(referencesOf).map(({ id }) => id));
  const keys = relation.groupBy
    ? resolveColumns(relation.groupBy, scope, context)
    : scope.columns.filter(({ id }) => !used.has(id));
  const values =
    relation.values?.map((value) => givenValue(value, column, context)) ??
    findValues(input.plan, column, relation, context);

  // Spark has a quicker way for these types, which leaves a count NULL where a group lacks the value.
  const absentIsNull = aggregates.every(({ dataType }) => isNumeric(dataType) || dataType.kind === "boolean");
  const cells = values.flatMap(({ name, value }) => {
    const filter = context.call("<=>", [column, value]);
    const isPresent = context.call(">", [context.call("count", [literal(1, INT)], { filter }), literal(0, INT)]);
    return aggregates.map((each): NamedExpression => {
      const cell = rewrite(withoutAlias(each), (node) =>
        isAggregate(node)
          ? { ...node, filter: node.filter ? context.call("and", [node.filter, filter]) : filter }
          : undefined,
      );
      return context.newAlias(
        absentIsNull ? context.call("when", [isPresent, cell]) : cell,
        aggregates.length === 1 ? name : `${name}_${each.name}`,
      );
    });
  });
  return aggregateOver(input, { keys: keys.map(withoutAlias) }, [...keys, ...cells], context);
}

function nameOf({ value, dataType }: Expression & { kind: "literal" }, { settings: { timeZone } }: Context): string {
  return formatValue(value, dataType, castStyle(timeZone));
}

function givenValue(written: wire.Expression, column: Expression, context: Context): PivotValue {
  const resolved = resolveExpression(written, NO_COLUMNS, context);
  const value = fold(withoutAlias(resolved), context);
  if (value === undefined) {
    throw new QueryError(
      "NON_LITERAL_PIVOT_VALUES",
      `A pivot's values are constants, which "${prettyName(resolved)}" is not.`,
    );
  }
  if (!canCast(value.dataType, column.dataType, "legacy")) {
    const message = `The pivot's value ${prettyName(value)} cannot be ${sqlTypeName(column.dataType)}, as its column is.`;
    throw new QueryError("PIVOT_VALUE_DATA_TYPE_MISMATCH", message);
  }
  const name = resolved.kind === "alias" ? resolved.name : nameOf(value, context);
  return { name, value: coerce(value, column.dataType, context.settings, context.origin) };
}

/** Runs a query for the distinct values of `column`, in order. `key` identifies it while the node is resolved. */
export function findValues(input: Plan, column: Expression, key: object, context: Context): PivotValue[] {
  const named = context.newAlias(column, "value");
  const ordered = sort(aggregate(input, [named], []), [toSortKey({}, toAttribute(named))]);
  const rows = context.pass.waitFor(key, () => context.environment.evaluate(limit(ordered, MAX_VALUES + 1)));
  if (rows.length > MAX_VALUES) {
    const message = `"${prettyName(column)}" has more than ${MAX_VALUES} values, and each would be a column. List those that you want.`;
    throw new QueryError("LIMIT_EXCEEDED.PIVOT_VALUES", message);
  }
  return rows
    .map(([found]) => literal(found!, column.dataType))
    .map((value) => ({ name: nameOf(value, context), value }));
}
