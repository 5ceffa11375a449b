// Arrow columns to the server's values and back. Results do not pass through here: `show` and JavaScript built-ins do.
import * as arrow from "apache-arrow";
import {
  concatBytes,
  getBit,
  getCalendarInterval,
  isCalendarInterval,
  setBit,
  setCalendarInterval,
  toArrowType,
} from "../../../schema/arrow.js";
import type { CalendarInterval } from "../../../schema/iso-duration.js";
import { QueryError } from "./errors.js";
import { toWireType } from "./type-names.js";
import type { DataType } from "./types.js";
import type { Value } from "./values.js";

export function arrowTypeOf(type: DataType): arrow.DataType {
  return toArrowType(toWireType(type));
}

export function readValues(data: arrow.Data): Value[] {
  const valueAt = valueReader(data);
  const isNull = (index: number): boolean =>
    data.typeId === arrow.Type.Null || (data.nullCount > 0 && !getBit(data.nullBitmap, index));
  return Array.from({ length: data.length }, (_, index) => (isNull(index) ? null : valueAt(index)));
}

function valueReader(data: arrow.Data): (index: number) => Value {
  const offsets = data.valueOffsets as Int32Array;
  const bytes = (): Buffer => {
    const { buffer, byteOffset, byteLength } = data.values as ArrayBufferView;
    return Buffer.from(buffer, byteOffset, byteLength);
  };
  if (isCalendarInterval(data.type)) return (index) => getCalendarInterval(data.values as Int32Array, index);
  switch (data.typeId) {
    case arrow.Type.Bool:
      return (index) => getBit(data.values as Uint8Array, index);
    case arrow.Type.Utf8: {
      const text = bytes();
      return (index) => text.toString("utf8", offsets[index], offsets[index + 1]);
    }
    case arrow.Type.Binary:
      return (index) => (data.values as Uint8Array).subarray(offsets[index], offsets[index + 1]);
    case arrow.Type.Decimal: {
      const halves = bytes();
      return (index) => (halves.readBigInt64LE(index * 16 + 8) << 64n) | halves.readBigUInt64LE(index * 16);
    }
    case arrow.Type.List:
    case arrow.Type.Map: {
      const items = readValues(data.children[0]!);
      return (index) => items.slice(offsets[index], offsets[index + 1]);
    }
    case arrow.Type.Struct: {
      const fields = data.children.map(readValues);
      return (index) => fields.map((values) => values[index]!);
    }
    default:
      return (index) => (data.values as ArrayLike<number | bigint>)[index]!;
  }
}

export function buildColumn(values: readonly Value[], type: arrow.DataType): arrow.Data {
  const nullBitmap = bitmapOf(values, (value) => value !== null);
  const nullCount = values.filter((value) => value === null).length;
  return arrow.makeData({ type, length: values.length, nullBitmap, nullCount, ...buildBuffers(values, type) });
}

function buildBuffers(values: readonly Value[], type: arrow.DataType): object {
  const childType = (position: number): arrow.DataType => type.children[position]!.type as arrow.DataType;
  const lists = values as readonly (readonly Value[] | null)[];
  if (isCalendarInterval(type)) return { data: packCalendarIntervals(values as readonly (CalendarInterval | null)[]) };
  switch (type.typeId) {
    case arrow.Type.Null:
      return {};
    case arrow.Type.Bool:
      return { data: bitmapOf(values, (value) => value === true) };
    case arrow.Type.Utf8:
    case arrow.Type.Binary: {
      const pieces = values.map((value) =>
        value instanceof Uint8Array ? value : Buffer.from((value ?? "") as string),
      );
      return { data: concatBytes(pieces), valueOffsets: offsetsOf(pieces) };
    }
    case arrow.Type.Decimal: {
      const halves = (values as readonly (bigint | null)[]).flatMap((value) => [value ?? 0n, (value ?? 0n) >> 64n]);
      return { data: new Uint32Array(BigInt64Array.from(halves).buffer) };
    }
    case arrow.Type.List:
    case arrow.Type.Map: {
      const items = lists.flatMap((list) => list ?? []);
      return { child: buildColumn(items, childType(0)), valueOffsets: offsetsOf(lists) };
    }
    case arrow.Type.Struct: {
      const fieldValues = (position: number): Value[] => lists.map((struct) => struct?.[position] ?? null);
      return { children: type.children.map((_, position) => buildColumn(fieldValues(position), childType(position))) };
    }
    default: {
      const data = new (type.ArrayType as new (length: number) => Value[])(values.length);
      values.forEach((value, index) => value !== null && (data[index] = value));
      return { data };
    }
  }
}

function packCalendarIntervals(intervals: readonly (CalendarInterval | null)[]): Int32Array {
  const words = new Int32Array(intervals.length * 4);
  if (intervals.every((interval, index) => interval === null || setCalendarInterval(words, index, interval)))
    return words;
  throw new QueryError("ARITHMETIC_OVERFLOW", "The hours of an interval exceed 292 years. Cast it to a string.");
}

function bitmapOf(values: readonly Value[], isSet: (value: Value) => boolean): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(values.length / 8));
  values.forEach((value, index) => isSet(value) && setBit(bitmap, index));
  return bitmap;
}

function offsetsOf(items: readonly (ArrayLike<unknown> | null)[]): Int32Array {
  const offsets = new Int32Array(items.length + 1);
  items.forEach((item, index) => (offsets[index + 1] = offsets[index]! + (item?.length ?? 0)));
  return offsets;
}
