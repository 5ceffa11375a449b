// The text of dates and timestamps that Spark accepts.
import { daysFromCivil, MICROS_PER_DAY, splitTimestamp } from "../../../../schema/iso-time.js";
import { isTimeZone, toInstant, toLocalTime } from "../../plan/time-zones.js";
import { type DataType, isDatetime } from "../../plan/types.js";

const TIME = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? *([^\d.].*)?)?)?`;
const DATE_TEXT: RegExp = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP_TEXT: RegExp = new RegExp(String.raw`^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${TIME})?)?)?$`);
const TIME_TEXT: RegExp = new RegExp(String.raw`^(?:T|(?=\d\d?:))${TIME}$`);

export function currentInstant(): bigint {
  return BigInt(Date.now()) * 1000n;
}

function dayOf(instant: bigint, zone: string): number {
  return splitTimestamp(toLocalTime(instant, zone))[0];
}

export function parseDate(text: string): number | undefined {
  const [, year, month = 1, day = 1] = DATE_TEXT.exec(text) ?? [];
  const days = daysFromCivil(Number(year), Number(month), Number(day));
  return days !== undefined && Math.abs(days) < 2 ** 31 - 1 ? days : undefined;
}

/** Without `sessionZone` it gives the wall-clock time, and ignores a zone in the text. With it, a time alone is today's. */
export function parseTimestamp(text: string, sessionZone: string | undefined): bigint | undefined {
  const [, year, month = 1, day = 1, ...timeOfDate] = TIMESTAMP_TEXT.exec(text) ?? [];
  const time = year === undefined && sessionZone !== undefined ? TIME_TEXT.exec(text)?.slice(1) : undefined;
  const [hour = 0, minute = 0, second = 0, fraction = "", zone] = time ?? timeOfDate;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (zone !== undefined && !isTimeZone(zone)) return undefined;
  const days = time
    ? dayOf(currentInstant(), zone ?? sessionZone!)
    : daysFromCivil(Number(year), Number(month), Number(day));
  if (days === undefined) return undefined;

  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const local = BigInt(days) * MICROS_PER_DAY + BigInt(seconds * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0")));
  const micros = sessionZone === undefined ? local : toInstant(local, zone ?? sessionZone);
  return BigInt.asIntN(64, micros) === micros ? micros : undefined;
}

const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, now: 0, tomorrow: 1 };

/** `epoch`, `now`, `today`, `yesterday` and `tomorrow`, which Spark knows only as constants. It ignores their zone. */
export function parseSpecialDatetime(
  text: string,
  type: DataType,
  timeZone: string,
  now: bigint,
): number | bigint | undefined {
  const [, word, zone] = /^(epoch|now|today|yesterday|tomorrow)(?:\s+(\S.*))?$/i.exec(text.trim()) ?? [];
  const name = word?.toLowerCase();
  if (name === undefined || !isDatetime(type)) return undefined;
  if (zone !== undefined && (name === "now" || !isTimeZone(zone))) return undefined;

  const days = name === "epoch" ? 0 : dayOf(now, timeZone) + DAYS_FROM_TODAY[name]!;
  if (type.kind === "date") return days;
  if (name === "now") return type.kind === "timestamp" ? now : toLocalTime(now, timeZone);
  const midnight = BigInt(days) * MICROS_PER_DAY;
  return type.kind === "timestamp" && name !== "epoch" ? toInstant(midnight, timeZone) : midnight;
}
