import { t } from "planwire";
import { expect, test } from "vitest";
import { inBothModes } from "./support/lambdas.js";
import { failureOf } from "./support/sessions.js";

inBothModes((env) => {
  const PAIRS = [
    ["a", 1],
    ["b", 2],
    ["a", 3],
    ["c", null],
    ["a", 5],
  ];
  const pairs = () => env.spark.parallelize(PAIRS, 2);
  const byKey = async (rdd) => Object.fromEntries(await rdd.collect());

  test("parallelize cuts the values in their order", async () => {
    const numbers = env.spark.parallelize([1, 2, 3, 4, 5], 3);
    expect(await numbers.getNumPartitions()).toBe(3);
    expect(await numbers.glom().collect()).toEqual([[1], [2, 3], [4, 5]]);
    expect(await env.spark.parallelize([], 2).glom().collect()).toEqual([[], []]);
    expect(await env.spark.parallelize([["a", [1, "x"]]]).collect()).toEqual([["a", [1, "x"]]]);
  });

  test("narrow steps keep the partitions", async () => {
    const steps = env.spark
      .parallelize([1, 2, 3, 4, 5, 6], 3)
      .filter((n) => n !== 3 && n !== 4)
      .map((n, { factor }) => n * factor, { args: { factor: 10 } })
      .flatMap((n) => [n, n + 1]);
    expect(await steps.glom().collect()).toEqual([[10, 11, 20, 21], [], [50, 51, 60, 61]]);
    expect(
      await steps
        .mapPartitions((all) => [[...all].length])
        .glom()
        .collect(),
    ).toEqual([[4], [0], [4]]);
    expect(await steps.mapPartitionsWithIndex((index, all) => [`${index}:${[...all]}`]).collect()).toEqual([
      "0:10,11,20,21",
      "1:",
      "2:50,51,60,61",
    ]);
    expect((await steps.zipWithIndex().glom().collect())[2]).toEqual([
      [50, 4],
      [51, 5],
      [60, 6],
      [61, 7],
    ]);
    expect([
      await steps.count(),
      await steps.take(2),
      await steps.first(),
      await steps.reduce((a, b) => a + b),
    ]).toEqual([8, [10, 11], 10, 284]);
  });

  test("word count", async () => {
    const words = env.spark.parallelize(["to be or", "not to be"], 2).flatMap((line) => line.split(" "));
    const counts = words.map((word) => [word, 1]).reduceByKey((a, b) => a + b);
    expect(await byKey(counts)).toEqual({ to: 2, be: 2, or: 1, not: 1 });
    expect(await counts.toDF("word", "n").dtypes()).toEqual([
      ["word", "string"],
      ["n", "bigint"],
    ]);
  });

  test("a shuffle keeps the number of partitions, unless it is given one", async () => {
    const sums = [undefined, 5, { partitions: 4 }].map((options) => pairs().reduceByKey((a, b) => a + b, options));
    expect(await Promise.all(sums.map((rdd) => rdd.getNumPartitions()))).toEqual([2, 5, 4]);
    const partitions = await sums[1].glom().collect();
    expect([partitions.length, Object.fromEntries(partitions.flat())]).toEqual([5, { a: 9, b: 2, c: null }]);
    expect([await pairs().repartition(3).getNumPartitions(), await pairs().coalesce(1).getNumPartitions()]).toEqual([
      3, 1,
    ]);
  });

  test("aggregateByKey starts each partition from a copy of the zero", async () => {
    const lists = pairs().aggregateByKey(
      ["start"],
      (list, n) => (list.push(`${n}`), list),
      (a, b) => a.concat(b),
    );
    expect(await byKey(lists)).toEqual({
      a: ["start", "1", "start", "3", "5"],
      b: ["start", "2"],
      c: ["start", "null"],
    });
    const means = pairs().aggregateByKey(
      [0, 0],
      ([sum, count], n) => [sum + n, count + 1],
      (a, b) => [a[0] + b[0], a[1] + b[1]],
    );
    expect(await byKey(means.mapValues(([sum, count]) => sum / count))).toEqual({ a: 3, b: 2, c: 0 });
  });

  test("groupByKey keeps NULLs and the form of the values", async () => {
    expect(await byKey(pairs().groupByKey())).toEqual({ a: [1, 3, 5], b: [2], c: [null] });
    expect(
      await byKey(
        pairs()
          .keyBy(([, n]) => n > 2)
          .groupByKey(),
      ),
    ).toEqual({ false: [PAIRS[0], PAIRS[1], PAIRS[3]], true: [PAIRS[2], PAIRS[4]] });
  });

  test("arrays of two are pairs, and nothing else is", async () => {
    const split = env.spark.parallelize(["a=1", "a=2"]).map((text) => text.split("="));
    expect(await split.reduceByKey((a, b) => a + b).collect()).toEqual([["a", "12"]]);
    expect((await failureOf(env.spark.parallelize([1]).groupByKey().collect())).message).toMatch(
      /\[key, value\] pairs, but are BIGINT/,
    );
  });

  test("sortBy orders within and across partitions", async () => {
    const numbers = env.spark.parallelize([3, 1, 4, 0, 5, 9], 2);
    expect(
      await numbers
        .sortBy((n) => n)
        .glom()
        .collect(),
    ).toEqual([
      [0, 1, 3],
      [4, 5, 9],
    ]);
    expect(
      await numbers
        .sortBy((n) => n, false, 3)
        .glom()
        .collect(),
    ).toEqual([
      [9, 5],
      [4, 3],
      [1, 0],
    ]);
    expect(await numbers.sortBy((n, { to }) => [Math.abs(n - to), n], { args: { to: 4 } }).collect()).toEqual([
      4, 3, 5, 1, 0, 9,
    ]);
  });

  test("a Dataset becomes an RDD, and back", async () => {
    const rows = env.spark.range(0, 2, 1, 2).rdd.map(({ id }) => ({ id, name: `n${id}` }));
    expect(await rows.toDF().filter("id > 0").collect()).toEqual([{ id: 1, name: "n1" }]);
    expect(
      await rows
        .map(({ name }) => name)
        .toDS()
        .collect(),
    ).toEqual(["n0", "n1"]);
    expect(await env.spark.createDataFrame(pairs(), ["key", "n"]).first()).toEqual({ key: "a", n: 1 });
    for (const schema of ["key STRING, n INT", t.struct({ key: t.string, n: t.int.nullable() })]) {
      const frame = env.spark.createDataFrame(pairs(), schema);
      expect([await frame.dtypes(), await frame.first()]).toEqual([
        [
          ["key", "string"],
          ["n", "int"],
        ],
        { key: "a", n: 1 },
      ]);
    }
  });

  test("a value that does not fit the schema is an error that names both types", async () => {
    const error = await failureOf(env.spark.createDataFrame(pairs(), "key INT, n INT").collect());
    expect(error.errorClass).toBe("INVALID_EXTERNAL_TYPE");
    for (const part of [/`key`/, /string/i, /\bint\b/i]) expect(error.message).toMatch(part);
  });

  test("toDebugString shows the steps between the shuffles", async () => {
    const text = await pairs()
      .filter(([, n]) => n)
      .reduceByKey((a) => a, 3)
      .mapValues((n) => n)
      .toDebugString();
    expect(text.replace(/\[\d+\]| at rdd.test.js:\d+:\d+/g, "").split("\n")).toEqual([
      "(3) MapPartitionsRDD at mapValues",
      " |  ShuffledRDD at reduceByKey",
      " +-(2) MapPartitionsRDD at filter",
      "    |  ParallelCollectionRDD at parallelize",
    ]);
  });
});
