import { QueryError } from "../plan/errors.js";
import type { Attribute } from "../plan/expressions.js";
import { postOrder } from "../plan/walk.js";
import type { Analyzed } from "./context.js";

export type Lineage = Pick<Analyzed, "inputs" | "renumbered" | "hasSelfJoin">;

/**
 * The id that a column of `owner` has in `top`, which is built on it. A self-join has the column on both sides. As in
 * Spark, a side that is `owner` itself wins, and otherwise the reference is ambiguous.
 */
export function traceColumn(column: Attribute, owner: Analyzed, top: Lineage): number | undefined {
  if (!top.hasSelfJoin) return column.id;

  const ids = new Map<Lineage, number | undefined>([[owner, column.id]]);
  for (const node of postOrder<Lineage>(top, (each) => (each === owner ? [] : each.inputs))) {
    if (node === owner) continue;
    const candidates = node.inputs.flatMap((input, side) => {
      const id = ids.get(input);
      if (id === undefined || (node.inputs.length > 1 && !hasColumn(input, id))) return [];
      return [{ id: (side === 1 ? node.renumbered?.get(id) : undefined) ?? id, isOwner: input === owner }];
    });
    const direct = candidates.filter((candidate) => candidate.isOwner);
    const [winner, rival] = direct.length === 1 ? direct : candidates;
    if (rival !== undefined && node.renumbered !== undefined) throw ambiguous(column);
    ids.set(node, winner?.id);
  }
  return ids.get(top);
}

function hasColumn({ plan, hidden }: Analyzed, id: number): boolean {
  return [plan.output, hidden].some((columns) => columns.some((column) => column.id === id));
}

function ambiguous({ name }: Attribute): QueryError {
  return new QueryError(
    "AMBIGUOUS_COLUMN_REFERENCE",
    `The column "${name}" is on both sides of a join of a Dataset with itself. ` +
      `Give the sides aliases, as in ds.alias("a").join(ds.alias("b"), …), and use F.col("a.${name}").`,
  );
}
