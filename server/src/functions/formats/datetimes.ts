// Dates and times in JSON and CSV: ISO 8601, unless an option gives a pattern.
import { formatIsoTime, splitTimestamp } from "../../../../schema/iso-time.js";
import { notSupported } from "../../plan/errors.js";
import type { Settings } from "../../plan/settings.js";
import { toLocalTime } from "../../plan/time-zones.js";
import { formatDate, type Value } from "../../plan/values.js";
import { parseText } from "../cast/parse-text.js";
import type { FormatOptions } from "./options.js";

export type DatetimeKind = "date" | "timestamp" | "timestamp_ntz";

export function datetimeWriter(
  kind: DatetimeKind,
  options: FormatOptions,
  settings: Settings,
): (value: Value) => string {
  const zone = options.text("timeZone") ?? settings.timeZone;
  if (options.text(PATTERN_OPTIONS[kind]) !== undefined) throw notSupported("A date pattern");
  if (kind === "date") return (days) => formatDate(days as number);
  if (kind === "timestamp_ntz") return (micros) => isoTimestamp(micros as bigint);
  return (micros) => {
    const local = toLocalTime(micros as bigint, zone);
    return isoTimestamp(local) + isoOffset(Number(local - (micros as bigint)));
  };
}

export function datetimeReader(
  kind: DatetimeKind,
  options: FormatOptions,
  settings: Settings,
): (text: string) => Value | undefined {
  const zone = options.text("timeZone") ?? settings.timeZone;
  if (options.text(PATTERN_OPTIONS[kind]) !== undefined) throw notSupported("A date pattern");
  return (text) => parseText(text, { kind }, zone);
}

const PATTERN_OPTIONS: Readonly<Record<DatetimeKind, string>> = {
  date: "dateFormat",
  timestamp: "timestampFormat",
  timestamp_ntz: "timestampNTZFormat",
};

/** Always with milliseconds. */
function isoTimestamp(micros: bigint): string {
  const [days, microsOfDay] = splitTimestamp(micros);
  return `${formatDate(days)}T${`${formatIsoTime(microsOfDay)}.000`.slice(0, 12)}`;
}

function isoOffset(micros: number): string {
  return micros === 0 ? "Z" : (micros < 0 ? "-" : "+") + formatIsoTime(Math.abs(micros)).replace(/:00$/, "");
}
