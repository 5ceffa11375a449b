// What cannot be recorded from Spark: its random numbers, its encoders, and its own plans.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { local, t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "./support/processes.js";
import { failureOf, useLocal } from "./support/sessions.js";
import { left, people, right } from "./support/tables.js";

const env = useLocal();
const id = F.col("id");
const idsOf = async (frame) => (await frame.collect()).map((row) => row.id);

describe("sampling", () => {
  const ROWS = 200_000;
  const sources = {
    "in a fixed order": (spark) => spark.range(ROWS),
    "in any order, with duplicates": (spark) => spark.range(ROWS).groupBy("id").count().select(id.mod(1000).as("id")),
  };

  describe.each(Object.entries(sources))("rows %s", (_, source) => {
    test("a sample has about its share, and a seed repeats it", async () => {
      const sample = async (seed) => (await idsOf(source(env.spark).sample(0.1, seed))).sort((a, b) => a - b);
      const [first, again, other] = [await sample(1), await sample(1), await sample(2)];
      expect(first.length / ROWS).toBeCloseTo(0.1, 2);
      expect([String(again) === String(first), String(other) === String(first)]).toEqual([true, false]);
    });

    test("splits follow their weights, and together are the whole", async () => {
      const parts = source(env.spark).randomSplit([3, 0, 1], 5);
      const counts = await Promise.all(parts.map((part) => part.count()));
      expect(counts.map((count) => Number((count / ROWS).toFixed(2)))).toEqual([0.75, 0, 0.25]);
      const all = parts.reduce((a, b) => a.union(b));
      expect([await all.count(), await all.exceptAll(source(env.spark)).count()]).toEqual([ROWS, 0]);
    });
  });

  // The engine takes its number of threads from the cores that the process may use.
  test.runIf(process.platform === "linux")("a seed gives the same rows on one core", async () => {
    const query = `(await spark.range(${ROWS}).groupBy("id").count().sample(0.01, 7).selectExpr("sum(id) AS total").first()).total`;
    const program = `import { local } from "planwire"; const spark = await local(); console.log(String(${query}));`;
    const run = (...command) =>
      execFileSync(command[0], [...command.slice(1), "--input-type=module", "-e", program], {
        cwd: ROOT,
        encoding: "utf8",
      });
    expect(run("taskset", "-c", "0", process.execPath)).toBe(run(process.execPath));
  });

  test("a seeded random column repeats, although its file is read on several threads", async () => {
    const dataDir = join(ROOT, "node_modules/vega-datasets/data");
    const spark = await local({ dataDir });
    onTestFinished(() => spark.stop());
    const weighted = spark.read
      .parquet("flights-3m.parquet")
      .filter("distance > 2000")
      .selectExpr("distance * int(rand(1) * 100) AS x");
    const total = () => weighted.agg(F.sum("x")).first();
    expect(await total()).toEqual(await total());
  });

  test("with replacement, the copies of a row follow the Poisson distribution", async () => {
    const copies = env.spark.range(ROWS).sample(true, 2, 3).groupBy("id").count();
    const { rows, mean } = await copies.agg(F.count("*").as("rows"), F.sum("count").divide(ROWS).as("mean")).first();
    expect(mean).toBeCloseTo(2, 1);
    expect(1 - rows / ROWS).toBeCloseTo(Math.exp(-2), 2);
  });

  test("without a seed, one Dataset keeps its rows, in order", async () => {
    const sample = env.spark.range(1000).orderBy(F.desc("id")).sample({ fraction: 0.5 });
    const ids = await idsOf(sample);
    expect([await idsOf(sample), ids]).toEqual([ids, ids.toSorted((a, b) => b - a)]);
  });

  test("sampleBy has a share for each value", async () => {
    const sample = env.spark.range(30_000).stat.sampleBy(
      id.mod(3),
      new Map([
        [0, 1],
        [1, 0.2],
      ]),
      4,
    );
    const counts = await sample.groupBy(id.mod(3).as("rest")).count().orderBy("rest").collect();
    expect(counts.map(({ rest, count }) => [rest, Math.round(count / 1000)])).toEqual([
      [0, 10],
      [1, 2],
    ]);
  });

  test("a bad fraction or weight is refused", async () => {
    expect((await failureOf(env.spark.range(1).sample(1.5).count())).message).toMatch(/from 0 to 1.*1.5/);
    expect((await failureOf(() => env.spark.range(1).randomSplit([1, -1]))).message).toMatch(/cannot be negative/);
  });
});

describe("typed elements", () => {
  test("typed columns give tuples, and one gives its values", async () => {
    const numbers = env.spark.range(2);
    expect(await numbers.select(id.as(t.long), id.gt(0).as(t.boolean)).collect()).toEqual([
      [0, false],
      [1, true],
    ]);
    expect(await numbers.select(id.as(t.string)).collect()).toEqual(["0", "1"]);
    expect(
      await people(env.spark)
        .limit(1)
        .select(F.col("address").as(t.struct({ zip: t.int })))
        .collect(),
    ).toEqual([{ zip: 1 }]);
  });

  test("joinWith gives pairs of each side's elements", async () => {
    const pairs = env.spark.createDataset([
      [2, "two"],
      [9, "nine"],
    ]);
    const joined = pairs.joinWith(left(env.spark), F.col("_1").eq(F.col("k")), "left").orderBy("_1");
    expect(await joined.collect()).toEqual([
      [[2, "two"], { k: 2, a: "q" }],
      [[9, "nine"], null],
    ]);
  });

  test("set operations keep the elements", async () => {
    const words = env.spark.createDataset(["a", "b"]);
    expect(
      await words
        .union(words)
        .except(env.spark.createDataset(["a"]))
        .collect(),
    ).toEqual(["b"]);
  });

  test("toJSON gives text", async () => {
    expect(await left(env.spark).limit(1).toJSON().collect()).toEqual(['{"k":1,"a":"p"}']);
  });
});

test("transform, isLocal, inputFiles and first", async () => {
  await env.spark.upload("parts/1.csv", "1\n");
  await env.spark.upload("parts/2.csv", "2\n");
  const files = env.spark.read.csv("parts");
  expect(await files.transform((frame, name) => frame.toDF(name), "n").columns()).toEqual(["n"]);
  expect(await files.union(files).inputFiles()).toEqual(["parts/1.csv", "parts/2.csv"]);
  expect([await left(env.spark).isLocal(), await files.isLocal(), await files.limit(0).first()]).toEqual([
    true,
    false,
    undefined,
  ]);
});

describe("explain", () => {
  test("shows an unknown hint in the parsed plan, and warns of it", async () => {
    expect(await env.spark.range(1).hint("myHint", 100, true).explainString(true)).toContain(
      "'UnresolvedHint myHint, [100, true]",
    );
    expect(env.warnings).toEqual([expect.stringContaining('"myHint"')]);
  });

  test("cost has sizes, and formatted has each operator's details", async () => {
    const frame = env.spark.range(0, 10, 1, 2).join(right(env.spark), id.eq(F.col("k")));
    expect(await frame.explainString("cost")).toContain(
      "Range (0, 10, step=1, splits=Some(2)), Statistics(sizeInBytes=160.0 B)",
    );
    expect(await frame.explainString("formatted")).toMatch(
      /^== Physical Plan ==\nJoin \(3\)\n:- Range \(1\)\n\+- LocalTableScan \(2\)\n[^]*\(3\) Join\nOutput \[3\]: .*\nArguments: Inner/,
    );
  });

  test("codegen has the SQL, and no path of the server", async () => {
    await env.spark.upload("code.csv", "1\n");
    const text = await env.spark.read.csv("code.csv").explainString("codegen");
    expect(text).toMatch(/SELECT .* read_csv\(\['code.csv'\]/);
    expect(text).not.toContain(env.dataDir);
  });
});
