// Dates and timestamps with intervals, and with each other.
import { MICROS_PER_DAY } from "../../../../../schema/iso-time.js";
import { commonType } from "../../../plan/coercion.js";
import { type DataType, DATE, DAY_TIME_INTERVAL, INT, isDatetime, TIMESTAMP } from "../../../plan/types.js";
import type { Notation } from "../../core/definition.js";
import { makeStruct, nativeCast, structField } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { addMicros, addMonths, adjustLocalTime, expectOverflow, fromMicros, withLocalTime } from "../datetime/clock.js";
import type { BinaryForm, Operation, OperationContext } from "./operation.js";

type Sign = "+" | "-";

const DAYS: DataType = { kind: "dayTimeInterval", start: "day", end: "day" };

/** DuckDB raises the errors of these forms itself, so its TRY has to catch them, and not those of the operands. */
function withinRange(form: BinaryForm): BinaryForm {
  return (a, b, context) => {
    expectOverflow(context, "ARITHMETIC_OVERFLOW");
    if (context.mode !== "try") return form(a, b, context);
    const pair = context.variable(context.type);
    const sql = form(new Sql(structField(pair, 0), a.dataType), new Sql(structField(pair, 1), b.dataType), context);
    return `list_transform([${makeStruct([a, b])}], lambda ${pair}: TRY(${sql}))[1]`;
  };
}

function shiftByDays(sign: Sign): Operation {
  return {
    operands: ({ dataType: date }, { dataType: days }) =>
      date.kind === "date" && ["byte", "short", "integer"].includes(days.kind) ? [DATE, INT] : undefined,
    result: () => DATE,
    notation: (args) => `${sign === "+" ? "date_add" : "date_sub"}(${args.join(", ")})`,
    sql: withinRange((date, days) => `${date} ${sign} ${days}`),
  };
}

function shiftByDayInterval(sign: Sign): Operation {
  return {
    operands: ({ dataType: date }, { dataType: days }) =>
      date.kind === "date" && days.kind === "dayTimeInterval" && days.end === "day" ? [DATE, DAYS] : undefined,
    result: () => DATE,
    notation([date, interval]) {
      const days = `extractansiintervaldays(${interval})`;
      return `date_add(${date}, ${sign === "+" ? days : `(- ${days})`})`;
    },
    sql: withinRange((date, days) => `${date} ${sign} ${nativeCast(`${days} // ${MICROS_PER_DAY}`, INT)}`),
  };
}

const unbracketed =
  (sign: Sign): Notation =>
  (args) =>
    args.join(` ${sign} `);

function shiftByMonths(sign: Sign): Operation {
  return {
    operands: ({ dataType: time }, { dataType: months }) =>
      isDatetime(time) && months.kind === "yearMonthInterval" ? [time, months] : undefined,
    result: (time) => time,
    notation: unbracketed(sign),
    sql: withinRange((time, months, context) =>
      nativeCast(addMonths(time, `${sign}(${months})`, context), context.type),
    ),
  };
}

/** Text is read as a timestamp, and the result is text again. */
function asTimestamp(time: Sql, context: OperationContext, shift: (time: Sql) => string): string {
  if (time.dataType.kind !== "string" && time.dataType.kind !== "date") return shift(time);
  const shifted = context.let(context.cast(time, TIMESTAMP, context.mode), shift);
  return `${context.cast(new Sql(`(${shifted})`, TIMESTAMP), context.type)}`;
}

function shiftByTime(sign: Sign): Operation {
  return {
    operands({ dataType: time }, { dataType: interval }) {
      if (interval.kind === "void" && sign === "+" && isDatetime(time)) return [time, DAY_TIME_INTERVAL];
      const isTime = isDatetime(time) || time.kind === "string";
      return isTime && interval.kind === "dayTimeInterval" ? [time, interval] : undefined;
    },
    result: (time) => (time.kind === "date" ? TIMESTAMP : time),
    addsNulls: ({ kind }) => kind === "string",
    notation: unbracketed(sign),
    sql: withinRange((start, micros, context) =>
      asTimestamp(start, context, (time) => addMicros(time, `(${sign}(${micros}))`, context)),
    ),
  };
}

/** Months and then days move the calendar. The microseconds are time that passes. */
function addCalendarInterval(time: Sql, [months, days, micros]: readonly string[], context: SqlContext): string {
  return context.let(new Sql(`(${addMonths(time, months!, context)})`, time.dataType), (later) => {
    const moved = adjustLocalTime(later, context, (local) => `${local} + to_days(${days})`);
    return fromMicros(`epoch_us(${moved}) + ${micros}`, time);
  });
}

function shiftByCalendarInterval(sign: Sign): Operation {
  return {
    operands: ({ dataType: time }, { dataType: interval }) =>
      (isDatetime(time) || time.kind === "string") && interval.kind === "calendarInterval"
        ? [time, interval]
        : undefined,
    result: (time) => time,
    addsNulls: ({ kind }) => kind === "string",
    notation: unbracketed(sign),
    sql: withinRange((start, interval, context) => {
      const parts = [0, 1, 2].map((position) => `(${sign}${structField(interval, position)})`);
      const shifted = (): string => asTimestamp(start, context, (time) => addCalendarInterval(time, parts, context));
      if (start.dataType.kind !== "date") return shifted();

      const [months, days, micros] = parts;
      const message = "An interval with hours, minutes or seconds cannot move a date. Cast the date to a timestamp.";
      const withTime = {
        ansi: () => context.fail("INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION", message),
        legacy: shifted,
        try: () => "NULL",
      }[context.mode]();
      const moved = `${nativeCast(addMonths(start, months!, context), DATE)} + ${days}`;
      return `CASE WHEN ${micros} <> 0 AND ${start} IS NOT NULL THEN ${withTime} ELSE ${moved} END`;
    }),
  };
}

/** The ways to move a date or a timestamp, which is the left operand. */
export function shifts(sign: Sign): Operation[] {
  return [shiftByDays, shiftByDayInterval, shiftByMonths, shiftByTime, shiftByCalendarInterval].map((on) => on(sign));
}

/** Timestamps are as far apart as the times that the session's clocks show for them. */
export const timeBetween: Operation = {
  operands({ dataType: end }, { dataType: start }, settings) {
    const isTextMinusDate = end.kind === "string" && start.kind === "date";
    const type = isTextMinusDate ? DATE : commonType([end, start], settings);
    return type && isDatetime(type) ? [type, type] : undefined;
  },
  result: ({ kind }) => (kind === "date" ? DAYS : DAY_TIME_INTERVAL),
  sql: withinRange((end, start, context) => {
    if (end.dataType.kind === "date") return `(${end} - ${start}) * ${MICROS_PER_DAY}`;
    const onClock = (time: Sql): string => withLocalTime(time, context, (local) => `epoch_us(${local})`);
    return `${onClock(end)} - ${onClock(start)}`;
  }),
};
