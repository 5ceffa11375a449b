import type { DataType, Shape, ShapeField, StructType } from "../index.js";

export type { Shape, ShapeField };

/** The JavaScript types for the SQL types that a `number` cannot always hold. */
export interface ValueOptions {
  /** With the default, `"number"`, a long past ±2^53 is an error rather than a rounded value. */
  readonly int64?: "number" | "bigint";
  /** The default, `"number"`, gives the nearest number. `"string"` is exact. */
  readonly decimal?: "number" | "string";
}

export function toDataType(shape: Shape): DataType {
  switch (shape.kind) {
    case "atom":
      return shape.type;
    case "array":
      return { type: "array", elementType: toDataType(shape.element), containsNull: shape.element.nullable };
    case "map": {
      const { key, value } = shape;
      return { type: "map", keyType: toDataType(key), valueType: toDataType(value), valueContainsNull: value.nullable };
    }
    case "struct":
    case "tuple":
      return toSchema(shape);
  }
}

export function fromDataType(type: DataType, nullable: boolean): Shape {
  if (typeof type === "string") return { kind: "atom", type, nullable };
  switch (type.type) {
    case "array":
      return { kind: "array", element: fromDataType(type.elementType, type.containsNull), nullable };
    case "map": {
      const value = fromDataType(type.valueType, type.valueContainsNull);
      return { kind: "map", key: fromDataType(type.keyType, false), value, nullable };
    }
    case "struct": {
      const fields = type.fields.map((field) => ({
        name: field.name,
        shape: fromDataType(field.type, field.nullable),
      }));
      return { kind: "struct", fields, nullable };
    }
  }
}

/** The columns that hold a Dataset's elements: a struct's or tuple's fields, and for anything else `value`. */
export function columnsOf(element: Shape): readonly ShapeField[] {
  return "fields" in element ? element.fields : [{ name: "value", shape: element }];
}

export function toSchema(element: Shape): StructType {
  const fields = columnsOf(element).map(({ name, shape }) => ({
    name,
    type: toDataType(shape),
    nullable: shape.nullable,
  }));
  return { type: "struct", fields };
}

export function tupleFields(shapes: readonly Shape[]): ShapeField[] {
  return shapes.map((shape, index) => ({ name: `_${index + 1}`, shape }));
}

/** For decoding only: whatever the column holds, in its default form. */
export const UNTYPED: Shape = { kind: "atom", type: "void", nullable: true };

/** Rebuilds a shape from its leaves up. A map's keys stay as they are, since they can never be NULL. */
export function mapShape(shape: Shape, map: (part: Shape) => Shape): Shape {
  switch (shape.kind) {
    case "atom":
      return map(shape);
    case "array":
      return map({ ...shape, element: mapShape(shape.element, map) });
    case "map":
      return map({ ...shape, value: mapShape(shape.value, map) });
    default:
      return map({ ...shape, fields: shape.fields.map((field) => ({ ...field, shape: mapShape(field.shape, map) })) });
  }
}

/** A shape and all that it holds. The fields of objects have their names. */
export function partsOf(shape: Shape): { name?: string; shape: Shape }[] {
  if (shape.kind === "atom") return [{ shape }];
  if (shape.kind === "array") return [{ shape }, ...partsOf(shape.element)];
  if (shape.kind === "map") return [{ shape }, ...partsOf(shape.key), ...partsOf(shape.value)];
  const inFields = shape.fields.flatMap((field) => {
    const [whole, ...inner] = partsOf(field.shape);
    return [shape.kind === "struct" ? field : whole!, ...inner];
  });
  return [{ shape }, ...inFields];
}

/** The pairs of a join, where a side may have no match. */
export function joinedShape(left: Shape = UNTYPED, right: Shape = UNTYPED): Shape {
  const fields = tupleFields([left, right].map((side) => ({ ...side, nullable: true })));
  return { kind: "tuple", fields, nullable: false };
}

/** An exact match wins, as JavaScript's and a file's names may differ only in case. -1 if there is none. */
export function indexOfField(fields: readonly { readonly name: string }[], name: string): number {
  const exact = fields.findIndex((field) => field.name === name);
  return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
}
