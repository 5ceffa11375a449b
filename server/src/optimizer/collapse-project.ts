import type { Expression, NamedExpression } from "../plan/expressions.js";
import { contains, depthOf, referencesOf, rewrite } from "../plan/walk-expression.js";
import { type Plan, type Project, projectIfNeeded } from "../plan/operators.js";
import { transformUp } from "../plan/walk.js";

/** DuckDB's time to plan an expression grows with the cube of its depth, and only linearly with more projections. */
const MAX_MERGED_DEPTH = 16;

/** Merges adjacent projections, unless that would compute something twice, and removes those that change nothing. */
export function collapseProject(root: Plan): Plan {
  return transformUp(root, (plan, { original, isShared }) => {
    if (plan.kind !== "project") return plan;
    const { input } = plan;
    const canMerge = input.kind === "project" && !isShared((original as Project).input);
    const merged = canMerge ? merge(plan.columns, input.columns) : undefined;
    return merged === undefined
      ? projectIfNeeded(input, plan.columns)
      : projectIfNeeded((input as Project).input, merged);
  });
}

function merge(upper: readonly NamedExpression[], lower: readonly NamedExpression[]): NamedExpression[] | undefined {
  // A lambda would repeat what is put into it, and an outer column's name could be taken for one of the lower's.
  const isClosed = (node: Expression): boolean =>
    node.kind === "lambda" || node.kind === "subquery" || node.kind === "outer";
  if (upper.some((column) => contains(column, isClosed))) return undefined;

  const definitions = new Map<number, Expression>();
  for (const column of lower) if (column.kind === "alias") definitions.set(column.id, column.child);

  const used = new Set<number>();
  for (const { id } of upper.flatMap(referencesOf)) {
    const definition = definitions.get(id);
    if (definition === undefined || definition.kind === "attribute" || definition.kind === "literal") continue;
    if (used.has(id)) return undefined;
    used.add(id);
  }

  const merged: NamedExpression[] = [];
  for (const column of upper) {
    if (column.kind === "attribute") {
      const child = definitions.get(column.id);
      merged.push(child === undefined ? column : { ...column, kind: "alias", child });
    } else {
      const child = rewrite(column.child, (node) => (node.kind === "attribute" ? definitions.get(node.id) : undefined));
      if (depthOf(child) > Math.max(MAX_MERGED_DEPTH, depthOf(column.child))) return undefined;
      merged.push({ ...column, child });
    }
  }
  return merged;
}
