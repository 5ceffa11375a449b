// Reading inside structs, arrays and maps.
import { constantOf } from "../functions/constants.js";
import { resolveCall } from "../functions/resolve.js";
import { QueryError } from "../plan/errors.js";
import { type Expression, type GetField, literal } from "../plan/expressions.js";
import { quoteName, sameName } from "../plan/names.js";
import { prettyName } from "../plan/print-expression.js";
import { sqlTypeName } from "../plan/type-names.js";
import { arrayOf, isNested, STRING, type StructType } from "../plan/types.js";
import type { Context } from "./context.js";
import type { Match } from "./scope.js";

export function extractPath({ attribute, fields }: Match, context: Context): Expression {
  return fields.reduce<Expression>((child, name) => extract(child, literal(name, STRING), context), attribute);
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
  if (type.kind !== "struct") return resolveCall("[]", [child, key], context);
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
