// A loop of `withColumn` over a wide table would make a projection of every column for each step, which is quadratic
// for the analyzer, the optimizer and the engine alike. Such steps are folded into the projection before them instead.
import { type Alias, type Expression, toAttribute } from "../plan/expressions.js";
import { type Plan, project, type Project } from "../plan/operators.js";
import { childrenOf, referencesOf, rewrite } from "../plan/walk-expression.js";

type Change = readonly [position: number, column: Alias];

/** Narrower plans keep a projection for each step, as they have in Spark. */
const MIN_WIDTH = 32;

/** A column that a step uses is repeated in it, which is cheaper than another projection only while it is small. */
const MAX_NODES = 40;

/** `input` with a column set at each position, or undefined if that needs a projection of its own. */
export function foldIntoWide(input: Plan, changes: readonly Change[]): Project | undefined {
  if (input.kind !== "project" || input.output.length < MIN_WIDTH || changes.length > MIN_WIDTH) return undefined;
  if (!changes.every(isSmall)) return undefined;

  const used = new Map<number, Alias>();
  for (const { id } of changes.flatMap(([, column]) => referencesOf(column))) {
    const column = input.columns.findLast((each) => each.id === id);
    if (column === undefined) return undefined;
    if (column.kind === "alias") used.set(id, column);
  }
  const define = (node: Expression): Expression | undefined =>
    node.kind === "attribute" ? used.get(node.id)?.child : undefined;
  const inlined = changes.map(([position, column]): Change => [
    position,
    { ...column, child: rewrite(column.child, define) },
  ]);
  return inlined.every(isSmall) ? withChanges(input, inlined) : withChanges(computingFirst(input, used), changes);
}

function withChanges(wide: Project, changes: readonly Change[]): Project {
  const [columns, output] = [wide.columns.slice(), wide.output.slice()];
  for (const [position, column] of changes) {
    columns[position] = column;
    output[position] = toAttribute(column);
  }
  return { ...wide, columns, output };
}

/** Moves some columns to a projection below. Unlike one above, it does not have to carry all the others. */
function computingFirst(wide: Project, moved: ReadonlyMap<number, Alias>): Project {
  return {
    ...wide,
    input: project(wide.input, [...wide.input.output, ...moved.values()]),
    columns: wide.columns.map((column) => (moved.has(column.id) ? toAttribute(column) : column)),
  };
}

function isSmall([, { child }]: Change): boolean {
  return plainSize(child) <= MAX_NODES;
}

/** The number of nodes, or infinity for an expression that cannot be moved or repeated. */
function plainSize(expression: Expression): number {
  const isPlain =
    expression.kind === "call"
      ? !(expression.aggregate ?? expression.generator ?? expression.volatile)
      : ["attribute", "literal", "cast", "field"].includes(expression.kind);
  return isPlain ? childrenOf(expression).reduce((size, child) => size + plainSize(child), 1) : Infinity;
}
