import { DAYS_PER_ERA, daysFromCivil, splitTimestamp } from "../../../../schema/iso-time.js";
import { QueryError } from "../../plan/errors.js";
import { toLocalTime } from "../../plan/time-zones.js";
import type { DataType } from "../../plan/types.js";
import { digitsOf, isTwoDigitYear, isZoneField, JULIAN_EPOCH, namesOf } from "./fields.js";
import type { FieldToken, Token } from "./pattern.js";
import { type ZonedTime, zoneWriter } from "./zones.js";

interface Moment extends ZonedTime {
  readonly days: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly microsOfDay: number;
}

type Writer = (moment: Moment) => string;

const quarter = ({ month }: Moment): number => Math.ceil(month / 3);

const FIELDS: Readonly<Record<string, (moment: Moment) => number>> = {
  G: ({ year }) => (year > 0 ? 1 : 0),
  u: ({ year }) => year,
  y: ({ year }) => (year > 0 ? year : 1 - year),
  Q: quarter,
  q: quarter,
  M: ({ month }) => month,
  L: ({ month }) => month,
  d: ({ day }) => day,
  D: ({ days, year }) => days - daysFromCivil(year, 1, 1)! + 1,
  E: ({ days }) => ((days % 7) + 10) % 7,
  F: ({ day }) => ((day - 1) % 7) + 1,
  g: ({ days }) => days - JULIAN_EPOCH,
  a: ({ hour }) => (hour < 12 ? 0 : 1),
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ microsOfDay }) => Math.floor(microsOfDay / 60e6) % 60,
  s: ({ microsOfDay }) => Math.floor(microsOfDay / 1e6) % 60,
};

export function formatterOf(
  tokens: readonly Token[],
  type: DataType,
  zone: string,
): (value: number | bigint) => string {
  const write = sequenceWriter(tokens, type, zone);
  return (value) => write(momentOf(value, type, zone));
}

function momentOf(value: number | bigint, { kind }: DataType, zone: string): Moment {
  const instant = BigInt(value);
  const local = kind === "timestamp" ? toLocalTime(instant, zone) : instant;
  const [days, microsOfDay] = kind === "date" ? [Number(value), 0] : splitTimestamp(local);
  // The calendar repeats every 400 years, so `Date` can serve far outside its own range.
  const era = Math.floor(days / DAYS_PER_ERA);
  const date = new Date((days - era * DAYS_PER_ERA) * 86_400_000);
  return {
    instant,
    offset: Number(local - instant) / 1e6,
    days,
    year: date.getUTCFullYear() + era * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: Math.floor(microsOfDay / 3600e6),
    microsOfDay,
  };
}

function isMissing(token: Token, { kind }: DataType): token is FieldToken {
  if (token.kind !== "field" || kind === "timestamp") return false;
  return isZoneField(token) || (kind === "date" && "aHkKhmsS".includes(token.letter));
}

function sequenceWriter(tokens: readonly Token[], type: DataType, zone: string): Writer {
  const writers = tokens.map((token): Writer => {
    if (token.kind === "literal") return () => token.text;
    if (token.kind === "optional") {
      return token.tokens.some((each) => isMissing(each, type)) ? () => "" : sequenceWriter(token.tokens, type, zone);
    }
    const { letter } = token;
    if (!isMissing(token, type)) return fieldWriter(token, zone);
    const message = `The pattern has the letter ${letter}, and a ${type.kind} has no such field.`;
    throw new QueryError("INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER", message);
  });
  return (moment) => writers.reduce((text, write) => text + write(moment), "");
}

function fieldWriter(token: FieldToken, zone: string): Writer {
  if (isZoneField(token)) return zoneWriter(token, zone);
  if (token.letter === "S") {
    return ({ microsOfDay }) => `${String(microsOfDay % 1e6).padStart(6, "0")}000`.slice(0, token.count);
  }
  const valueOf = FIELDS[token.letter]!;
  const spelling = namesOf(token);
  if (spelling !== undefined) return (moment) => spelling.names[valueOf(moment) - spelling.first]!;
  if (isTwoDigitYear(token)) return (moment) => String(Math.abs(valueOf(moment)) % 100).padStart(2, "0");

  const { min, sign } = digitsOf(token);
  return (moment) => {
    const value = valueOf(moment);
    const digits = String(Math.abs(value)).padStart(min, "0");
    return (value < 0 ? "-" : sign === "wide" && digits.length > min ? "+" : "") + digits;
  };
}
