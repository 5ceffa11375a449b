// How Spark feeds a value of each type to a hash function.
import type { DataType } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";

/** Each method takes the hash so far as its seed. */
export interface HashAlgorithm<Hash> {
  int(value: number, seed: Hash): Hash;
  long(value: bigint, seed: Hash): Hash;
  bytes(value: Uint8Array, seed: Hash): Hash;
}

export type Hasher<Hash> = (value: Value, seed: Hash) => Hash;

/** A decimal of up to this many digits is hashed as a long. */
const LONG_DIGITS = 18;

const scratch: DataView = new DataView(new ArrayBuffer(8));

/** NULL leaves the hash as it is. */
export function hasherFor<Hash>(type: DataType, algorithm: HashAlgorithm<Hash>): Hasher<Hash> {
  const hash = presentValueHasher(type, algorithm);
  return (value, seed) => (value === null ? seed : hash(value, seed));
}

function presentValueHasher<Hash>(type: DataType, algorithm: HashAlgorithm<Hash>): Hasher<Hash> {
  switch (type.kind) {
    case "void":
    case "boolean":
    case "byte":
    case "short":
    case "integer":
    case "date":
    case "yearMonthInterval":
      return (value, seed) => algorithm.int(Number(value), seed);
    case "long":
    case "timestamp":
    case "timestamp_ntz":
    case "dayTimeInterval":
      return (value, seed) => algorithm.long(value as bigint, seed);
    case "float":
      return (value, seed) => algorithm.int(floatBits(value as number), seed);
    case "double":
      return (value, seed) => algorithm.long(doubleBits(value as number), seed);
    case "decimal":
      return type.precision <= LONG_DIGITS
        ? (value, seed) => algorithm.long(value as bigint, seed)
        : (value, seed) => algorithm.bytes(twosComplement(value as bigint), seed);
    case "string":
      return (value, seed) => algorithm.bytes(Buffer.from(value as string), seed);
    case "binary":
      return (value, seed) => algorithm.bytes(value as Uint8Array, seed);
    case "calendarInterval":
      return (value, seed) => {
        const [months, days, micros] = value as readonly [number, number, bigint];
        return algorithm.int(months, algorithm.int(days, algorithm.long(micros, seed)));
      };
    case "array": {
      const hashItem = hasherFor(type.element, algorithm);
      return (items, seed) => (items as readonly Value[]).reduce<Hash>((hash, item) => hashItem(item, hash), seed);
    }
    case "struct": {
      const hashers = type.fields.map((field) => hasherFor(field.dataType, algorithm));
      return (fields, seed) =>
        hashers.reduce((hash, hashField, i) => hashField((fields as readonly Value[])[i]!, hash), seed);
    }
    case "map":
      throw new Error("A map has no hash.");
  }
}

// Numbers that are equal in SQL hash alike: there is one zero and one NaN.

function floatBits(value: number): number {
  scratch.setFloat32(0, value + 0);
  return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  scratch.setFloat64(0, value + 0);
  return Number.isNaN(value) ? 0x7ff8000000000000n : scratch.getBigInt64(0);
}

/** Big-endian, in the fewest bytes that keep the sign. */
function twosComplement(value: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  return Buffer.from(
    BigInt.asUintN(8 * length, value)
      .toString(16)
      .padStart(2 * length, "0"),
    "hex",
  );
}
