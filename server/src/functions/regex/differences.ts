// Where a JavaScript RegExp cannot be made to match as Java does. These cases are refused, never answered wrongly.
import { notSupported } from "../../plan/errors.js";
import { inEitherAsciiCase } from "./code-points.js";
import { canBeEmpty, childrenOf, groupsIn, isLoop, isLoopOverEmpty, type Node, nodesIn } from "./tree.js";

export interface Differences {
  /** Groups that a round of a loop may skip. JavaScript then forgets the value, and Java keeps an earlier round's. */
  readonly forgetful: ReadonlySet<number>;
  /** Groups that may capture something else: in a loop that can match nothing, or in a lookbehind of varying length. */
  readonly unreliable: ReadonlySet<number>;
  /** A loop may prefer to match nothing. Java then stops, and JavaScript tries harder, so a match can end elsewhere. */
  readonly hasUnreliableEnds: boolean;
  /** A RegExp ignores case everywhere or nowhere, so a backreference that does needs the text in lower case. */
  readonly needsLowerCase: boolean;
}

export function findDifferences(root: Node): Differences {
  const nodes = nodesIn(root);
  const forgetful = new Set(nodes.filter(isLoop).flatMap(({ body }) => skippableGroups(body)));
  const unreliable = new Set(
    nodes.filter((node) => isLoopOverEmpty(node) || isVaryingLookbehind(node)).flatMap(groupsIn),
  );
  const hasUnreliableEnds = nodes.some((node) => isLoopOverEmpty(node) && nodesIn(node.body).some(prefersNothing));
  if (hasUnreliableEnds && nodes.some(({ kind }) => kind === "atomic")) {
    throw notSupported("A possessive quantifier or an atomic group beside a loop that prefers to match nothing");
  }

  const references = nodes.filter((node) => node.kind === "backreference");
  const skippable = new Set(skippableGroups(root));
  const isDoubtful = (group: Node & { kind: "group" }): boolean =>
    forgetful.has(group.number) ||
    unreliable.has(group.number) ||
    (skippable.has(group.number) && canBeEmpty(group)) ||
    references.some((each) => each.number === group.number && nodes.indexOf(each) < endOf(group, nodes));
  for (const { number } of references) {
    if (nodes.some((node) => node.kind === "group" && node.number === number && isDoubtful(node))) {
      throw notSupported(`A backreference to group ${number}, which may be unmatched or left from an earlier round,`);
    }
  }

  const needsLowerCase = references.some(({ ignoreCase }) => ignoreCase);
  if (needsLowerCase && !nodes.every(ignoresAsciiCase)) {
    throw notSupported("A backreference that ignores case under (?u), or in a pattern that otherwise heeds it,");
  }
  return { forgetful, unreliable, hasUnreliableEnds, needsLowerCase };
}

function endOf(node: Node, nodes: readonly Node[]): number {
  return nodes.indexOf(node) + nodesIn(node).length;
}

/** The groups that may be left unmatched when the node matches. */
function skippableGroups(node: Node): number[] {
  const isOptional =
    node.kind === "choice" || (node.kind === "repeat" && node.min === 0) || (node.kind === "look" && node.isNegated);
  return isOptional ? groupsIn(node) : childrenOf(node).flatMap(skippableGroups);
}

function isVaryingLookbehind(node: Node): boolean {
  const varies = (part: Node): boolean => part.kind === "choice" || part.kind === "repeat";
  return node.kind === "look" && node.isBehind && nodesIn(node.body).some(varies);
}

function prefersNothing(node: Node): boolean {
  return (
    (node.kind === "repeat" && node.isLazy) || (node.kind === "choice" && node.items.slice(0, -1).some(canBeEmpty))
  );
}

function ignoresAsciiCase(node: Node): boolean {
  if (node.kind === "backreference") return node.ignoreCase === "ascii";
  return node.kind !== "set" || String(inEitherAsciiCase(node.members)) === String(node.members);
}
