// What Spark accepts when it casts text to another type.
import { fitsPrecision, parseDecimal } from "../../../../schema/decimal.js";
import { daysFromCivil, MICROS_PER_DAY } from "../../../../schema/iso-time.js";
import { isTimeZone, toInstant } from "../../plan/time-zones.js";
import { type DataType, INTEGRAL_BITS, type IntegralKind } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";

const DATE = String.raw`([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)`;
const DATE_TEXT: RegExp = new RegExp(String.raw`^${DATE}(?:[ T].*)?)?)?$`, "s");
const TIMESTAMP_TEXT: RegExp = new RegExp(
  String.raw`^${DATE}(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? *([^\d.].*)?)?)?)?)?)?$`,
);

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
      const unscaled = parseDecimal(trimmed, type.scale);
      return unscaled !== undefined && fitsPrecision(unscaled, type.precision) ? unscaled : undefined;
    }
    case "date": {
      const [, year, month = "1", day = "1"] = DATE_TEXT.exec(trimmed) ?? [];
      const days = daysFromCivil(Number(year), Number(month), Number(day));
      return days !== undefined && Math.abs(days) < 2 ** 31 - 1 ? days : undefined;
    }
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
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? NaN : undefined;
}

/** Without `sessionZone` it gives the wall-clock time, and ignores a zone in the text. */
function parseTimestamp(text: string, sessionZone: string | undefined): bigint | undefined {
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = "", zone] =
    TIMESTAMP_TEXT.exec(text) ?? [];
  const days = daysFromCivil(Number(year), Number(month), Number(day));
  if (days === undefined || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (zone !== undefined && !isTimeZone(zone)) return undefined;

  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const local = BigInt(days) * MICROS_PER_DAY + BigInt(seconds * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0")));
  const micros = sessionZone === undefined ? local : toInstant(local, zone ?? sessionZone);
  return BigInt.asIntN(64, micros) === micros ? micros : undefined;
}
