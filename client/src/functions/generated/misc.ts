// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NullIn, Operand, RefsOf, RefsOfOperand, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The bytes that `aes_encrypt` was given. */
export function aes_decrypt<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
>(
  input: A,
  key: B,
  mode?: C,
  padding?: D,
  aad?: E,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E>> {
  return invoke("aes_decrypt", [input, key, mode, padding, aad]);
}

/** The bytes encrypted with AES in GCM, CBC or ECB mode. Without an `iv`, each row gets a random one. */
export function aes_encrypt<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
  const F extends Operand = never,
>(
  input: A,
  key: B,
  mode?: C,
  padding?: D,
  iv?: E,
  aad?: F,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E> | RefsOf<F>> {
  return invoke("aes_encrypt", [input, key, mode, padding, iv, aad]);
}

/** NULL if the condition is true. Otherwise it fails the query, with the message if there is one. */
export function assert_true<const A extends Operand, const B extends Operand = never>(
  condition: A,
  message?: B,
): Column<null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("assert_true", [condition, message], [1]);
}

/** The position of the number's bit within its bitmap. */
export function bitmap_bit_position<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"bitmap_bit_position", A>, RefsOf<A>> {
  return invoke("bitmap_bit_position", [value]);
}

/** Which bitmap holds the number's bit. */
export function bitmap_bucket_number<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"bitmap_bucket_number", A>, RefsOf<A>> {
  return invoke("bitmap_bucket_number", [value]);
}

/** How many bits are set in a bitmap. */
export function bitmap_count<const A extends Operand>(
  bitmap: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"bitmap_count", A>, RefsOf<A>> {
  return invoke("bitmap_count", [bitmap]);
}

/** The name of the current catalog. */
export function current_catalog(): Column<string, string, never> {
  return invoke("current_catalog", []);
}

/** The name of the current schema. */
export function current_database(): Column<string, string, never> {
  return invoke("current_database", []);
}

/** The schemas in which a name is looked for, in order. */
export function current_path(): Column<string, string, never> {
  return invoke("current_path", []);
}

/** The name of the current schema. */
export function current_schema(): Column<string, string, never> {
  return invoke("current_schema", []);
}

/** The name of the session's tenant. */
export function current_user(): Column<string, string, never> {
  return invoke("current_user", []);
}

/** Fails the query with this message. */
export function raise_error<const A extends Operand>(message: A): Column<null, string, RefsOfOperand<A>> {
  return invoke("raise_error", [message], [0]);
}

/** The name of the session's tenant. */
export function session_user(): Column<string, string, never> {
  return invoke("session_user", []);
}

/** As `aes_decrypt`, but NULL where that fails. */
export function try_aes_decrypt<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand = never,
  const D extends Operand = never,
  const E extends Operand = never,
>(
  input: A,
  key: B,
  mode?: C,
  padding?: D,
  aad?: E,
): Column<Uint8Array | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D> | RefsOf<E>> {
  return invoke("try_aes_decrypt", [input, key, mode, padding, aad]);
}

/** The name of the argument's type. */
function typeof_<const A extends Operand>(value: A): Column<string, CallName<"typeof", A>, RefsOf<A>> {
  return invoke("typeof", [value]);
}
export { typeof_ as typeof };

/** The name of the session's tenant. */
export function user(): Column<string, string, never> {
  return invoke("user", []);
}

/** A random UUID, as 36 characters. */
export function uuid<const A extends Operand = never>(seed?: A): Column<string, string, RefsOf<A>> {
  return invoke("uuid", [seed]);
}

/** The release of Spark that the server follows, and its revision. */
export function version(): Column<string, string, never> {
  return invoke("version", []);
}
