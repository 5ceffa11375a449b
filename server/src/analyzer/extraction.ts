// Reading inside structs, arrays and maps.
import { constantOf } from "../functions/constants.js";

import { QueryError } from "../plan/errors.js";
import { type Call, type Expression, type GetField, literal } from "../plan/expressions.js";
import { quoteName, sameName } from "../plan/names.js";
import { prettyName } from "../plan/print-expression.js";
import { sqlTypeName } from "../plan/type-names.js";
import { arrayOf, isNested, STRING, type StructType } from "../plan/types.js";
import type { Context } from "./context.js";
import type { Match } from "./scope.js";

export function extractPath({ column, fields }: Match<Expression>, context: Context): Expression {
  return fields.reduce<Expression>((child, name) => extract(child, literal(name, STRING), context), column);
}

export function extract(child: Expression, key: Expression, context: Context): Expression {
  const type = child.dataType;
  if (!isNested(type)) {
    const message = `"${prettyName(child)}" is ${sqlTypeName(type)}, which has no fields or elements to take.`;
    throw new QueryError("INVALID_EXTRACT_BASE_FIELD_TYPE", message);
  }
  const name = constantOf(key);
  const struct = type.kind === "array" ? type.element : type;
  if (struct.kind === "struct" && typeof name === "string") return getField(child, fieldPosition(struct, name), name);
  if (type.kind !== "struct") return context.call("[]", [child, key]);
  throw new QueryError(
    "INVALID_EXTRACT_FIELD_TYPE",
    `A field's name must be a constant string, not "${prettyName(key)}".`,
  );
}

/** Takes a field from a struct, or from each struct of an array. */
export function getField(child: Expression, position: number, name: string): GetField {
  const type = child.dataType;
  const { dataType, nullable } = ((type.kind === "array" ? type.element : type) as StructType).fields[position]!;
  return type.kind === "array"
    ? {
        kind: "field",
        child,
        position,
        name,
        dataType: arrayOf(dataType, type.containsNull || nullable),
        nullable: child.nullable,
      }
    : { kind: "field", child, position, name, dataType, nullable: child.nullable || nullable };
}

function fieldPosition({ fields }: StructType, name: string): number {
  const positions = fields.flatMap((field, position) => (sameName(field.name, name) ? [position] : []));
  if (positions.length === 1) return positions[0]!;
  if (positions.length > 1) {
    throw new QueryError(
      "AMBIGUOUS_REFERENCE_TO_FIELDS",
      `The struct has ${positions.length} fields called ${quoteName(name)}.`,
    );
  }
  const names = fields.map((field) => quoteName(field.name)).join(", ");
  throw new QueryError("FIELD_NOT_FOUND", `The struct has no field ${quoteName(name)}. Its fields are ${names}.`);
}

type NamedValue = [name: string, value: Expression];

export function fieldsOf(struct: Expression): NamedValue[] {
  return (struct.dataType as StructType).fields.map(({ name, nullable }, position) => [
    name,
    { ...getField(struct, position, name), nullable },
  ]);
}

/** A struct of these fields, which is NULL where `original` is. */
export function rebuildStruct(original: Expression, fields: readonly NamedValue[], context: Context): Call {
  const struct = context.call(
    "named_struct",
    fields.flatMap(([name, value]) => [literal(name, STRING), value]),
  );
  return original.nullable ? context.call("when", [context.call("isnotnull", [original]), struct]) : struct;
}

/** Sets the field at a path or, without a value, drops it. */
export function updateField(
  struct: Expression,
  path: readonly string[],
  value: Expression | undefined,
  context: Context,
): Call {
  const [name = "", ...rest] = path;
  if (struct.dataType.kind !== "struct") {
    const message = `"${prettyName(struct)}" is ${sqlTypeName(struct.dataType)}, and only a struct has fields to change.`;
    throw new QueryError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", message);
  }
  const replacement =
    rest.length === 0 ? value : updateField(extract(struct, literal(name, STRING), context), rest, value, context);
  const old = fieldsOf(struct).map(([each, field]): NamedValue => [
    each,
    { ...field, nullable: field.nullable || struct.nullable },
  ]);
  const changed: NamedValue[] = replacement === undefined ? [] : [[name, replacement]];
  const isThere = old.some(([each]) => sameName(each, name));
  const fields = isThere
    ? old.flatMap((field) => (sameName(field[0], name) ? changed : [field]))
    : [...old, ...changed];
  if (fields.length === 0) {
    throw new QueryError(
      "DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS",
      `"${prettyName(struct)}" must keep at least one field.`,
    );
  }
  const operation = replacement === undefined ? "dropfield()" : `WithField(${prettyName(replacement)})`;
  return {
    ...rebuildStruct(struct, fields, context),
    notation: [`update_fields(${prettyName(struct)}, ${operation})`],
  };
}
