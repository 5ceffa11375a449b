// Local rows to Arrow, a column at a time.
import * as arrow from "apache-arrow";
import { concatBytes, IpcStreamEncoder, setBit, toArrowSchema } from "../arrow.js";
import type { LocalRelation } from "../index.js";
import { describeValue, ValueError } from "./value-error.js";
import { atomWriter } from "./encode-atoms.js";
import { isRecord } from "./infer.js";
import { columnsOf, type Shape, type ShapeField, toSchema } from "./shape.js";

const ROWS_PER_BATCH = 65_536;

/** Stands for the children of a NULL struct, which have no value but are not NULLs of their own. */
const ABSENT: unique symbol = Symbol("absent");

/** Where a list of values came from, for error messages. */
interface Place {
  readonly path: string;
  rowOf(index: number): number;
}

export function encodeRows(rows: readonly unknown[], element: Shape): LocalRelation {
  const schema = toSchema(element);
  const arrowSchema = toArrowSchema(schema);
  const stream = new IpcStreamEncoder(arrowSchema);
  const pieces = [stream.start()];
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH) {
    const batch = rows.slice(start, start + ROWS_PER_BATCH);
    const wrapped = "fields" in element ? batch : batch.map((value) => [value]);
    const place = { path: "", rowOf: (index: number): number => start + index };
    const missing = wrapped.findIndex((row) => row === null || row === undefined);
    if (missing >= 0) reject(place, missing, "an object or an array", wrapped[missing]);
    pieces.push(stream.batch(batch.length, encodeFields(wrapped, columnsOf(element), arrowSchema.fields, place)));
  }
  return { kind: "local", schema, arrow: concatBytes([...pieces, stream.end()]) };
}

function encodeFields(
  structs: readonly unknown[],
  fields: readonly ShapeField[],
  arrowFields: readonly arrow.Field[],
  place: Place,
): arrow.Data[] {
  structs.forEach((struct, index) => {
    const fits = isMissing(struct) || (Array.isArray(struct) ? struct.length === fields.length : isRecord(struct));
    if (!fits) reject(place, index, `an object, or an array of ${fields.length} values`, struct);
  });
  return fields.map(({ name, shape }, position) => {
    // A field called `constructor` or `toString` must not find what every object inherits.
    const mustBeOwn = name in Object.prototype;
    const values = structs.map((struct): unknown => {
      if (isMissing(struct)) return ABSENT;
      if (Array.isArray(struct)) return struct[position];
      return mustBeOwn && !Object.hasOwn(struct as object, name) ? null : (struct as Record<string, unknown>)[name];
    });
    const path = place.path === "" ? name : `${place.path}.${name}`;
    return encodeColumn(values, shape, arrowFields[position]!.type as arrow.DataType, { ...place, path });
  });
}

function encodeColumn(values: readonly unknown[], shape: Shape, type: arrow.DataType, place: Place): arrow.Data {
  const { length } = values;
  const nullBitmap = new Uint8Array(Math.ceil(length / 8));
  let nullCount = 0;
  for (let index = 0; index < length; index++) {
    const value = values[index];
    if (!isMissing(value)) setBit(nullBitmap, index);
    else if (shape.nullable) nullCount++;
    else if (value === ABSENT) setBit(nullBitmap, index);
    else reject(place, index, "a value, as it is not nullable", value);
  }
  const common = { length, nullCount, nullBitmap };

  switch (shape.kind) {
    case "atom": {
      const writer = atomWriter(shape.type, length);
      for (let index = 0; index < length; index++) {
        const value = values[index];
        if (!isMissing(value) && !writer.write(index, value)) reject(place, index, writer.expects, value);
      }
      return arrow.makeData({ type, ...common, ...writer.finish() });
    }
    case "struct":
    case "tuple": {
      const children = encodeFields(values, shape.fields, type.children, place);
      return arrow.makeData({ type: type as arrow.Struct, ...common, children });
    }
    case "array": {
      const { items, valueOffsets, itemPlace } = flatten(values, Array, place);
      const child = encodeColumn(items, shape.element, (type as arrow.List).valueType as arrow.DataType, itemPlace);
      return arrow.makeData({ type: type as arrow.List, ...common, valueOffsets, child });
    }
    case "map": {
      const { items, valueOffsets, itemPlace } = flatten(values, Map, place);
      const fields = [
        { name: "key", shape: shape.key },
        { name: "value", shape: shape.value },
      ];
      const entry: Shape = { kind: "tuple", fields, nullable: false };
      const child = encodeColumn(items, entry, (type as arrow.Map_).childType, itemPlace);
      return arrow.makeData({ type: type as arrow.Map_, ...common, valueOffsets, child });
    }
  }
}

function flatten(
  collections: readonly unknown[],
  container: ArrayConstructor | MapConstructor,
  place: Place,
): { items: unknown[]; valueOffsets: Int32Array; itemPlace: Place } {
  const items: unknown[] = [];
  const valueOffsets = new Int32Array(collections.length + 1);
  collections.forEach((collection, index) => {
    if (collection instanceof container) for (const item of collection) items.push(item);
    else if (!isMissing(collection)) reject(place, index, container === Map ? "a Map" : "an array", collection);
    valueOffsets[index + 1] = items.length;
  });
  const rowOf = (item: number): number => place.rowOf(valueOffsets.findIndex((offset) => offset > item) - 1);
  return { items, valueOffsets, itemPlace: { path: `${place.path}[]`, rowOf } };
}

function isMissing(value: unknown): boolean {
  return value === null || value === undefined || value === ABSENT;
}

function reject(place: Place, index: number, expected: string, value: unknown): never {
  const row = `rows[${place.rowOf(index)}]`;
  const subject = place.path === "" ? row : `\`${place.path}\` in ${row}`;
  throw new ValueError("INVALID_LOCAL_DATA", `${subject} must be ${expected}, but is ${describeValue(value)}.`);
}
