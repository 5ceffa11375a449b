// A loop of `withColumn` over a wide table would make a projection of every column for each step, which is quadratic
// for the analyzer, the optimizer and the engine alike. Such steps are folded into the projection before them instead.
import { type Alias, type Expression, toAttribute } from "../plan/expressions.js";
import type { Plan, Project } from "../plan/operators.js";
import { childrenOf, rewrite } from "../plan/walk-expression.js";

/** Narrower plans keep a projection for each step, as they have in Spark. */
const MIN_WIDTH = 32;

/** A column that a step uses is repeated in it, which is cheaper than another projection only while it is small. */
const MAX_NODES = 40;

/** `input` with a column set at each position, or undefined if that needs a projection of its own. */
export function foldIntoWide(
  input: Plan,
  changes: readonly (readonly [position: number, column: Alias])[],
): Project | undefined {
  if (input.kind !== "project" || input.output.length < MIN_WIDTH || changes.length > MIN_WIDTH) return undefined;
  let usesOnlyOutput = true;
  const define = (node: Expression): Expression | undefined => {
    const column = node.kind === "attribute" ? input.columns.findLast(({ id }) => id === node.id) : node;
    usesOnlyOutput &&= column !== undefined;
    return node.kind === "attribute" && column?.kind === "alias" ? column.child : undefined;
  };

  const [columns, output] = [input.columns.slice(), input.output.slice()];
  for (const [position, column] of changes) {
    const child = rewrite(column.child, define);
    if (!usesOnlyOutput || plainSize(child) > MAX_NODES) return undefined;
    columns[position] = { ...column, child };
    output[position] = toAttribute(column);
  }
  return { ...input, columns, output };
}

/** The number of nodes, or infinity for an expression that cannot be moved or repeated. */
function plainSize(expression: Expression): number {
  const isPlain =
    expression.kind === "call"
      ? !(expression.aggregate ?? expression.generator ?? expression.volatile)
      : ["attribute", "literal", "cast", "field"].includes(expression.kind);
  return isPlain ? childrenOf(expression).reduce((size, child) => size + plainSize(child), 1) : Infinity;
}
