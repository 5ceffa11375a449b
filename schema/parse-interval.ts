// The two ways to write an interval: by position (`1 02:03`), and with units (`1 day 2 hours`).
import { type CalendarInterval, toCalendarInterval } from "./iso-duration.js";
import { FIELD_SEPARATORS, FIELD_SIZES, fieldsOf, qualifierOf, toIntervalValue } from "./intervals.js";
import type { AnsiIntervalType, IntervalField } from "./intervals.js";

/** Why a text is no interval, as a subclass of INVALID_INTERVAL_FORMAT. */
export interface IntervalFault {
  readonly fault: string;
}

const LEADING_DIGITS: Readonly<Partial<Record<IntervalField, number>>> = { day: 9, hour: 10, minute: 12, second: 13 };
const FIELD_LIMITS: Readonly<Partial<Record<IntervalField, bigint>>> = {
  month: 12n,
  hour: 24n,
  minute: 60n,
  second: 60n,
};

const patterns = new Map<string, RegExp>();

/** Captures the sign before the quotes, the sign inside them, each field, and the fraction. */
function positionalPattern(type: AnsiIntervalType): RegExp {
  const qualifier = qualifierOf(type);
  if (!patterns.has(qualifier)) {
    const fields = fieldsOf(type).map((field) => {
      if (field === type.start) return String.raw`(\d{1,${LEADING_DIGITS[field] ?? 40}})`;
      return String.raw`${FIELD_SEPARATORS[field]}(\d{1,${field === "month" ? 40 : 2}})`;
    });
    const fraction = type.end === "second" ? String.raw`(?:\.(\d{1,9}))?` : "";
    const suffix = String.raw`'\s+${qualifier.replaceAll(" ", String.raw`\s+`)}`;
    const source = String.raw`^(?:interval\s+([+-]?)'(?=.*'))?([+-]?)${fields.join("")}${fraction}(?:(?<=^i.*)${suffix})?$`;
    patterns.set(qualifier, new RegExp(source, "is"));
  }
  return patterns.get(qualifier)!;
}

function fractionInMicros(digits: string = ""): bigint {
  return BigInt(digits.slice(0, 6).padEnd(6, "0"));
}

/** Reads `1-2`, or the whole literal `INTERVAL '1-2' YEAR TO MONTH`. The text must have the type's own fields. */
export function parsePositional(text: string, type: AnsiIntervalType): number | bigint | IntervalFault {
  const match = positionalPattern(type).exec(text);
  if (match === null) {
    return {
      fault: type.kind === "dayTimeInterval" ? "UNMATCHED_FORMAT_STRING_WITH_NOTICE" : "UNMATCHED_FORMAT_STRING",
    };
  }
  const [, outerSign, innerSign, ...digits] = match;
  const fields = fieldsOf(type);
  const amounts = fields.map((_, index) => BigInt(digits[index]!));
  const size = fields.reduce(
    (total, field, index) => total + amounts[index]! * FIELD_SIZES[field],
    fractionInMicros(digits[fields.length]),
  );
  const value = toIntervalValue((outerSign === "-") === (innerSign === "-") ? size : -size, type);
  const isInRange = fields.every((field, index) => index === 0 || amounts[index]! < FIELD_LIMITS[field]!);
  return isInRange && value !== undefined ? value : { fault: "INTERVAL_PARSING" };
}

interface Unit {
  /** The field that it counts towards in a literal's type. */
  readonly field: IntervalField;
  readonly part: keyof Totals;
  readonly size: bigint;
}

type Totals = Record<"months" | "days" | "micros", bigint>;

const UNITS: ReadonlyMap<string, Unit> = new Map<string, Unit>([
  ["year", { field: "year", part: "months", size: 12n }],
  ["month", { field: "month", part: "months", size: 1n }],
  ["week", { field: "day", part: "days", size: 7n }],
  ["day", { field: "day", part: "days", size: 1n }],
  ["hour", { field: "hour", part: "micros", size: FIELD_SIZES.hour }],
  ["minute", { field: "minute", part: "micros", size: FIELD_SIZES.minute }],
  ["second", { field: "second", part: "micros", size: FIELD_SIZES.second }],
  ["millisecond", { field: "second", part: "micros", size: 1000n }],
  ["microsecond", { field: "second", part: "micros", size: 1n }],
]);

export interface UnitsInterval {
  readonly interval: CalendarInterval;
  readonly fields: readonly IntervalField[];
}

/** Reads `1 day -2.5 seconds`, which may follow the word `interval`. */
export function parseUnits(text: string): UnitsInterval | IntervalFault {
  const words = text
    .toLowerCase()
    .replace(/([+-])\s+/g, "$1")
    .match(/\S+/g);
  if (words?.[0] === "interval") words.shift();
  if (!words?.length) return { fault: "INPUT_IS_EMPTY" };
  if (words[0].startsWith("interval")) return { fault: "INVALID_PREFIX" };

  const totals: Totals = { months: 0n, days: 0n, micros: 0n };
  const fields: IntervalField[] = [];
  let interval: CalendarInterval | undefined;
  for (let index = 0; index < words.length; index += 2) {
    const [amount, name] = [words[index]!, words[index + 1]];
    const [, sign, whole = "", fraction] = /^([+-]?)(?=\.?\d)(\d{0,40})(?:\.(\d*))?$/.exec(amount) ?? [];
    if (sign === undefined) return { fault: /^[-+\d.]/.test(amount) ? "INVALID_VALUE" : "UNRECOGNIZED_NUMBER" };
    if (fraction !== undefined && fraction.length > 9) return { fault: "INVALID_PRECISION" };
    if (name === undefined) return { fault: "MISSING_UNIT" };
    if (fraction && !name.startsWith("s")) return { fault: "INVALID_FRACTION" };
    const unit = UNITS.get(name.replace(/s$/, ""));
    if (unit === undefined) return { fault: "INVALID_UNIT" };

    totals[unit.part] += (sign === "-" ? -1n : 1n) * (BigInt(whole) * unit.size + fractionInMicros(fraction));
    fields.push(unit.field);
    interval = toCalendarInterval(totals.months, totals.days, totals.micros);
    if (interval === undefined) return { fault: "ARITHMETIC_EXCEPTION" };
  }
  return { interval: interval!, fields };
}
