// Spark draws the UUIDs of a seed from a Mersenne Twister (MT19937), whose key is the seed's two halves.
const SIZE = 624;
const SHIFT = 397;

/** Version 4 UUIDs: those that the seed gives in Spark's first partition. */
export function* seededUuids(seed: bigint): Generator<string, never> {
  const words = mersenneTwister([Number(seed >> 32n), Number(BigInt.asIntN(32, seed))]);
  const bytes = Buffer.alloc(16);
  for (;;) {
    for (let at = 0; at < bytes.length; at += 4) bytes.writeInt32BE(words.next().value, at);
    bytes[6] = (bytes[6]! & 0x0f) | 0x40;
    bytes[8] = (bytes[8]! & 0x3f) | 0x80;
    yield bytes.toString("hex").replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
}

function* mersenneTwister(key: readonly number[]): Generator<number, never> {
  const state = initialState(key);
  for (let i = 0; ; i = (i + 1) % SIZE) {
    const joined = (state[i]! & 0x80000000) | (state[(i + 1) % SIZE]! & 0x7fffffff);
    let word = (state[i] = state[(i + SHIFT) % SIZE]! ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    yield word ^ (word >>> 18);
  }
}

function initialState(key: readonly number[]): Int32Array {
  const state = new Int32Array(SIZE);
  const spreadPrevious = (i: number, factor: number): number =>
    Math.imul(state[i - 1]! ^ (state[i - 1]! >>> 30), factor);
  state[0] = 19650218;
  for (let i = 1; i < SIZE; i++) state[i] = spreadPrevious(i, 1812433253) + i;

  for (let step = 0; step < 2 * SIZE - 1; step++) {
    const [i, k] = [1 + (step % (SIZE - 1)), step % key.length];
    state[i] =
      step < SIZE
        ? (state[i]! ^ spreadPrevious(i, 1664525)) + key[k]! + k
        : (state[i]! ^ spreadPrevious(i, 1566083941)) - i;
    if (i === SIZE - 1) state[0] = state[i]!;
  }
  state[0] = 0x80000000;
  return state;
}
