// What Spark answers for small plans is in the golden cases. These are the rest: defaults, size, errors and laws.
import { availableParallelism } from "node:os";
import fc from "fast-check";
import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, onTestFinished, test } from "vitest";
import { openSession, rangePlan } from "./support/raw-client.js";
import { failureOf, useLocal, useServer } from "./support/sessions.js";

const env = useLocal();
const CORES = availableParallelism();
const id = F.col("id");
const numbers = (count, partitions) => env.spark.range(0, count, 1, partitions);
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const countOf = (rows) => rows.rdd.getNumPartitions();
const labelled = (rows) => rows.withColumn("partition", F.spark_partition_id());
const isAscending = (values) => values.every((value, index) => index === 0 || values[index - 1] <= value);

/** The `id` of each row, by partition, as a function in the sandbox sees them. */
const seenByFunction = (rows) =>
  rows.mapPartitions((items) => [Array.from(items, (row) => row.id)], { returns: t.array(t.long) }).collect();

async function seenByCaller(rows) {
  const partitions = [];
  await rows.foreachPartition((items) => partitions.push(items.map((row) => row.id)));
  return partitions;
}

describe("the number of partitions", () => {
  test.each([
    ["a range", (rows) => rows, 6],
    [
      "steps that go row by row",
      (rows) =>
        rows
          .filter(id.gt(1))
          .select(F.explode(F.array(id)))
          .sample(0.5),
      6,
    ],
    ["a sort within partitions", (rows) => rows.sortWithinPartitions("id"), 6],
    ["a union", (rows) => rows.union(rows).union(rows.coalesce(2)), 14],
    ["a repartition", (rows) => rows.repartition(9, "id"), 9],
    ["a coalesce to more", (rows) => rows.coalesce(9), 6],
    ["a coalesce of a repartition", (rows) => rows.repartition(3).coalesce(5), 3],
    ["a sort", (rows) => rows.orderBy("id"), 1],
    ["a join", (rows) => rows.join(rows, "id"), 1],
    ["an aggregate", (rows) => rows.groupBy("id").count(), 1],
  ])("of %s", async (_name, build, count) => {
    expect(await countOf(build(numbers(10, 6)))).toBe(count);
  });

  test("is a setting where a repartitioning does not say", async () => {
    const rows = numbers(10, 2);
    expect(await countOf(rows.repartition("id"))).toBe(200);
    await env.spark.conf.set("spark.sql.shuffle.partitions", 5);
    onTestFinished(() => env.spark.conf.set("spark.sql.shuffle.partitions", 200));
    const ranges = rows.repartitionByRange("id");
    expect(await seenByCaller(ranges)).toEqual(upTo(5).map((index) => [2 * index, 2 * index + 1]));
    expect(await countOf(rows.repartition())).toBe(5);
    expect(await countOf(env.spark.sql("SELECT * FROM range(9) DISTRIBUTE BY id"))).toBe(5);
  });

  test("of local data is one for each core, but no more than its rows", async () => {
    for (const count of [0, 1, 3 * CORES]) {
      const rows = env.spark.createDataFrame(
        upTo(count).map((each) => [each]),
        "id LONG",
      );
      const partitions = await seenByCaller(rows);
      expect(partitions).toHaveLength(Math.min(count, CORES));
      expect(partitions.flat()).toEqual(upTo(count));
      expect(await seenByFunction(rows)).toEqual(partitions);
    }
    expect(await countOf(env.spark.sql("VALUES 1, 2"))).toBe(Math.min(2, CORES));
  });

  test("of files follows their sizes", async () => {
    const read = (path) => env.spark.read.schema("id LONG").csv(path);
    for (const file of upTo(2 * CORES))
      await env.spark.upload(`parts/${1000 + file}.csv`, Buffer.from(`${2 * file}\n${2 * file + 1}\n`));
    expect(await countOf(read("parts/1000.csv"))).toBe(1);
    const partitions = await seenByCaller(read("parts"));
    expect(partitions.length).toBeGreaterThanOrEqual(Math.min(CORES, 2));
    expect(partitions.flat()).toEqual(upTo(4 * CORES));
  });
});

describe("bad input", () => {
  test.each([0, -1, 1.5, NaN, 2 ** 31])("refuses %d partitions", async (count) => {
    const rows = numbers(3, 1);
    for (const build of [
      () => rows.repartition(count),
      () => rows.repartitionByRange(count, "id"),
      () => rows.coalesce(count),
    ])
      expect((await failureOf(build)).message).toMatch(/INVALID_ARGUMENT.*partitions must be positive/);
  });

  test("refuses ranges and sorts without a key", async () => {
    const rows = numbers(3, 1);
    expect((await failureOf(() => rows.repartitionByRange(2))).message).toContain(
      "at least one partition-by expression",
    );
    expect((await failureOf(() => rows.sortWithinPartitions())).message).toContain("at least one column");
  });

  test.each([[3n], [["id"]], [undefined]])("refuses the key %s", async (key) => {
    expect((await failureOf(() => numbers(3, 1).repartition(key))).message).toContain("names or Columns");
  });

  test("refuses more partitions than an int can number", async () => {
    const rows = numbers(3, 2 ** 31 - 1);
    expect((await failureOf(labelled(rows.union(rows)).collect())).errorClass).toBe("LIMIT_EXCEEDED.PARTITIONS");
  });

  describe("on the wire", () => {
    const shared = useServer();
    test.each([
      [{ partitionsOf: 7 }, "INVALID_MESSAGE"],
      [{ partitionsOf: 0, partitions: 2 }, "INVALID_MESSAGE"],
      [{ hash: [], range: [] }, "INVALID_MESSAGE"],
      [{ range: [] }, "INVALID_ARGUMENT"],
    ])("refuses a repartition with %j", async (fields, errorClass) => {
      const client = await openSession(shared);
      const plan = [...rangePlan(3), { id: 1, relation: { kind: "repartition", input: 0, ...fields } }];
      expect((await client.ask({ type: "analyze", id: 1, plan })).error.errorClass).toBe(errorClass);
    });
  });
});

describe("explain", () => {
  test.each([
    [(rows) => rows.coalesce(1), /Repartition 1, false/, /Coalesce 1/],
    [(rows) => rows.repartition(1), /Repartition 1, true/, /Exchange RoundRobinPartitioning\(1\)/],
    [
      (rows) => rows.repartition(4, "id"),
      /RepartitionByExpression \[\S+\], 4/,
      /Exchange hashpartitioning\(id#\d+L, 4\)/,
    ],
    [
      (rows) => rows.repartitionByRange(4, "id"),
      /RepartitionByExpression \[\S+ ASC NULLS FIRST\], 4/,
      /Exchange rangepartitioning\(id#\d+L ASC NULLS FIRST, 4\)/,
    ],
    [(rows) => rows.sortWithinPartitions("id"), /Sort \[\S+ ASC NULLS FIRST\], false/, /Sort \[.*\], false/],
  ])("has Spark's words for %s", async (build, logical, physical) => {
    const [, ...sections] = (await build(numbers(9, 3)).explainString(true)).split(/^== .* ==$/m);
    expect(sections).toEqual([logical, logical, logical, physical].map((pattern) => expect.stringMatching(pattern)));
  });
});

describe("partitions that nothing sees", () => {
  test("cost nothing", async () => {
    const rows = numbers(9, 3).repartition(4, "id").repartitionByRange(3, "id").repartition(5).coalesce(2);
    expect(await rows.explainString("codegen")).not.toMatch(/ORDER BY|OVER|%/);
    expect(await labelled(rows.coalesce(1)).explainString("codegen")).not.toMatch(/ORDER BY|OVER|%/);
  });

  test("keep the order of a sort", async () => {
    const rows = await numbers(9, 3).orderBy(id.desc()).repartition(4).collect();
    expect(rows.map((row) => row.id)).toEqual(upTo(9).reverse());
  });

  test("do not change which rows a sample takes", async () => {
    for (const rows of [
      numbers(300, 3),
      numbers(300, 3).repartition(4),
      numbers(300, 3).sortWithinPartitions(id.desc()),
    ]) {
      const sample = rows.sample(0.3, 7);
      const ids = (await sample.collect()).map((row) => row.id);
      expect((await seenByCaller(sample)).flat().sort()).toEqual(ids.sort());
    }
  });
});

describe("at size", () => {
  const ROWS = 400_000;

  test("a huge range streams", async () => {
    const rows = numbers(1e12, 1000);
    expect(await rows.select(F.monotonically_increasing_id().as("n")).take(2)).toEqual([{ n: 0 }, { n: 1 }]);
    const doubled = rows.mapPartitions(
      function* (items) {
        for (const row of items) yield 2 * row.id;
      },
      { returns: t.long },
    );
    expect(await doubled.take(3)).toEqual([0, 2, 4]);
  });

  // DuckDB runs each of these on several threads, or as a join.
  test.each([
    [
      "a long list",
      (rows) =>
        rows.filter(
          id
            .mod(100)
            .isin(...upTo(50))
            .or(id.lt(0)),
        ),
    ],
    ["a subquery", (rows) => rows.filter("id IN (SELECT id * 2 FROM range(1000000))")],
    ["a union with itself", (rows) => rows.union(rows)],
    ["a union with groups", (rows) => rows.distinct().orderBy("id").union(rows)],
  ])("rows stay in order through %s", async (_name, build) => {
    const table = await labelled(build(numbers(ROWS, 3).repartition(5))).toArrow();
    const [ids, partitions] = ["id", "partition"].map((name) => table.getChild(name).toArray());
    expect(ids.length).toBeGreaterThanOrEqual(ROWS / 2);
    expect(isAscending(partitions)).toBe(true);
    expect(ids.every((value, row) => partitions[row] !== partitions[row - 1] || ids[row - 1] < value)).toBe(true);
  });

  test("a long chain is planned without recursion", async () => {
    let rows = numbers(6, 2);
    for (let step = 0; step < 1500; step++) rows = rows.filter(id.neq(-step - 1));
    expect(await seenByCaller(rows)).toEqual([
      [0, 1, 2],
      [3, 4, 5],
    ]);
  });
});

describe("any chain of operators", () => {
  const keyOf = (value) => (value * 7) % 5;
  const key = id.multiply(7).mod(5);
  const counts = fc.integer({ min: 1, max: 6 });
  const sorted = (values) => values.toSorted((a, b) => a - b);
  const sameRows = (after, before) => expect(sorted(after.flat())).toEqual(sorted(before.flat()));
  const keysTogether = (after) => {
    const keys = after.flatMap((partition) => [...new Set(partition.map(keyOf))]);
    expect(new Set(keys).size).toBe(keys.length);
  };
  const exactly = (change) => (after, before) => expect(after).toEqual(change(before));

  /** Each is a step, and the law that the partitions after it and before it obey. */
  const STEPS = {
    roundRobin: (count) => [
      (rows) => rows.repartition(count),
      (after, before) => {
        sameRows(after, before);
        const sizes = after.map((partition) => partition.length);
        expect(sizes).toHaveLength(count);
        expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      },
    ],
    hash: (count) => [
      (rows) => rows.repartition(count, key),
      (after, before) => {
        sameRows(after, before);
        keysTogether(after);
        expect(after).toHaveLength(count);
      },
    ],
    ranges: (count) => [
      (rows) => rows.repartitionByRange(count, key),
      (after, before) => {
        sameRows(after, before);
        keysTogether(after);
        expect(after).toHaveLength(count);
        expect(isAscending(after.flatMap((partition) => sorted(partition.map(keyOf))))).toBe(true);
      },
    ],
    coalesce: (count) => [
      (rows) => rows.coalesce(count),
      (after, before) => {
        const groups = Math.min(count, before.length);
        expect(after).toHaveLength(groups);
        // Nothing below a single partition is observed, so its rows have not been dealt out.
        if (groups === 1) return sameRows(after, before);
        const start = (group) => Math.floor((group * before.length) / groups);
        expect(after).toEqual(upTo(groups).map((group) => before.slice(start(group), start(group + 1)).flat()));
      },
    ],
    sort: () => [
      (rows) => rows.sortWithinPartitions(key),
      exactly((before) => before.map((partition) => partition.toSorted((a, b) => keyOf(a) - keyOf(b)))),
    ],
    filter: (count) => [
      (rows) => rows.filter(id.mod(7).neq(count)),
      exactly((before) => before.map((partition) => partition.filter((value) => value % 7 !== count))),
    ],
    explode: () => [
      (rows) => rows.select(F.explode(F.array(id, id.plus(50))).as("id")),
      exactly((before) => before.map((partition) => partition.flatMap((value) => [value, value + 50]))),
    ],
    flatMap: () => [
      (rows) => rows.flatMap((row) => new Set([row, { id: row.id + 1 }]), { returns: t.struct({ id: t.long }) }),
      exactly((before) => before.map((partition) => partition.flatMap((value) => [value, value + 1]))),
    ],
    map: () => [
      (rows) => rows.map((row) => JSON.parse(JSON.stringify(row)), { returns: t.struct({ id: t.long }) }),
      exactly((before) => before),
    ],
    union: () => [(rows) => rows.union(rows), exactly((before) => [...before, ...before])],
  };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), counts), { minLength: 1, maxLength: 4 });

  test("keeps its laws, and every observer sees the same partitions", async () => {
    const property = fc.asyncProperty(fc.nat(25), counts, steps, async (size, slices, chain) => {
      let rows = numbers(size, slices);
      let partitions = await seenByCaller(rows);
      for (const [name, count] of chain) {
        const [step, check] = STEPS[name](count);
        const before = partitions;
        partitions = await seenByCaller((rows = step(rows)));
        check(partitions, before);
      }
      expect(await seenByFunction(rows)).toEqual(partitions);
      const serials = await rows.select("id", F.monotonically_increasing_id()).collect({ rowMode: "array" });
      expect(serials).toEqual(
        partitions.flatMap((partition, index) => partition.map((value, row) => [value, index * 2 ** 33 + row])),
      );
    });
    await fc.assert(property, { seed: 11, numRuns: 40 });
  });
});
