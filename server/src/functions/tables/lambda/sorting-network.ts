// Sorting by a comparator that is SQL. DuckDB cannot call one from its own sort, so this is a bitonic network: each of
// its log² n stages compares every element with one other, and DuckDB runs a stage as one pass over the list.
import { arrayOf, type DataType, LONG } from "../../../plan/types.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { foldElements, mapElements, once } from "../array/list-sql.js";
import { arrayType } from "../array/typing.js";

const LONGS: DataType = arrayOf(LONG);

/** In a stage, an element's partner is at its own offset XOR the stage's mask. The masks go 1; 3, 1; 7, 2, 1; … */
function masks(length: string, context: SqlContext): Sql {
  const rounds = `generate_series(1, CAST(ceil(log2(greatest(${length}, 1))) AS BIGINT))`;
  const byRound = mapElements(new Sql(rounds, LONGS), context, (round) => {
    const bits = new Sql(`generate_series(${round} - 2, 0, -1)`, LONGS);
    return `[(1 << ${round}) - 1] || ${mapElements(bits, context, (bit) => `1 << ${bit}`)}`;
  });
  return new Sql(`flatten(${byRound})`, LONGS);
}

/** A stable sort. Like Java's, it asks only whether an element overtakes one that was before it. */
export function sortBy(elements: Sql, context: SqlContext, overtakes: (later: Sql, earlier: Sql) => string): string {
  return once(elements, context, (list) => {
    const elementAt = (position: string): Sql => new Sql(`${list}[${position}]`, arrayType(list).element);
    const precedes = (a: Sql, b: Sql): string =>
      `((${overtakes(elementAt(`greatest(${a}, ${b})`), elementAt(`least(${a}, ${b})`))}) = (${a} > ${b}))`;

    const unsorted = new Sql(`generate_series(1, len(${list}))`, LONGS);
    const positions = foldElements(masks(`len(${list})`, context), unsorted, context, (order, mask) =>
      mapElements(order, context, (own, place) => {
        const partnerPlace = `(xor(${place} - 1, ${mask}) + 1)`;
        return once(
          new Sql(`${order}[${partnerPlace}]`, LONG),
          context,
          (partner) => `CASE WHEN ${partner} IS NULL THEN ${own}
            WHEN ${precedes(own, partner)} = (${place} < ${partnerPlace}) THEN ${own} ELSE ${partner} END`,
        );
      }),
    );
    return `list_select(${list}, ${positions})`;
  });
}
