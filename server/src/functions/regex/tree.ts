// A regular expression as data. Flags are already applied to each node.
import type { CodePoints } from "./code-points.js";

export type Node =
  | { readonly kind: "set"; readonly members: CodePoints }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "group"; readonly number: number; readonly body: Node }
  | { readonly kind: "atomic"; readonly body: Node }
  | { readonly kind: "look"; readonly isBehind: boolean; readonly isNegated: boolean; readonly body: Node }
  | { readonly kind: "backreference"; readonly number: number; readonly ignoreCase: false | "ascii" | "unicode" }
  | Repeat
  | Anchor;

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

export interface Anchor {
  readonly kind: "anchor";
  /** `lastLineEnd` is the end of the text, or before a line break that ends it. */
  readonly at: "start" | "end" | "lineStart" | "lineEnd" | "lastLineEnd" | "wordEdge" | "notWordEdge";
  /** The flag `(?d)`: only `\n` ends a line. */
  readonly unixLines: boolean;
  readonly unicodeClasses: boolean;
}

export interface Pattern {
  readonly root: Node;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
}

export function childrenOf(node: Node): readonly Node[] {
  return "items" in node ? node.items : "body" in node ? [node.body] : [];
}

/** The node and all below it. */
export function nodesIn(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(nodesIn)];
}

export function groupsIn(node: Node): number[] {
  return nodesIn(node).flatMap((each) => (each.kind === "group" ? [each.number] : []));
}

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case "set":
      return false;
    case "choice":
      return node.items.some(canBeEmpty);
    case "repeat":
      return node.min === 0 || canBeEmpty(node.body);
    case "look":
      return true;
    default:
      return childrenOf(node).every(canBeEmpty);
  }
}

export function isLoop(node: Node): node is Repeat {
  return node.kind === "repeat" && node.max > 1;
}

/** Such as `(a*)+`. Engines disagree on what a round that matches nothing does. */
export function isLoopOverEmpty(node: Node): node is Repeat {
  return isLoop(node) && node.min < node.max && canBeEmpty(node.body);
}

export function writeQuantifier({ min, max, isLazy }: Repeat): string {
  return `{${min},${max === Infinity ? "" : max}}${isLazy ? "?" : ""}`;
}
