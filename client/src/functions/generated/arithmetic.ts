// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NonNullIn, NullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The number or the interval without its sign. */
export function abs<const A extends Operand>(
  value: A,
): Column<
  (NonNullIn<ValueOf<A>> extends string ? number | string : number) | NullIn<ValueOf<A>>,
  CallName<"abs", A>,
  RefsOf<A>
> {
  return invoke("abs", [value]);
}

/** An interval of days, hours, minutes and seconds. */
export function make_dt_interval<
  const A extends Operand = never,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
>(
  days?: A,
  hours?: B,
  mins?: C,
  secs?: D,
): Column<
  string | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C> | ValueOf<D>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D>
> {
  return invoke("make_dt_interval", [days, hours, mins, secs]);
}

/** A calendar interval, which keeps its months, its days and its time apart. */
export function make_interval<
  const A extends Operand = never,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
  const F extends Operand = never,
  const G extends Operand = never,
>(
  years?: A,
  months?: B,
  weeks?: C,
  days?: D,
  hours?: E,
  mins?: F,
  secs?: G,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("make_interval", [years, months, weeks, days, hours, mins, secs]);
}

/** An interval of years and months. */
export function make_ym_interval<const A extends Operand = never, const B extends Operand = never>(
  years?: A,
  months?: B,
): Column<string | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("make_ym_interval", [years, months]);
}

/** The number or the interval with the opposite sign. */
export function negative<const A extends Operand>(
  value: A,
): Column<
  (NonNullIn<ValueOf<A>> extends string ? number | string : number) | NullIn<ValueOf<A>>,
  CallName<"negative", A>,
  RefsOf<A>
> {
  return invoke("negative", [value]);
}

/** The remainder, which is never negative if the divisor is positive. */
export function pmod<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("pmod", [left, right]);
}

/** The number or the interval as it is. */
export function positive<const A extends Operand>(
  value: A,
): Column<(NonNullIn<ValueOf<A>> extends string ? number | string : number) | NullIn<ValueOf<A>>, string, RefsOf<A>> {
  return invoke("positive", [value]);
}

/** The sum, or NULL if it overflows. */
export function try_add<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("try_add", [left, right]);
}

/** The quotient, or NULL if the divisor is zero. */
export function try_divide<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("try_divide", [left, right]);
}

/** Like `make_interval`, but NULL if the result is too large. */
export function try_make_interval<
  const A extends Operand,
  const B extends Operand = never,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
  const F extends Operand = never,
  const G extends Operand = never,
>(
  years: A,
  months?: B,
  weeks?: C,
  days?: D,
  hours?: E,
  mins?: F,
  secs?: G,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F> | RefsOf<G>> {
  return invoke("try_make_interval", [years, months, weeks, days, hours, mins, secs]);
}

/** The remainder, or NULL if the divisor is zero. */
export function try_mod<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("try_mod", [left, right]);
}

/** The product, or NULL if it overflows. */
export function try_multiply<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("try_multiply", [left, right]);
}

/** The difference, or NULL if it overflows. */
export function try_subtract<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<
  (NonNullIn<ValueOf<A> | ValueOf<B>> extends number ? number : number | string | Date) | null,
  string,
  RefsOf<A> | RefsOf<B>
> {
  return invoke("try_subtract", [left, right]);
}
