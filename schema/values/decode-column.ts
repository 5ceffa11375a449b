// Columns to JavaScript values, straight from the buffers. The client and the sandbox share this.
import { type Column, getBit } from "../columns.js";
import type { DataType, StructType } from "../index.js";
import { decodeAtoms, type DecodeOptions } from "./decode-atoms.js";
import { indexOfField, type Shape } from "./shape.js";
import { holdsBannedNull, ValueError } from "./value-error.js";

export interface DecodeContext {
  readonly options: DecodeOptions;
  /** What errors call the column. */
  readonly path: string;
  /** Whether anyone will see a row, as no one does if a struct around it is NULL. Only such a row is an error. */
  readonly isPresent: (index: number) => boolean;
}

type NamedColumn = [name: string, values: unknown[]];

/** With the shape of a record, decodes only its fields, in its order. */
export function decodeFields(
  struct: Column,
  { fields }: StructType,
  shape: Shape | undefined,
  context: DecodeContext,
): NamedColumn[] {
  const decodeField = (name: string, position: number, fieldShape?: Shape): NamedColumn => {
    const path = context.path === "" ? name : `${context.path}.${name}`;
    return [name, decodeColumn(struct.children[position]!, fields[position]!.type, fieldShape, { ...context, path })];
  };

  if (shape === undefined || !("fields" in shape))
    return fields.map(({ name }, position) => decodeField(name, position));
  return shape.fields.map((field, index) =>
    decodeField(field.name, shape.kind === "tuple" ? index : indexOfField(fields, field.name), field.shape),
  );
}

export function decodeColumn(
  column: Column,
  type: DataType,
  shape: Shape | undefined,
  context: DecodeContext,
): unknown[] {
  if (column.length === 0) return [];
  if (column.nullCount === 0) return decodeValues(column, type, shape, context);

  const isValid = (index: number): boolean => type !== "void" && getBit(column.nullBitmap!, index);
  const isPresent = (index: number): boolean => isValid(index) && context.isPresent(index);
  const values = decodeValues(column, type, shape, { ...context, isPresent });
  for (let index = 0; index < values.length; index++) {
    if (isValid(index)) continue;
    values[index] = null;
    if (shape?.nullable === false && context.isPresent(index)) {
      throw new ValueError("NOT_NULL_ASSERT_VIOLATION", holdsBannedNull(context.path || "value"));
    }
  }
  return values;
}

function decodeValues(column: Column, type: DataType, shape: Shape | undefined, context: DecodeContext): unknown[] {
  if (typeof type === "string") {
    return decodeAtoms(column, type, context.options, (index, problem) => {
      if (context.isPresent(index)) throw new ValueError("VALUE_OUT_OF_RANGE", `\`${context.path}\` holds ${problem}`);
    });
  }
  switch (type.type) {
    case "struct": {
      const columns = decodeFields(column, type, shape, context);
      return shape?.kind === "tuple" ? toArrays(columns, column.length) : toObjects(columns, column.length);
    }
    case "array": {
      const element = shape?.kind === "array" ? shape.element : undefined;
      const items = decodeColumn(column.children[0]!, type.elementType, element, contextOfItems(column, context));
      return mapRanges(column, (start, end) => items.slice(start, end));
    }
    case "map": {
      const [keyColumn, valueColumn] = column.children[0]!.children as [Column, Column];
      const entry = shape?.kind === "map" ? shape : undefined;
      const itemContext = contextOfItems(column, context);
      const keys = decodeColumn(keyColumn, type.keyType, entry?.key, itemContext);
      const values = decodeColumn(valueColumn, type.valueType, entry?.value, itemContext);
      return mapRanges(column, (start, end) => {
        const map = new Map<unknown, unknown>();
        for (let index = start; index < end; index++) map.set(keys[index], values[index]);
        return map;
      });
    }
  }
}

function contextOfItems({ length, valueOffsets }: Column, context: DecodeContext): DecodeContext {
  const isPresent = (item: number): boolean => {
    let [row, end] = [0, length];
    while (end - row > 1) {
      const middle = (row + end) >> 1;
      if (valueOffsets![middle]! <= item) row = middle;
      else end = middle;
    }
    return context.isPresent(row);
  };
  return { ...context, path: `${context.path}[]`, isPresent };
}

function mapRanges(column: Column, build: (start: number, end: number) => unknown): unknown[] {
  const offsets = column.valueOffsets!;
  return Array.from({ length: column.length }, (_, index) => build(offsets[index]!, offsets[index + 1]!));
}

export function toObjects(columns: readonly NamedColumn[], length: number): object[] {
  // Copies of one template share a hidden class, and already own every key, even `__proto__`.
  const template: Record<string, unknown> = Object.fromEntries(columns.map(([name]) => [name, null]));
  const rows = new Array<Record<string, unknown>>(length);
  for (let index = 0; index < length; index++) rows[index] = { ...template };
  for (const [name, values] of columns) {
    for (let index = 0; index < length; index++) rows[index]![name] = values[index];
  }
  return rows;
}

export function toArrays(columns: readonly NamedColumn[], length: number): unknown[][] {
  return Array.from({ length }, (_, index) => columns.map((column) => column[1][index]));
}
