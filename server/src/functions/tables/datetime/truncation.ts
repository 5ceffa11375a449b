import { DATE, TIMESTAMP } from "../../../plan/types.js";
import type { FunctionTable } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { adjustLocalTime, startOfDay, withLocalTime } from "./clock.js";
import { date, setting, timestamp } from "./parameters.js";

/** By DuckDB's name for each unit, Spark's names. */
type Units = Readonly<Record<string, readonly string[]>>;

const DATE_UNITS: Units = {
  year: ["YEAR", "YYYY", "YY"],
  quarter: ["QUARTER"],
  month: ["MONTH", "MON", "MM"],
  week: ["WEEK"],
};

const TIMESTAMP_UNITS: Units = {
  ...DATE_UNITS,
  day: ["DAY", "DD"],
  hour: ["HOUR"],
  minute: ["MINUTE"],
  second: ["SECOND"],
  millisecond: ["MILLISECOND"],
  microsecond: ["MICROSECOND"],
};

/** An unknown unit gives NULL. */
function byUnit(name: Sql, units: Units, context: SqlContext, truncate: (unit: string) => string): string {
  const entries = Object.entries(units);
  if (name.constant === undefined) {
    const branches = entries.map(
      ([unit, names]) => `WHEN upper(${name}) IN ('${names.join("', '")}') THEN ${truncate(unit)}`,
    );
    return `CASE ${branches.join(" ")} END`;
  }
  const [unit] = entries.find(([, names]) => names.includes(String(name.constant).toUpperCase())) ?? [];
  return unit === undefined ? sqlLiteral(null, context.type) : truncate(unit);
}

/** DuckDB's date_trunc goes through a timestamp, which has a smaller range than a date. */
function firstDay(unit: string, day: Sql): string {
  if (unit === "week") return `${day} - CAST(isodow(${day}) - 1 AS INTEGER)`;
  const month = { month: `month(${day})`, quarter: `quarter(${day}) * 3 - 2` }[unit] ?? "1";
  return `make_date(year(${day}), ${month}, 1)`;
}

export const truncationFunctions: FunctionTable = {
  trunc: {
    doc: "The first day of the date's `YEAR`, `QUARTER`, `MONTH` or `WEEK`.",
    params: { date, unit: setting },
    returns: DATE,
    nullable: true,
    sql: ([value, name], context) => byUnit(name, DATE_UNITS, context, (unit) => firstDay(unit, value)),
  },
  date_trunc: {
    doc: "The start of the timestamp's unit, from `YEAR` down to `MICROSECOND`.",
    params: { unit: setting, timestamp },
    returns: TIMESTAMP,
    nullable: true,
    sql: ([name, time], context) =>
      byUnit(name, TIMESTAMP_UNITS, context, (unit) => {
        const truncate = (local: Sql): string => `date_trunc('${unit}', ${local})`;
        if (!(unit in DATE_UNITS)) return adjustLocalTime(time, context, truncate);
        return withLocalTime(time, context, (local) => `${startOfDay(truncate(local), context)}`);
      }),
  },
};
