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
} from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** One map with the entries of all. A key may be in only one of them. */
export function map_concat<const A extends Operand[]>(
  ...maps: A
): Column<
  NonNullIn<ValueOf<A[number]>> | NullIn<ValueOf<A[number]>>,
  CallName<"map_concat", OnlyItem<A>>,
  RefsOf<A[number]>
> {
  return invoke("map_concat", [...maps]);
}

/** Whether a map has a key. */
export function map_contains_key<const A extends Operand, const B extends Operand>(
  map: A,
  key: B,
): Column<boolean | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("map_contains_key", [map, key], [1]);
}

/** A map's entries, as an array of structs. */
export function map_entries<const A extends Operand>(
  map: A,
): Column<{ key: unknown; value: unknown }[] | NullIn<ValueOf<A>>, CallName<"map_entries", A>, RefsOf<A>> {
  return invoke("map_entries", [map]);
}

/** A map of the keys in one array and the values in another of the same length. */
export function map_from_arrays<const A extends Operand, const B extends Operand>(
  keys: A,
  values: B,
): Column<Map<unknown, unknown> | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("map_from_arrays", [keys, values]);
}

/** A map from an array of structs that each hold a key and a value. NULL if any of the structs is. */
export function map_from_entries<const A extends Operand>(
  entries: A,
): Column<Map<unknown, unknown> | null, CallName<"map_from_entries", A>, RefsOf<A>> {
  return invoke("map_from_entries", [entries]);
}

/** A map's keys, as an array. */
export function map_keys<const A extends Operand>(
  map: A,
): Column<unknown[] | NullIn<ValueOf<A>>, CallName<"map_keys", A>, RefsOf<A>> {
  return invoke("map_keys", [map]);
}

/** A map's values, as an array. */
export function map_values<const A extends Operand>(
  map: A,
): Column<ArrayOf<ItemOf<NonNullIn<ValueOf<A>>, number>> | NullIn<ValueOf<A>>, CallName<"map_values", A>, RefsOf<A>> {
  return invoke("map_values", [map]);
}

/** A map from text such as `a:1,b:2`. Both delimiters are regular expressions. */
export function str_to_map<const A extends Operand, const B extends Operand = never, const C extends Operand = never>(
  text: A,
  pairDelim?: B,
  keyValueDelim?: C,
): Column<
  Map<string, string | null> | NullIn<ValueOf<A> | ValueOf<B> | ValueOf<C>>,
  string,
  RefsOf<A> | RefsOf<B> | RefsOf<C>
> {
  return invoke("str_to_map", [text, pairDelim, keyValueDelim]);
}
