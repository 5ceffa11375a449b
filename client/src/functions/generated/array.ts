// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type {
  ItemOf,
  ArrayOf,
  CallName,
  NonNullIn,
  NullIn,
  OnlyItem,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
  ValueOfOperand,
} from "../../typing/columns.js";
import type { Row } from "../../typing/rows.js";
import { invoke } from "../invoke.js";

/** An array with one more element at its end. */
export function array_append<const A extends Operand, const B extends Operand>(
  array: A,
  element: B,
): Column<ArrayOf<ItemOf<NonNullIn<ValueOf<A>>, number> | null> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("array_append", [array, element], [1]);
}

/** An array without its NULLs. */
export function array_compact<const A extends Operand>(
  array: A,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A>>, CallName<"array_compact", A>, RefsOf<A>> {
  return invoke("array_compact", [array]);
}

/** Whether an array holds a value. NULL if it does not, but holds a NULL. */
export function array_contains<const A extends Operand, const B extends Operand>(
  array: A,
  value: B,
): Column<boolean | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("array_contains", [array, value], [1]);
}

/** An array without its repeated elements. */
export function array_distinct<const A extends Operand>(
  array: A,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A>>, CallName<"array_distinct", A>, RefsOf<A>> {
  return invoke("array_distinct", [array]);
}

/** The distinct elements of the first array that are not in the second. */
export function array_except<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("array_except", [left, right]);
}

/** An array with one more element at a position, counted from 1 or back from -1. NULLs fill any gap. */
export function array_insert<const A extends Operand, const B extends Operand, const C extends Operand>(
  array: A,
  position: B,
  element: C,
): Column<
  ArrayOf<ItemOf<NonNullIn<ValueOf<A>>, number> | null> | null,
  string,
  RefsOf<A> | RefsOf<B> | RefsOfOperand<C>
> {
  return invoke("array_insert", [array, position, element], [2]);
}

/** The distinct elements that are in both arrays. */
export function array_intersect<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("array_intersect", [left, right]);
}

/** An array's elements as one string, with a delimiter between them. NULLs are left out unless they have a replacement. */
export function array_join<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  array: A,
  delimiter: B,
  nullReplacement?: C,
): Column<
  string | NullIn<ValueOf<A> | ValueOfOperand<B> | ValueOfOperand<C>>,
  string,
  RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>
> {
  return invoke("array_join", [array, delimiter, nullReplacement], [1, 2]);
}

/** An array's greatest element that is not NULL. NaN is greater than any number. */
export function array_max<const A extends Operand>(
  array: A,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null, CallName<"array_max", A>, RefsOf<A>> {
  return invoke("array_max", [array]);
}

/** An array's least element that is not NULL. */
export function array_min<const A extends Operand>(
  array: A,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null, CallName<"array_min", A>, RefsOf<A>> {
  return invoke("array_min", [array]);
}

/** Where a value first occurs in an array, counted from 1, or 0 if it does not. */
export function array_position<const A extends Operand, const B extends Operand>(
  array: A,
  value: B,
): Column<number | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("array_position", [array, value], [1]);
}

/** An array with one more element at its start. */
export function array_prepend<const A extends Operand, const B extends Operand>(
  array: A,
  element: B,
): Column<ArrayOf<ItemOf<NonNullIn<ValueOf<A>>, number> | null> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("array_prepend", [array, element], [1]);
}

/** An array without the elements that equal a value. */
export function array_remove<const A extends Operand, const B extends Operand>(
  array: A,
  value: B,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("array_remove", [array, value], [1]);
}

/** An array that holds a value a number of times. */
export function array_repeat<const A extends Operand, const B extends Operand>(
  element: A,
  count: B,
): Column<ArrayOf<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOf<B>>> | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("array_repeat", [element, count]);
}

/** The number of an array's elements. */
export function array_size<const A extends Operand>(
  array: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"array_size", A>, RefsOf<A>> {
  return invoke("array_size", [array]);
}

/** The distinct elements that are in either array. */
export function array_union<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<NonNullIn<ValueOf<A> | ValueOf<B>> | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("array_union", [left, right]);
}

/** Whether two arrays share an element. NULL if they do not, but neither is empty and one holds a NULL. */
export function arrays_overlap<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
): Column<boolean | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("arrays_overlap", [left, right]);
}

/** An array of structs, each with the elements at one position. NULLs fill up the shorter arrays. */
export function arrays_zip<const A extends Operand[]>(
  ...arrays: A
): Column<Row[] | NullIn<ValueOf<A[number]>>, CallName<"arrays_zip", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("arrays_zip", [...arrays]);
}

/** The number of an array's elements or a map's entries. Without ANSI mode, -1 for NULL. */
export function cardinality<const A extends Operand>(
  collection: A,
): Column<number | null, CallName<"cardinality", A>, RefsOf<A>> {
  return invoke("cardinality", [collection]);
}

/** Joins strings, binaries or arrays end to end. NULL if any of them is. */
export function concat<const A extends Operand[]>(
  ...values: A
): Column<
  string | NonNullIn<ValueOf<A[number]>> | NullIn<ValueOf<A[number]>>,
  CallName<"concat", OnlyItem<A>>,
  RefsOf<A[number]>
> {
  return invoke("concat", [...values]);
}

/** An array's element, counted from 1 or back from -1, or a map's value for a key. */
export function element_at<const A extends Operand, const B extends Operand>(
  collection: A,
  key: B,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("element_at", [collection, key], [1]);
}

/** The elements of an array's arrays, in one array. NULL if any of those is. */
export function flatten<const A extends Operand>(
  arrays: A,
): Column<NonNullIn<ItemOf<NonNullIn<ValueOf<A>>, number>> | null, CallName<"flatten", A>, RefsOf<A>> {
  return invoke("flatten", [arrays]);
}

/** An array's element, counted from 0. NULL if the index is outside the array. */
export function get<const A extends Operand, const B extends Operand>(
  array: A,
  index: B,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("get", [array, index]);
}

/** A string's characters, a binary's bytes or an array's elements in the opposite order. */
export function reverse<const A extends Operand>(
  value: A,
): Column<string | NonNullIn<ValueOf<A>> | NullIn<ValueOf<A>>, CallName<"reverse", A>, RefsOf<A>> {
  return invoke("reverse", [value]);
}

/** The whole numbers, dates or timestamps from `start` to `stop`, both included. The default step is 1 or a day, up or down. */
export function sequence<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  start: A,
  stop: B,
  step?: C,
): Column<
  ArrayOf<NonNullIn<ValueOf<A>> | NonNullIn<ValueOf<B>>> | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("sequence", [start, stop, step]);
}

/** An array's elements in a random order. */
export function shuffle<const A extends Operand, const B extends Operand = never>(
  array: A,
  seed?: B,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("shuffle", [array, seed], [1]);
}

/** The number of an array's elements or a map's entries. Without ANSI mode, -1 for NULL. */
export function size<const A extends Operand>(collection: A): Column<number | null, CallName<"size", A>, RefsOf<A>> {
  return invoke("size", [collection]);
}

/** Up to `length` elements of an array from `start`, which counts from 1 or back from -1. */
export function slice<const A extends Operand, const B extends Operand, const C extends Operand>(
  array: A,
  start: B,
  length: C,
): Column<
  NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("slice", [array, start, length]);
}

/** An array in ascending order with NULLs first, or in descending order with NULLs last. */
export function sort_array<const A extends Operand, const B extends Operand = never>(
  array: A,
  ascending?: B,
): Column<NonNullIn<ValueOf<A>> | NullIn<ValueOf<A> | ValueOfOperand<B>>, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("sort_array", [array, ascending], [1]);
}

/** As `element_at`, but NULL if the index is outside the array. */
export function try_element_at<const A extends Operand, const B extends Operand>(
  collection: A,
  key: B,
): Column<ItemOf<NonNullIn<ValueOf<A>>, number> | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("try_element_at", [collection, key]);
}
