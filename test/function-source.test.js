import { readFileSync } from "node:fs";
import { EOL } from "node:os";
import { join } from "node:path";
import { t } from "planwire";
import { describe, expect, test } from "vitest";
import { esbuild, load, terser, tsc, withSource } from "./support/compilers.js";
import { startNode } from "./support/processes.js";
import { failureOf, temporaryFolder, useLocal } from "./support/sessions.js";

const env = useLocal();

const size = t.struct({ w: t.long, h: t.long }).nullable();
const Item = t.struct({ id: t.long, name: t.string, tags: t.array(t.string), size });
const ITEMS = [
  { id: 1, name: "ab", tags: [], size: null },
  { id: 2, name: "cd", tags: ["x", "yz", "x"], size: { w: 3, h: 4 } },
];
const items = () => env.spark.createDataset(ITEMS, Item);
const toFunction = (given) => (typeof given === "string" ? withSource(given) : given);
const mapped = (given) => items().map(toFunction(given)).collect();
const refusalOf = (given) => failureOf(() => mapped(given));

describe("forms", () => {
  test.each([
    "item => item.id // a comment",
    "/* a comment */ (function (item) { return arguments[0].id })",
    "function count({ id }) { return id === 0 ? 0 : 1 + count({ id: id - 1 }) }",
    "reduce(item) { return item.id }",
    "'a b'(item) { return item.id }",
    "[Symbol.for(captured)](item) { return item.id }",
    "#hidden(item) { return item.id }",
    "async(item) { return item.id }",
    "(item) => typeof process === 'undefined' && typeof require === 'undefined' ? item.id : 0",
    "(item) => Number(new Intl.NumberFormat('en').format(globalThis.Math.abs(item.id)))",
    "(item) => { const process = (x) => x, require = process; return require(item.id) }",
    "(item) => ({ id: item.id, import() { return this.id } }).import(/import(x)/, 'import(y)')",
    "(item) => new (class { id = item.id; own = () => this.id })().own()",
    "(item) => (_a = item.size) === null || _a === void 0 ? 1 : _a.w - 1",
    "(item) => { cov_1x().f[0]++; return (cov_1x().b[0][1]++, item.id) }",
    "(item) => { const id = __name2(__name(() => item.id, 'id'), 'id'); return id() }",
  ])("%s", async (source) => {
    expect(await mapped(source)).toEqual([1, 2]);
  });

  test.each(["function* ({ tags }) { yield* tags }", "*rows({ tags }) { yield* tags }"])("%s", async (source) => {
    expect(await items().flatMap(withSource(source)).collect()).toEqual(["x", "yz", "x"]);
  });

  test("an error's line is that of the source, whatever is rewritten", async () => {
    const source = `[
      key](item) {
      const copy = __spreadProps(
        __spreadValues({}, item), { rest: __rest(item, ["id"]) });
      throw new Error(copy.rest.name);
    }`;
    expect((await refusalOf(source)).message).toMatch(/line 5\b/);
  });
});

describe("refused", () => {
  test.each([
    ["SYNTAX", "", "exactly one"],
    ["SYNTAX", "Math.abs", "exactly one"],
    ["SYNTAX", "x => x), (y => y", "exactly one"],
    ["SYNTAX", "x => x); (y => y", "exactly one"],
    ["SYNTAX", "x => x)(1", "exactly one"],
    ["SYNTAX", "a() {} b() {}", "exactly one"],
    ["SYNTAX", "a() {} }).b(class { c() {}", "exactly one"],
    ["SYNTAX", "get a() { return 1 }", "exactly one"],
    ["SYNTAX", "x => x /*", "Unterminated comment"],
    ["SYNTAX", "(x) => {\n  with (x) return id }", "line 2: 'with' in strict mode"],
    ["SYNTAX", "method(x) {\n\n  return 010 }", "line 3"],
    ["SYNTAX", "(x) => x.#secret", "#secret"],
    ["NATIVE", Math.abs, "Wrap it in an arrow"],
    ["NATIVE", ((x) => x).bind(null), "bound"],
    ["ASYNC", async (x) => x, "async"],
    ["ASYNC", "async *rows(x) {}", "async"],
    ["ASYNC", "(x) => tslib_1.__awaiter(this, void 0, void 0, function* () {})", "async"],
    ["CLASS", class {}, "class"],
    ["IMPORT", () => import("node:os"), "`import()`"],
    ["IMPORT", () => import.meta.url, "`import.meta`"],
    ["IMPORT", "(x = class { [import('os')]() {} }) => x", "`import()`"],
    ["IMPORT", "() => `${import /* */ ('os')}`", "`import()`"],
    ["IMPORT", "() => import.meta", "`import.meta`"],
    ["IMPORT", "() => { import os from 'os' }", "`import`"],
    ["IMPORT", "() => Promise.resolve().then(() => __importStar(require('os')))", "`require`"],
    ["UNAVAILABLE_GLOBAL", () => process.env.HOME, "`process`"],
    ["UNAVAILABLE_GLOBAL", (x) => fetch(new URL(Buffer.from(x))), "`fetch`, `URL` and `Buffer`"],
    ["UNAVAILABLE_GLOBAL", "() => window.name", "`window`"],
    ["UNSUPPORTED_TARGET", "function (x) { return __generator(this, function () {}) }", "ES2015"],
    ["CAPTURED_VARIABLE", "(x) => x.id > this.min", "(x, { min }) => …, { args: { min: this.min } }"],
    ["CAPTURED_VARIABLE", "method(x) { return super.scale(this.#id) }", "`super.scale` and `this.#id`"],
    ["CAPTURED_VARIABLE", "method(x) { return method(x) }", "`method`"],
    ["CAPTURED_VARIABLE", "() => [arguments, new.target]", "`arguments` and `new.target`"],
    ["CAPTURED_VARIABLE", "() => class { [this.key] = 1 }", "`this.key`"],
    ["CAPTURED_VARIABLE", "(x = min) => { var min }", "`min`"],
    ["CAPTURED_VARIABLE", "(x) => { { let min } return { min } }", "`min`"],
    ["CAPTURED_VARIABLE", "() => seen++", "A change to `seen` would not come back"],
    ["CAPTURED_VARIABLE", "(x) => (_a = _a + x.id) > 1", "`_a`"],
    ["CAPTURED_VARIABLE", "(x) => x.size ? (_a = x.id) : _a", "`_a`"],
    ["CAPTURED_VARIABLE", "(x) => { const f = on(() => x, 'f'); return f() }", "`on`"],
    ["CAPTURED_VARIABLE", "row=>{const f=on(()=>row,'f');return f()}", "`on`"],
    ["CAPTURED_VARIABLE", "x=>{const f=n(()=>x,'f');return n(f(),'g')}", "`n`"],
  ])("%s: %s", async (subclass, given, words) => {
    expect(await refusalOf(given)).toMatchObject({
      errorClass: `INVALID_FUNCTION.${subclass}`,
      message: expect.stringContaining(words),
    });
  });

  test.each([
    ["long", `() => "${"x".repeat(250_000)}"`],
    ["deep for the parser", `() => ${"(".repeat(50_000)}1${")".repeat(50_000)}`],
    ["deep for what reads the tree", `(x) => x${".a".repeat(50_000)}`],
  ])("too %s", async (_name, source) => {
    expect((await refusalOf(source)).errorClass).toBe("INVALID_FUNCTION.TOO_LARGE");
  });

  test("captured variables are named, with the way to pass them", async () => {
    const [min, max, round] = [1, 2, Math.round];
    const { message } = await failureOf(() =>
      items()
        .filter((row) => min < round(row.id) && row.id < max)
        .count(),
    );
    expect(message).toContain("uses `min`, `round` and `max`");
    expect(message).toContain("(row, { min, max }) => …, { args: { min, max } }");
    expect(message).toContain("`round` cannot be passed in args, but can be defined inside");
  });

  test("an import has the name that the user wrote", async () => {
    expect((await refusalOf((item) => join(item.name, EOL))).message).toContain("uses `join` and `EOL` from");
    const source = `import { limit, scale } from "limits"; export const f = (row) => scale(row.id) > limit;`;
    for (const compile of [esbuild({}), tsc({ target: "ES2022" })]) {
      const { message } = await refusalOf(load(compile(source), { limits: {} }).f);
      expect(message).toContain("(row, { limit }) => …, { args: { limit } }");
      expect(message).toContain("A function such as `scale`");
    }
  });
});

describe("compiled", () => {
  const source = readFileSync(join(import.meta.dirname, "fixtures/functions.ts"), "utf8");
  const keepNames = true;

  test.each([
    ["tsc, ES2015", tsc({ target: "ES2015" })],
    ["tsc, ES2017 with tslib", tsc({ target: "ES2017", importHelpers: true })],
    ["tsc, ES2022", tsc({ target: "ES2022" })],
    ["esbuild, ES2015", esbuild({ target: "es2015", keepNames })],
    ["esbuild, ES2020", esbuild({ target: "es2020", minifySyntax: true })],
    ["esbuild as tsx runs it", esbuild({ minifyWhitespace: true, keepNames })],
    ["esbuild, minified", esbuild({ minify: true, keepNames })],
    ["esbuild, then terser", terser(esbuild({ keepNames }))],
  ])("by %s", async (_name, compile) => {
    const functions = Object.values(load(compile(source)).functions);
    const results = await Promise.all(functions.map(mapped));
    expect(results).toEqual(functions.map((each) => ITEMS.map((item) => each(item))));
  });

  test("by tsc for ES5, as far as it needs no large helper", async () => {
    const { spread, rest, method } = load(tsc({ target: "ES5", downlevelIteration: true })(source)).functions;
    for (const each of [spread, rest, method]) expect(await mapped(each)).toEqual(ITEMS.map(each));
  });

  test("by terser, which inlines a helper that is used once", async () => {
    const program = "export const f = (item) => { const up = (x) => x + 1; return up(up(item.id)) };";
    expect(await mapped(load(terser(esbuild({ keepNames }))(program)).f)).toEqual([3, 4]);
  });

  test("a helper that is both renamed and no different from a captured function is refused, with the way out", async () => {
    const { spread } = load(esbuild({ target: "es2017", minify: true })(source)).functions;
    expect((await refusalOf(spread)).message).toContain("set the target to ES2022");
  });

  test("a program runs under tsx", async () => {
    const program = join(import.meta.dirname, "fixtures/functions-program.ts");
    const { nextLine } = startNode(["--import", "tsx", program, await temporaryFolder(), JSON.stringify(ITEMS)]);
    expect(JSON.parse(await nextLine())).toEqual({ total: 24, refusal: expect.stringContaining("{ args: { EOL } }") });
  });
});
