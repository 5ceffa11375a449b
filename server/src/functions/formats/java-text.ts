// Numbers and white space as Java's own classes treat them, which is how Spark's JSON and CSV code does.
import { fitsPrecision, rescale } from "../../../../schema/decimal.js";
import type { DecimalType } from "../../plan/types.js";

const DECIMAL: RegExp = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i;
const DOUBLE: RegExp = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?)$/;

/** A decimal with the digits that its text has. The scale is negative in `1e3`. */
export interface ExactDecimal {
  readonly unscaled: bigint;
  readonly precision: number;
  readonly scale: number;
}

export function parseExactDecimal(text: string): ExactDecimal | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = "", fraction = "", exponent = 0] = match;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  return { unscaled: BigInt(sign + digits), precision: digits.length, scale: fraction.length - Number(exponent) };
}

/** The unscaled value, rounded to the type. Commas are ignored. Undefined if it is no number, or does not fit. */
export function readDecimal(text: string, type: DecimalType): bigint | undefined {
  const exact = parseExactDecimal(text.replaceAll(",", ""));
  if (exact === undefined) return undefined;
  // Settling the extremes first keeps a huge exponent from becoming a huge number.
  const wholeDigits = exact.precision - exact.scale;
  if (exact.unscaled === 0n || wholeDigits < -type.scale) return 0n;
  if (wholeDigits > type.precision) return undefined;
  const unscaled = rescale(exact.unscaled, exact.scale, type.scale);
  return fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
}

export function readDouble(text: string): number | undefined {
  const trimmed = trimEnd(trimStart(text));
  return DOUBLE.test(trimmed) ? parseFloat(trimmed) : undefined;
}

/** For Java, white space is every character up to U+0020. */
export function trimStart(text: string): string {
  let start = 0;
  while (text.charCodeAt(start) <= 0x20) start++;
  return text.slice(start);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(0, end);
}
