// What a function's text says of its results, where the first few of them could mislead.
import type { AnyNode } from "acorn";
import { HELPERS } from "./helpers.js";
import type { FunctionTree } from "./tree.js";

const ROUNDS = /^(Math\.(floor|ceil|round|trunc|sign|imul|clz32)|(Number\.)?parseInt)$/;
const KEEPS_WHOLE = /^(Math\.(abs|min|max)|Number\.(is\w+|M(AX|IN)_SAFE_INTEGER))$/;
const OTHER_NUMBERS = /^((Math|Number)(\..*)?|parseFloat|NaN|JSON\.parse)$/;
const ARITHMETIC = /^([-+*/%]|\*\*)$/;

export function makesFractions(tree: FunctionTree): boolean {
  return tree.nodes.some((node) => mayBeFraction(node, tree) && !losesFraction(node, tree));
}

function mayBeFraction(node: AnyNode, tree: FunctionTree): boolean {
  switch (node.type) {
    case "Literal":
      return typeof node.value === "number" && !Number.isInteger(node.value);
    case "BinaryExpression":
    case "AssignmentExpression":
      return node.operator.startsWith("/") || node.operator.startsWith("**");
    case "UnaryExpression":
      return node.operator === "+";
    case "Identifier":
    case "MemberExpression": {
      const path = tree.globalPathOf(node) ?? "";
      // `Math.floor` speaks for its `Math`.
      if (node.type === "Identifier" && tree.accessOf(node) !== undefined) return false;
      return OTHER_NUMBERS.test(path) && !ROUNDS.test(path) && !KEEPS_WHOLE.test(path);
    }
    default:
      return false;
  }
}

/** Whether the value only goes, through arithmetic, into rounding, a bitwise operator or a comparison. */
function losesFraction(node: AnyNode, tree: FunctionTree): boolean {
  // An assignment also keeps its value.
  if (node.type === "AssignmentExpression") return false;
  const parent = tree.parentOf(node)!;
  switch (parent.type) {
    case "BinaryExpression":
    case "UnaryExpression":
      return !ARITHMETIC.test(parent.operator) || losesFraction(parent, tree);
    case "CallExpression": {
      const callee = tree.globalPathOf(parent.callee) ?? "";
      return ROUNDS.test(callee) || (OTHER_NUMBERS.test(callee) && losesFraction(parent, tree));
    }
    default:
      return false;
  }
}

/** Without the empty literal, which starts a list, and the lists of keys that a compiler gives to its helpers. */
export function tupleLengths(tree: FunctionTree): ReadonlySet<number> {
  const lengths = new Set<number>();
  for (const node of tree.nodes) {
    if (node.type !== "ArrayExpression" || node.elements.some((item) => item?.type === "SpreadElement")) continue;
    const parent = tree.parentOf(node)!;
    const isForHelper = parent.type === "CallExpression" && HELPERS.has(tree.globalPathOf(parent.callee) ?? "");
    if (node.elements.length > 0 && !isForHelper) lengths.add(node.elements.length);
  }
  return lengths;
}
