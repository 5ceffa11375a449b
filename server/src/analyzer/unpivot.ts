import type * as wire from "../../../schema/index.js";
import { coerce, commonType } from "../plan/coercion.js";
import { QueryError } from "../plan/errors.js";
import { type Expression, literal, type NamedExpression, withoutAlias } from "../plan/expressions.js";
import { filter, type Generate, type Plan, project } from "../plan/operators.js";
import { sqlTypeName } from "../plan/type-names.js";
import { STRING } from "../plan/types.js";
import type { Context, Resolved } from "./context.js";
import { resolveColumns } from "./expressions.js";
import { generateFrom } from "./generators.js";
import { scopeOf } from "./scope.js";

export function resolveUnpivot(relation: wire.Unpivot, context: Context): Resolved {
  const input = context.input(relation.input);
  const scope = scopeOf(input);
  const { nameColumn, valueColumns } = relation;
  const others = (taken: readonly NamedExpression[]): NamedExpression[] =>
    scope.columns.filter((column) => !taken.some(({ id }) => id === column.id));

  const givenIds = relation.ids && resolveColumns(relation.ids, scope, context);
  const groups =
    relation.groups?.flatMap(({ columns: written, name }) => {
      const columns = resolveColumns(written, scope, context);
      return valueColumns.length === 1 && name === undefined
        ? columns.map((column) => ({ columns: [column], name }))
        : [{ columns, name }];
    }) ?? others(givenIds ?? []).map((column) => ({ columns: [column], name: undefined }));
  if (groups.length === 0) throw new QueryError("UNPIVOT_REQUIRES_VALUE_COLUMNS", "There is no column to unpivot.");
  if (groups.some(({ columns }) => columns.length !== valueColumns.length)) {
    throw new QueryError("UNPIVOT_VALUE_SIZE_MISMATCH", `Each group must have ${valueColumns.length} column(s).`);
  }

  const types = valueColumns.map((_, position) => {
    const all = groups.map(({ columns }) => columns[position]!.dataType);
    const common = commonType(all, context.settings, false);
    if (common !== undefined) return common;
    const names = [...new Set(all.map(sqlTypeName))].join(", ");
    throw new QueryError(
      "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
      `The columns to unpivot have no type in common: ${names}.`,
    );
  });
  const rows = groups.map(({ columns, name = columns.map((column) => column.name).join("_") }) => [
    literal(name, STRING),
    ...columns.map((column, position) =>
      coerce(withoutAlias(column), types[position]!, context.settings, context.origin),
    ),
  ]);
  const generated = stackRows(input.plan, [nameColumn, ...valueColumns], rows, context);
  const hasValue = context.call("isnotnull", [
    context.call(
      "coalesce",
      generated.columns.slice(1).map((column) => presence(column, context)),
    ),
  ]);
  const ids = givenIds ?? others(groups.flatMap(({ columns }) => columns));
  return {
    plan: project(relation.dropNulls ? filter(generated, hasValue) : generated, [...ids, ...generated.columns]),
    hidden: [],
  };
}

/** True, or NULL where the value is. */
function presence(value: Expression, context: Context): Expression {
  const isPresent = context.call("isnotnull", [value]);
  return context.call("when", [isPresent, isPresent]);
}

/** Makes several rows of each row of the input. */
export function stackRows(
  input: Plan,
  names: readonly string[],
  rows: readonly (readonly Expression[])[],
  context: Context,
): Generate {
  const structs = rows.map((row) =>
    context.call(
      "named_struct",
      row.flatMap((value, position) => [literal(names[position]!, STRING), value]),
    ),
  );
  return generateFrom(input, context.call("inline", [context.call("array", structs)]), context);
}
