// Between instants (TIMESTAMPTZ) and wall-clock times (TIMESTAMP). ICU is slow, so only a region goes through it.
import { fixedOffset, toInstant } from "../../plan/time-zones.js";
import { TIMESTAMP, TIMESTAMP_NTZ } from "../../plan/types.js";
import { stringLiteral } from "../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../core/sql.js";

function shift(timestamp: Sql | string, seconds: number): string {
  return seconds === 0 ? `epoch_us(${timestamp})` : `epoch_us(${timestamp}) + ${seconds * 1e6}`;
}

const BEYOND_RANGE: RegExp = /\(BC\) can't be cast|Unable to convert TIMESTAMPTZ/;

function reportOverflow(context: SqlContext): void {
  context.translate(BEYOND_RANGE, "DATETIME_OVERFLOW", () => "The time is beyond the range of timestamps.");
}

export function wallClock(
  instant: Sql | string,
  context: SqlContext,
  zone: string = context.settings.timeZone,
): string {
  reportOverflow(context);
  const offset = fixedOffset(zone);
  return offset === undefined
    ? `timezone(${stringLiteral(zone)}, ${instant})`
    : `make_timestamp(${shift(instant, offset)})`;
}

export function instantOf(
  localTime: Sql | string,
  context: SqlContext,
  zone: string = context.settings.timeZone,
): string {
  reportOverflow(context);
  const offset = fixedOffset(zone);
  if (offset !== undefined) return `make_timestamptz(${shift(localTime, -offset)})`;

  return context.let(new Sql(`${localTime}`, TIMESTAMP_NTZ), (local) => {
    // ICU settles a repeated time differently from Java, so times near a change of the clocks go to JavaScript.
    const convert = (time: string): string => `timezone(${stringLiteral(zone)}, ${time})`;
    const isSteady = `epoch_us(${convert(`${local}`)}) - epoch_us(${convert(`${local} - INTERVAL 1 DAY`)}) = 86400000000`;
    const exact = context.js([local], TIMESTAMP, (micros: bigint) => toInstant(micros, zone));
    return `CASE WHEN ${isSteady} THEN ${convert(`${local}`)} WHEN ${local} IS NOT NULL THEN ${exact} END`;
  });
}
