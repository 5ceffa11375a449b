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

export function joinsArrays(tree: FunctionTree): boolean {
  return tree.nodes.some((node) =>
    node.type === "ArrayExpression"
      ? node.elements.length > 1 && node.elements.some((item) => item?.type === "SpreadElement")
      : /^(concat|push|unshift|flat)$/.test(tree.accessOf(node)?.key ?? ""),
  );
}

export function givesNull(tree: FunctionTree): boolean {
  const { body, generator } = tree.root;
  const mayRunOffEnd = body.type === "BlockStatement" && !generator && body.body.at(-1)?.type !== "ReturnStatement";
  return (
    mayRunOffEnd ||
    tree.nodes.some((node) => {
      if (node.type === "ArrowFunctionExpression") return mayBeNull(node.body);
      return (node.type === "ReturnStatement" || node.type === "YieldExpression") && mayBeNull(node.argument);
    })
  );
}

function mayBeNull(node: AnyNode | null | undefined): boolean {
  if (!node) return true;
  switch (node.type) {
    case "Literal":
      return node.raw === "null";
    case "Identifier":
      return node.name === "undefined";
    case "UnaryExpression":
      return node.operator === "void";
    case "ChainExpression":
      return true;
    case "ConditionalExpression":
      return mayBeNull(node.consequent) || mayBeNull(node.alternate);
    case "LogicalExpression":
      return node.operator === "&&" || mayBeNull(node.right);
    case "SequenceExpression":
      return mayBeNull(node.expressions.at(-1));
    default:
      return false;
  }
}
