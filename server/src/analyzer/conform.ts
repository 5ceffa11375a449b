// `ds.as(encoder)`: checks the columns against the encoder, and widens those that are narrower.
import type * as wire from "../../../schema/index.js";
import { type Shape, toDataType } from "../../../schema/values/shape.js";
import { canUpCast, cast } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import type { Attribute, Expression } from "../plan/expressions.js";
import { closestNames, quoteName, quotePath, sameName } from "../plan/names.js";
import { projectIfNeeded } from "../plan/operators.js";
import type { Settings } from "../plan/settings.js";
import { fromWireSchema, fromWireType, sqlTypeName, typeName } from "../plan/type-names.js";
import { type DataType, type Field, isNumeric, structOf } from "../plan/types.js";
import type { Context, Resolved } from "./context.js";

/** Whether a type serves for the wanted one as it is. */
type Serves = (actual: DataType, wanted: DataType) => boolean;

const NONE_SERVES: Serves = () => false;

export function resolveConform(relation: wire.Conform, context: Context): Resolved {
  const { plan, hidden } = context.input(relation.input);
  const serves = relation.fromJsonSchema ? servesInJson(context.settings) : NONE_SERVES;
  const { fields } = fromWireSchema(relation.schema);
  const targets = conformFields(plan.output, fields, [], relation.byPosition ?? false, serves);
  const columns = plan.output.map((column, position) => {
    const { name, dataType } = targets[position]!;
    if (typeName(dataType) === typeName(column.dataType)) return name === column.name ? column : { ...column, name };
    return { ...context.newAlias(cast(column, dataType, "ansi", context.origin), name), qualifier: column.qualifier };
  });
  return { plan: projectIfNeeded(plan, columns), hidden };
}

/** One column, widened to a shape's type. */
export function conformColumn(column: Attribute, shape: Shape, context: Context): Expression {
  const type = conformType(column.dataType, fromWireType(toDataType(shape)), [column.name], NONE_SERVES);
  return typeName(type) === typeName(column.dataType) ? column : cast(column, type, "ansi", context.origin);
}

/** JSON has one type of number, and its dates are text. A long that became a double would be rounded unseen. */
function servesInJson({ int64, decimal }: Settings): Serves {
  return (actual, wanted) => {
    if (wanted.kind === "date") return actual.kind === "string";
    if (wanted.kind !== "double") return false;
    return actual.kind === "long"
      ? int64 === "number"
      : actual.kind === "decimal"
        ? decimal === "number"
        : isNumeric(actual);
  };
}

/** The actual fields, with the names and types of the wanted fields that they match. */
function conformFields(
  actual: readonly Field[],
  wanted: readonly Field[],
  path: readonly string[],
  byPosition: boolean,
  serves: Serves,
): Field[] {
  if (byPosition && actual.length !== wanted.length) {
    const message = `The encoder has ${wanted.length} field(s), but the data is ${sqlTypeName(structOf(actual))}.`;
    throw new QueryError("UNSUPPORTED_DESERIALIZER.FIELD_NUMBER_MISMATCH", message);
  }
  const fields = [...actual];
  wanted.forEach(({ name, dataType }, index) => {
    const position = byPosition ? index : positionOf(name, actual, path);
    const { dataType: actualType, nullable } = actual[position]!;
    fields[position] = { name, dataType: conformType(actualType, dataType, [...path, name], serves), nullable };
  });
  return fields;
}

function conformType(actual: DataType, wanted: DataType, path: readonly string[], serves: Serves): DataType {
  if (actual.kind === "array" && wanted.kind === "array") {
    return { ...actual, element: conformType(actual.element, wanted.element, path, serves) };
  }
  if (actual.kind === "map" && wanted.kind === "map") {
    const [key, value] = [
      conformType(actual.key, wanted.key, path, serves),
      conformType(actual.value, wanted.value, path, serves),
    ];
    return { ...actual, key, value };
  }
  if (actual.kind === "struct" && wanted.kind === "struct") {
    const isTuple = wanted.fields.length > 0 && wanted.fields.every(({ name }, index) => name === `_${index + 1}`);
    return structOf(conformFields(actual.fields, wanted.fields, path, isTuple, serves));
  }
  if (serves(actual, wanted)) return actual;
  if (canUpCast(actual, wanted)) return wanted;
  throw new QueryError(
    "CANNOT_UP_CAST_DATATYPE",
    `${quotePath(path)} is ${sqlTypeName(actual)}, and the encoder's ${sqlTypeName(wanted)} cannot hold all such values. ` +
      `Cast the column first, or use a wider type.`,
  );
}

function positionOf(name: string, fields: readonly Field[], path: readonly string[]): number {
  const positions = fields.flatMap((field, position) => (sameName(field.name, name) ? [position] : []));
  const wanted = `The encoder has the field ${quotePath([...path, name])}`;
  if (positions.length === 1) return positions[0]!;
  if (positions.length > 1)
    throw new QueryError("AMBIGUOUS_REFERENCE", `${wanted}, which the data has more than once.`);
  const suggestions = closestNames(
    name,
    fields.map((field) => field.name),
  )
    .map(quoteName)
    .join(", ");
  throw new QueryError(
    path.length === 0 ? "UNRESOLVED_COLUMN.WITH_SUGGESTION" : "FIELD_NOT_FOUND",
    `${wanted}, which the data does not. Did you mean one of ${suggestions}?`,
  );
}
