// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, Operand, RefsOf, RefsOfOperand } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** What is at a path such as `$.items[0].name` in JSON text. NULL if nothing is, or if either is malformed. */
export function get_json_object<const A extends Operand, const B extends Operand>(
  json: A,
  path: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("get_json_object", [json, path], [1]);
}

/** The number of items in a JSON array. NULL for any other text. */
export function json_array_length<const A extends Operand>(
  json: A,
): Column<number | null, CallName<"json_array_length", A>, RefsOf<A>> {
  return invoke("json_array_length", [json]);
}

/** The names in a JSON object. NULL for any other text. */
export function json_object_keys<const A extends Operand>(
  json: A,
): Column<(string | null)[] | null, CallName<"json_object_keys", A>, RefsOf<A>> {
  return invoke("json_object_keys", [json]);
}

/** One row, with a column for each of these members of a JSON object. */
export function json_tuple<const A extends Operand, const B extends Operand[]>(
  json: A,
  ...fields: B
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B[number]>> {
  return invoke("json_tuple", [json, ...fields], [-2]);
}
