import type * as wire from "../../../../schema/index.js";
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import { prettyName } from "../../plan/print-expression.js";
import { fromWireType } from "../../plan/type-names.js";
import { arrayOf, asNullable, type DataType, mapOf, structOf } from "../../plan/types.js";
import { parseDdl } from "../../sql/data-types.js";
import { constantOf } from "../constants.js";

/** The type that a constant string describes, as DDL or in Spark's JSON form. Any part of it may be NULL. */
export function schemaOf(argument: Expression): DataType {
  const text = constantOf(argument);
  if (argument.dataType.kind !== "string" || typeof text !== "string") {
    const message = `A schema must be a constant string, which "${prettyName(argument)}" is not.`;
    throw new QueryError("INVALID_SCHEMA.NON_STRING_LITERAL", message);
  }
  return asNullable(/^\s*[{"]/.test(text) ? fromJsonForm(parseJsonForm(text)) : fromWireType(parseDdl(text)));
}

function parseJsonForm(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new QueryError("PARSE_SYNTAX_ERROR", `The schema is neither DDL nor JSON: ${text}`);
  }
}

function fromJsonForm(form: unknown): DataType {
  if (typeof form === "string") return fromWireType(parseDdl(form));
  const { type, elementType, keyType, valueType, fields } = (form ?? {}) as Record<string, unknown>;
  if (type === "array") return arrayOf(fromJsonForm(elementType));
  if (type === "map") return mapOf(fromJsonForm(keyType), fromJsonForm(valueType));
  if (type === "struct" && Array.isArray(fields) && fields.every(isNamed)) {
    return structOf(fields.map((field) => ({ name: field.name, dataType: fromJsonForm(field.type), nullable: true })));
  }
  throw new QueryError("PARSE_SYNTAX_ERROR", `${JSON.stringify(form)} is not the JSON form of a data type.`);
}

function isNamed(field: unknown): field is wire.StructField {
  return typeof (field as Partial<wire.StructField> | null)?.name === "string";
}
