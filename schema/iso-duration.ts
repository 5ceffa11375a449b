// The ISO 8601 text of intervals: `P1Y2M`, `PT36H0.5S`. As in Java, each part carries its own sign.
import { formatDecimal, parseDecimal } from "./decimal.js";
import { MICROS_PER_DAY } from "./iso-time.js";

export type CalendarInterval = readonly [months: number, days: number, micros: bigint];

export const MICROS_PER_SECOND: bigint = 1_000_000n;
export const MICROS_PER_MINUTE: bigint = 60n * MICROS_PER_SECOND;
export const MICROS_PER_HOUR: bigint = 60n * MICROS_PER_MINUTE;

/** With no trailing zeros: `1.5`, `20`. */
export function formatSeconds(micros: bigint): string {
  return formatDecimal(micros, 6).replace(/\.?0+$/, "");
}

/** The years, months, days, hours, minutes and seconds, as text. */
export function durationParts([months, days, micros]: CalendarInterval): string[] {
  const [hours, minutes] = [micros / MICROS_PER_HOUR, (micros % MICROS_PER_HOUR) / MICROS_PER_MINUTE];
  const whole = [Math.trunc(months / 12), months % 12, days, hours, minutes];
  return [...whole.map(String), formatSeconds(micros % MICROS_PER_MINUTE)];
}

export function formatIsoDuration(interval: CalendarInterval, zero: string = "PT0S"): string {
  const parts = durationParts(interval).map((amount, index) => (amount === "0" ? "" : amount + "YMDHMS"[index]!));
  const [date, time] = [parts.slice(0, 3).join(""), parts.slice(3).join("")];
  return time === "" ? (date === "" ? zero : `P${date}`) : `P${date}T${time}`;
}

const part = (unit: string): string => String.raw`(?:([+-]?\d{1,20})${unit})?`;
const SECONDS = String.raw`(?:([+-]?\d{1,20}(?:\.\d{1,6})?)S)?`;
const DURATION: RegExp = new RegExp(
  `^([+-]?)P(?=.)${[..."YMWD"].map(part).join("")}(?:T(?=.)${part("H")}${part("M")}${SECONDS})?$`,
);

function parseParts(text: string): [months: bigint, days: bigint, micros: bigint] | undefined {
  const match = DURATION.exec(text);
  if (match === null) return undefined;
  const [, minus, years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = "0"] = match;
  const sign = minus === "-" ? -1n : 1n;
  const micros = BigInt(hours) * MICROS_PER_HOUR + BigInt(minutes) * MICROS_PER_MINUTE + parseDecimal(seconds, 6)!;
  return [sign * (BigInt(years) * 12n + BigInt(months)), sign * (BigInt(weeks) * 7n + BigInt(days)), sign * micros];
}

/** Undefined if a part is too large. */
export function toCalendarInterval(months: bigint, days: bigint, micros: bigint): CalendarInterval | undefined {
  const fits = (value: bigint, bits: number): boolean => BigInt.asIntN(bits, value) === value;
  return fits(months, 32) && fits(days, 32) && fits(micros, 64) ? [Number(months), Number(days), micros] : undefined;
}

export function parseIsoDuration(text: string): CalendarInterval | undefined {
  const parts = parseParts(text);
  return parts && toCalendarInterval(...parts);
}

/** Undefined unless the duration has only years and months. */
export function parseIsoMonths(text: string): number | undefined {
  const [months, days, micros] = parseIsoDuration(text) ?? [];
  return days === 0 && micros === 0n ? months : undefined;
}

/** A day counts 24 hours. Undefined if the duration has years or months. */
export function parseIsoMicros(text: string): bigint | undefined {
  const parts = parseParts(text);
  return parts?.[0] === 0n ? toCalendarInterval(0n, 0n, parts[1] * MICROS_PER_DAY + parts[2])?.[2] : undefined;
}
