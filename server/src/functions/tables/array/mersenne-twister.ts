const SIZE = 624;
const SHIFT = 397;

/** MT19937 of Matsumoto and Nishimura, seeded and bounded as in Apache Commons Math, which Spark shuffles with. */
export class MersenneTwister {
  private readonly state = new Uint32Array(SIZE);
  private position = 0;

  constructor(seed: bigint) {
    const { state } = this;
    const spread = (index: number, factor: number): number => Math.imul(state[index]! ^ (state[index]! >>> 30), factor);
    state[0] = 19650218;
    for (let i = 1; i < SIZE; i++) state[i] = spread(i - 1, 1812433253) + i;

    const key = [seed >> 32n, seed].map((half) => Number(BigInt.asUintN(32, half)));
    for (let step = 0; step < 2 * SIZE - 1; step++) {
      const i = (step % (SIZE - 1)) + 1;
      state[i] =
        step < SIZE
          ? (state[i]! ^ spread(i - 1, 1664525)) + key[step % 2]! + (step % 2)
          : (state[i]! ^ spread(i - 1, 1566083941)) - i;
      if (i === SIZE - 1) state[0] = state[i]!;
    }
    state[0] = 0x80000000;
  }

  /** A whole number from 0 up to `bound`, which it never reaches. */
  below(bound: number): number {
    for (;;) {
      const bits = this.next() >>> 1;
      if ((bound & -bound) === bound) return Math.floor(bits / (2 ** 31 / bound));
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }

  private next(): number {
    const { state, position } = this;
    this.position = (position + 1) % SIZE;
    const joined = (state[position]! & 0x80000000) | (state[this.position]! & 0x7fffffff);
    let bits = state[(position + SHIFT) % SIZE]! ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[position] = bits;
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return bits ^ (bits >>> 18);
  }
}
