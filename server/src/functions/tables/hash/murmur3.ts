import type { HashAlgorithm } from "./hasher.js";

export const MURMUR3 = {
  scramble1: 0xcc9e2d51,
  scramble2: 0x1b873593,
  step: 0xe6546b64,
  finish1: 0x85ebca6b,
  finish2: 0xc2b2ae35,
} as const;

const rotateLeft = (value: number, distance: number): number => (value << distance) | (value >>> (32 - distance));

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, MURMUR3.scramble1), 15), MURMUR3.scramble2);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + MURMUR3.step) | 0;
}

function finish(mixed: number, length: number): number {
  let hash = mixed ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), MURMUR3.finish1);
  hash = Math.imul(hash ^ (hash >>> 13), MURMUR3.finish2);
  return hash ^ (hash >>> 16);
}

/** The 32-bit Murmur3, but for Spark's treatment of the last bytes: each is mixed in as a signed word of its own. */
export const murmur3: HashAlgorithm<number> = {
  int: (value, seed) => finish(mix(seed, value), 4),
  long: (value, seed) => finish(mix(mix(seed, Number(BigInt.asIntN(32, value))), Number(value >> 32n)), 8),
  bytes(bytes, seed) {
    let [hash, at] = [seed, 0];
    for (; at + 4 <= bytes.length; at += 4) {
      hash = mix(hash, bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24));
    }
    for (; at < bytes.length; at++) hash = mix(hash, (bytes[at]! << 24) >> 24);
    return finish(hash, bytes.length);
  },
};
