import type { HashAlgorithm } from "./hasher.js";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const STRIPE_BYTES = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

function rotateLeft(value: bigint, distance: bigint): bigint {
  const wrapped = wrap(value);
  return wrap(wrapped << distance) | (wrapped >> (64n - distance));
}

const round = (lane: bigint, word: bigint): bigint => wrap(rotateLeft(lane + word * PRIME_2, 31n) * PRIME_1);
const mixLong = (hash: bigint, word: bigint): bigint =>
  wrap(rotateLeft(hash ^ round(0n, word), 27n) * PRIME_1 + PRIME_4);
const mixInt = (hash: bigint, word: number): bigint =>
  wrap(rotateLeft(hash ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
const mixByte = (hash: bigint, byte: number): bigint =>
  wrap(rotateLeft(hash ^ (BigInt(byte) * PRIME_5), 11n) * PRIME_1);

function finish(mixed: bigint): bigint {
  let hash = wrap(mixed);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

/** The hash of the first `length` bytes, which are whole stripes. */
function mixStripes(view: DataView, length: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let word = 0; word < length / 8; word++)
    lanes[word % 4] = round(lanes[word % 4]!, view.getBigUint64(8 * word, true));
  const sum = [1n, 7n, 12n, 18n].reduce((total, distance, i) => total + rotateLeft(lanes[i]!, distance), 0n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

export const xxhash64: HashAlgorithm<bigint> = {
  int: (value, seed) => finish(mixInt(seed + PRIME_5 + 4n, value)),
  long: (value, seed) => finish(mixLong(seed + PRIME_5 + 8n, value)),
  bytes(bytes, seed) {
    const { length } = bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    let at = length - (length % STRIPE_BYTES);
    let hash = (at > 0 ? mixStripes(view, at, seed) : seed + PRIME_5) + BigInt(length);
    for (; at + 8 <= length; at += 8) hash = mixLong(hash, view.getBigUint64(at, true));
    for (; at + 4 <= length; at += 4) hash = mixInt(hash, view.getUint32(at, true));
    for (; at < length; at++) hash = mixByte(hash, bytes[at]!);
    return finish(hash);
  },
};
