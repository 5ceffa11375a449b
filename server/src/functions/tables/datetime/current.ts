import { splitTimestamp } from "../../../../../schema/iso-time.js";
import { toLocalTime } from "../../../plan/time-zones.js";
import { type DataType, DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";

/** It is the same throughout a query. */
function current(type: DataType, doc: string, value: (now: bigint, zone: string) => Value): FunctionDefinition {
  return {
    doc,
    params: {},
    returns: type,
    sql: (_, { now, settings }) => sqlLiteral(value(now, settings.timeZone), type),
  };
}

export const currentFunctions: FunctionTable = {
  current_date: {
    ...current(
      DATE,
      "The date in the session's zone when the query started.",
      (now, zone) => splitTimestamp(toLocalTime(now, zone))[0],
    ),
    aliases: ["curdate"],
    notation: () => "current_date()",
  },
  current_timestamp: { ...current(TIMESTAMP, "The instant when the query started.", (now) => now), aliases: ["now"] },
  localtimestamp: current(TIMESTAMP_NTZ, "What the session's clocks showed when the query started.", toLocalTime),
  current_timezone: current(STRING, "The session's time zone.", (_, zone) => zone),
};
