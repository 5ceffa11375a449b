// The patterns of java.text.DecimalFormat, such as `$#,##0.00;(#)`, with the symbols of the United States.
import { QueryError } from "../../plan/errors.js";
import {
  type Digits,
  exactDigits,
  exponentOf,
  roundDigits,
  shortestDigits,
  splitAtPoint,
  withCommas,
} from "./digits.js";
import { requireTextLength } from "./limits.js";

type Affixes = readonly [prefix: string, suffix: string];

export interface DecimalFormat {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 for a percentage. */
  readonly multiplier: number;
  readonly minWhole: number;
  /** It matters only with an exponent. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no exponent. */
  readonly minExponent: number;
}

/** A double, or an exact number with its sign. */
export type Formattable = number | Digits;

const AFFIX: string = "(?:'[^']*'|[^'#0,.;])*";
/** Java takes a digit's sign that comes after the suffix has begun as part of the number. */
const SUBPATTERN: RegExp = new RegExp(`^(${AFFIX})([#0,.]*)(?:E(0+))?((?:'[^']*'|[^';])*)(?:;(.*))?$`, "s");
const SYMBOLS: Readonly<Record<string, string>> = { "''": "'", "¤": "$", "¤¤": "USD" };

const GROUPED: DecimalFormat = parseDecimalFormat("#,##0");

export function groupedWith(fractionDigits: number): DecimalFormat {
  return { ...GROUPED, minFraction: requireTextLength(fractionDigits), maxFraction: fractionDigits };
}

export function parseDecimalFormat(pattern: string): DecimalFormat {
  if (pattern === "") return GROUPED;
  const fail = (): never => {
    throw new QueryError("INVALID_PARAMETER_VALUE.NUMBER_PATTERN", `'${pattern}' is not a pattern such as #,##0.00.`);
  };
  const read = (text: string): { affixes: Affixes; number: string; exponent: string; signs: string; rest?: string } => {
    const [, prefix = "", number = "", exponent = "", tail = "", rest] = SUBPATTERN.exec(text) ?? fail();
    const unquoted = (part: string): string => part.replace(/'[^']*'/g, "");
    const suffix = tail.replace(/('[^']*')|[#0,.]/g, "$1");
    const digits = number + unquoted(tail).replace(/[^#0,.]/g, "");
    const signs = unquoted(prefix + suffix).replace(/[^%‰]/g, "");
    return { affixes: [expand(prefix), expand(suffix)], number: digits, exponent, signs, rest };
  };

  const { affixes, number, exponent, signs, rest } = read(pattern);
  const [, whole = "", point, fraction = ""] = /^([#,]*[0,]*)(?:(\.)(0*#*))?$/.exec(number) ?? fail();
  if (whole.endsWith(",") || signs.length > 1) fail();
  const maxWhole = whole.replaceAll(",", "").length;
  // Without any 0, the digit next to the point counts as one.
  const impliesZero = point !== undefined && !number.includes("0") && number.includes("#");
  const negative = rest ? read(rest).affixes : affixes;
  return {
    positive: affixes,
    negative: negative[0] === affixes[0] && negative[1] === affixes[1] ? [`-${affixes[0]}`, affixes[1]] : negative,
    multiplier: signs === "" ? 1 : signs === "%" ? 100 : 1000,
    minWhole: impliesZero ? Math.min(maxWhole, 1) : whole.replace(/[#,]/g, "").length,
    maxWhole,
    minFraction: impliesZero && maxWhole === 0 ? 1 : fraction.replaceAll("#", "").length,
    maxFraction: fraction.length,
    groupSize: whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : 0,
    alwaysShowsPoint: point !== undefined && (maxWhole === 0 || fraction === ""),
    minExponent: exponent.length,
  };
}

function expand(affix: string): string {
  return affix.replace(
    /''|¤¤?|'((?:[^']|'')*)'/g,
    (symbol, quoted?: string) => SYMBOLS[symbol] ?? quoted!.replaceAll("''", "'"),
  );
}

export function formatNumber(value: Formattable, format: DecimalFormat): string {
  if (Number.isNaN(value)) return "NaN";
  const isNegative = typeof value === "number" ? value < 0 || Object.is(value, -0) : value.unscaled < 0n;
  const [prefix, suffix] = isNegative ? format.negative : format.positive;
  const magnitude: Formattable =
    typeof value === "number"
      ? Math.abs(value) * format.multiplier
      : { ...value, unscaled: value.unscaled * BigInt(isNegative ? -format.multiplier : format.multiplier) };
  if (magnitude === Infinity) return `${prefix}∞${suffix}`;
  return prefix + (format.minExponent > 0 ? writeScientific : writePlain)(magnitude, format) + suffix;
}

const digitsOf = (value: Formattable): Digits => (typeof value === "number" ? shortestDigits(value) : value);

function rounded(value: Formattable, scale: number): Digits {
  const digits = digitsOf(value);
  if (digits.scale <= scale) return digits;
  // Java takes 5e-4, 5e-5 and so on as ties, though the doubles are a little more or less.
  const isTakenAsExact = typeof value !== "number" || (digits.unscaled === 5n && digits.scale > 3);
  return roundDigits(isTakenAsExact ? digits : exactDigits(value), scale, "even");
}

function writePlain(value: Formattable, format: DecimalFormat): string {
  const [whole, fraction] = splitAtPoint(rounded(value, format.maxFraction));
  const after = fraction.padEnd(format.minFraction, "0");
  const before = whole.padStart(format.minWhole, "0") || (after === "" ? "0" : "");
  return joinAtPoint(format.groupSize > 0 ? withCommas(before, format.groupSize) : before, after, format);
}

function writeScientific(value: Formattable, format: DecimalFormat): string {
  const { minWhole, maxWhole, minFraction, maxFraction } = format;
  const digits = rounded(value, maxWhole + maxFraction - 1 - exponentOf(digitsOf(value)));
  const first = exponentOf(digits);
  // With optional digits before the point, as in ##0.#E0, the exponent is a multiple of their number.
  const isEngineering = maxWhole > 1 && maxWhole > minWhole;
  const shifted = isEngineering ? Math.floor(first / maxWhole) * maxWhole : first + 1 - minWhole;
  const exponent = digits.unscaled === 0n ? 0 : shifted;
  const [whole, fraction] = splitAtPoint({ ...digits, scale: digits.scale + exponent });
  const before = whole.padStart(isEngineering ? 1 : minWhole, "0");
  const after = fraction.padEnd(Math.max(minWhole + minFraction, 1) - before.length, "0");
  const power = String(Math.abs(exponent)).padStart(format.minExponent, "0");
  return `${joinAtPoint(before, after, format)}E${exponent < 0 ? "-" : ""}${power}`;
}

function joinAtPoint(before: string, after: string, { alwaysShowsPoint }: DecimalFormat): string {
  return after === "" && !alwaysShowsPoint ? before : `${before}.${after}`;
}
