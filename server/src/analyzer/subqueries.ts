import type * as wire from "../../../schema/index.js";
import { coerce, commonType } from "../plan/coercion.js";
import { QueryError } from "../plan/errors.js";
import { type Alias, type Call, type Expression, type Subquery, toAttribute } from "../plan/expressions.js";
import { type Plan, project } from "../plan/operators.js";
import { semanticKey } from "../plan/semantic-key.js";
import { sqlTypeName } from "../plan/type-names.js";
import { BOOLEAN } from "../plan/types.js";
import { contains, findAll, isSubquery, referencesOf, rewrite } from "../plan/walk-expression.js";
import type { Context } from "./context.js";
import { resolveExpressions } from "./expressions.js";
import type { Scope } from "./scope.js";
import { castColumns } from "./set-operations.js";

export function resolveSubquery({ form, ...written }: wire.Subquery, scope: Scope, context: Context): Subquery {
  if (scope.variables !== undefined) {
    throw new QueryError(
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION",
      "A lambda cannot hold a subquery.",
    );
  }
  const used: Expression[] = [];
  const { plan } = context.nested(written.plan, { outer: { scope, context, used } });
  const correlated = [
    ...new Map(used.map((column) => [column.kind === "alias" ? column.id : semanticKey(column), column])).values(),
  ];
  const common = { kind: "subquery", form, plan, correlated, values: [] } as const;
  const { output } = plan;

  if (form === "exists") return { ...common, dataType: BOOLEAN, nullable: false };
  if (form === "scalar") {
    if (output.length === 1) return { ...common, dataType: output[0]!.dataType, nullable: true };
    const message = `A subquery that stands for one value must have one column, and this has ${output.length}.`;
    throw new QueryError("INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN", message);
  }

  const values = resolveExpressions(written.values ?? [], scope, context);
  if (values.length !== output.length) {
    const message = `IN looks for ${values.length} value(s) in a subquery of ${output.length} column(s).`;
    throw new QueryError("DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH", message);
  }
  const types = values.map(({ dataType }, position) => {
    const both = [dataType, output[position]!.dataType];
    const type = commonType(both, context.settings);
    if (type !== undefined) return type;
    throw new QueryError(
      "DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH",
      `IN cannot compare ${both.map(sqlTypeName).join(" with ")}.`,
    );
  });
  const coerced = values.map((value, position) => coerce(value, types[position]!, context.settings, context.origin));
  const cast = castColumns(plan, types, context);
  const nullable = [...coerced, ...cast.output].some((each) => each.nullable);
  return { ...common, plan: cast, values: coerced, dataType: BOOLEAN, nullable };
}

/** In a subquery of HAVING, an aggregate of nothing but outer columns is computed by the outer query. */
export function asOuterAggregate(call: Call, context: Context): Expression | undefined {
  const { outer } = context.surroundings;
  if (outer?.scope.beforeGrouping === undefined || referencesOf(call).length > 0) return undefined;
  const uses = findAll(call, (node) => node.kind === "outer");
  if (uses.length === 0 || !uses.every(({ column }) => outer.used.includes(column))) return undefined;
  for (const { column } of uses) outer.used.splice(outer.used.lastIndexOf(column), 1);
  const result = context.newAlias(
    rewrite(call, (node) => (node.kind === "outer" ? node.column : undefined)),
    call.name,
  );
  outer.used.push(result);
  return { kind: "outer", column: toAttribute(result), dataType: call.dataType, nullable: call.nullable };
}

/** Only an inner join can run a subquery for each pair of rows, so for others the side that it uses computes it first. */
export function liftSubqueries(
  written: Expression,
  sides: readonly Plan[],
  context: Context,
): { condition: Expression; sides: readonly Plan[] } {
  const lifted = sides.map((): Alias[] => []);
  const condition = rewrite(written, (node) => {
    if (!contains(node, (each) => isSubquery(each) && referencesOf(each).length > 0)) return node;
    const side = sides.findIndex(({ output }) =>
      referencesOf(node).every(({ id }) => output.some((column) => column.id === id)),
    );
    if (side >= 0) {
      const column = context.newAlias(node, "subquery");
      lifted[side]!.push(column);
      return toAttribute(column);
    }
    if (!isSubquery(node)) return undefined;
    throw new QueryError(
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION",
      "Unless a join is an inner one, a subquery in its condition can use the columns of only one side.",
    );
  });
  return {
    condition,
    sides: sides.map((plan, side) =>
      lifted[side]!.length === 0 ? plan : project(plan, [...plan.output, ...lifted[side]!]),
    ),
  };
}
