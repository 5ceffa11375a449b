// The ISO 8601 text of dates (days since 1970) and timestamps (microseconds since 1970).

export const MICROS_PER_DAY: bigint = 86_400_000_000n;
const MILLIS_PER_DAY = 86_400_000;

// The calendar repeats every 400 years, so `Date` can serve for years far outside its own range.
export const DAYS_PER_ERA = 146_097;
const YEARS_PER_ERA = 400;

export function formatIsoDate(days: number): string {
  const era = Math.floor(days / DAYS_PER_ERA);
  const text = new Date((days - era * DAYS_PER_ERA) * MILLIS_PER_DAY).toISOString();
  const year = Number(text.slice(0, 4)) + era * YEARS_PER_ERA;
  const monthAndDay = text.slice(4, 10);
  if (year >= 0 && year <= 9999) return String(year).padStart(4, "0") + monthAndDay;
  return (year < 0 ? "-" : "+") + String(Math.abs(year)).padStart(6, "0") + monthAndDay;
}

/** Undefined if the month has no such day. */
export function daysFromCivil(year: number, month: number, day: number): number | undefined {
  const era = Math.floor((year - 1970) / YEARS_PER_ERA);
  const date = new Date(Date.UTC(year - era * YEARS_PER_ERA, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return date.getTime() / MILLIS_PER_DAY + era * DAYS_PER_ERA;
}

export function parseIsoDate(text: string): number | undefined {
  const match = /^(\d{4}|[+-]\d{4,7})-(\d\d)-(\d\d)$/.exec(text);
  const days = match === null ? undefined : daysFromCivil(Number(match[1]), Number(match[2]), Number(match[3]));
  return days !== undefined && Math.abs(days) < 2 ** 31 - 1 ? days : undefined;
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** `08:30:00`, with three or six more digits if the time needs them. */
export function formatIsoTime(microsOfDay: number): string {
  const micros = microsOfDay % 1e6;
  const seconds = (microsOfDay - micros) / 1e6;
  const minutes = Math.floor(seconds / 60);
  const time = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
  if (micros === 0) return time;
  return `${time}.${String(micros).padStart(6, "0").replace(/000$/, "")}`;
}

export function splitTimestamp(micros: bigint): [days: number, microsOfDay: number] {
  const microsOfDay = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
  return [Number((micros - microsOfDay) / MICROS_PER_DAY), Number(microsOfDay)];
}

/** Reads a date with an optional time, and no zone. */
export function parseIsoTimestamp(text: string): bigint | undefined {
  const match = /^([^T ]+)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)?)?$/.exec(text);
  if (match === null) return undefined;
  const [, date = "", hours = "0", minutes = "0", seconds = "0", fraction = ""] = match;
  const days = parseIsoDate(date);
  if (days === undefined) return undefined;
  const secondsOfDay = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  const micros = BigInt(days) * MICROS_PER_DAY + BigInt(secondsOfDay * 1e6 + Number(fraction.padEnd(6, "0")));
  return BigInt.asIntN(64, micros) === micros ? micros : undefined;
}
