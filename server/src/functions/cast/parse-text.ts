// What Spark accepts when it casts text to another type.
import { fitsPrecision, parseDecimal } from "../../../../schema/decimal.js";
import { type DataType, INTEGRAL_BITS, type IntegralKind } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import { parseDate, parseTimestamp } from "./parse-datetime.js";

/** Undefined if the text is not a value of the type. */
export function parseText(text: string, type: DataType, timeZone: string): Value | undefined {
  const trimmed = trimControl(text);
  switch (type.kind) {
    case "string":
      return text;
    case "binary":
      return Buffer.from(text);
    case "boolean":
      return /^(t|true|y|yes|1)$/i.test(trimmed) || (/^(f|false|n|no|0)$/i.test(trimmed) ? false : undefined);
    case "byte":
    case "short":
    case "integer":
    case "long":
      return /^[+-]?\d+$/.test(trimmed) ? toIntegral(BigInt(trimmed), type.kind) : undefined;
    case "float":
    case "double": {
      const value = parseDouble(trimmed);
      return value !== undefined && type.kind === "float" ? Math.fround(value) : value;
    }
    case "decimal": {
      const unscaled = parseUnscaled(trimmed, type.scale);
      return unscaled !== undefined && fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
    }
    case "date":
      return parseDate(trimmed);
    case "timestamp":
    case "timestamp_ntz":
      return parseTimestamp(trimmed, type.kind === "timestamp" ? timeZone : undefined);
    default:
      return undefined;
  }
}

export function trimControl(text: string): string {
  const isBlank = (index: number): boolean => text.charCodeAt(index) <= 0x20 || text.charCodeAt(index) === 0x7f;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

/** Undefined if it does not fit. */
export function toIntegral(value: bigint, kind: IntegralKind): number | bigint | undefined {
  if (BigInt.asIntN(INTEGRAL_BITS[kind], value) !== value) return undefined;
  return kind === "long" ? value : Number(value);
}

function parseDouble(text: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?$/i.test(text)) return parseFloat(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? NaN : parseHexDouble(text);
}

/** Java's `0x1.8p3` is 1.5 times 2 to the power of 3. */
function parseHexDouble(text: string): number | undefined {
  const match = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = "", fraction = "", exponent] = match;
  const significand = parseInt(whole + fraction, 16) / 16 ** fraction.length;
  return (sign === "-" ? -1 : 1) * (significand && significand * 2 ** Number(exponent));
}

/** Undefined if the text is no number. An exponent too large to matter is cut down, so that it costs no memory. */
export function parseUnscaled(text: string, scale: number): bigint | undefined {
  return parseDecimal(
    text.replace(/e([+-]?)0*[1-9]\d{4,8}$/i, (_, sign: string) => `e${sign}9999`),
    scale,
  );
}
