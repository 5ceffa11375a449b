import { toLiteral } from "../data/literal.js";
import { invalidArgument } from "../errors.js";
import type { CheckedName, NameIn } from "../typing/checks.js";
import type { ColumnName, Filled } from "../typing/rows.js";
import type { Dataset, InferredDataset } from "./dataset.js";

type FillValue = number | bigint | string | boolean;
type Names<T, Name> = CheckedName<T, Name> | readonly CheckedName<T, Name>[];

const toList = (names: unknown): string[] | undefined =>
  names === undefined ? undefined : ([names].flat() as string[]);

/** Handles missing values, which are NULL and NaN. Get one from `ds.na`. */
export class DataFrameNaFunctions<T> {
  /** @internal */
  readonly source: Dataset<unknown>;

  /** @internal */
  constructor(source: Dataset<unknown>) {
    this.source = source;
  }

  /**
   * Drops the rows in which `"any"` (the default) or `"all"` of the columns are missing. A number keeps the rows that
   * have at least so many values.
   */
  drop<const Name extends NameIn<T>>(how?: "any" | "all" | number, columns?: Names<T, Name>): Dataset<T>;
  drop<const Name extends NameIn<T>>(columns: readonly CheckedName<T, Name>[]): Dataset<T>;
  drop(first: unknown = "any", second?: unknown): InferredDataset {
    const [how, names] = Array.isArray(first) ? ["any", first] : [first, second];
    if (how !== "any" && how !== "all" && typeof how !== "number")
      throw invalidArgument('drop takes "any", "all" or a number.');
    const minPresent = how === "any" ? undefined : how === "all" ? 1 : how;
    return this.source.withSameElements({
      kind: "dropNulls",
      input: this.source.node.id,
      columns: toList(names),
      minPresent,
    });
  }

  /** Fills the named columns, each with its own value. */
  fill<const Values extends Partial<Record<ColumnName<T>, FillValue>>>(
    values: Values & object,
  ): Dataset<Filled<T, keyof Values>>;
  /** Fills those of the columns that hold the value's kind: numbers, text or booleans. */
  fill<const Name extends NameIn<T>>(value: FillValue, columns?: Names<T, Name>): Dataset<T>;
  fill(value: FillValue | object, names?: unknown): InferredDataset {
    const perColumn = typeof value === "object";
    const [columns, values] = perColumn ? [Object.keys(value), Object.values(value)] : [toList(names), [value]];
    return this.source.withSameElements({
      kind: "fillNulls",
      input: this.source.node.id,
      columns,
      values: values.map(toLiteral),
      perColumn,
    });
  }

  /**
   * Replaces values in those of the columns that hold their kind. `"*"` is every column.
   *
   * @example
   * people.na.replace("name", new Map([["n/a", null]]));
   */
  replace<const Name extends NameIn<T>>(
    columns: Names<T, Name> | "*",
    replacements: ReadonlyMap<FillValue, FillValue | null> | Readonly<Record<string, string | null>>,
  ): Dataset<T> {
    const pairs: [unknown, unknown][] = replacements instanceof Map ? [...replacements] : Object.entries(replacements);
    const [from, to] = [pairs.map(([old]) => toLiteral(old)), pairs.map(([, replacement]) => toLiteral(replacement))];
    return this.source.withSameElements({
      kind: "replaceValues",
      input: this.source.node.id,
      columns: toList(columns),
      from,
      to,
    });
  }
}
