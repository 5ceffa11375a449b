import { setBit, setCalendarInterval } from "../arrow.js";
import { decimalParameters, fitsPrecision, parseDecimal } from "../decimal.js";
import type { AtomicType } from "../index.js";
import { intervalNamed, resolutionOf } from "../intervals.js";
import { parseIsoDuration, parseIsoMicros, parseIsoMonths } from "../iso-duration.js";
import { parseIsoDate, parseIsoTimestamp } from "../iso-time.js";

/** Fills the Arrow buffers of one column. Values arrive in order, and NULLs are skipped. */
export interface AtomWriter {
  /** Completes the sentence "the value must be…". */
  readonly expects: string;
  /** False if the value does not fit the type. */
  write(index: number, value: unknown): boolean;
  finish(): { data?: ArrayBufferView; valueOffsets?: Int32Array };
}

export function atomWriter(type: AtomicType, length: number): AtomWriter {
  switch (type) {
    case "void":
      return { expects: "null", write: () => false, finish: () => ({}) };
    case "boolean":
      return booleanWriter(length);
    case "byte":
      return integerWriter(new Int8Array(length));
    case "short":
      return integerWriter(new Int16Array(length));
    case "integer":
      return integerWriter(new Int32Array(length));
    case "long":
      return fixedWriter(new BigInt64Array(length), "a whole number within ±2^53, or a bigint of 64 bits", toLong);
    case "float":
      return fixedWriter(new Float32Array(length), "a number", toNumber);
    case "double":
      return fixedWriter(new Float64Array(length), "a number", toNumber);
    case "date":
      return fixedWriter(new Int32Array(length), 'a date such as "2024-03-05"', fromText(parseIsoDate));
    case "timestamp":
      return fixedWriter(new BigInt64Array(length), "a Date", toMicros);
    case "timestamp_ntz": {
      const expects = 'a date and time with no zone, such as "2024-03-05T08:30:00"';
      return fixedWriter(new BigInt64Array(length), expects, fromText(parseIsoTimestamp));
    }
    case "string":
    case "binary":
      return bytesWriter(type, length);
    case "interval":
      return calendarIntervalWriter(length);
    default:
      return type.startsWith("interval") ? ansiIntervalWriter(type, length) : decimalWriter(type, length);
  }
}

function fixedWriter<Element>(
  data: ArrayBufferView & Record<number, Element>,
  expects: string,
  convert: (value: unknown) => Element | undefined,
): AtomWriter {
  return {
    expects,
    write(index, value) {
      const element = convert(value);
      if (element !== undefined) data[index] = element;
      return element !== undefined;
    },
    finish: () => ({ data }),
  };
}

function integerWriter(data: Int8Array | Int16Array | Int32Array): AtomWriter {
  const limit = 2 ** (data.BYTES_PER_ELEMENT * 8 - 1);
  return fixedWriter(data, `a whole number from ${-limit} to ${limit - 1}`, (value) =>
    typeof value === "number" && Number.isInteger(value) && -limit <= value && value < limit ? value : undefined,
  );
}

function toNumber(value: unknown): number | undefined {
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  return typeof value === "number" ? value : undefined;
}

function toLong(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : undefined;
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}

function toMicros(value: unknown): bigint | undefined {
  return value instanceof Date && !Number.isNaN(value.getTime()) ? BigInt(value.getTime()) * 1000n : undefined;
}

function fromText<Element>(parse: (text: string) => Element | undefined): (value: unknown) => Element | undefined {
  return (value) => (typeof value === "string" ? parse(value) : undefined);
}

function booleanWriter(length: number): AtomWriter {
  const data = new Uint8Array(Math.ceil(length / 8));
  return {
    expects: "a boolean",
    write(index, value) {
      if (value === true) setBit(data, index);
      return typeof value === "boolean";
    },
    finish: () => ({ data }),
  };
}

/** A value with a part that is smaller than the type's last field does not fit. */
function ansiIntervalWriter(typeName: AtomicType, length: number): AtomWriter {
  const type = intervalNamed(typeName);
  const expects = (example: string): string => `a duration that fits ${typeName}, such as "${example}"`;
  const fitting = <Count extends number | bigint>(count: Count | undefined): Count | undefined =>
    count !== undefined && BigInt(count) % resolutionOf(type) === 0n ? count : undefined;
  return type.kind === "yearMonthInterval"
    ? fixedWriter(new Int32Array(length), expects("P2Y"), (value) => fitting(fromText(parseIsoMonths)(value)))
    : fixedWriter(new BigInt64Array(length), expects("PT48H"), (value) => fitting(fromText(parseIsoMicros)(value)));
}

function calendarIntervalWriter(length: number): AtomWriter {
  const data = new Int32Array(length * 4);
  return {
    expects: 'a duration such as "P1M2DT3H"',
    write(index, value) {
      const interval = fromText(parseIsoDuration)(value);
      return interval !== undefined && setCalendarInterval(data, index, interval);
    },
    finish: () => ({ data }),
  };
}

function decimalWriter(type: AtomicType, length: number): AtomWriter {
  const [precision, scale] = decimalParameters(type);
  const halves = new BigInt64Array(length * 2);
  return {
    expects: `a number, or the text of one, that fits ${type}`,
    write(index, value) {
      const isNumeric = typeof value === "number" || typeof value === "bigint" || typeof value === "string";
      const unscaled = isNumeric ? parseDecimal(String(value), scale) : undefined;
      if (unscaled === undefined || !fitsPrecision(unscaled, precision)) return false;
      halves[index * 2] = unscaled;
      halves[index * 2 + 1] = unscaled >> 64n;
      return true;
    },
    finish: () => ({ data: new Uint32Array(halves.buffer) }),
  };
}

function bytesWriter(type: "string" | "binary", length: number): AtomWriter {
  const utf8 = new TextEncoder();
  const valueOffsets = new Int32Array(length + 1);
  let data = new Uint8Array(length * 8);
  let size = 0;

  function reserve(bytes: number): void {
    if (size + bytes <= data.length) return;
    const larger = new Uint8Array((size + bytes) * 2);
    larger.set(data);
    data = larger;
  }

  return {
    expects: type === "string" ? "a string" : "a Uint8Array",
    write(index, value) {
      if (type === "string" && typeof value === "string") {
        reserve(value.length * 3);
        size += utf8.encodeInto(value, data.subarray(size)).written;
      } else if (type === "binary" && value instanceof Uint8Array) {
        reserve(value.length);
        data.set(value, size);
        size += value.length;
      } else {
        return false;
      }
      valueOffsets[index + 1] = size;
      return true;
    },
    finish() {
      // A skipped value is empty: it ends where the one before it does.
      for (let index = 1; index <= length; index++) valueOffsets[index] ||= valueOffsets[index - 1]!;
      return { data: data.subarray(0, size), valueOffsets };
    },
  };
}
