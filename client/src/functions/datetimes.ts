// The date and time functions whose names or arguments differ between SQL and PySpark.
import type { Column } from "../column.js";
import type { Operand, RefsOf, RefsOfOperand, ValueOf } from "../typing/columns.js";
import { invoke } from "./invoke.js";

type UnitName =
  "year" | "quarter" | "month" | "week" | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond";

export type TimeUnit = UnitName | Uppercase<UnitName>;

/** The timestamp some units later. A date gives an instant, and a wall-clock time stays one. */
export function timestamp_add<const A extends Operand, const B extends Operand>(
  unit: TimeUnit | "dayofyear" | "DAYOFYEAR",
  quantity: A,
  timestamp: B,
): Column<ValueOf<B> | Date | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("timestampadd", [unit, quantity, timestamp], [0]);
}

/** The whole units from `start` to `end`, as the session's clocks show them. */
export function timestamp_diff<const A extends Operand, const B extends Operand>(
  unit: TimeUnit,
  start: A,
  end: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("timestampdiff", [unit, start, end], [0]);
}

/** Converts a wall-clock time from one zone to another. A `sourceTz` of null is the session's zone. */
export function convert_timezone<const A extends Operand, const B extends Operand, const C extends Operand>(
  sourceTz: A,
  targetTz: B,
  sourceTs: C,
): Column<string | null, string, RefsOfOperand<A> | RefsOfOperand<B> | RefsOf<C>> {
  return sourceTz === null
    ? invoke("convert_timezone", [targetTz, sourceTs], [0])
    : invoke("convert_timezone", [sourceTz, targetTz, sourceTs], [0, 1]);
}
