import fc from "fast-check";

/** Choices that a seed repeats. */
export class Random {
  constructor(seed) {
    this.seed = seed;
    this.pending = [];
  }

  below(limit) {
    if (this.pending.length === 0) this.pending = fc.sample(fc.noBias(fc.nat()), { seed: this.seed++, numRuns: 1000 });
    return this.pending.pop() % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  some(items, most) {
    return [...new Set(Array.from({ length: 1 + this.below(most) }, () => this.pick(items)))];
  }
}
