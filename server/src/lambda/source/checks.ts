// What a function may not do, whatever variables it uses.
import { importRefusal, Refusal } from "./refusal.js";
import type { FunctionTree } from "./tree.js";

/** What tsc, esbuild, vitest and webpack write for `require`, `import()` and `import.meta`, too. */
const IMPORTER =
  /^(require|__require\d*|import_meta\d*|__vite_ssr_(dynamic_import|import|import_meta)__|__webpack_require__)$/;

const ASYNC_HELPER = /^__(awaiter|async|asyncGenerator)\$?\d*$/;
const ES5_HELPER = /^__(generator|extends|makeTemplateObject)\$?\d*$/;

export function checkSynchronous(tree: FunctionTree): void {
  if (!tree.root.async && !usesHelper(ASYNC_HELPER, tree)) return;
  throw new Refusal(
    "ASYNC",
    "is async, but functions on the server have no I/O to wait for. " +
      "Remove `async`, or use foreach or foreachPartition, which run in your own process.",
  );
}

export function checkNoImports(tree: FunctionTree): void {
  const found = tree.nodes.find(
    (node) =>
      node.type === "ImportExpression" ||
      (node.type === "MetaProperty" && node.meta.name === "import") ||
      (tree.isFree(node) && IMPORTER.test(node.name) && !tree.isOperandOfTypeof(node)),
  );
  if (found === undefined) return;
  const text = tree.textOf(found);
  const isMeta = found.type !== "ImportExpression" && text.includes("meta");
  throw importRefusal(isMeta ? "import.meta" : /^\w*require/.test(text) ? "require" : "import()");
}

export function checkTarget(tree: FunctionTree): void {
  if (!usesHelper(ES5_HELPER, tree)) return;
  const advice = "Set the compiler's target to ES2015 or later.";
  throw new Refusal(
    "UNSUPPORTED_TARGET",
    `has a generator, a subclass or a tagged template compiled to ES5. ${advice}`,
  );
}

/** By its own name, or as a property of tslib. */
function usesHelper(pattern: RegExp, tree: FunctionTree): boolean {
  return [...tree.freeNames].some(
    ([name, uses]) => pattern.test(name) || uses.some((use) => pattern.test(tree.accessOf(use)?.key ?? "")),
  );
}
