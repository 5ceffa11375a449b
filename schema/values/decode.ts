// Arrow to JavaScript values, a column at a time and straight from the buffers.
import { type Data, type RecordBatch, Type } from "apache-arrow";
import { getBit } from "../arrow.js";
import type { ValueOptions } from "./shape.js";
import { ValueError } from "./value-error.js";
import { decodeAtoms } from "./decode-atoms.js";
import { columnsOf, type Shape, type ShapeField } from "./shape.js";

export type RowMode = "object" | "array";

interface Context {
  readonly options: ValueOptions;
  readonly path: string;
  /** Whether a row holds a value, which it does not if a struct around it is NULL. */
  readonly isPresent: (index: number) => boolean;
}

/** `element` is the Dataset's encoder, if it has one. */
export function decodeRows(
  batch: RecordBatch,
  element: Shape | undefined,
  rowMode: RowMode,
  options: ValueOptions,
): unknown[] {
  if (batch.numRows === 0) return [];
  const context = { options, path: "", isPresent: (): boolean => true };
  const columns = decodeFields(batch.data, element && columnsOf(element), context);
  if (rowMode === "array" || element?.kind === "tuple") return toArrays(columns, batch.numRows);
  return element === undefined || element.kind === "struct" ? toObjects(columns, batch.numRows) : columns[0]![1];
}

type NamedColumn = [name: string, values: unknown[]];

/** With an encoder, decodes only its fields, in its order. */
function decodeFields(struct: Data, wanted: readonly ShapeField[] | undefined, context: Context): NamedColumn[] {
  // Arrow reads an empty name back as null.
  const names = struct.type.children.map((field: { name: string | null }) => field.name ?? "");
  const decodeField = (name: string, position: number, shape?: Shape): NamedColumn => {
    const path = context.path === "" ? name : `${context.path}.${name}`;
    return [name, decodeColumn(struct.children[position]!, shape, { ...context, path })];
  };
  return wanted === undefined
    ? names.map((name, position) => decodeField(name, position))
    : wanted.map(({ name, shape }) => decodeField(name, names.indexOf(name), shape));
}

function decodeColumn(data: Data, shape: Shape | undefined, context: Context): unknown[] {
  if (data.nullCount === 0) return decodeValues(data, shape, context);

  const isValid = (index: number): boolean => data.typeId !== Type.Null && getBit(data.nullBitmap, index);
  const isPresent = (index: number): boolean => isValid(index) && context.isPresent(index);
  const values = decodeValues(data, shape, { ...context, isPresent });
  for (let index = 0; index < values.length; index++) {
    if (isValid(index)) continue;
    values[index] = null;
    if (shape?.nullable === false && context.isPresent(index)) {
      throw new ValueError(
        "NOT_NULL_ASSERT_VIOLATION",
        `\`${context.path}\` holds a NULL, which its encoder does not allow. Add .nullable() to it, or filter the row out.`,
      );
    }
  }
  return values;
}

function decodeValues(data: Data, shape: Shape | undefined, context: Context): unknown[] {
  const itemContext = { ...context, path: `${context.path}[]`, isPresent: (): boolean => true };
  switch (data.typeId) {
    case Type.Struct: {
      const columns = decodeFields(data, shape && "fields" in shape ? shape.fields : undefined, context);
      return shape?.kind === "tuple" ? toArrays(columns, data.length) : toObjects(columns, data.length);
    }
    case Type.List: {
      const items = decodeColumn(data.children[0]!, shape?.kind === "array" ? shape.element : undefined, itemContext);
      return mapRanges(data, (start, end) => items.slice(start, end));
    }
    case Type.Map: {
      const [keyData, valueData] = data.children[0]!.children as [Data, Data];
      const entry = shape?.kind === "map" ? shape : undefined;
      const keys = decodeColumn(keyData, entry?.key, itemContext);
      const values = decodeColumn(valueData, entry?.value, itemContext);
      return mapRanges(data, (start, end) => {
        const map = new Map<unknown, unknown>();
        for (let index = start; index < end; index++) map.set(keys[index], values[index]);
        return map;
      });
    }
    default:
      return decodeAtoms(data, context.options, (index, problem) => {
        if (context.isPresent(index))
          throw new ValueError("VALUE_OUT_OF_RANGE", `\`${context.path}\` holds ${problem}`);
      });
  }
}

function mapRanges(data: Data, build: (start: number, end: number) => unknown): unknown[] {
  const offsets = data.valueOffsets as Int32Array;
  return Array.from({ length: data.length }, (_, index) => build(offsets[index]!, offsets[index + 1]!));
}

function toObjects(columns: readonly NamedColumn[], length: number): object[] {
  // Copies of one template share a hidden class, and already own every key, even `__proto__`.
  const template: Record<string, unknown> = Object.fromEntries(columns.map(([name]) => [name, null]));
  const rows = new Array<Record<string, unknown>>(length);
  for (let index = 0; index < length; index++) rows[index] = { ...template };
  for (const [name, values] of columns) {
    for (let index = 0; index < length; index++) rows[index]![name] = values[index];
  }
  return rows;
}

function toArrays(columns: readonly NamedColumn[], length: number): unknown[][] {
  return Array.from({ length }, (_, index) => columns.map((column) => column[1][index]));
}
