// Writes a pattern for RE2, DuckDB's engine, where RE2 finds the matches that Java does.
import { writeSet } from "./code-points.js";
import { type Anchor, childrenOf, isLoopOverEmpty, type Node, nodesIn, writeQuantifier } from "./tree.js";

/** RE2 refuses more repetitions than this, and nested counts multiply. */
const MAX_COUNT = 1000;
/** In ranges of code points, with counts written out. It keeps well within the memory that RE2 gives a pattern. */
const MAX_SIZE = 20_000;

const ANCHORS: Partial<Record<Anchor["at"], string>> = {
  start: "^",
  end: "$",
  lastLineEnd: "$",
  wordEdge: "\\b",
  notWordEdge: "\\B",
};

export interface Re2Pattern {
  readonly source: string;
  /** It is wrong for a text that ends in a line break, before which Java's `$` matches too. */
  readonly needsNoFinalBreak: boolean;
  /** It is wrong for other text than ASCII, since RE2's `\b` knows no other letters. */
  readonly needsAscii: boolean;
}

/** Only the groups in `captured` capture, so they are numbered anew. Undefined if RE2 cannot do what Java does. */
export function toRe2(root: Node, captured: readonly number[] = []): Re2Pattern | undefined {
  const nodes = nodesIn(root);
  if (!nodes.every(isInRe2) || nestedCount(root) > MAX_COUNT || sizeOf(root) > MAX_SIZE) return undefined;
  const anchors = nodes.flatMap((node) => (node.kind === "anchor" ? [node.at] : []));
  return {
    source: write(root, captured),
    needsNoFinalBreak: anchors.includes("lastLineEnd"),
    needsAscii: anchors.includes("wordEdge") || anchors.includes("notWordEdge"),
  };
}

function isInRe2(node: Node): boolean {
  if (node.kind === "anchor") return node.at in ANCHORS;
  return !["atomic", "look", "backreference"].includes(node.kind) && !isLoopOverEmpty(node);
}

function copiesOf(node: Node): number {
  return node.kind === "repeat" ? Math.max(node.max === Infinity ? node.min : node.max, 1) : 1;
}

function nestedCount(node: Node): number {
  return copiesOf(node) * childrenOf(node).reduce((most, child) => Math.max(most, nestedCount(child)), 1);
}

function sizeOf(node: Node): number {
  if (node.kind === "set") return node.members.length;
  return copiesOf(node) * childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);
}

function write(node: Node, captured: readonly number[]): string {
  const parts = childrenOf(node).map((child) => write(child, captured));
  switch (node.kind) {
    case "set":
      return writeSet(node.members, "x");
    case "anchor":
      return ANCHORS[node.at]!;
    case "choice":
      return `(?:${parts.join("|")})`;
    case "group":
      return captured.includes(node.number) ? `(${parts[0]})` : parts[0]!;
    case "repeat":
      return `(?:${parts[0]})${writeQuantifier(node)}`;
    default:
      return parts.join("");
  }
}
