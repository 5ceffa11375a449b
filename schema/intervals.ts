// The fields of intervals, and the text that Spark writes for their values.
import type { IntervalType } from "./generated.js";
import { type CalendarInterval, durationParts, formatSeconds } from "./iso-duration.js";
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from "./iso-duration.js";
import { MICROS_PER_DAY } from "./iso-time.js";

type YearMonthField = "year" | "month";
type DayTimeField = "day" | "hour" | "minute" | "second";
export type IntervalField = YearMonthField | DayTimeField;

export interface YearMonthIntervalType {
  readonly kind: "yearMonthInterval";
  readonly start: YearMonthField;
  readonly end: YearMonthField;
}

export interface DayTimeIntervalType {
  readonly kind: "dayTimeInterval";
  readonly start: DayTimeField;
  readonly end: DayTimeField;
}

/** The intervals of the SQL standard. Each is one count, of months or of microseconds, so they have an order. */
export type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;

/** From the largest to the smallest. */
export const INTERVAL_FIELDS: readonly IntervalField[] = ["year", "month", "day", "hour", "minute", "second"];

/** In months or in microseconds. */
export const FIELD_SIZES: Readonly<Record<IntervalField, bigint>> = {
  year: 12n,
  month: 1n,
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

/** What stands before a field that is not the first, as in `1-2` and `1 02:03:04`. */
export const FIELD_SEPARATORS: Readonly<Partial<Record<IntervalField, string>>> = {
  month: "-",
  hour: " ",
  minute: ":",
  second: ":",
};

/** The narrowest type that has all of these fields. Undefined if they mix months with days or less. */
export function intervalSpanning(fields: readonly IntervalField[]): AnsiIntervalType | undefined {
  const ordered = INTERVAL_FIELDS.filter((field) => fields.includes(field));
  const [start, end] = [ordered[0]!, ordered.at(-1)!];
  if (start !== "year" && start !== "month") return { kind: "dayTimeInterval", start, end: end as typeof start };
  return end === "year" || end === "month" ? { kind: "yearMonthInterval", start, end } : undefined;
}

export function fieldsOf({ start, end }: AnsiIntervalType): IntervalField[] {
  return INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(start), INTERVAL_FIELDS.indexOf(end) + 1);
}

/** `day to second` */
export function qualifierOf({ start, end }: AnsiIntervalType): string {
  return start === end ? start : `${start} to ${end}`;
}

export function intervalTypeName(type: AnsiIntervalType): IntervalType {
  return `interval ${qualifierOf(type)}` as IntervalType;
}

/** The type of a name such as `interval day to second`. */
export function intervalNamed(typeName: string): AnsiIntervalType {
  return intervalSpanning(typeName.split(/ to | /).slice(1) as IntervalField[])!;
}

/** The step between the type's values. Seconds have a fraction. */
export function resolutionOf({ end }: AnsiIntervalType): bigint {
  return end === "second" ? 1n : FIELD_SIZES[end];
}

/** A count of months or microseconds as a value of the type. Undefined if it does not fit. */
export function toIntervalValue(amount: bigint, { kind }: AnsiIntervalType): number | bigint | undefined {
  if (BigInt.asIntN(kind === "dayTimeInterval" ? 64 : 32, amount) !== amount) return undefined;
  return kind === "dayTimeInterval" ? amount : Number(amount);
}

/** `INTERVAL '1 02:03' DAY TO MINUTE` */
export function formatAnsiInterval(value: number | bigint, type: AnsiIntervalType): string {
  let rest = BigInt(value < 0 ? -value : value);
  const parts = fieldsOf(type).map((field) => {
    const digits = field === "second" ? formatSeconds(rest) : String(rest / FIELD_SIZES[field]);
    const isPadded = type.kind === "dayTimeInterval" && field !== "day" && rest < 10n * FIELD_SIZES[field];
    rest %= FIELD_SIZES[field];
    return `${field === type.start ? "" : FIELD_SEPARATORS[field]}${isPadded ? "0" : ""}${digits}`;
  });
  return `INTERVAL '${value < 0 ? "-" : ""}${parts.join("")}' ${qualifierOf(type).toUpperCase()}`;
}

/** `1 years 2 days 3.5 seconds` */
export function formatCalendarInterval(interval: CalendarInterval): string {
  const parts = durationParts(interval).map((amount, index) => `${amount} ${INTERVAL_FIELDS[index]}s`);
  return parts.filter((part) => !part.startsWith("0 ")).join(" ") || "0 seconds";
}
