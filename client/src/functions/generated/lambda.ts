// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { ColumnFunction } from "../invoke.js";
import type { NonNullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** Merges an array's elements into a state, first to last, and gives the state or what `finish` makes of it. */
export function aggregate<const A extends Operand, const B extends Operand>(
  array: A,
  start: B,
  merge: ColumnFunction,
  finish?: ColumnFunction,
): Column<unknown, string, RefsOf<A> | RefsOf<B>> {
  return invoke("aggregate", [array, start, merge, finish]);
}

/** An array in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT. */
export function array_sort<const A extends Operand>(
  array: A,
  comparator?: ColumnFunction,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A>> {
  return invoke("array_sort", [array, comparator]);
}

/** Whether a function gives true for any element. NULL if it does not, but gives a NULL. */
export function exists<const A extends Operand>(
  array: A,
  predicate: ColumnFunction,
): Column<boolean | null, string, RefsOf<A>> {
  return invoke("exists", [array, predicate]);
}

/** The elements for which a function gives true. Its second parameter is the index, counted from 0. */
export function filter<const A extends Operand>(
  array: A,
  predicate: ColumnFunction,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A>> {
  return invoke("filter", [array, predicate]);
}

/** Whether a function gives true for every element. NULL if it gives a NULL, and never false. */
export function forall<const A extends Operand>(
  array: A,
  predicate: ColumnFunction,
): Column<boolean | null, string, RefsOf<A>> {
  return invoke("forall", [array, predicate]);
}

/** The entries for whose key and value a function gives true. */
export function map_filter<const A extends Operand>(
  map: A,
  predicate: ColumnFunction,
): Column<NonNullIn<ValueOf<A>> | null, string, RefsOf<A>> {
  return invoke("map_filter", [map, predicate]);
}

/** A map with the keys of both, whose values are what a function gives for a key and its two values. */
export function map_zip_with<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
  combine: ColumnFunction,
): Column<Map<unknown, unknown> | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("map_zip_with", [left, right, combine]);
}

/** Merges an array's elements into a state, first to last, and gives the state or what `finish` makes of it. */
export function reduce<const A extends Operand, const B extends Operand>(
  array: A,
  start: B,
  merge: ColumnFunction,
  finish?: ColumnFunction,
): Column<unknown, string, RefsOf<A> | RefsOf<B>> {
  return invoke("reduce", [array, start, merge, finish]);
}

/** An array of what a function gives for each element. Its second parameter is the index, counted from 0. */
export function transform<const A extends Operand>(
  array: A,
  mapper: ColumnFunction,
): Column<unknown[] | null, string, RefsOf<A>> {
  return invoke("transform", [array, mapper]);
}

/** A map whose keys are what a function gives for each key and value. */
export function transform_keys<const A extends Operand>(
  map: A,
  mapper: ColumnFunction,
): Column<Map<unknown, unknown> | null, string, RefsOf<A>> {
  return invoke("transform_keys", [map, mapper]);
}

/** A map whose values are what a function gives for each key and value. */
export function transform_values<const A extends Operand>(
  map: A,
  mapper: ColumnFunction,
): Column<Map<unknown, unknown> | null, string, RefsOf<A>> {
  return invoke("transform_values", [map, mapper]);
}

/** An array of what a function gives for the two elements at each position. NULLs fill up the shorter array. */
export function zip_with<const A extends Operand, const B extends Operand>(
  left: A,
  right: B,
  combine: ColumnFunction,
): Column<unknown[] | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("zip_with", [left, right, combine]);
}
