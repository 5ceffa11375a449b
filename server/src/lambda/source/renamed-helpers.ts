// esbuild's `__name(fn, "x")` after a minifier has renamed it. Only its form tells it from a captured function.
import type { AnyNode, CallExpression } from "acorn";
import { type FunctionTree, isFunction, keyOf } from "./tree.js";

const MINIFIED_NAME = /^[\w$]{1,2}$/;

/** The free names that may be a minifier's work, as those that the function declares are just as short. */
export function minifiedNames(tree: FunctionTree): string[] {
  const isMinified = tree.variables.every(({ name, defs }) => defs.length === 0 || MINIFIED_NAME.test(name));
  return isMinified ? [...tree.freeNames.keys()].filter((name) => MINIFIED_NAME.test(name)) : [];
}

/** The helper that a minified name stands for, if every use of it has that helper's form. */
export function originalName(name: string, tree: FunctionTree): "__name" | "__defProp" | undefined {
  const calls = tree.freeNames.get(name)!.map((use) => tree.callOf(use));
  if (calls.every((call) => call && namesFunction(call, tree))) return "__name";
  return calls.every((call) => call && isInlinedNaming(call, tree)) ? "__defProp" : undefined;
}

function namesFunction(call: CallExpression, tree: FunctionTree): boolean {
  const [target, label, ...others] = call.arguments;
  if (!target || label?.type !== "Literal" || typeof label.value !== "string" || others.length > 0) return false;
  const parent = tree.parentOf(call)!;
  if (target.type === "ThisExpression") return tree.parentOf(parent)?.type === "StaticBlock";

  const isCompact = !/\s/.test(tree.text.slice(target.end, label.start));
  if (!isCompact && !tree.text.endsWith("/* @__PURE__ */ ", call.start)) return false;
  if (target.type === "Identifier") return holdsDefinition(target, tree) && isDiscarded(call, tree);
  if (!isDefinition(target) || (isFunction(target) && target.id)) return false;
  switch (parent.type) {
    case "VariableDeclarator":
    case "AssignmentExpression":
    case "AssignmentPattern":
      return true;
    case "Property":
    case "PropertyDefinition":
      return parent.key.type === "PrivateIdentifier" || keyOf(parent.key, parent.computed) === label.value;
    // A minifier moves a function that is used once to that use.
    case "CallExpression":
    case "NewExpression":
      return true;
    default:
      return false;
  }
}

/** Where a program has one call of `__name`, terser puts the helper's body in its place. */
function isInlinedNaming({ arguments: [, key, descriptor] }: CallExpression, tree: FunctionTree): boolean {
  if (key?.type !== "Literal" || key.value !== "name" || descriptor === undefined) return false;
  return /^\{value:[^,]+,configurable:!0\}$/.test(tree.textOf(descriptor));
}

function isDefinition(node: AnyNode | null | undefined): boolean {
  return isFunction(node) || node?.type === "ClassExpression";
}

function holdsDefinition(identifier: AnyNode, tree: FunctionTree): boolean {
  const variable = tree.variableOf(identifier);
  if (variable?.defs.some(({ type }) => type === "FunctionName" || type === "ClassName")) return true;
  return variable?.references.some(({ writeExpr }) => isDefinition(writeExpr as AnyNode | undefined)) ?? false;
}

function isDiscarded(node: AnyNode, tree: FunctionTree): boolean {
  const parent = tree.parentOf(node)!;
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) !== node || isDiscarded(parent, tree);
  return parent.type === "ExpressionStatement" || (parent.type === "ForStatement" && parent.init === node);
}
