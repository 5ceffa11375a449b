// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NonNullIn, Operand, RefsOf, RefsOfOperand, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The share of the partition that comes no later than the row. */
export function cume_dist(): Column<number, string, never> {
  return invoke("cume_dist", []);
}

/** The row's rank in its partition. Ties share a rank, and leave no gap. */
export function dense_rank(): Column<number, string, never> {
  return invoke("dense_rank", []);
}

/** The value some rows earlier in the partition, or else the fallback. */
export function lag<const A extends Operand, const B extends Operand = never, const C extends Operand = never>(
  value: A,
  offset?: B,
  fallback?: C,
  ignoreNulls?: boolean,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>> {
  return invoke("lag", [value, offset, fallback], [1, 2], ignoreNulls);
}

/** The value some rows later in the partition, or else the fallback. */
export function lead<const A extends Operand, const B extends Operand = never, const C extends Operand = never>(
  value: A,
  offset?: B,
  fallback?: C,
  ignoreNulls?: boolean,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>> {
  return invoke("lead", [value, offset, fallback], [1, 2], ignoreNulls);
}

/** The value in the frame's row at a position, counted from 1. */
export function nth_value<const A extends Operand, const B extends Operand>(
  value: A,
  position: B,
  ignoreNulls?: boolean,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("nth_value", [value, position], [1], ignoreNulls);
}

/** Which of so many equal parts of the partition the row is in, from 1. */
export function ntile<const A extends Operand = never>(parts?: A): Column<number, string, RefsOfOperand<A>> {
  return invoke("ntile", [parts], [0]);
}

/** The row's rank, scaled to run from 0 to 1. */
export function percent_rank(): Column<number, string, never> {
  return invoke("percent_rank", []);
}

/** The row's rank in its partition. Ties share a rank, and leave a gap. */
export function rank(): Column<number, string, never> {
  return invoke("rank", []);
}

/** The row's position in its partition, from 1. */
export function row_number(): Column<number, string, never> {
  return invoke("row_number", []);
}

/** A row for each window of time that holds the timestamp, in a struct of `start` and `end`. It can be a grouping key. */
export function window<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand = never,
  const D extends Operand = never,
>(
  timeColumn: A,
  windowDuration: B,
  slideDuration?: C,
  startTime?: D,
): Column<{ start: Date; end: Date }, string, RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C> | RefsOfOperand<D>> {
  return invoke("window", [timeColumn, windowDuration, slideDuration, startTime], [1, 2, 3]);
}

/** The last moment of a window of time: a microsecond before its end. */
export function window_time<const A extends Operand>(
  window: A,
): Column<Date | null, CallName<"window_time", A>, RefsOf<A>> {
  return invoke("window_time", [window]);
}
