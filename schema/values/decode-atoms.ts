import { type Data, type Decimal, type Timestamp, Type } from "apache-arrow";
import { getBit, getCalendarInterval, isCalendarInterval } from "../arrow.js";
import { formatDecimal } from "../decimal.js";
import { formatIsoDuration } from "../iso-duration.js";
import { formatIsoDate, formatIsoTime, splitTimestamp } from "../iso-time.js";
import type { ValueOptions } from "./shape.js";
import { ValueError } from "./value-error.js";

/** Reports a value that JavaScript cannot hold. It returns if the row is NULL, where the buffer holds any bytes. */
type OutOfRange = (index: number, problem: string) => void;

const utf8: TextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Decodes a column that has no children. What it gives for a NULL row has no meaning. */
export function decodeAtoms(data: Data, options: ValueOptions, outOfRange: OutOfRange): unknown[] {
  const { length } = data;
  const values = data.values as ArrayBufferView & ArrayLike<number>;
  switch (data.typeId) {
    case Type.Null:
      return fill(length, () => null);
    case Type.Bool:
      return fill(length, (index) => getBit(values as Uint8Array, index));
    case Type.Int:
      return values instanceof BigInt64Array && options.int64 !== "bigint"
        ? decodeLongs(values, length, outOfRange)
        : copy(values, length);
    case Type.Float:
      return copy(values, length);
    case Type.Utf8:
      return decodeStrings(values as Uint8Array, data.valueOffsets as Int32Array, length);
    case Type.Binary: {
      const offsets = data.valueOffsets as Int32Array;
      return fill(
        length,
        (index) => new Uint8Array((values as Uint8Array).subarray(offsets[index], offsets[index + 1])),
      );
    }
    case Type.Decimal:
      return decodeDecimals(values, length, (data.type as Decimal).scale, options);
    case Type.Date: {
      const formatDate = cachedDateFormat();
      return fill(length, (index) => formatDate(values[index]!));
    }
    case Type.Timestamp:
      return (data.type as Timestamp).timezone
        ? decodeInstants(data.values as BigInt64Array, length, outOfRange)
        : decodeLocalTimes(data.values as BigInt64Array, length);
    case Type.Duration:
      return fill(length, (index) => formatIsoDuration([0, 0, (data.values as BigInt64Array)[index]!]));
    case Type.Interval:
      return isCalendarInterval(data.type)
        ? fill(length, (index) => formatIsoDuration(getCalendarInterval(values as Int32Array, index)))
        : fill(length, (index) => formatIsoDuration([values[index]!, 0, 0n], "P0M"));
    default:
      throw new ValueError(
        "NOT_SUPPORTED",
        `This client cannot read the Arrow type ${Type[data.typeId]}. Use toArrow().`,
      );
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

function toWords(values: ArrayBufferView): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
}

/** The 64-bit integer at a word, without making a bigint. It is exact if it is a safe integer. */
function int64At(words: Int32Array, word: number): number {
  const low = words[word]!;
  const high = words[word + 1]!;
  return high === low >> 31 ? low : high * 2 ** 32 + (low >>> 0);
}

function decodeLongs(values: BigInt64Array, length: number, outOfRange: OutOfRange): unknown[] {
  const words = toWords(values);
  const result = new Array<number>(length);
  for (let index = 0; index < length; index++) {
    const value = (result[index] = int64At(words, index * 2));
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && BigInt(Math.sign(value) * 2 ** 53) !== values[index]) {
      outOfRange(index, `${values[index]}, which a number cannot hold exactly. Connect with { int64: "bigint" }.`);
    }
  }
  return result;
}

/** Decodes the whole buffer in one call and cuts the strings out of it, which is far quicker than a call each. */
function decodeStrings(bytes: Uint8Array, byteOffsets: Int32Array, length: number): unknown[] {
  const size = byteOffsets[length] ?? 0;
  const text = utf8.decode(bytes.subarray(0, size));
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

  const words = toWords(values);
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
