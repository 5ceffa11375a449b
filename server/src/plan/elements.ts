// Expressions as the JavaScript values that functions get and give.
import { indexOfField, type Shape } from "../../../schema/values/shape.js";
import type { Builder } from "./builder.js";
import { type Expression, literal } from "./expressions.js";

import { STRING, type StructType } from "./types.js";

/** The shape has the expression's types throughout, but an object may leave out fields of its struct. */
export interface Element {
  readonly expression: Expression;
  readonly shape: Shape;
}

export type NamedElement = Element & { readonly name: string };

/** An object or a tuple of these fields. `fieldsOf` takes it apart again at no cost. */
export function recordOf(kind: "struct" | "tuple", fields: readonly NamedElement[], builder: Builder): Element {
  const args = fields.flatMap(({ name, expression }) => [literal(name, STRING), expression]);
  return {
    expression: builder.call(fields.length > 0 ? "named_struct" : "struct", args),
    shape: { kind, fields: fields.map(({ name, shape }) => ({ name, shape })), nullable: false },
  };
}

export function tupleOf(items: readonly Element[], builder: Builder): Element {
  const fields = items.map((item, index) => ({ ...item, name: `_${index + 1}` }));
  return recordOf("tuple", fields, builder);
}

/** The fields of an object or a tuple, and none for anything else. Those of a NULL are NULL. */
export function fieldsOf({ expression, shape }: Element): NamedElement[] {
  if (!("fields" in shape)) return [];
  const stored = (expression.dataType as StructType).fields;
  return shape.fields.map(({ name, shape: fieldShape }, index) => {
    const position = shape.kind === "tuple" ? index : indexOfField(stored, name);
    if (expression.kind === "call" && expression.name === "named_struct")
      return { name, shape: fieldShape, expression: expression.args[position * 2 + 1]! };
    const { dataType, nullable } = stored[position]!;
    const field = { child: expression, position, name, dataType, nullable: nullable || expression.nullable };
    return { name, shape: fieldShape, expression: { kind: "field", ...field } };
  });
}
