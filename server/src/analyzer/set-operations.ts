import type * as wire from "../../../schema/index.js";
import { coerce, commonType } from "../plan/coercion.js";
import { QueryError } from "../plan/errors.js";
import { type Attribute, type Expression, literal } from "../plan/expressions.js";
import { quoteName, requireDistinctNames, sameName } from "../plan/names.js";
import { type Plan, project, projectIfNeeded } from "../plan/operators.js";
import { sqlTypeName } from "../plan/type-names.js";
import { type DataType, type Field, isOrderable, structOf } from "../plan/types.js";
import type { Context, Resolved } from "./context.js";
import { fieldsOf, rebuildStruct } from "./extraction.js";

export function resolveSetOperation(relation: wire.SetOperation, context: Context): Resolved {
  const { operator, all = false } = relation;
  const given = [context.input(relation.left).plan, context.input(relation.right).plan] as const;
  const [left, right] = relation.byName ? alignByName(...given, relation.allowMissingColumns ?? false, context) : given;
  if (left.output.length !== right.output.length) {
    const message = `The sides of ${operator} have ${left.output.length} and ${right.output.length} column(s).`;
    throw new QueryError("NUM_COLUMNS_MISMATCH", message);
  }

  const types = left.output.map(({ name, dataType }, position) => {
    const both = [dataType, right.output[position]!.dataType];
    const common = commonType(both, context.settings);
    if (common !== undefined) return common;
    const message = `In ${operator}, column ${position + 1} (${quoteName(name)}) is ${both.map(sqlTypeName).join(" on one side and ")} on the other.`;
    throw new QueryError("INCOMPATIBLE_COLUMN_TYPE", message);
  });
  const inputs = [castColumns(left, types, context), castColumns(right, types, context)] as const;

  // The result keeps the left side's ids, so that its `ds.col` still works.
  const seen = new Set<number>();
  const output = inputs[0].output.map((column, position): Attribute => {
    const other = inputs[1].output[position]!.nullable;
    const nullable =
      operator === "union"
        ? column.nullable || other
        : operator === "intersect"
          ? column.nullable && other
          : column.nullable;
    const id = seen.has(column.id) ? context.newId() : column.id;
    seen.add(id);
    return { ...column, id, dataType: types[position]!, nullable };
  });
  if (operator !== "union" || !all) requireComparable(output);

  const plan: Plan = { kind: "setOperation", operator, all: all || operator === "union", inputs, output };
  return {
    plan: operator === "union" && !all ? { kind: "deduplicate", input: plan, keys: output, output } : plan,
    hidden: [],
  };
}

export function castColumns(plan: Plan, types: readonly DataType[], context: Context): Plan {
  const columns = plan.output.map((column, position) => {
    const cast = coerce(column, types[position]!, context.settings, context.origin);
    return cast === column ? column : context.newAlias(cast, column.name);
  });
  return projectIfNeeded(plan, columns);
}

export function requireComparable(columns: readonly Attribute[]): void {
  const map = columns.find((column) => !isOrderable(column.dataType));
  if (map === undefined) return;
  const message = `Rows cannot be compared by ${quoteName(map.name)}, which is ${sqlTypeName(map.dataType)}.`;
  throw new QueryError("UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE", message);
}

function alignByName(left: Plan, right: Plan, allowsMissing: boolean, context: Context): [Plan, Plan] {
  for (const side of [left, right]) requireDistinctNames(side.output.map(({ name }) => name));
  const missing = left.output.find(({ name }) => !right.output.some((column) => sameName(column.name, name)));
  if (missing !== undefined && !allowsMissing) {
    const names = right.output.map(({ name }) => quoteName(name)).join(", ");
    const message = `The right side has no column ${quoteName(missing.name)}, only ${names}. allowMissingColumns fills it with NULL.`;
    throw new QueryError("UNRESOLVED_COLUMN_AMONG_FIELD_NAMES", message);
  }
  if (!allowsMissing && right.output.length > left.output.length) return [left, right];

  const layout = mergeLayouts(left.output, right.output, allowsMissing);
  const align = (side: Plan): Plan => {
    const values = arrange(
      side.output.map((column) => [column.name, column]),
      layout,
      context,
    );
    return project(
      side,
      values.map(([name, value]) => (value.kind === "attribute" ? value : context.newAlias(value, name))),
    );
  };
  return [align(left), align(right)];
}

/** The left side's fields and then the right side's others, also inside structs. */
function mergeLayouts(left: readonly Field[], right: readonly Field[], allowsMissing: boolean): Field[] {
  const merged = left.map((field) => {
    const [ours, theirs] = [field.dataType, right.find(({ name }) => sameName(name, field.name))?.dataType];
    if (ours.kind !== "struct" || theirs?.kind !== "struct") return field;
    const fields = mergeLayouts(ours.fields, theirs.fields, allowsMissing);
    const isComplete = fields.length === ours.fields.length && fields.length === theirs.fields.length;
    if (isComplete || allowsMissing) return { ...field, dataType: structOf(fields) };
    throw new QueryError(
      "FIELD_NOT_FOUND",
      `The struct ${quoteName(field.name)} has other fields on each side of the union.`,
    );
  });
  return [...merged, ...right.filter((field) => !left.some(({ name }) => sameName(name, field.name)))];
}

type NamedValue = [name: string, value: Expression];

function arrange(values: readonly NamedValue[], layout: readonly Field[], context: Context): NamedValue[] {
  return layout.map(({ name, dataType }) => {
    const value = values.find(([each]) => sameName(each, name))?.[1] ?? literal(null, dataType);
    if (dataType.kind !== "struct" || value.kind === "literal" || value.dataType.kind !== "struct")
      return [name, value];
    return [name, rebuildStruct(value, arrange(fieldsOf(value), dataType.fields, context), context)];
  });
}
