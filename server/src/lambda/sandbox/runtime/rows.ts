import type { Input } from "./input.js";
import type { Output } from "./output.js";

/** Where the rows of a cogroup's side lie among the run's. */
interface Side {
  /** The input that says which side a row is on. */
  readonly input: number;
  readonly index: number;
  /** The side whose rows come first. */
  readonly earlier: Rows | undefined;
}

/** The values of the current run, for one pass. */
export class Rows {
  private isOpen = true;
  /** Values that had to be passed to get to a later side, last first. */
  private passed: unknown[] | undefined;

  constructor(
    private readonly input: Input,
    private readonly output: Output,
    private readonly values: number,
    private readonly side?: Side,
  ) {}

  /** What the function gets, which leads to nothing of the runtime's. */
  iterator(): Iterable<unknown> {
    return new RowIterator(this);
  }

  next(): IteratorResult<unknown> {
    const { output } = this;
    try {
      this.side?.earlier?.pass();
      const { passed } = this;
      const done = !this.isOpen || (passed === undefined ? !this.hasRow() : passed.length === 0);
      if (!done) output.tick();
      // One literal for both cases lets V8 do without it.
      return { value: done ? undefined : passed === undefined ? this.take() : passed.pop(), done };
    } catch (error) {
      output.interruption ??= { error };
      throw error;
    }
  }

  /** A function may keep its iterator, which must not then read the next run. */
  close(): void {
    this.isOpen = false;
  }

  private hasRow(): boolean {
    const { input, side } = this;
    return input.hasRow() && (side === undefined || input.read(side.input) === side.index);
  }

  private take(): unknown {
    const value = this.input.read(this.values);
    this.input.row++;
    return value;
  }

  private pass(): void {
    if (this.passed !== undefined || !this.isOpen) return;
    const passed = [];
    for (; this.hasRow(); this.output.tick()) passed.push(this.take());
    this.passed = passed.reverse();
  }
}

class RowIterator implements IterableIterator<unknown> {
  readonly #rows: Rows;

  constructor(rows: Rows) {
    this.#rows = rows;
  }

  next(): IteratorResult<unknown> {
    return this.#rows.next();
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Undefined would quietly become a NULL. */
  get length(): never {
    throw new TypeError("The values stream, so they have no length. Count them in a loop, or use [...values].length");
  }

  get size(): never {
    return this.length;
  }

  get [Symbol.toStringTag](): string {
    return "Iterator";
  }
}

// Where Node has `map`, `take` and the other helpers of iterators, this one has them too.
Object.setPrototypeOf(RowIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);
