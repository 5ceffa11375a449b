// Results that the first rows, or their absence, could mislead about.
import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { inBothModes } from "./support/lambdas.js";
import { failureOf, useLocal } from "./support/sessions.js";

const SALES = [
  { shop: "north", units: 3 },
  { shop: "south", units: 1 },
  { shop: "north", units: 7 },
];

inBothModes((env) => {
  const sales = () => env.spark.createDataset(SALES);
  const lines = () => env.spark.createDataset(['{"n":1}', "oops", '{"n":3}']);
  const parse = (line) => {
    try {
      return JSON.parse(line);
    } catch {
      return null;
    }
  };
  const large = (sale) => (sale.units > 2 ? { place: sale.shop, n: sale.units } : null);

  describe("a record that is null", () => {
    test("can be dropped by the next function", async () => {
      const parsed = lines().map(parse);
      const valid = parsed.filter((record) => record !== null);
      expect(await valid.collect()).toEqual([{ n: 1 }, { n: 3 }]);
      expect(await valid.agg(F.sum(parsed.col("n")).as("sum")).collect()).toEqual([{ sum: 4 }]);
      expect(await parsed.map((record) => record?.n).collect()).toEqual([1, null, 3]);
      expect(await parsed.rdd.flatMap((record) => (record ? [record.n] : [])).collect()).toEqual([1, 3]);
    });

    test("passes through filters, and explain reports them all", async () => {
      const kept = sales()
        .map(large)
        .filter((sale) => sale?.n !== 3)
        .filter((sale) => sale);
      expect(await kept.select("place", "n").collect()).toEqual([{ place: "north", n: 7 }]);
      expect((await kept.explainString()).match(/^(map|filter) `/gm)).toHaveLength(3);
    });

    test.each([
      ["map", () => sales().map(large)],
      ["map", () => lines().map(parse).select("n")],
      ["map", () => sales().map(large, { returns: t.struct({ n: t.int }).nullable() })],
      ["flatMap", () => sales().flatMap((sale) => [sale, null])],
      ["keys", () => sales().groupByKey(large).keys()],
    ])("is an error as a row of %s", async (method, build) => {
      const error = await failureOf(build().collect());
      expect(error.errorClass).toBe("INVALID_EXTERNAL_TYPE");
      expect(error.message).toContain(method);
      expect(error.message).toContain("null");
    });

    test("is an error as a pair, and as the result of reduce", async () => {
      const pairs = sales().rdd.map((sale) => (sale.units > 2 ? [sale.shop, 1] : null));
      expect((await failureOf(pairs.reduceByKey((a, b) => a + b).collect())).message).toContain("A pair is null");
      expect((await failureOf(sales().reduce(() => null))).message).toContain("cannot be a row");
    });
  });

  test("a reduction may join arrays of one item", async () => {
    const pairs = sales().rdd.keyBy((sale) => sale.shop);
    const lists = pairs.mapValues((sale) => [sale.units]).reduceByKey((a, b) => a.concat(b));
    expect(Object.fromEntries(await lists.collect())).toEqual({ north: [3, 7], south: [1] });
    const all = sales().map((sale) => [sale.shop]);
    expect(await all.reduce((a, b) => [...a, ...b])).toEqual(["north", "south", "north"]);
  });

  describe("createDataFrame of an RDD", () => {
    const rowsOf = (rdd, schema) => env.spark.createDataFrame(rdd, schema).limit(1).collect();

    test("takes fields by name, or renames them by position", async () => {
      expect(await rowsOf(sales().rdd, "units INT, shop STRING")).toEqual([{ units: 3, shop: "north" }]);
      expect(await rowsOf(sales().rdd, "shop STRING, n INT")).toEqual([{ shop: "north", n: 3 }]);
      expect(await rowsOf(sales().rdd, "units INT, note STRING")).toEqual([{ units: 3, note: null }]);
      const kept = sales()
        .rdd.map(large)
        .filter((sale) => sale);
      expect(await rowsOf(kept, "a STRING, b INT")).toEqual([{ a: "north", b: 3 }]);
    });

    test("puts plain values in the only column", async () => {
      expect(await rowsOf(env.spark.parallelize([5]), "n INT")).toEqual([{ n: 5 }]);
      const { message } = await failureOf(rowsOf(env.spark.parallelize(["5"]), "n INT"));
      expect(message).toMatch(/createDataFrame.* string .* INT/);
    });
  });

  test("a UDF takes as many columns as it has parameters", async () => {
    const call = (fn, columns, options) => sales().select(F.udf(fn, t.string, options)(...columns).as("text"));
    expect(await call((a, b = "!") => a + b, ["shop"]).first()).toEqual({ text: "north!" });
    expect(await call((...all) => all.join(), ["shop", "units"]).first()).toEqual({ text: "north,3" });
    expect(await call(() => "x", ["shop"]).first()).toEqual({ text: "x" });
    for (const wrong of [
      call((a, b) => a + b, ["shop"]),
      call((a) => a, ["shop", "units"]),
      sales().agg(F.udaf({ zero: 0, reduce: (sum, n) => sum + n, merge: (a, b) => a + b }, t.long)("units", "shop")),
      call((a, { end }) => a + end, ["shop", "units"], { args: { end: "!" } }),
    ])
      expect((await failureOf(wrong.schema())).errorClass).toBe("WRONG_NUM_ARGS.WITHOUT_SUGGESTION");
  });
});

describe("with no results", () => {
  const env = useLocal();
  const none = () => env.spark.createDataset(SALES).filter((sale) => sale.units > 9);
  const groups = () => none().groupByKey((sale) => sale.shop);

  test.each([
    [["shop", "units", "odd"], () => none().map((sale) => ({ ...sale, odd: /o/.test(sale.shop) }))],
    [["_1", "_2"], () => none().flatMap((sale) => sale.shop.split(/o/).map((part) => [part, 1]))],
    [["value"], () => none().map((sale) => /o/.test(sale.shop))],
    [["shop", "units"], () => none().mapPartitions((all) => all)],
    [["shop", "count"], () => groups().mapGroups((shop, all) => ({ shop, count: [...all].length }))],
    [["shop", "units"], () => groups().flatMapGroups((_, all) => [...all].sort().slice(0, 1))],
    [["shop", "both"], () => groups().cogroup(groups(), (shop, a, b) => [{ shop, both: [...a, ...b].length }])],
    [
      ["shop", "units"],
      () =>
        groups().mapGroups((_, all) => {
          let best = null;
          for (const sale of all) best = best?.units > sale.units ? best : sale;
          return best;
        }),
    ],
    [
      ["n"],
      () =>
        none().mapPartitions((all) => {
          const results = [];
          for (const sale of all) results.push({ n: sale.units });
          return results;
        }),
    ],
    [
      ["n"],
      () =>
        none().mapPartitions(function* (all) {
          for (const sale of all) yield { n: sale.units * 2 };
        }),
    ],
  ])("the source gives the columns %j", async (columns, build) => {
    expect(await build().columns()).toEqual(columns);
    const sorted = build().orderBy(...columns);
    expect(await sorted.collect()).toEqual([]);
  });
});

describe("with longs as bigints", () => {
  const env = useLocal({ int64: "bigint" });

  test("a compiled function's numbers stay numbers", async () => {
    const mapped = env.spark.range(1).map(({ id }) => ({ id, one: 1 }));
    expect(await mapped.collect()).toEqual([{ id: 0n, one: 1 }]);
  });

  test("a group's iterable says that it has no length", async () => {
    const groups = env.spark.range(1).groupByKey(() => "all");
    expect((await failureOf(groups.mapGroups((_, all) => all.length).collect())).message).toContain("[...values]");
  });
});
