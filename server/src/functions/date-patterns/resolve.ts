// The second half of parsing: from fields to a date and a time. Nothing rolls over, and fields must agree.
import { daysFromCivil } from "../../../../schema/iso-time.js";
import { JULIAN_EPOCH } from "./fields.js";
import type { Fields } from "./scan.js";

const LAST_YEAR = 999_999_999;

const isWithin = (value: number | undefined, min: number, max: number): boolean =>
  value === undefined || (value >= min && value <= max);

const agrees = (given: number | undefined, value: number): boolean => given === undefined || given === value;

/** Days since 1970. What the text leaves out comes from 1970-01-01. */
export function resolveDate({
  G: era,
  y: yearOfEra,
  u,
  M: month,
  d: day,
  D: dayOfYear,
  g: julianDay,
}: Fields): number | undefined {
  if (julianDay !== undefined) return julianDay + JULIAN_EPOCH;
  const year = yearOfEra === undefined || era === undefined ? (u ?? 1970) : era === 1 ? yearOfEra : 1 - yearOfEra;
  if (!isWithin(year, -LAST_YEAR, LAST_YEAR) || !isWithin(yearOfEra, 1, Infinity)) return undefined;
  if (dayOfYear === undefined) return daysFromCivil(year, month ?? 1, day ?? 1);

  const days = daysFromCivil(year, 1, 1)! + dayOfYear - 1;
  for (let candidate = 1; candidate <= 12; candidate++) {
    const dayOfMonth = days - daysFromCivil(year, candidate, 1)! + 1;
    const exists = daysFromCivil(year, candidate, dayOfMonth) !== undefined;
    if (exists) return agrees(month, candidate) && agrees(day, dayOfMonth) ? days : undefined;
  }
  return undefined;
}

/** Microseconds since midnight. An hour of the half day without AM or PM is in the morning. */
export function resolveTime({ a: half, H, k, K, h, m: minute, s: second, S: micros }: Fields): number | undefined {
  const inRange = isWithin(H, 0, 23) && isWithin(k, 1, 24) && isWithin(K, 0, 11) && isWithin(h, 1, 12);
  if (!inRange || !isWithin(minute, 0, 59) || !isWithin(second, 0, 59)) return undefined;

  const [fromDayClock, fromHalfClock] = [k && k % 24, h && h % 12];
  const hour = H ?? fromDayClock ?? (half ?? 0) * 12 + (K ?? fromHalfClock ?? 0);
  const isConsistent =
    agrees(fromDayClock, hour) &&
    agrees(K, hour % 12) &&
    agrees(fromHalfClock, hour % 12) &&
    agrees(half, hour < 12 ? 0 : 1);
  return isConsistent ? ((hour * 60 + (minute ?? 0)) * 60 + (second ?? 0)) * 1e6 + (micros ?? 0) : undefined;
}
