import { hash as digest } from "node:crypto";
import { crc32 } from "node:zlib";
import { BINARY, holdsMap, INT, LONG, STRING, structOf } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import { type FunctionTable, inJavaScript, type Overload } from "../core/definition.js";
import { makeStruct } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { any, binary, int, rest } from "../core/parameters.js";
import { Sql, type SqlContext } from "../core/sql.js";
import { type HashAlgorithm, hasherFor } from "./hash/hasher.js";
import { hasNativeMurmur3, murmur3Sql } from "./hash/murmur3-sql.js";
import { murmur3 } from "./hash/murmur3.js";
import { xxhash64 } from "./hash/xxhash64.js";

const SEED = 42;

/** Each value nests the SQL some forty levels deeper, which makes a long row slow to plan. */
const MAX_NATIVE_VALUES = 3;

const SHA2_LENGTHS: readonly number[] = [224, 256, 384, 512];

const ofAnyValues: Pick<Overload, "params" | "coerce" | "nullable"> = {
  params: { values: rest(any, 1) },
  coerce(args) {
    const types = args.map((arg) => arg.dataType);
    if (types.some(holdsMap)) throw mismatch("HASH_MAP_TYPE", "a map has no hash, since its entries have no order");
    return types;
  },
  nullable: false,
};

function hashInJavaScript<Hash extends Value>(
  args: readonly Sql[],
  algorithm: HashAlgorithm<Hash>,
  seed: Hash,
  context: SqlContext,
): string {
  // Text goes as its bytes, which saves decoding and encoding it.
  const values = args.map((arg) => (arg.dataType.kind === "string" ? context.cast(arg, BINARY) : arg));
  // They go as one struct, so that the call is made even where one is NULL.
  const type = structOf(values.map(({ dataType }) => ({ name: "value", dataType, nullable: true })));
  const hash = hasherFor(type, algorithm);
  return context.js([new Sql(makeStruct(values), type)], context.type, (row: Value) => hash(row, seed));
}

function sha2(bytes: Uint8Array, numBits: number): string | null {
  const length = numBits || 256;
  return SHA2_LENGTHS.includes(length) ? digest(`sha${length}`, bytes) : null;
}

export const hashFunctions: FunctionTable = {
  hash: {
    doc: "The 32-bit Murmur3 hash of the arguments.",
    ...ofAnyValues,
    returns: INT,
    sql: (args, context) =>
      args.length <= MAX_NATIVE_VALUES && args.every(hasNativeMurmur3)
        ? murmur3Sql(args, SEED, context)
        : hashInJavaScript(args, murmur3, SEED, context),
  },
  xxhash64: {
    doc: "The 64-bit xxHash of the arguments.",
    ...ofAnyValues,
    returns: LONG,
    sql: (args, context) => hashInJavaScript(args, xxhash64, BigInt(SEED), context),
  },
  crc32: {
    doc: "The CRC-32 checksum of the bytes.",
    params: { value: binary },
    returns: LONG,
    sql: inJavaScript((bytes: Uint8Array) => BigInt(crc32(bytes))),
  },
  md5: { doc: "The MD5 digest, in hexadecimal digits.", params: { value: binary }, returns: STRING, sql: "md5" },
  sha1: {
    doc: "The SHA-1 digest, in hexadecimal digits.",
    aliases: ["sha"],
    params: { value: binary },
    returns: STRING,
    sql: "sha1",
  },
  sha2: {
    doc: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal digits. 0 means 256, and other lengths give NULL.",
    params: { value: binary, numBits: int },
    returns: STRING,
    nullable: true,
    sql: ([value, numBits], context) =>
      numBits.constant === 256 || numBits.constant === 0
        ? `sha256(${value})`
        : context.js([value, numBits], STRING, sha2),
  },
};
