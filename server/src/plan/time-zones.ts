// Instants and wall-clock times, both in microseconds since 1970.
import { MICROS_PER_DAY } from "../../../schema/iso-time.js";

const OFFSET: RegExp = /^(?:UTC|GMT|UT)?(?:([+-])(\d{1,2})(?::?(\d{1,2}))?(?::?(\d\d))?)?$/;
const LAST_DATE_MILLIS = 8.64e15;
const formats = new Map<string, Intl.DateTimeFormat>();

/** The seconds that a zone such as `UTC` or `+02:00` is ahead of UTC. Undefined for a region. */
export function fixedOffset(zone: string): number | undefined {
  if (zone === "Z") return 0;
  const match = zone === "" ? null : OFFSET.exec(zone);
  if (match === null) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const offset = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (offset > 18 * 3600 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  return sign === "-" ? -offset : offset;
}

export function isTimeZone(zone: string): boolean {
  try {
    return fixedOffset(zone) !== undefined || (/^[A-Z]/.test(zone) && offsetFormat(zone) !== undefined);
  } catch {
    return false;
  }
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  const format = formats.get(key) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(key, format);
  return format;
}

function offsetAt(instant: bigint, zone: string): bigint {
  const millis = Math.floor(Number(instant) / 1000);
  const date = new Date(Math.min(Math.max(millis, -LAST_DATE_MILLIS), LAST_DATE_MILLIS));
  const seconds = fixedOffset(zone) ?? fixedOffset(offsetFormat(zone).format(date).replace(/.* /, ""))!;
  return BigInt(seconds) * 1_000_000n;
}

export function toLocalTime(instant: bigint, zone: string): bigint {
  return instant + offsetAt(instant, zone);
}

/** As in Java, a time that the clocks skip or repeat takes the offset from before they changed. */
export function toInstant(localTime: bigint, zone: string): bigint {
  const before = offsetAt(localTime - MICROS_PER_DAY, zone);
  const after = offsetAt(localTime + MICROS_PER_DAY, zone);
  const fits = (offset: bigint): boolean => offsetAt(localTime - offset, zone) === offset;
  return localTime - (before !== after && !fits(before) && fits(after) ? after : before);
}
