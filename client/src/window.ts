import type { Expression, FrameBound, SortKey, WindowFrame } from "../../schema/index.js";
import { toExpression, toSortKey } from "./column.js";
import { toLiteral } from "./data/literal.js";
import type { ColumnOrName, RefsOf } from "./typing/columns.js";

interface Clauses {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: WindowFrame;
}

/** The rows that a window function sees from each row. Start from {@link Window}, and pass it to `column.over`. */
export class WindowSpec<Refs extends string = string> {
  /** For the compiler only. */
  declare readonly "~refs": { of(refs: Refs): void };

  /** @internal */
  readonly clauses: Clauses;

  /** @internal */
  constructor(clauses: Clauses) {
    this.clauses = clauses;
  }

  /** Only rows with the same keys see each other. */
  partitionBy<const Keys extends ColumnOrName[]>(...keys: Keys): WindowSpec<Refs | RefsOf<Keys[number]>> {
    return new WindowSpec({ ...this.clauses, partitionBy: keys.map(toExpression) });
  }

  /** Orders each partition. The default frame then ends with the row and those that tie with it. */
  orderBy<const Keys extends ColumnOrName[]>(...keys: Keys): WindowSpec<Refs | RefsOf<Keys[number]>> {
    return new WindowSpec({ ...this.clauses, orderBy: keys.map(toSortKey) });
  }

  /** A frame of rows, counted from the current one: `rowsBetween(-1, 0)` is it and the one before. */
  rowsBetween(start: number, end: number): WindowSpec<Refs> {
    return new WindowSpec({ ...this.clauses, frame: toFrame("rows", start, end) });
  }

  /** A frame of the rows whose sort key lies this far from the current row's. */
  rangeBetween(start: number, end: number): WindowSpec<Refs> {
    return new WindowSpec({ ...this.clauses, frame: toFrame("range", start, end) });
  }
}

function toFrame(unit: WindowFrame["unit"], start: number, end: number): WindowFrame {
  const toBound = (offset: number): FrameBound => (offset === 0 ? "currentRow" : toLiteral(offset));
  return {
    unit,
    start: start === -Infinity ? undefined : toBound(start),
    end: end === Infinity ? undefined : toBound(end),
  };
}

/**
 * A window over all rows, to narrow down.
 *
 * @example
 * F.sum("units").over(Window.partitionBy("region").orderBy("day").rowsBetween(Window.unboundedPreceding, 0));
 */
export const Window: WindowSpec<never> & {
  readonly unboundedPreceding: number;
  readonly currentRow: number;
  readonly unboundedFollowing: number;
} = Object.assign(new WindowSpec<never>({ partitionBy: [], orderBy: [] }), {
  unboundedPreceding: -Infinity,
  currentRow: 0,
  unboundedFollowing: Infinity,
});
