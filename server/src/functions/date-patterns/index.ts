// Java's date patterns, such as `yyyy-MM-dd HH:mm`. Both entry points throw Spark's errors for a bad pattern.
import { MICROS_PER_DAY } from "../../../../schema/iso-time.js";
import { QueryError } from "../../plan/errors.js";
import { toInstant } from "../../plan/time-zones.js";
import type { DataType } from "../../plan/types.js";
import { formatterOf } from "./format.js";
import { readPattern } from "./pattern.js";
import { resolveDate, resolveTime } from "./resolve.js";
import { scanner } from "./scan.js";

export { nativeFormat, nativeParse } from "./native.js";

/** Writes a date (days) or either kind of timestamp (microseconds). Only an instant is moved to `timeZone`. */
export function formatter(pattern: string, type: DataType, timeZone: string): (value: number | bigint) => string {
  return formatterOf(readPattern(pattern, "format"), type, timeZone);
}

/**
 * Reads a date (days) or either kind of timestamp (microseconds), and gives undefined for text that does not fit.
 * An instant is in the zone that the text names, or else in `timeZone`. The other types ignore both.
 */
export function parser(
  pattern: string,
  type: DataType,
  timeZone: string,
): (text: string) => number | bigint | undefined {
  const scan = scanner(readPattern(pattern, "parse"));
  return (text) => {
    const fields = scan(text);
    if (fields === undefined) return undefined;
    const [days, microsOfDay] = [resolveDate(fields), resolveTime(fields)];
    if (days === undefined || microsOfDay === undefined) return undefined;
    if (type.kind === "date") return Math.abs(days) < 2 ** 31 - 1 ? days : undefined;

    const local = BigInt(days) * MICROS_PER_DAY + BigInt(microsOfDay);
    const { V: zone, X: offset } = fields;
    const inZone = (): bigint =>
      zone === undefined && offset !== undefined ? local - BigInt(offset * 1e6) : toInstant(local, zone ?? timeZone);
    const micros = type.kind === "timestamp" ? inZone() : local;
    if (BigInt.asIntN(64, micros) === micros) return micros;
    throw new QueryError("DATETIME_OVERFLOW", `'${text}' is beyond the range of timestamps.`);
  };
}
