// Restores `a ?? b` and `a?.b`. Below ES2020 they are written with a temporary: `(_a = a) == null ? void 0 : _a.b`.
import type { AnyNode, ConditionalExpression, MemberExpression } from "acorn";
import type { Variable } from "eslint-scope";
import { type Edit, replace, type Template } from "./edits.js";
import type { FunctionTree } from "./tree.js";

interface NullTest {
  readonly subject: AnyNode;
  /** What the second half tests, if there are two. */
  readonly repeat: AnyNode | undefined;
  readonly isNegated: boolean;
}

export function restoreNullOperators(tree: FunctionTree): Edit[] {
  const edits: Edit[] = [];
  const spent = new Set<Variable | undefined>();
  for (const node of tree.nodes) {
    if (node.type !== "ConditionalExpression") continue;
    const test = nullTestOf(node.test);
    if (test?.subject.type !== "AssignmentExpression" || test.subject.operator !== "=") continue;
    const { subject, repeat, isNegated } = test;
    const restoration = isNegated ? coalescing(node, subject.right) : chaining(node, subject.right, tree);
    const temporary = tree.variableOf(subject.left);
    if (restoration === undefined || temporary === undefined || !isVar(temporary)) continue;

    const [use, template] = restoration;
    const reads = repeat === undefined ? [use] : [repeat, use];
    if (reads.some((read) => tree.variableOf(read) !== temporary)) continue;
    if (temporary.references.length > reads.length + 1) continue;
    spent.add(temporary);
    edits.push(...replace(node, template));
  }
  const unused = tree.nodes.filter(
    (node) =>
      node.type === "VariableDeclaration" &&
      tree.parentOf(node)!.type === "BlockStatement" &&
      node.declarations.every(({ id }) => spent.has(tree.variableOf(id))),
  );
  return [...edits, ...unused.flatMap((declaration) => replace(declaration, []))];
}

/** esbuild's `x == null`, tsc's `x === null || x === void 0`, and their opposites. */
function nullTestOf(test: AnyNode): NullTest | undefined {
  for (const [not, either, isNegated] of [
    ["=", "||", false],
    ["!", "&&", true],
  ] as const) {
    const hasHalves = test.type === "LogicalExpression" && test.operator === either;
    const subject = hasHalves ? comparedWith(isNull, `${not}==`, test.left) : comparedWith(isNull, `${not}=`, test);
    const repeat = hasHalves ? comparedWith(isVoid, `${not}==`, test.right) : undefined;
    if (subject && (repeat || !hasHalves)) return { subject, repeat, isNegated };
  }
  return undefined;
}

function comparedWith(isConstant: (node: AnyNode) => boolean, operator: string, node: AnyNode): AnyNode | undefined {
  if (node.type !== "BinaryExpression" || node.operator !== operator) return undefined;
  return isConstant(node.right) ? node.left : isConstant(node.left) ? node.right : undefined;
}

/** What must be the tested variable, and the text that then means the same. */
type Restoration = readonly [use: AnyNode, template: Template];

function coalescing({ consequent, alternate }: ConditionalExpression, value: AnyNode): Restoration {
  return [consequent, ["((", value, ") ?? (", alternate, "))"]];
}

function chaining(node: ConditionalExpression, value: AnyNode, tree: FunctionTree): Restoration | undefined {
  const { consequent, alternate } = node;
  const first = firstLink(alternate);
  if (!isVoid(consequent) || first?.object.start !== alternate.start) return undefined;
  // A chain, unlike a conditional, would still name a property there.
  const parent = tree.parentOf(node)!;
  const isDeleted = parent.type === "UnaryExpression" && parent.operator === "delete";
  if (isDeleted || tree.callOf(node) || parent.type === "TaggedTemplateExpression") return undefined;
  const links = { start: first.computed ? first.object.end : first.property.start, end: alternate.end };
  return [first.object, ["((", value, ")?.", links, ")"]];
}

/** The `a.b` of `a.b.c(d)`. */
function firstLink(node: AnyNode): MemberExpression | undefined {
  if (node.type === "CallExpression") return firstLink(node.callee);
  if (node.type !== "MemberExpression") return undefined;
  return node.object.type === "Identifier" ? node : firstLink(node.object);
}

function isVar({ defs }: Variable): boolean {
  return defs.length === 1 && defs[0]!.type === "Variable" && defs[0]!.parent.kind === "var";
}

function isNull(node: AnyNode): boolean {
  return node.type === "Literal" && node.raw === "null";
}

function isVoid(node: AnyNode): boolean {
  return node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal";
}
