// Turns what compilers have added to a function back into plain JavaScript, which the lambda compiler can read.
import type { AnyNode, CallExpression, Identifier, Node } from "acorn";
import { applyEdits, type Edit, replace, type Template } from "./edits.js";
import { HELPERS } from "./helpers.js";
import { restoreNullOperators } from "./null-tests.js";
import { minifiedNames, originalName } from "./renamed-helpers.js";
import { type FunctionTree, keyOf } from "./tree.js";

const SPREADS: ReadonlySet<string | undefined> = new Set(["__spreadValues", "__spreadProps", "__assign"]);

/** The function's source, in which the helpers that remain have their names in `HELPERS`. */
export function plainSource(tree: FunctionTree): string {
  const helpers = findHelpers(tree);
  const keepsNames = mayReadFunctionName(tree);
  const helperCalled = (node: AnyNode | undefined): string | undefined =>
    node?.type === "CallExpression" && hasPlainArguments(node) ? helpers.get(node.callee) : undefined;

  /** The properties of the object literal that a nest of calls such as `__spreadValues({}, row)` came from. */
  function propertiesOf(node: AnyNode): Template[] | undefined {
    if (node.type === "ObjectExpression") return node.properties.map((property) => [property]);
    if (!SPREADS.has(helperCalled(node))) return undefined;
    const [target, ...sources] = (node as CallExpression).arguments;
    const added = (source: AnyNode): Template[] =>
      source.type === "ObjectExpression" && (helperCalled(node) === "__spreadProps" || hasOnlyData(source))
        ? propertiesOf(source)!
        : [["...(", source, ")"]];
    return propertiesOf(target!)?.concat(sources.flatMap(added));
  }

  function editsFor(callee: Node, helper: string): Edit[] {
    const call = tree.callOf(callee);
    if (call !== undefined && helperCalled(call) !== undefined) {
      const [first, second, ...others] = call.arguments;
      const isBinary = second !== undefined && others.length === 0;
      if (helper === "__name" && isBinary && !keepsNames) return replace(call, ["(", first!, ")"]);
      if (helper === "__pow" && isBinary) return replace(call, ["((", first!, ") ** (", second, "))"]);
      const properties = propertiesOf(call);
      if (properties !== undefined) {
        const outer = tree.parentOf(call);
        if (SPREADS.has(helperCalled(outer)) && (outer as CallExpression).arguments[0] === call) return [];
        return replace(call, ["({ ", ...properties.flatMap((property) => [...property, ", "]).slice(0, -1), " })"]);
      }
    }
    return replace(callee, [helper === "__defProp" ? "Object.defineProperty" : helper]);
  }

  const edits = [...helpers].flatMap(([callee, helper]) => editsFor(callee, helper));
  const counters = coverageCounters(tree).flatMap((counter) => replace(counter, ["0"]));
  return applyEdits(tree.text, tree.root, [...edits, ...counters, ...restoreNullOperators(tree)]);
}

/** Each expression that stands for a helper, such as `__rest` or `tslib_1.__rest`, with the helper's name. */
function findHelpers(tree: FunctionTree): Map<Node, string> {
  const renamed = new Map(minifiedNames(tree).map((name) => [name, originalName(name, tree)]));
  const helpers = new Map<Node, string>();
  for (const [name, uses] of tree.freeNames) {
    for (const use of uses) {
      const [own, access] = [renamed.get(name) ?? helperNamed(name), tree.accessOf(use)];
      const [node, helper] = own === undefined && access ? [access.member, helperNamed(access.key)] : [use, own];
      const call = tree.callOf(node);
      if (helper !== undefined && call !== undefined) helpers.set(call.callee, helper);
    }
  }
  return helpers;
}

/** A bundler numbers the copies of a helper: `__name2`, `__rest$1`. */
function helperNamed(name: string): string | undefined {
  const helper = /^(__[A-Za-z]+)\$?\d*$/.exec(name)?.[1] ?? "";
  return HELPERS.has(helper) || SPREADS.has(helper) || helper === "__pow" || helper === "__defProp"
    ? helper
    : undefined;
}

/** `__name` costs time on each call, so it stays only where it could show. A parameter holds data. */
function mayReadFunctionName(tree: FunctionTree): boolean {
  const isParameter = (node: Node): boolean => tree.variableOf(node)?.defs[0]?.node === (tree.root as object);
  return tree.nodes.some((node) => tree.accessOf(node)?.key === "name" && !isParameter(node));
}

function hasPlainArguments(call: CallExpression): boolean {
  return call.arguments.length > 0 && call.arguments.every(({ type }) => type !== "SpreadElement");
}

/** Whether spreading the literal is the same as writing its properties. */
function hasOnlyData({ properties }: AnyNode & { type: "ObjectExpression" }): boolean {
  return properties.every(
    (property) =>
      property.type === "Property" && property.kind === "init" && keyOf(property.key, false) !== "__proto__",
  );
}

/** Istanbul's `cov_1a2b().s[0]++`. */
function coverageCounters(tree: FunctionTree): Node[] {
  const counterAt = (use: Identifier): Node | [] => {
    const update = tree.enclosing(use, ({ type }) => type === "UpdateExpression");
    return update?.start === use.start && /^\w+\(\)\.[sfb](\[\d+\])+\+\+$/.test(tree.textOf(update)) ? update : [];
  };
  return [...tree.freeNames].flatMap(([name, uses]) => (name.startsWith("cov_") ? uses.flatMap(counterAt) : []));
}
