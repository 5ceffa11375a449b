// Instants and wall-clock times, both in microseconds since 1970.
import { MICROS_PER_DAY } from "../../../schema/iso-time.js";
import { QueryError } from "./errors.js";
import { remembering } from "./remembering.js";

const OFFSET: RegExp = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

/** Java reads the last three as offsets, where ICU has regions with a history. */
const NAMED_OFFSETS: ReadonlyMap<string, number> = new Map(
  Object.entries({ Z: 0, UT: 0, UTC: 0, GMT: 0, "Etc/UTC": 0, EST: -5 * 3600, MST: -7 * 3600, HST: -10 * 3600 }),
);

const LAST_DATE_MILLIS = 8.64e15;

/** No clock has changed and changed back within this time. */
const SPAN_MILLIS = 4 * 86_400_000;

/** The seconds that a zone is ahead of UTC, at a time in milliseconds. */
type OffsetRule = (millis: number) => number;

/** The seconds that a zone such as `UTC` or `+02:00` is ahead of UTC. Undefined for a region. */
export function fixedOffset(zone: string): number | undefined {
  const [, sign, ...fields] = OFFSET.exec(zone) ?? [];
  if (sign === undefined) return NAMED_OFFSETS.get(zone);
  const [hours = 0, minutes = 0, seconds = 0] = fields.filter(Boolean).map(Number);
  const offset = hours * 3600 + minutes * 60 + seconds;
  if (offset > 18 * 3600 || minutes > 59 || seconds > 59) return undefined;
  return sign === "-" ? 0 - offset : offset;
}

/** Intl ignores the case of a region's name, and Java does not. */
function regionFormat(timeZone: string): Intl.DateTimeFormat | undefined {
  if (!/^[A-Z][\w+-]*(\/[A-Z][\w+-]*)*$/.test(timeZone)) return undefined;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    const canonical = format.resolvedOptions().timeZone;
    return canonical === timeZone || canonical.toLowerCase() !== timeZone.toLowerCase() ? format : undefined;
  } catch {
    return undefined;
  }
}

const ruleOf = remembering(1_000, (zone: string): OffsetRule | undefined => {
  const offset = fixedOffset(zone);
  if (offset !== undefined) return () => offset;
  const format = regionFormat(zone);
  if (format === undefined) return undefined;

  const exact: OffsetRule = (millis) => {
    const text = format.format(Math.min(Math.max(millis, -LAST_DATE_MILLIS), LAST_DATE_MILLIS));
    return fixedOffset(text.slice(text.lastIndexOf(" ") + 1))!;
  };
  // Intl is slow, so it is asked again only when the clocks are about to change.
  const atStartOf = remembering(5_000, (span: number) => exact(span * SPAN_MILLIS));
  return (millis) => {
    const span = Math.floor(millis / SPAN_MILLIS);
    const seconds = atStartOf(span);
    return seconds === atStartOf(span + 1) ? seconds : exact(millis);
  };
});

export function isTimeZone(zone: string): boolean {
  return ruleOf(zone) !== undefined;
}

export function requireTimeZone(zone: string): string {
  if (isTimeZone(zone)) return zone;
  const message = `'${zone.slice(0, 200)}' is not a time zone. Give a region such as Europe/Paris, or an offset such as +02:00.`;
  throw new QueryError("INVALID_TIMEZONE", message);
}

function offsetAt(instant: bigint, zone: string): bigint {
  const millis = instant / 1000n - (instant % 1000n < 0n ? 1n : 0n);
  return BigInt(ruleOf(zone)!(Number(millis)) * 1e6);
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
