// Only a function's text reaches the server, so what it uses from around it is refused, with the way to pass it.
import type { AnyNode, Identifier, Node } from "acorn";
import { isBuiltIn, isHostGlobal } from "./globals.js";
import { isSupplied } from "./helpers.js";
import { Refusal } from "./refusal.js";
import { minifiedNames } from "./renamed-helpers.js";
import type { FunctionTree } from "./tree.js";

interface Capture {
  readonly node: AnyNode;
  /** As the user wrote it: `min`, `this.min`. */
  readonly written: string;
  /** What to call it in `args`. */
  readonly key: string;
  /** What the source has instead, where the user may have written that after all. */
  readonly compiled?: string;
}

/** The objects through which compiled code reads imports: vitest's, esbuild's and webpack's. */
const MODULE = /^(__(vi|vite_ssr)_import_\d+__|import_\w+|\w+__WEBPACK_IMPORTED_MODULE_\d+__)$/;

/** tsc's, which look like a user's own names. */
const LIKELY_MODULE = /^(\w+_\d+|exports)$/;

/** Their functions take one value, so any further parameter is for `args` already. */
const UNARY_METHOD = /^(filter|map|flatMap|mapPartitions|mapValues|keyBy|groupByKey|sortBy)$/;

/** `method` is what the user knows the function by. */
export function checkNoCaptures(tree: FunctionTree, method: string): void {
  const variables = [...tree.freeNames]
    .filter(([name]) => !isBuiltIn(name) && !isSupplied(name, tree))
    .flatMap(([, uses]) => uses.filter((use) => !tree.isOperandOfTypeof(use)))
    .map((use) => variableCapture(use, tree));
  const all = [...variables, ...tree.nodes.flatMap((node) => contextCapture(node, tree) ?? [])];
  const globals = all.filter(({ node }) => tree.isFree(node) && isHostGlobal(node.name));
  const captures = all.filter(({ node }) => !tree.isFree(node) || !isHostGlobal(node.name));

  const unavailable =
    `uses ${listOf(globals)}, but the globals of Node and of browsers are not available on the server. ` +
    "Only JavaScript's own built-ins are.";
  if (captures.length > 0) {
    const sentences = [
      `uses ${listOf(captures)} from outside itself, but only its own text is sent to the server.`,
      ...adviceFor(captures, tree, method),
      ...(globals.length > 0 ? [`It also ${unavailable}`] : []),
    ];
    throw new Refusal("CAPTURED_VARIABLE", sentences.join(" "));
  }
  if (globals.length > 0) {
    const advice = "Pass values in { args }, and do I/O in foreach or foreachPartition, which run in your own process.";
    throw new Refusal("UNAVAILABLE_GLOBAL", `${unavailable} ${advice}`);
  }
}

function variableCapture(use: Identifier, tree: FunctionTree): Capture {
  const { name } = use;
  const access = tree.accessOf(use);
  if (access === undefined || !(MODULE.test(name) || LIKELY_MODULE.test(name))) {
    return { node: use, written: name, key: name === "arguments" ? "values" : name };
  }
  // The name of a default import is lost, but is most often that of its file.
  const file = name.startsWith("__") ? "defaultImport" : name.replace(/^import_|_\d+$/, "");
  const key = access.key === "default" ? file : access.key;
  const isSure = MODULE.test(name) && access.key !== "default";
  return { node: access.member, written: key, key, compiled: isSure ? undefined : tree.textOf(access.member) };
}

/** `this`, `super` or `new.target`, unless it belongs to a function or class inside. */
function contextCapture(node: AnyNode, tree: FunctionTree): Capture | undefined {
  if (node.type !== "ThisExpression" && node.type !== "Super" && node.type !== "MetaProperty") return undefined;
  const owner = tree.enclosing(node, hasOwnThis);
  if (owner !== undefined && owner !== tree.root) return undefined;
  const member = tree.parentOf(node);
  return member?.type === "MemberExpression" && !member.computed
    ? { node: member, written: tree.textOf(member), key: tree.textOf(member.property).replace("#", "") }
    : { node, written: tree.textOf(node), key: "outer" };
}

function hasOwnThis(node: AnyNode, child: Node): boolean {
  if (node.type === "PropertyDefinition") return node.value === child;
  return node.type === "FunctionExpression" || node.type === "FunctionDeclaration" || node.type === "StaticBlock";
}

function adviceFor(captures: readonly Capture[], tree: FunctionTree, method: string): string[] {
  const isCalled = ({ node }: Capture): boolean => {
    const parent = tree.parentOf(node);
    return tree.callOf(node) !== undefined || (parent?.type === "NewExpression" && parent.callee === node);
  };
  const called = captures.filter(isCalled);
  const assigned = captures.filter(({ node }) => node.type === "Identifier" && tree.isAssigned(node));
  const minified = new Set(minifiedNames(tree));
  const mayBeHelper = ({ node, written }: Capture): boolean =>
    minified.has(written) && (tree.callOf(node)?.arguments.length ?? 0) > 1;
  const values = captures.filter((capture) => !isCalled(capture));
  return [
    values.length > 0 && `Pass values as args: ${argsForm(values, tree, method)}.`,
    called.length > 0 && `A function such as ${listOf(called)} cannot be passed in args, but can be defined inside.`,
    assigned.length > 0 && `A change to ${listOf(assigned)} would not come back: return a value, or use foreach.`,
    called.some(mayBeHelper) &&
      "If this is a compiler's helper that a minifier has renamed, set the target to ES2022 or later.",
  ].filter((sentence) => sentence !== false);
}

/** `(row, { min }) => …, { args: { min } }` */
function argsForm(values: readonly Capture[], tree: FunctionTree, method: string): string {
  const own = tree.root.params.map((parameter) => tree.textOf(parameter).replace(/\s+/g, " "));
  const parameters = UNARY_METHOD.test(method) ? [own[0] ?? "row"] : own;
  const entries = new Map(values.map(({ key, written }) => [key, key === written ? key : `${key}: ${written}`]));
  const pattern = `{ ${[...entries.keys()].join(", ")} }`;
  return `(${[...parameters, pattern].join(", ")}) => …, { args: { ${[...entries.values()].join(", ")} } }`;
}

function listOf(captures: readonly Capture[]): string {
  const names = captures.map(({ written, compiled }) => `\`${written}\`${compiled ? ` (as \`${compiled}\`)` : ""}`);
  return new Intl.ListFormat("en-GB").format(new Set(names));
}
