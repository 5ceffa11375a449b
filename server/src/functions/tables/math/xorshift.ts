import { murmur3 } from "../hash/murmur3.js";

/** The seed of Scala's hash of an array, with which Spark scrambles a generator's seed. */
const SCRAMBLE_SEED = 0x3c074a61;

/** The generator behind Spark's `rand` and `randn`: a seed gives the numbers that it does in Spark's first partition. */
export class XorShiftRandom {
  // The two halves of a 64-bit state.
  private high: number;
  private low: number;
  private spareGaussian: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    this.low = murmur3.bytes(bytes, SCRAMBLE_SEED);
    this.high = murmur3.bytes(bytes, this.low);
  }

  nextInt(): number {
    this.nextBits(1);
    return this.low | 0;
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  /** The polar method, which makes two at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const [x, y] = [2 * this.nextDouble() - 1, 2 * this.nextDouble() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }

  private nextBits(count: number): number {
    this.mixLeft(21);
    this.low ^= this.high >>> (35 - 32);
    this.mixLeft(4);
    return this.low & ((1 << count) - 1);
  }

  private mixLeft(shift: number): void {
    this.high ^= (this.high << shift) | (this.low >>> (32 - shift));
    this.low ^= this.low << shift;
  }
}
