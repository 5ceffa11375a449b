import type * as wire from "../../../schema/index.js";
import { coerce, commonType } from "../plan/coercion.js";
import { notSupported, QueryError } from "../plan/errors.js";
import type { Expression, Subquery } from "../plan/expressions.js";
import { semanticKey } from "../plan/semantic-key.js";
import { sqlTypeName } from "../plan/type-names.js";
import { BOOLEAN } from "../plan/types.js";
import type { Context } from "./context.js";
import { resolveExpressions } from "./expressions.js";
import type { Scope } from "./scope.js";
import { castColumns } from "./set-operations.js";

export function resolveSubquery({ form, ...written }: wire.Subquery, scope: Scope, context: Context): Subquery {
  if (scope.variables !== undefined) throw notSupported("A subquery inside a lambda");
  const used: Expression[] = [];
  const { plan } = context.nested(written.plan, { outer: { scope, context, used } });
  const correlated = [...new Map(used.map((column) => [semanticKey(column), column])).values()];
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
