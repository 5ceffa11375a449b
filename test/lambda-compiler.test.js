import { describe, expect, test } from "vitest";
import { expectSameAsHere, Row, ROWS, waysOf } from "./support/lambda-rows.js";
import { ARGS } from "./support/lambda-sources.js";
import { useLocal } from "./support/sessions.js";

const env = useLocal();
const options = { args: ARGS };

/** From text, so that neither a formatter nor the test runner changes how a function is written. */
const functionsOf = (text) =>
  text
    .trim()
    .split(/\n\s*/)
    .map((source) => [source, new Function(`return ${source}`)()]);

function testCompiled(method, text) {
  test.each(functionsOf(text))("%s", async (_, fn) => {
    expect(await waysOf(env.spark.createDataset(ROWS, Row)[method](fn, options))).toEqual(["compiled"]);
    await expectSameAsHere(env.spark, ROWS, method, fn, options);
  });
}

describe("conditions", () => {
  testCompiled(
    "filter",
    `r => r.i > -1
    r => r.d > 0.5 || r.d <= r.e
    r => r.d !== r.d
    r => r.l >= 3.5 && r.i < 1e30 && r.f !== 0.1
    r => r.missing > -1 || r.missing === r.o?.missing
    r => r.s && r.d && r.b
    r => r.s == r.i || r.b == r.u || r.o == null
    r => r.s < r.u
    r => r.s !== null && r.s.length > 1
    r => r.s.length > 1 && r.i > 100
    r => r.day >= "2024-01-01" || r.day < "1900-01-01"
    (r, { since }) => r.at > since && r.at < new Date("2030-01-01")
    (r, a) => a.numbers.includes(r.d) || a.mixed.has(r.s) || new Set([2, 3]).has(r.i)
    (r, a) => a.rates[r.s]
    r => r.ws?.some(w => w.length === 1)
    r => ["a", "b"].some(prefix => r.s?.startsWith(prefix))`,
  );
});

describe("numbers", () => {
  testCompiled(
    "map",
    `r => [r.i + r.i, r.l - 1, r.i * 0, -r.i, r.m * 3, r.f + 0.1]
    r => [r.i % 2, r.l % 3, r.d % r.e, r.i % 0, r.i / 0, r.d / r.e, 1 / (r.i % 1), r.d ** 2]
    r => [r.d | 0, r.l >>> 0, r.i << r.i, r.i >> 33, ~r.d, r.l & r.i, r.b ^ r.s]
    r => [Math.round(r.d), Math.floor(r.d), Math.ceil(r.d), Math.trunc(r.d), Math.sign(r.d), Math.sqrt(r.d)]
    r => [Math.min(r.d, r.e), Math.max(r.d, r.e, -1), Math.max(r.i, r.l), Math.abs(r.l), Math.fround(r.d) * Math.PI]
    r => [Number(r.s), +r.b, parseInt(r.s), parseInt(r.s, 10), parseFloat(r.s), r.s * 2, isNaN(r.s), Number.isInteger(r.d)]
    r => [String(r.d), "" + r.f, \`\${r.m} \${r.l} \${r.b} \${r.missing}\`, r.d?.toFixed(2)]
    r => [r.at?.getTime(), r.at - 1, r.at?.getUTCFullYear(), r.at?.getUTCHours(), r.at?.getUTCDate()]`,
  );
});

describe("strings", () => {
  testCompiled(
    "map",
    `r => r.s.length
    r => r.s + " " + r.u
    r => [r.s?.toUpperCase(), r.s?.toLowerCase(), r.s?.trim(), r.s?.slice(0, 1).trimStart(), r.s?.trimEnd()]
    r => [r.s?.[1], r.s?.[r.d], r.s?.charAt(r.i), r.s?.at(-1), r.s?.charCodeAt(1), r.s?.indexOf("b")]
    r => [r.s?.slice(1), r.s?.slice(-2, r.i), r.s?.substring(r.i, 2), r.s?.padStart(3, "😀"), r.s?.padEnd(4)]
    r => r.s ? r.s[0].toUpperCase() + r.s.slice(1) : "?"
    r => [r.s?.[0] === "\\ufffd", r.s?.includes(r.u?.[1]), r.s?.replaceAll(",", "$"), r.s?.replace(",", ";")]
    r => [r.day?.slice(0, 4), r.local + "Z", typeof r.s, typeof r.o?.n]`,
  );
});

describe("arrays, objects and maps", () => {
  testCompiled(
    "map",
    `r => [r.xs?.length, r.xs?.[1], r.xs?.[9] === undefined, r.xs?.[0] === null, r.xs?.at(-1), r.xs?.[r.d]]
    r => [r.xs?.includes(NaN), r.xs?.indexOf(NaN), r.xs?.indexOf(null), r.xs?.join("|"), r.xs?.slice(1, -1)]
    r => ({ doubled: r.xs?.map(x => x * 2), words: (r.ws ?? []).filter(Boolean).map((w, i) => w[0] + ":" + i) })
    r => r.ws.map(w => w.length)
    r => [r.ns?.reduce((sum, n) => sum + n, 0), r.ns?.find(n => n < 0), r.ns?.every(n => n)]
    r => r.s?.split("").map(unit => unit).join("")
    r => ({ ...r, i: r.i + 1, o: { ...r.o, n: 5, s: "x" } })
    ({ i, s: text, missing = 7, ...others }) => ({ i, text, missing, count: Object.keys(others).length })
    ({ o: { n } }) => n
    r => { const { s } = r.o; return s }
    r => { const [first = -1, , ...others] = r.ns ?? []; return { first, others } }
    r => r.os?.filter(x => x?.n > 0).map(({ n, s }) => ({ s, half: n / 2 })) ?? []
    r => ({ a: { label: "A" }, b: { label: "B" } })[r.s]?.label
    r => [r.kv?.get(r.u), r.kv?.get("b") === null, r.kv?.has("b"), r.kv.size]
    (r, { names, rates }) => [names.get(r.i), rates[r.u] ?? 1, ["x", "y"][r.i], { 1: "one", 2: "two" }[r.d], "" + rates[r.s]]`,
  );
  testCompiled(
    "flatMap",
    `r => (r.s ?? "").split(",")
    r => r.s.split(" ")
    r => r.i > 0 ? [r.i, r.d] : []
    r => (r.ws ?? []).map(w => [w, 1])
    r => [{ n: r.i }, { n: 0 }]`,
  );
});

describe("statements, and what compilers make of them", () => {
  testCompiled(
    "map",
    `r => { const unused = r.s.length; return r.i }
    r => { if (r.s === null) return "none"; const n = r.s.length; if (n > 2) { return "long" } else if (n) return "short" }
    r => { let score = 0; if (r.b) score += 2; if (r.d > 0) score++; return score }
    r => { switch (r.i) { case 0: case 1: return "few"; case null: break; default: return "many" } return "unknown" }
    function (r) { "use strict"; function twice(x) { return 2 * x } const inc = x => x + 1; return twice(inc(r.d)) }
    r=>(r.i,r.b&&r.i>0?!0:r.s===void 0?!1:null)
    r => { var _a, _b; return (_b = (_a = r.o) === null || _a === void 0 ? void 0 : _a.n) !== null && _b !== void 0 ? _b : -1 }
    r=>{var t;return null==(t=r.s)?void 0:t.length}
    r => { const Math = { abs: 1 }, undefined = 2; return Math.abs + undefined }`,
  );
});

describe("what is left to the sandbox", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `const x${n + 1} = x${n} * x${n} + 1;`).join(" ");
  test.each(
    [
      ["r => JSON.parse('1') + r.i", "it calls JSON.parse"],
      ["r => Math.log(r.d)", "it calls Math.log"],
      ["r => r.d ** 3", "r.d ** 3 is a power, whose last digit the engine may round differently"],
      ["r => { let n = 0; for (const x of r.ns ?? []) n += x; return n }", "it has a for loop"],
      ["r => /a/.test(r.s)", "it has the regular expression /a/"],
      ["r => r.s?.normalize()", "it calls normalize on a string"],
      ["r => r.s?.split(r.u).length", "the separator in r.s?.split(r.u).length is not a constant string or number"],
      ["r => r.xs === r.ns", "r.xs === r.ns compares an array with an array"],
      ["r => `${r.xs}`", "`${r.xs}` uses an array as a string"],
      ["r => r.s?.includes('\\ud83d')", "it has a string with half of a surrogate pair"],
      ["r => { let n = 0; r.ns?.map(x => n += x); return n }", "it changes n, which an inner function uses"],
      ["r => { const f = n => n > 0 && n < 9 ? f(n - 1) : 0; return f(r.i) }", "it has a function that calls itself"],
      [
        `r => { ${Array.from({ length: 3000 }, (_, n) => `if (r.i === ${n}) return ${n};`).join(" ")} }`,
        "it is too large to be an expression",
      ],
      [`r => { const x0 = r.d; ${doubling} return x40 }`, "it is too large to be an expression"],
    ].map(([source, reason]) => [reason, source]),
  )("because %s", async (reason, source) => {
    const fn = new Function(`return ${source}`)();
    expect(await waysOf(env.spark.createDataset(ROWS, Row).map(fn))).toEqual([`sandboxed, because ${reason}`]);
    await expectSameAsHere(env.spark, ROWS, "map", fn);
  });
});
