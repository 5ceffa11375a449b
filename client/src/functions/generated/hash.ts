// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NullIn, OnlyItem, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The CRC-32 checksum of the bytes. */
export function crc32<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"crc32", A>, RefsOf<A>> {
  return invoke("crc32", [value]);
}

/** The 32-bit Murmur3 hash of the arguments. */
export function hash<const A extends Operand[]>(
  ...values: A
): Column<number, CallName<"hash", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("hash", [...values]);
}

/** The MD5 digest, in hexadecimal digits. */
export function md5<const A extends Operand>(
  value: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"md5", A>, RefsOf<A>> {
  return invoke("md5", [value]);
}

/** The SHA-1 digest, in hexadecimal digits. */
export function sha<const A extends Operand>(
  value: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"sha", A>, RefsOf<A>> {
  return invoke("sha", [value]);
}

/** The SHA-1 digest, in hexadecimal digits. */
export function sha1<const A extends Operand>(
  value: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"sha1", A>, RefsOf<A>> {
  return invoke("sha1", [value]);
}

/** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal digits. 0 means 256, and other lengths give NULL. */
export function sha2<const A extends Operand, const B extends Operand>(
  value: A,
  numBits: B,
): Column<string | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("sha2", [value, numBits]);
}

/** The 64-bit xxHash of the arguments. */
export function xxhash64<const A extends Operand[]>(
  ...values: A
): Column<number, CallName<"xxhash64", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("xxhash64", [...values]);
}
