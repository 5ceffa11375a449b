import { isTimeZone, requireTimeZone, toInstant, toLocalTime } from "../../../plan/time-zones.js";
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../../plan/types.js";
import { instantOf, wallClock } from "../../cast/wall-clock.js";
import type { FunctionTable } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import { oneOf, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { setting, timestamp } from "./parameters.js";

const localTime: Parameter = oneOf(TIMESTAMP_NTZ);

/** Undefined unless it is a constant and valid. Any other zone is looked up, or refused, row by row. */
export function knownZone({ constant }: Sql): string | undefined {
  return typeof constant === "string" && isTimeZone(constant) ? constant : undefined;
}

const zoneLiteral = (zone: string): Sql => new Sql(sqlLiteral(zone, STRING), STRING, false, zone);

/** What the target zone's clocks show when the source zone's show `time`. */
function convert(source: Sql, target: Sql, time: Sql, context: SqlContext): string {
  const [from, to] = [knownZone(source), knownZone(target)];
  if (from !== undefined && to !== undefined) return wallClock(instantOf(time, context, from), context, to);
  return context.js([source, target, time], TIMESTAMP_NTZ, (from: string, to: string, micros: bigint) =>
    toLocalTime(toInstant(micros, requireTimeZone(from)), requireTimeZone(to)),
  );
}

/** The same for an instant, which stands for the time that it is in UTC. */
function convertInstant(source: Sql, target: Sql, time: Sql, context: SqlContext): string {
  const inUtc = new Sql(wallClock(time, context, "UTC"), TIMESTAMP_NTZ);
  return instantOf(convert(source, target, inUtc, context), context, "UTC");
}

export const zoneFunctions: FunctionTable = {
  from_utc_timestamp: {
    doc: "Shifts a timestamp by a zone's offset: from the time in UTC to the time in that zone.",
    params: { timestamp, timeZone: setting },
    returns: TIMESTAMP,
    sql: ([time, zone], context) => convertInstant(zoneLiteral("UTC"), zone, time, context),
  },
  to_utc_timestamp: {
    doc: "Shifts a timestamp back by a zone's offset: from the time in that zone to the time in UTC.",
    params: { timestamp, timeZone: setting },
    returns: TIMESTAMP,
    sql: ([time, zone], context) => convertInstant(zone, zoneLiteral("UTC"), time, context),
  },
  convert_timezone: {
    doc: "Converts a wall-clock time from one zone, by default the session's, to another.",
    client: false,
    overloads: [
      {
        params: { sourceTz: setting, targetTz: setting, sourceTs: localTime },
        returns: TIMESTAMP_NTZ,
        sql: ([source, target, time], context) => convert(source, target, time, context),
      },
      {
        params: { targetTz: setting, sourceTs: localTime },
        returns: TIMESTAMP_NTZ,
        notation: (args) => `convert_timezone(current_timezone(), ${args.join(", ")})`,
        sql: ([target, time], context) => convert(zoneLiteral(context.settings.timeZone), target, time, context),
      },
    ],
  },
};
