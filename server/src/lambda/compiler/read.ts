// Columns and `args` as the values that a function sees.
import type { AtomShape, Shape } from "../../../../schema/index.js";
import { isRecord } from "../../../../schema/values/infer.js";
import { describeValue } from "../../../../schema/values/value-error.js";
import { type Element, fieldsOf } from "../../plan/elements.js";
import type { Expression } from "../../plan/expressions.js";
import { typeName } from "../../plan/type-names.js";
import { type ArrayType, DOUBLE, INTEGRAL_BITS, isIntegral, type StructType, TIMESTAMP } from "../../plan/types.js";
import type { Terms } from "./terms.js";
import * as values from "./values.js";
import type { ArrayValue, Definite, Value } from "./values.js";

/** `path` is what errors call the element. */
export function readElement(element: Element, path: string, terms: Terms, mayBeNull: boolean): Value {
  const { shape } = element;
  const expression = terms.adopt(element.expression);
  const source = { expression, shape };
  const present = readPresent(source, path, terms);
  if (!mayBeNull) return { ...present, source };
  return {
    kind: "choice",
    test: terms.isNull(expression),
    whenTrue: shape.nullable ? values.NULL : { kind: "violation", column: expression, path: path || "value" },
    whenFalse: { ...present, source: { expression, shape: { ...shape, nullable: false } } },
    source,
  };
}

function readArray(elements: Expression, shape: Shape, path: string, terms: Terms): ArrayValue {
  const { containsNull } = elements.dataType as ArrayType;
  const itemOf = (expression: Expression): Value =>
    readElement({ expression, shape }, `${path}[]`, terms, containsNull);
  return { kind: "array", elements, itemOf };
}

function readPresent(element: Element, path: string, terms: Terms): Definite {
  const { expression, shape } = element;
  const name = path || "value";
  switch (shape.kind) {
    case "atom":
      return readAtom(expression, shape, name, terms);
    case "array":
      return readArray(expression, shape.element, name, terms);
    case "map": {
      // Two decimals may be one number, and so one key.
      if (shape.key.kind === "atom" && shape.key.type.startsWith("decimal")) return values.opaque("a Map of decimals");
      const keys = readArray(terms.call("map_keys", expression), shape.key, name, terms);
      return { kind: "map", keys, values: readArray(terms.call("map_values", expression), shape.value, name, terms) };
    }
    case "struct":
    case "tuple": {
      const fields = fieldsOf(element).map((field) => {
        const fieldPath = path === "" ? field.name : `${path}.${field.name}`;
        return [field.name, readElement(field, fieldPath, terms, mayBeNullItself(field.expression))] as const;
      });
      return shape.kind === "struct" ? values.objectOf(fields) : values.listOf(fields.map(([, value]) => value));
    }
  }
}

/** Whether a field may be NULL in a struct that is not. */
function mayBeNullItself(field: Expression): boolean {
  return field.kind === "field"
    ? (field.child.dataType as StructType).fields[field.position]!.nullable
    : field.nullable;
}

function readAtom(expression: Expression, shape: AtomShape, path: string, terms: Terms): Definite {
  const type = expression.dataType;
  const { int64, decimal } = terms.builder.settings;
  if (type.kind === "long" && int64 === "bigint") return values.opaque("a bigint");
  if (type.kind === "decimal" && decimal === "string") return values.opaque("the text of a decimal");
  if (isIntegral(type)) {
    const limit = 2 ** (INTEGRAL_BITS[type.kind] - 1);
    return { kind: "number", expression, range: [-limit, limit - 1], path };
  }
  switch (type.kind) {
    case "void":
      return values.NULL;
    case "boolean":
      return { kind: "boolean", expression };
    case "float":
    case "double":
    case "decimal":
      return { kind: "number", expression: terms.cast(expression, DOUBLE) };
    case "string":
      return values.stringOf(expression);
    case "date":
      return values.stringOf(terms.call("$iso_date", expression));
    case "timestamp_ntz":
      return values.stringOf(terms.call("$iso_timestamp", expression));
    case "timestamp":
      return { kind: "date", instant: expression };
    default:
      return values.opaque(shape.type === "binary" ? "a Uint8Array" : `the text of an ${typeName(type)}`);
  }
}

export function readConstant(value: unknown, terms: Terms): Definite {
  const readAll = (items: Iterable<unknown>): values.ListValue =>
    values.listOf(Array.from(items, (item) => readConstant(item, terms)));
  if (typeof value === "bigint") return values.opaque("a bigint");
  if (typeof value !== "object" || value === null) return values.constant(value as values.Primitive);
  if (Array.isArray(value)) return readAll(value);
  if (value instanceof Set) return { kind: "set", keys: readAll(value) };
  if (value instanceof Map) return { kind: "map", keys: readAll(value.keys()), values: readAll(value.values()) };
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return { kind: "date", instant: terms.literal(BigInt(value.getTime()) * 1000n, TIMESTAMP) };
  if (!isRecord(value)) return values.opaque(describeValue(value));
  return values.objectOf(Object.entries(value).map(([name, field]) => [name, readConstant(field, terms)]));
}
