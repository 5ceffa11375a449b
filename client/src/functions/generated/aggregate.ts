// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type {
  ArrayOf,
  CallName,
  NonNullIn,
  OnlyItem,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
  ValueOfOperand,
} from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** Whether the condition is true in any row. */
export function any<const A extends Operand>(condition: A): Column<boolean | null, CallName<"any", A>, RefsOf<A>> {
  return invoke("any", [condition]);
}

/** The value in one of the rows, or one that is not NULL. */
export function any_value<const A extends Operand, const B extends Operand = never>(
  value: A,
  ignoreNulls?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("any_value", [value, ignoreNulls], [1]);
}

/** The number of distinct values. It is exact, and so within any relative standard deviation `rsd`. */
export function approx_count_distinct<const A extends Operand, const B extends Operand = never>(
  value: A,
  rsd?: B,
): Column<number, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("approx_count_distinct", [value, rsd], [1]);
}

/** The least value that reaches a `percentage` from 0 to 1, or each of an array, to within 1 / `accuracy`. */
export function approx_percentile<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  value: A,
  percentage: B,
  accuracy?: C,
): Column<
  (NonNullIn<ValueOfOperand<B>> extends unknown[] ? ArrayOf<NonNullIn<ValueOf<A>>> : NonNullIn<ValueOf<A>>) | null,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>
> {
  return invoke("approx_percentile", [value, percentage, accuracy], [1, 2]);
}

/** An array of the values that are not NULL. */
export function array_agg<const A extends Operand>(
  value: A,
): Column<ArrayOf<NonNullIn<ValueOf<A>>>, string, RefsOf<A>> {
  return invoke("array_agg", [value]);
}

/** The mean of the values. */
export function avg<const A extends Operand>(value: A): Column<number | null, CallName<"avg", A>, RefsOf<A>> {
  return invoke("avg", [value]);
}

/** The bits that are set in every value. */
export function bit_and<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"bit_and", A>, RefsOf<A>> {
  return invoke("bit_and", [value]);
}

/** The bits that are set in any value. */
export function bit_or<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"bit_or", A>, RefsOf<A>> {
  return invoke("bit_or", [value]);
}

/** The bits that are set in an odd number of the values. */
export function bit_xor<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"bit_xor", A>, RefsOf<A>> {
  return invoke("bit_xor", [value]);
}

/** A bitmap of the positions that are set in every bitmap. */
export function bitmap_and_agg<const A extends Operand>(
  bitmap: A,
): Column<Uint8Array, CallName<"bitmap_and_agg", A>, RefsOf<A>> {
  return invoke("bitmap_and_agg", [bitmap]);
}

/** A bitmap of 4096 bytes in which these positions, from 0 to 32767, are set. */
export function bitmap_construct_agg<const A extends Operand>(
  position: A,
): Column<Uint8Array, CallName<"bitmap_construct_agg", A>, RefsOf<A>> {
  return invoke("bitmap_construct_agg", [position]);
}

/** A bitmap of the positions that are set in any bitmap. */
export function bitmap_or_agg<const A extends Operand>(
  bitmap: A,
): Column<Uint8Array, CallName<"bitmap_or_agg", A>, RefsOf<A>> {
  return invoke("bitmap_or_agg", [bitmap]);
}

/** Whether the condition is true in every row where it is not NULL. */
export function bool_and<const A extends Operand>(
  condition: A,
): Column<boolean | null, CallName<"bool_and", A>, RefsOf<A>> {
  return invoke("bool_and", [condition]);
}

/** Whether the condition is true in any row. */
export function bool_or<const A extends Operand>(
  condition: A,
): Column<boolean | null, CallName<"bool_or", A>, RefsOf<A>> {
  return invoke("bool_or", [condition]);
}

/** An array of the values that are not NULL. */
export function collect_list<const A extends Operand>(
  value: A,
): Column<ArrayOf<NonNullIn<ValueOf<A>>>, string, RefsOf<A>> {
  return invoke("collect_list", [value]);
}

/** An array of the distinct values that are not NULL, in no promised order. */
export function collect_set<const A extends Operand>(
  value: A,
): Column<ArrayOf<NonNullIn<ValueOf<A>>>, string, RefsOf<A>> {
  return invoke("collect_set", [value]);
}

/** Pearson's correlation coefficient. */
export function corr<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("corr", [y, x]);
}

/** The number of rows in which no argument is NULL. */
export function count<const A extends Operand[]>(
  ...values: A
): Column<number, CallName<"count", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("count", [...values]);
}

/** The number of rows for which the condition is true. */
export function count_if<const A extends Operand>(condition: A): Column<number, CallName<"count_if", A>, RefsOf<A>> {
  return invoke("count_if", [condition]);
}

/** The population covariance. */
export function covar_pop<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("covar_pop", [y, x]);
}

/** The sample covariance. */
export function covar_samp<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("covar_samp", [y, x]);
}

/** Whether the condition is true in every row where it is not NULL. */
export function every<const A extends Operand>(condition: A): Column<boolean | null, CallName<"every", A>, RefsOf<A>> {
  return invoke("every", [condition]);
}

/** The value in the first row, or the first that is not NULL. */
export function first<const A extends Operand, const B extends Operand = never>(
  value: A,
  ignoreNulls?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("first", [value, ignoreNulls], [1]);
}

/** The value in the first row, or the first that is not NULL. */
export function first_value<const A extends Operand, const B extends Operand = never>(
  value: A,
  ignoreNulls?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("first_value", [value, ignoreNulls], [1]);
}

/** In a rollup, a cube or grouping sets: 1 if the row totals over this key, and otherwise 0. */
export function grouping<const A extends Operand>(key: A): Column<number, CallName<"grouping", A>, RefsOf<A>> {
  return invoke("grouping", [key]);
}

/** The `grouping` of each key as the bits of one number, the first key's the highest. */
export function grouping_id<const A extends Operand[]>(
  ...keys: A
): Column<number, CallName<"grouping_id", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("grouping_id", [...keys]);
}

/** An approximate histogram with at most `nBins` bins of uneven width, each a center `x` and a height `y`. */
export function histogram_numeric<const A extends Operand, const B extends Operand>(
  value: A,
  nBins: B,
): Column<{ x: unknown; y: number }[] | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("histogram_numeric", [value, nBins], [1]);
}

/** The population excess kurtosis. */
export function kurtosis<const A extends Operand>(value: A): Column<number | null, CallName<"kurtosis", A>, RefsOf<A>> {
  return invoke("kurtosis", [value]);
}

/** The value in the last row, or the last that is not NULL. */
export function last<const A extends Operand, const B extends Operand = never>(
  value: A,
  ignoreNulls?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("last", [value, ignoreNulls], [1]);
}

/** The value in the last row, or the last that is not NULL. */
export function last_value<const A extends Operand, const B extends Operand = never>(
  value: A,
  ignoreNulls?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("last_value", [value, ignoreNulls], [1]);
}

/** The greatest value. */
export function max<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"max", A>, RefsOf<A>> {
  return invoke("max", [value]);
}

/** The mean of the values. */
export function mean<const A extends Operand>(value: A): Column<number | null, CallName<"mean", A>, RefsOf<A>> {
  return invoke("mean", [value]);
}

/** The middle value, or the mean of the middle two. */
export function median<const A extends Operand>(value: A): Column<number | null, CallName<"median", A>, RefsOf<A>> {
  return invoke("median", [value]);
}

/** The least value. */
export function min<const A extends Operand>(
  value: A,
): Column<NonNullIn<ValueOf<A>> | null, CallName<"min", A>, RefsOf<A>> {
  return invoke("min", [value]);
}

/** The most frequent value. Among several it is any one, or the least if `deterministic`. */
export function mode<const A extends Operand, const B extends Operand = never>(
  value: A,
  deterministic?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("mode", [value, deterministic], [1]);
}

/** The interpolated value at a `percentage` from 0 to 1, or at each of an array. A row counts `frequency` times. */
export function percentile<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  value: A,
  percentage: B,
  frequency?: C,
): Column<
  (NonNullIn<ValueOfOperand<B>> extends unknown[] ? ArrayOf<number> : number) | null,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOf<C>
> {
  return invoke("percentile", [value, percentage, frequency], [1]);
}

/** The least value that reaches a `percentage` from 0 to 1, or each of an array, to within 1 / `accuracy`. */
export function percentile_approx<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  value: A,
  percentage: B,
  accuracy?: C,
): Column<
  (NonNullIn<ValueOfOperand<B>> extends unknown[] ? ArrayOf<NonNullIn<ValueOf<A>>> : NonNullIn<ValueOf<A>>) | null,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>
> {
  return invoke("percentile_approx", [value, percentage, accuracy], [1, 2]);
}

/** The product of the values. */
export function product<const A extends Operand>(value: A): Column<number | null, CallName<"product", A>, RefsOf<A>> {
  return invoke("product", [value]);
}

/** The mean of x over the pairs without a NULL. */
export function regr_avgx<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_avgx", [y, x]);
}

/** The mean of y over the pairs without a NULL. */
export function regr_avgy<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_avgy", [y, x]);
}

/** The number of pairs in which neither y nor x is NULL. */
export function regr_count<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_count", [y, x]);
}

/** The intercept of the least-squares line that predicts y from x. */
export function regr_intercept<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_intercept", [y, x]);
}

/** The share of y's variance that the least-squares line explains. */
export function regr_r2<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_r2", [y, x]);
}

/** The slope of the least-squares line that predicts y from x. */
export function regr_slope<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_slope", [y, x]);
}

/** The sum of x's squared deviations over the pairs without a NULL. */
export function regr_sxx<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_sxx", [y, x]);
}

/** The sum of the products of y's and x's deviations. */
export function regr_sxy<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_sxy", [y, x]);
}

/** The sum of y's squared deviations over the pairs without a NULL. */
export function regr_syy<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("regr_syy", [y, x]);
}

/** The population skewness. */
export function skewness<const A extends Operand>(value: A): Column<number | null, CallName<"skewness", A>, RefsOf<A>> {
  return invoke("skewness", [value]);
}

/** Whether the condition is true in any row. */
export function some<const A extends Operand>(condition: A): Column<boolean | null, CallName<"some", A>, RefsOf<A>> {
  return invoke("some", [condition]);
}

/** The sample standard deviation. */
export function std<const A extends Operand>(value: A): Column<number | null, CallName<"std", A>, RefsOf<A>> {
  return invoke("std", [value]);
}

/** The sample standard deviation. */
export function stddev<const A extends Operand>(value: A): Column<number | null, CallName<"stddev", A>, RefsOf<A>> {
  return invoke("stddev", [value]);
}

/** The population standard deviation. */
export function stddev_pop<const A extends Operand>(
  value: A,
): Column<number | null, CallName<"stddev_pop", A>, RefsOf<A>> {
  return invoke("stddev_pop", [value]);
}

/** The sample standard deviation. */
export function stddev_samp<const A extends Operand>(
  value: A,
): Column<number | null, CallName<"stddev_samp", A>, RefsOf<A>> {
  return invoke("stddev_samp", [value]);
}

/** The sum of the values. Whole numbers give a long. */
export function sum<const A extends Operand>(value: A): Column<number | null, CallName<"sum", A>, RefsOf<A>> {
  return invoke("sum", [value]);
}

/** The mean of the values, or NULL if it or their sum overflows. */
export function try_avg<const A extends Operand>(value: A): Column<number | null, CallName<"try_avg", A>, RefsOf<A>> {
  return invoke("try_avg", [value]);
}

/** The sum of the values, or NULL if it overflows. */
export function try_sum<const A extends Operand>(value: A): Column<number | null, CallName<"try_sum", A>, RefsOf<A>> {
  return invoke("try_sum", [value]);
}

/** The population variance. */
export function var_pop<const A extends Operand>(value: A): Column<number | null, CallName<"var_pop", A>, RefsOf<A>> {
  return invoke("var_pop", [value]);
}

/** The sample variance. */
export function var_samp<const A extends Operand>(value: A): Column<number | null, CallName<"var_samp", A>, RefsOf<A>> {
  return invoke("var_samp", [value]);
}

/** The sample variance. */
export function variance<const A extends Operand>(value: A): Column<number | null, CallName<"variance", A>, RefsOf<A>> {
  return invoke("variance", [value]);
}
