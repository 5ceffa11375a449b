// What the server concludes from a function's text: which fields it reads, and whether it makes fractions.
import fc from "fast-check";
import { t } from "planwire";
import { beforeAll, describe, expect, test } from "vitest";
import { withSource } from "./support/compilers.js";
import { failureOf, useLocal } from "./support/sessions.js";

const env = useLocal();
const asText = { returns: t.string };

beforeAll(() => env.spark.conf.set("planwire.lambda.compile", false));

describe("a field that is not read is not sent", () => {
  // No number can hold `huge`, so a function that is sent it fails.
  const rows = () => env.spark.sql("SELECT 1 a, named_struct('c', 2) b, 9007199254740993 huge");
  const run = (method, source) => rows()[method](withSource(source)).collect();

  test.each([
    ["map", "() => 3"],
    ["map", "(row) => row.a + row?.['b'].c"],
    ["map", "({ a = 0, b: { c } }) => a + c"],
    ["map", "(row = {}) => { const same = row, { a, b } = same; return a + b.c }"],
    ["map", "(row) => [{ huge: 2 }].map((row) => row.huge)[0] + row.a"],
    ["mapPartitions", "function* (rows) { for (const { a, b } of rows) yield a + b.c }"],
    ["mapPartitions", "(rows) => Array.from(rows, (row) => row.a + 2)"],
    ["mapPartitions", "(rows) => [...rows].filter((row) => row.a).map((row) => row.b.c + 1)"],
    ["mapPartitions", "(rows) => { const all = [...rows]; return all.length ? [all[0].a + 2] : [] }"],
  ])("%s: %s", async (method, source) => {
    expect(await run(method, source)).toEqual([3]);
  });

  test("and one that is read is", async () => {
    expect((await failureOf(run("map", "(row) => row.huge"))).errorClass).toBe("VALUE_OUT_OF_RANGE");
  });
});

describe("a function gives what it would with whole rows", () => {
  const ROWS = [
    { a: 3, b: "x", c: 5, d: 7 },
    { a: 1, b: "y", c: 6, d: 8 },
  ];
  const key = fc.constantFrom("a", "b", "c", "d");

  /** Each takes the text of a row or of a list of rows, and gives that of an expression. */
  const { ofRow, ofList } = fc.letrec((tie) => {
    const oneOf = (depthIdentifier, leaves, branches) =>
      fc.oneof(
        { depthIdentifier, maxDepth: 3 },
        fc.tuple(key, fc.constantFrom(...leaves)).map(
          ([k, leaf]) =>
            (value) =>
              leaf(value, k),
        ),
        ...branches.map((branch) =>
          fc.tuple(tie("ofRow"), tie(depthIdentifier)).map(
            ([row, next]) =>
              (value) =>
                branch(value, row, next),
          ),
        ),
      );
    return {
      ofRow: oneOf(
        "ofRow",
        [
          (r, k) => `${r}.${k}`,
          (r, k) => `${r}?.["${k}"]`,
          (r, k) => `(() => { const { ${k}: v = 0 } = ${r}; return v })()`,
          (r, k) => `(() => { const { ${k}, ...others } = ${r}; return others })()`,
          (r, k) => `(() => { const k = "${k}"; return ${r}[k] })()`,
          (r, k) => `(() => { let v; ({ ${k}: v } = ${r}); return v })()`,
          (r, k) => `${r}.hasOwnProperty("${k}")`,
          (r, k) => `(${r}?.hasOwnProperty)("${k}")`,
          (r, k) => `"${k}" in ${r}`,
          (r) => `({ ...${r} })`,
        ],
        [
          (r, first, second) => `[${first(r)}, ${second(r)}]`,
          (r, use) => `(() => { const ${r}_ = ${r}; return ${use(`${r}_`)} })()`,
          (r, inner, outer) => `[((${r}) => ${inner(r)})({ a: 0 }), ${outer(r)}]`,
          (r, use) => `(function () { const r = arguments[0]; return ${use("r")} })(${r})`,
        ],
      ),
      ofList: oneOf(
        "ofList",
        [(l) => `${l}.length`, (l, k) => `${l}.at(-1).${k}`, (l, k) => `${l}[0].${k}`, (l) => `${l}.slice(1)`],
        [
          (l, row) => `${l}.map((r) => ${row("r")})`,
          (l, row) => `Array.from(${l}, (r) => ${row("r")})`,
          (l, row) => `${l}.map(function () { const r = arguments[0]; return ${row("r")} })`,
          (l, row) => `${l}.map((...all) => all.slice(0, 1).map((r) => ${row("r")}))`,
          (l, row, list) => `${l}.map((r, i, all) => [${row("r")}, ${list("all")}])`,
          (l, row) => `${l}.reduce((state, r) => [state, ${row("r")}], 0)`,
          (l, row) => `${l}.reduce((state, r) => [state, ${row("r")}])`,
          (l, row, list) => list(`${l}.filter((r) => [${row("r")}])`),
          (l, _row, list) => list(`[...${l}].sort((x, y) => x.a - y.a)`),
          (l, row) => `(() => { const out = []; for (const r of ${l}) out.push(${row("r")}); return out })()`,
        ],
      ),
    };
  });

  const check = (method, sources, expected) =>
    fc.assert(
      fc.asyncProperty(sources, async (source) => {
        const rows = env.spark.createDataset(ROWS).coalesce(1);
        const own = new Function(`return ${source}`)();
        expect(await rows[method](withSource(source), asText).collect()).toEqual(expected(own));
      }),
      { seed: 4, numRuns: 60 },
    );

  test("for each row", async () => {
    const sources = ofRow.map((use) => `(r) => JSON.stringify([${use("r")}])`);
    await check("map", sources, (own) => ROWS.map(own));
  });

  test("for a partition", async () => {
    const sources = ofList.map(
      (use) => `(rows) => { const list = [...rows]; return [JSON.stringify([${use("list")}])] }`,
    );
    await check("mapPartitions", sources, (own) => own(ROWS));
  });
});

describe("whole first results are taken for doubles only if the function can make a fraction", () => {
  test.each([
    ["double", "id / 1"],
    ["double", "id ** 1"],
    ["double", "id * 0.5"],
    ["double", "Math.sqrt(id)"],
    ["double", "Math.max(id * Math.PI, 0)"],
    ["double", "Math.round(id) / 10"],
    ["double", "[`${id}`].map(Number)[0]"],
    ["double", "+`${id}`"],
    ["double", "JSON.parse(`${id}`)"],
    ["bigint", "Math.abs(id * 2 - 1e3) % 7"],
    ["bigint", "Math.floor(id / 2) + (id / 3 | 0)"],
    ["bigint", "Math.round(Math.sqrt(id) * 0.5)"],
    ["bigint", "id > 0.5 && Number.isInteger(id) ? 1 : parseInt(`${id}`)"],
  ])("%s: %s", async (type, body) => {
    // The loop keeps the lambda compiler from telling the type.
    const results = env.spark.range(1).map(withSource(`({ id }) => { for (;;) return ${body} }`));
    expect(await results.dtypes()).toEqual([["value", type]]);
  });
});
