// Spark's rules for the precision and scale of results.
import { type DataType, decimal, type DecimalType, type IntegralKind, isIntegral, MAX_PRECISION } from "./types.js";

const INTEGRAL_DIGITS: Readonly<Record<IntegralKind, number>> = { byte: 3, short: 5, integer: 10, long: 20 };

/** A result that needs too many digits gives up fraction digits first, but keeps this many. */
const MIN_ADJUSTED_SCALE = 6;

/** The decimal type that Spark uses for an integral or decimal type. */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : decimal(INTEGRAL_DIGITS[type.kind as IntegralKind], 0);
}

export function isExactNumber(type: DataType): boolean {
  return type.kind === "decimal" || isIntegral(type);
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

export function holdsAllOf(wide: DecimalType, type: DataType): boolean {
  if (!isExactNumber(type)) return false;
  const narrow = decimalFor(type);
  return wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimal(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimal(whole + scale, scale);
}

export type DecimalOperator = "+" | "-" | "*" | "/" | "%";

/** The digits that would hold every exact result. There may be more than a decimal can have. */
export function exactDigits(operator: DecimalOperator, a: DecimalType, b: DecimalType): [whole: number, scale: number] {
  switch (operator) {
    case "+":
    case "-":
      return [Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale)];
    case "*":
      return [wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale];
    case "/":
      return [wholeDigits(a) + b.scale, Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1)];
    case "%":
      return [Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale)];
  }
}

export function decimalResult(operator: DecimalOperator, a: DecimalType, b: DecimalType): DecimalType {
  const [whole, scale] = exactDigits(operator, a, b);
  if (whole + scale <= MAX_PRECISION) return decimal(whole + scale, scale);
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, MIN_ADJUSTED_SCALE)));
}
