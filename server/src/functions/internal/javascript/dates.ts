import { formatIsoDate, formatIsoTime, splitTimestamp } from "../../../../../schema/iso-time.js";
import { LONG, STRING } from "../../../plan/types.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import type { Sql } from "../../core/sql.js";
import { unless } from "../../tables/string/forms.js";
import { calling, method, operation } from "./operation.js";

const hasPlainYear = (time: Sql): string => `${time} >= '0001-01-01' AND ${time} < '9999-12-31'`;

function formatIsoTimestamp(micros: bigint): string {
  const [days, microsOfDay] = splitTimestamp(micros);
  return `${formatIsoDate(days)}T${formatIsoTime(microsOfDay)}`;
}

function utcField(name: string, part: string, adjustment: string = ""): FunctionDefinition {
  return operation(method(name), LONG, `A timestamp's ${part} in UTC.`, ([instant]) => {
    return `${part}(make_timestamp(epoch_us(${instant})))${adjustment}`;
  });
}

export const dateOperations: FunctionTable = {
  $iso_date: operation(calling("String"), STRING, "A date as JavaScript gets it.", ([date], context) =>
    unless(hasPlainYear(date), `CAST(${date} AS VARCHAR)`, context.js([date], STRING, formatIsoDate)),
  ),
  $iso_timestamp: operation(
    calling("String"),
    STRING,
    "A time with no zone as JavaScript gets it.",
    ([time], context) => {
      const native = String.raw`regexp_replace(strftime(${time}, '%Y-%m-%dT%H:%M:%S.%f'), '(\.000)?000$', '')`;
      return unless(hasPlainYear(time), native, context.js([time], STRING, formatIsoTimestamp));
    },
  ),
  $gettime: operation(method("getTime"), LONG, "A timestamp's milliseconds, rounded down.", ([instant]) => {
    const micros = `epoch_us(${instant})`;
    return `${micros} // 1000 - CAST(${micros} % 1000 < 0 AS BIGINT)`;
  }),
  $getutcfullyear: utcField("getUTCFullYear", "year"),
  $getutcmonth: utcField("getUTCMonth", "month", " - 1"),
  $getutcdate: utcField("getUTCDate", "day"),
  $getutcday: utcField("getUTCDay", "dayofweek"),
  $getutchours: utcField("getUTCHours", "hour"),
  $getutcminutes: utcField("getUTCMinutes", "minute"),
  $getutcseconds: utcField("getUTCSeconds", "second"),
};
