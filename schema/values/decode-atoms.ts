import { type Column, getBit, getCalendarInterval, viewAs, type ViewType } from "../columns.js";
import { decimalParameters, formatDecimal } from "../decimal.js";
import type { AtomicType } from "../index.js";
import { intervalNamed } from "../intervals.js";
import { formatIsoDuration } from "../iso-duration.js";
import { formatIsoDate, formatIsoTime, splitTimestamp } from "../iso-time.js";
import type { ValueOptions } from "./shape.js";
import { IS_UNSAFE_LONG } from "./value-error.js";

export interface DecodeOptions extends ValueOptions {
  /** The language has no decoder of its own. It must keep a byte order mark. */
  readonly decodeUtf8: (bytes: Uint8Array) => string;
}

/** Reports a value that JavaScript cannot hold. It returns if the row is NULL, where the buffer holds any bytes. */
type OutOfRange = (index: number, problem: string) => void;

/** Decodes a column that has no children. What it gives for a NULL row has no meaning. */
export function decodeAtoms(
  column: Column,
  type: AtomicType,
  options: DecodeOptions,
  outOfRange: OutOfRange,
): unknown[] {
  const { length, valueOffsets: offsets } = column;
  const values = <View>(Type: ViewType<View>): View => viewAs(Type, column.values!);
  const each = <View>(Type: ViewType<View>, valueAt: (view: View, index: number) => unknown): unknown[] => {
    const view = values(Type);
    return fill(length, (index) => valueAt(view, index));
  };
  switch (type) {
    case "void":
      return fill(length, () => null);
    case "boolean":
      return each(Uint8Array, getBit);
    case "byte":
      return copy(values(Int8Array), length);
    case "short":
      return copy(values(Int16Array), length);
    case "integer":
      return copy(values(Int32Array), length);
    case "long":
      return options.int64 === "bigint"
        ? copy(values(BigInt64Array), length)
        : decodeLongs(values(BigInt64Array), length, outOfRange);
    case "float":
      return copyFloats(values(Float32Array), length);
    case "double":
      return copyFloats(values(Float64Array), length);
    case "string":
      return decodeStrings(values(Uint8Array), offsets!, length, options);
    case "binary":
      return each(Uint8Array, (bytes, index) => bytes.slice(offsets![index], offsets![index + 1]));
    case "date": {
      const formatDate = cachedDateFormat();
      return each(Int32Array, (days, index) => formatDate(days[index]!));
    }
    case "timestamp":
      return decodeInstants(values(BigInt64Array), length, outOfRange);
    case "timestamp_ntz":
      return decodeLocalTimes(values(BigInt64Array), length);
    case "interval":
      return each(Int32Array, (words, index) => formatIsoDuration(getCalendarInterval(words, index)));
    default:
      if (type.startsWith("decimal"))
        return decodeDecimals(column.values!, length, decimalParameters(type)[1], options);
      return intervalNamed(type).kind === "yearMonthInterval"
        ? each(Int32Array, (months, index) => formatIsoDuration([months[index]!, 0, 0n], "P0M"))
        : each(BigInt64Array, (micros, index) => formatIsoDuration([0, 0, micros[index]!]));
  }
}

function fill(length: number, valueAt: (index: number) => unknown): unknown[] {
  const result = new Array<unknown>(length);
  for (let index = 0; index < length; index++) result[index] = valueAt(index);
  return result;
}

function copy(values: ArrayLike<unknown>, length: number): unknown[] {
  const result = new Array<unknown>(length);
  for (let index = 0; index < length; index++) result[index] = values[index];
  return result;
}

/** A loop of its own, so that V8 keeps these arrays unboxed whatever else `copy` has seen. */
function copyFloats(values: Float32Array | Float64Array, length: number): number[] {
  const result = new Array<number>(length);
  for (let index = 0; index < length; index++) result[index] = values[index]!;
  return result;
}

/** The 64-bit integer at a word, without making a bigint. It is exact if it is a safe integer. */
function int64At(words: Int32Array, word: number): number {
  const low = words[word]!;
  const high = words[word + 1]!;
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

function decodeLongs(values: BigInt64Array, length: number, outOfRange: OutOfRange): unknown[] {
  const words = viewAs(Int32Array, values);
  const result = new Array<number>(length);
  for (let index = 0; index < length; index++) {
    const value = (result[index] = int64At(words, index * 2));
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && BigInt(Math.sign(value) * 2 ** 53) !== values[index]) {
      outOfRange(index, `${values[index]}${IS_UNSAFE_LONG}`);
    }
  }
  return result;
}

/** Decodes the whole buffer in one call and cuts the strings out of it, which is far quicker than a call each. */
function decodeStrings(bytes: Uint8Array, byteOffsets: Int32Array, length: number, options: DecodeOptions): unknown[] {
  const size = byteOffsets[length] ?? 0;
  const text = options.decodeUtf8(bytes.subarray(0, size));
  const offsets = text.length === size ? byteOffsets : toUtf16Offsets(bytes, byteOffsets, length);
  const result = new Array<string>(length);
  for (let index = 0; index < length; index++) result[index] = text.substring(offsets[index]!, offsets[index + 1]);
  return result;
}

function toUtf16Offsets(bytes: Uint8Array, byteOffsets: Int32Array, length: number): Int32Array {
  const offsets = new Int32Array(length + 1);
  for (let index = 0, position = 0, units = 0; index <= length; index++) {
    for (const end = byteOffsets[index]!; position < end; position++) {
      // Only the first byte of a character counts, and a four-byte character is a surrogate pair.
      const byte = bytes[position]!;
      if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
    }
    offsets[index] = units;
  }
  return offsets;
}

function decodeDecimals(values: ArrayBufferView, length: number, scale: number, options: ValueOptions): unknown[] {
  const view = new DataView(values.buffer, values.byteOffset, values.byteLength);
  const textAt = (index: number): string =>
    formatDecimal((view.getBigInt64(index * 16 + 8, true) << 64n) | view.getBigUint64(index * 16, true), scale);
  if (options.decimal === "string") return fill(length, textAt);

  const words = viewAs(Int32Array, values);
  const divisor = Number(`1e${scale}`);
  return fill(length, (index) => {
    // Dividing one exact double by another gives the nearest double. Powers of ten are exact up to 1e22.
    const unscaled = int64At(words, index * 4);
    const isExact = Number.isSafeInteger(unscaled) && int64At(words, index * 4 + 2) === (unscaled < 0 ? -1 : 0);
    return isExact && scale <= 22 ? unscaled / divisor : Number(textAt(index));
  });
}

function decodeInstants(values: BigInt64Array, length: number, outOfRange: OutOfRange): unknown[] {
  return fill(length, (index) => {
    const micros = values[index]!;
    const date = new Date(Number((micros < 0n ? micros - 999n : micros) / 1000n));
    if (Number.isNaN(date.getTime())) outOfRange(index, "a timestamp outside the range of Date. Cast it to a string.");
    return date;
  });
}

function decodeLocalTimes(values: BigInt64Array, length: number): unknown[] {
  const formatDate = cachedDateFormat();
  return fill(length, (index) => {
    const [days, microsOfDay] = splitTimestamp(values[index]!);
    return `${formatDate(days)}T${formatIsoTime(microsOfDay)}`;
  });
}

/** A column repeats few days many times. */
function cachedDateFormat(): (days: number) => string {
  const texts = new Map<number, string>();
  return (days) => {
    let text = texts.get(days);
    if (text === undefined) texts.set(days, (text = formatIsoDate(days)));
    return text;
  };
}
