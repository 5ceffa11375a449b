// Writes values as java.util.Formatter writes Spark's internal ones: a date, for one, is its number of days.
import { notSupported } from "../../plan/errors.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { type DataType, INTEGRAL_BITS, isFloating, isIntegral } from "../../plan/types.js";
import { formatDouble, formatFloat, formatJavaDecimal, type Value } from "../../plan/values.js";
import { type Digits, exponentOf, roundDigits, shortestDigits, splitAtPoint, withCommas } from "./digits.js";
import { requireTextLength } from "./limits.js";
import { formatError, justify, type Specifier } from "./printf-format.js";

const DEFAULT_PRECISION = 6;

export function printf(
  parts: readonly (string | Specifier)[],
  values: readonly Value[],
  types: readonly DataType[],
): string {
  let result = "";
  for (const part of parts) {
    if (typeof part === "string") result += part;
    else if (part.argument in values) result += writeArgument(part, values[part.argument]!, types[part.argument]!);
    else throw formatError(part.text, "has no argument");
    requireTextLength(result.length);
  }
  return result;
}

export function writeArgument(specifier: Specifier, value: Value, type: DataType): string {
  const text = convert(specifier, value, type);
  if (text === undefined) throw formatError(specifier.text, `cannot write a value of the type ${sqlTypeName(type)}`);
  return justify(specifier.isUpperCase ? text.toUpperCase() : text, specifier);
}

function convert(specifier: Specifier, value: Value, type: DataType): string | undefined {
  const { conversion, precision } = specifier;
  if (conversion === "b") return String(value !== null && value !== false).slice(0, precision);
  if (conversion === "s" || value === null) return javaText(value, type).slice(0, precision);
  if ("efg".includes(conversion)) return isFloating(type) ? writeFloating(specifier, value as number) : undefined;

  const bits = bitsOf(type);
  if (bits === undefined) return undefined;
  const whole = BigInt(value as number | bigint);
  if (conversion === "d") return withSign(specifier, whole < 0n, grouped(specifier, String(whole).replace("-", "")));
  if (conversion === "c") {
    return bits < 64 && whole >= 0n && whole <= 0x10ffffn ? String.fromCodePoint(Number(whole)) : undefined;
  }
  const [radix, prefix] = conversion === "x" ? [16, "0x"] : [8, "0"];
  return withZeros(specifier, specifier.flags.includes("#") ? prefix : "", BigInt.asUintN(bits, whole).toString(radix));
}

/** Undefined unless Spark holds the type as a whole number. */
function bitsOf(type: DataType): number | undefined {
  if (isIntegral(type)) return INTEGRAL_BITS[type.kind];
  return type.kind === "date" ? 32 : type.kind === "timestamp" || type.kind === "timestamp_ntz" ? 64 : undefined;
}

function javaText(value: Value, type: DataType): string {
  if (value === null) return "null";
  if (typeof value === "object") throw notSupported(`Writing a value of the type ${sqlTypeName(type)} with %s`);
  if (type.kind === "decimal") return formatJavaDecimal(value as bigint, type.scale);
  if (isFloating(type)) return (type.kind === "float" ? formatFloat : formatDouble)(value as number);
  return String(value);
}

function writeFloating(specifier: Specifier, value: number): string {
  if (Number.isNaN(value)) return "NaN";
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return withSign({ ...specifier, width: 0 }, isNegative, "Infinity");
  return withSign(specifier, isNegative, writeMagnitude(specifier, shortestDigits(value)));
}

function writeMagnitude(specifier: Specifier, digits: Digits): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  if (conversion === "f") return writeFixed(specifier, digits, precision);
  const places = conversion === "e" ? precision : Math.max(precision - 1, 0);
  const rounded = roundDigits(digits, places - exponentOf(digits), "up");
  const exponent = exponentOf(rounded);
  if (conversion === "g" && exponent >= -4 && exponent <= places)
    return writeFixed(specifier, rounded, places - exponent);
  const mantissa = writeFixed(specifier, { ...rounded, scale: rounded.scale + exponent }, places);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function writeFixed(specifier: Specifier, digits: Digits, places: number): string {
  const [whole, fraction] = splitAtPoint(roundDigits(digits, places, "up"));
  const point = places > 0 || specifier.flags.includes("#") ? "." : "";
  return grouped(specifier, whole || "0") + point + fraction.padEnd(places, "0");
}

function grouped({ flags }: Specifier, whole: string): string {
  return flags.includes(",") ? withCommas(whole, 3) : whole;
}

function withSign(specifier: Specifier, isNegative: boolean, digits: string): string {
  const { flags } = specifier;
  if (!isNegative) return withZeros(specifier, /[+ ]/.exec(flags)?.[0] ?? "", digits);
  return flags.includes("(") ? withZeros(specifier, "(", `${digits})`) : withZeros(specifier, "-", digits);
}

function withZeros({ flags, width }: Specifier, prefix: string, digits: string): string {
  return prefix + (flags.includes("0") ? digits.padStart(width - prefix.length, "0") : digits);
}
