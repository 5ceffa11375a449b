// Murmur3 in DuckDB's own arithmetic, for the keys that rows are most often bucketed by. A word is a UBIGINT below 2^32.
import { type DataType, LONG } from "../../../plan/types.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { MURMUR3 } from "./murmur3.js";

const MASK = 0xffffffff;

const WORD_COUNTS: Partial<Record<DataType["kind"], number>> = { byte: 1, short: 1, integer: 1, long: 2 };

export function hasNativeMurmur3({ dataType }: Sql): boolean {
  return dataType.kind in WORD_COUNTS;
}

export function murmur3Sql(values: readonly Sql[], seed: number, context: SqlContext): string {
  const using = (word: string, body: (word: Sql) => string): string => context.let(new Sql(word, LONG), body);
  const foldDown = (word: string, distance: number): string =>
    using(word, (bound) => `xor(${bound}, ${bound} >> ${distance})`);

  const hashValue = (before: string, value: Sql): string => {
    const count = WORD_COUNTS[value.dataType.kind]!;
    const words = Array.from(
      { length: count },
      (_, i) => `CAST((CAST(${value} AS BIGINT) >> ${32 * i}) & ${MASK} AS UBIGINT)`,
    );
    const mixed = `xor(${words.reduce(mix, before)}, ${4 * count})`;
    return foldDown(times(foldDown(times(foldDown(mixed, 16), MURMUR3.finish1), 13), MURMUR3.finish2), 16);
  };
  const hash = values.reduce(
    (before, value) =>
      value.nullable
        ? using(before, (bound) => `coalesce(${hashValue(`${bound}`, value)}, ${bound})`)
        : hashValue(before, value),
    `CAST(${seed} AS UBIGINT)`,
  );
  return `CAST(CAST(xor(${hash}, ${2 ** 31}) AS BIGINT) - ${2 ** 31} AS INTEGER)`;
}

function mix(hash: string, word: string): string {
  const scrambled = times(rotateLeft(times(word, MURMUR3.scramble1), 15), MURMUR3.scramble2);
  return `((${rotateLeft(`xor(${hash}, ${scrambled})`, 13)} * 5 + ${MURMUR3.step}) & ${MASK})`;
}

function times(word: string, factor: number): string {
  return `((${word} * ${factor}) & ${MASK})`;
}

/** The product is the word twice, side by side, so the word is written only once. */
function rotateLeft(word: string, distance: number): string {
  return `(((${word} * ${2 ** 32 + 1}) >> ${32 - distance}) & ${MASK})`;
}
