import fc from "fast-check";
import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { inBothModes } from "./support/lambdas.js";
import { failureOf, useLocal } from "./support/sessions.js";

const Sale = t.struct({ shop: t.string, item: t.string, units: t.int, price: t.double.nullable() });
const SALES = [
  { shop: "north", item: "tea", units: 3, price: 2.5 },
  { shop: "south", item: "tea", units: 1, price: 3 },
  { shop: "north", item: "jam", units: 7, price: null },
  { shop: "north", item: "oat", units: 2, price: 1.25 },
  { shop: "west", item: "jam", units: 4, price: 4 },
];

inBothModes((env) => {
  const sales = () => env.spark.createDataset(SALES, Sale);
  const sorted = (dataset) => dataset.orderBy("_1").collect();

  describe("one element at a time", () => {
    test("filter keeps the type and the other columns", async () => {
      const kept = sales().filter((sale, { min }) => sale.units > min, { args: { min: 2 } });
      expect(await kept.collect()).toEqual(SALES.filter((sale) => sale.units > 2));
      expect(await kept.schema()).toEqual(await sales().schema());

      const narrow = sales()
        .toDF()
        .as(t.struct({ units: t.int }));
      expect(
        await narrow
          .where((sale) => sale.units === 1)
          .select("shop")
          .collect(),
      ).toEqual([{ shop: "south" }]);
    });

    test("a filter sees only what the one before it kept", async () => {
      const words = env.spark.createDataset(["ab", null, "c"], t.string.nullable());
      const long = words.filter((word) => word !== null).filter((word) => word.length > 1);
      expect(await long.collect()).toEqual(["ab"]);
    });

    test.each([
      ["objects", (sale) => ({ item: sale.item, total: sale.units * sale.price }), ["item", "total"]],
      ["tuples", ({ units, price }) => [units, price], ["_1", "_2"]],
      ["values", (sale) => `${sale.shop}/${sale.item}`, ["value"]],
      ["NULLs", (sale) => sale.price, ["value"]],
      ["arrays", (sale) => sale.item.split(""), ["value"]],
      ["nested values", (sale) => ({ at: [sale.shop, sale.units], of: { item: sale.item } }), ["at", "of"]],
      ["maps", (sale) => new Map([[sale.item, sale.units]]), ["value"]],
      ["dates", (sale) => new Date(sale.units), ["value"]],
    ])("map gives %s, which later steps get back", async (_, fn, columns) => {
      const mapped = sales().map(fn);
      expect(await mapped.collect()).toEqual(SALES.map(fn));
      expect(await mapped.columns()).toEqual(columns);
      expect(
        await mapped
          .limit(9)
          .map((element) => ({ element }))
          .collect(),
      ).toEqual(SALES.map((sale) => ({ element: fn(sale) })));
    });

    test("the results of map are columns like any other", async () => {
      const totals = sales().map((sale) => ({ shop: sale.shop, total: sale.units * (sale.price ?? 0) }));
      await totals.createOrReplaceTempView("totals");
      const byShop = env.spark.sql(
        "SELECT shop, sum(total) FROM totals JOIN (SELECT DISTINCT shop FROM totals) USING (shop) GROUP BY 1 ORDER BY 1",
      );
      expect(await byShop.collect({ rowMode: "array" })).toEqual([
        ["north", 10],
        ["south", 3],
        ["west", 16],
      ]);
    });

    test("joinWith pairs the results of functions", async () => {
      const left = env.spark.range(3).map((row) => `${row.id}`);
      const right = env.spark.range(1, 4).map((row) => [`${row.id}`, row.id]);
      const pairs = left.joinWith(right, left.col("value").eq(right.col("_1")), "left");
      expect(await sorted(pairs)).toEqual([
        ["0", null],
        ["1", ["1", 1]],
        ["2", ["2", 2]],
      ]);
      expect(
        await pairs
          .orderBy("_1")
          .map(([, pair]) => pair?.[1])
          .collect(),
      ).toEqual([null, 1, 2]);
    });

    test("flatMap takes arrays and generators", async () => {
      const lines = env.spark.createDataset(["a b", "c"]);
      expect(await lines.flatMap((line) => line.split(" ")).collect()).toEqual(["a", "b", "c"]);
      const counted = env.spark.range(3).flatMap(function* ({ id }) {
        for (let step = 0; step < id; step++) yield { id, step };
      });
      expect(await counted.collect()).toEqual([
        { id: 1, step: 0 },
        { id: 2, step: 0 },
        { id: 2, step: 1 },
      ]);
    });

    test("returns takes an encoder or SQL", async () => {
      const byEncoder = sales().map((sale) => sale.units * 2, { returns: t.short });
      const bySql = sales().map((sale) => ({ n: sale.units * 2 }), { returns: "n TINYINT" });
      expect([await byEncoder.dtypes(), await bySql.dtypes()]).toEqual([[["value", "smallint"]], [["n", "tinyint"]]]);
      expect([await byEncoder.first(), await bySql.first()]).toEqual([6, { n: 6 }]);
    });

    test("a row cannot be null, but a value can", async () => {
      const error = await failureOf(
        sales()
          .map((sale) => (sale.units > 3 ? null : { item: sale.item }))
          .collect(),
      );
      expect(error.errorClass).toBe("INVALID_EXTERNAL_TYPE");
      expect(
        await sales()
          .map((sale) => (sale.units > 3 ? undefined : sale.item))
          .collect(),
      ).toEqual(["tea", "tea", null, "oat", null]);
    });

    test("a NULL that the encoder does not allow fails the function that reads it", async () => {
      const priced = sales()
        .toDF()
        .as(t.struct({ units: t.int, price: t.double }));
      expect(await priced.map((sale) => sale.units).count()).toBe(5);
      for (const action of [
        () => priced.filter((sale) => sale.price > 1).count(),
        () => priced.map(({ price }) => ({ price })).collect(),
      ])
        expect((await failureOf(action)).message).toMatch(/^\[NOT_NULL_ASSERT_VIOLATION.*`price`/);
    });

    test("args are copied when the method is called", async () => {
      const args = { shops: new Set(["west"]), since: new Date(5), $: [NaN, -0, 1n], pattern: /^J/i };
      const matching = sales().filter(
        (sale, { shops, since, $, pattern }) =>
          shops.has(sale.shop) &&
          pattern.test(sale.item) &&
          +since === 5 &&
          Object.is($[1], -0) &&
          $[2] === 1n &&
          $[0] !== $[0],
        { args },
      );
      args.shops.clear();
      expect(await matching.collect()).toEqual([SALES[4]]);
    });
  });

  describe("by key", () => {
    const byShop = () => sales().groupByKey((sale) => sale.shop);

    test("count, keys and agg", async () => {
      expect(await sorted(byShop().count())).toEqual([
        ["north", 3],
        ["south", 1],
        ["west", 1],
      ]);
      expect((await byShop().keys().collect()).sort()).toEqual(["north", "south", "west"]);
      const stats = byShop().agg(F.sum("units").as(t.long), F.max("price"), F.count("*").plus(1).as(t.long));
      expect(await sorted(stats)).toEqual([
        ["north", 12, 2.5, 4],
        ["south", 1, 3, 2],
        ["west", 4, 4, 2],
      ]);
      expect((await failureOf(byShop().agg(F.avg("units").as(t.int)).collect())).errorClass).toBe(
        "CANNOT_UP_CAST_DATATYPE",
      );
    });

    test("a key may be an object, a tuple or NULL", async () => {
      const byObject = sales().groupByKey((sale) => ({ isJam: sale.item === "jam" }));
      expect(await sorted(byObject.count())).toEqual([
        [{ isJam: false }, 3],
        [{ isJam: true }, 2],
      ]);
      expect(await byObject.keys().orderBy("isJam").collect()).toEqual([{ isJam: false }, { isJam: true }]);
      const byTuple = sales().groupByKey((sale) => [sale.item === "jam", sale.price > 3 ? "dear" : null]);
      expect(
        await byTuple
          .mapGroups((key, all) => ({ key, n: [...all].length }))
          .orderBy("key")
          .collect(),
      ).toEqual([
        { key: [false, null], n: 3 },
        { key: [true, null], n: 1 },
        { key: [true, "dear"], n: 1 },
      ]);
      const blanks = env.spark.createDataset([null, "", "=", null], t.string.nullable()).groupByKey((text) => text);
      expect(await sorted(blanks.mapGroups((key, all) => [key, [...all].length]))).toEqual([
        [null, 2],
        ["", 1],
        ["=", 1],
      ]);
    });

    test("mapValues changes what the others see", async () => {
      const doubled = byShop()
        .mapValues((sale) => sale.units)
        .mapValues((units) => units * 2);
      expect(await sorted(doubled.agg(F.max("value")))).toEqual([
        ["north", 14],
        ["south", 2],
        ["west", 8],
      ]);
      expect(await sorted(doubled.reduceGroups((a, b) => a + b))).toEqual([
        ["north", 24],
        ["south", 2],
        ["west", 8],
      ]);
    });

    test("a group's values come in their order", async () => {
      const items = byShop().mapGroups((shop, all) => [shop, [...all].map((sale) => sale.item)]);
      expect(await sorted(items)).toEqual([
        ["north", ["tea", "jam", "oat"]],
        ["south", ["tea"]],
        ["west", ["jam"]],
      ]);
      const later = byShop().flatMapGroups((_, all, { skip }) => [...all].slice(skip), { args: { skip: 1 } });
      expect(await later.collect()).toEqual([SALES[2], SALES[3]]);
    });

    test("reduceGroups keeps the type of the values", async () => {
      const best = byShop().reduceGroups((a, b) => (a.units >= b.units ? a : b));
      expect(await sorted(best)).toEqual([
        ["north", SALES[2]],
        ["south", SALES[1]],
        ["west", SALES[4]],
      ]);
    });

    test("cogroup meets every key of either side", async () => {
      const staff = env.spark
        .createDataset([
          ["north", "Ida"],
          ["east", "Bo"],
          ["north", "Al"],
        ])
        .groupByKey(([shop]) => shop);
      const both = byShop().cogroup(staff, (shop, all, people) => [
        [shop, [...people].map(([, name]) => name), [...all].length],
      ]);
      expect(await sorted(both)).toEqual([
        ["east", ["Bo"], 0],
        ["north", ["Ida", "Al"], 3],
        ["south", [], 1],
        ["west", [], 1],
      ]);

      const byFlag = env.spark.range(2).groupByKey((row) => row.id > 0);
      expect(
        (
          await failureOf(
            byShop()
              .cogroup(byFlag, () => [])
              .collect(),
          )
        ).message,
      ).toMatch(/STRING and BOOLEAN/);
    });

    test("groups agree with grouping in this process", () =>
      fc.assert(
        fc.asyncProperty(
          fc.array(fc.tuple(fc.option(fc.constantFrom(0, -0, NaN, 1.5)), fc.integer()), { maxLength: 40 }),
          fc.integer({ min: 1, max: 5 }),
          async (pairs, partitions) => {
            const expected = new Map();
            for (const [key, value] of pairs) expected.set(key, (expected.get(key) ?? 0) + value);
            const values = env.spark
              .createDataset(pairs, t.tuple(t.double.nullable(), t.int))
              .repartition(partitions)
              .groupByKey(([key]) => key)
              .mapValues(([, value]) => value);
            const summed = values.mapGroups((key, all) => [key, [...all].reduce((a, b) => a + b)], {
              returns: t.tuple(t.double.nullable(), t.long),
            });
            for (const sums of [summed, values.reduceGroups((a, b) => a + b)]) {
              const rows = await sums.collect();
              expect([new Map(rows), rows.length]).toEqual([expected, expected.size]);
            }
          },
        ),
        { seed: 4, numRuns: 15 },
      ));
  });

  test("reduce combines all elements, in their order", async () => {
    const letters = env.spark.range(0, 10, 1, 3).map((row) => `${row.id}`);
    expect(await letters.reduce((a, b, { glue }) => a + glue + b, { args: { glue: "-" } })).toBe("0-1-2-3-4-5-6-7-8-9");
    expect(await sales().reduce((a, b) => (a.units >= b.units ? a : b))).toEqual(SALES[2]);
    expect(await env.spark.createDataset([2 ** 31 - 1, 1], t.int).reduce((a, b) => a + b)).toBe(2 ** 31);
    expect(
      (
        await failureOf(
          sales()
            .limit(0)
            .reduce((a) => a),
        )
      ).errorClass,
    ).toBe("EMPTY_COLLECTION");
  });
});

describe("types that only the first results tell", () => {
  const env = useLocal();
  const typesOf = async (dataset) => (await dataset.dtypes()).map(([, type]) => type);

  test("whole numbers are longs, unless the function could make a fraction", async () => {
    const ids = env.spark.range(5000);
    expect(await typesOf(ids.map((row) => JSON.stringify(row).length))).toEqual(["bigint"]);
    const lateHalves = ids.map((row) => ({ id: JSON.stringify(row).length, half: row.id < 4000 ? 0 : row.id / 2 }));
    expect(await typesOf(lateHalves)).toEqual(["bigint", "double"]);
    expect(await lateHalves.tail(1)).toEqual([{ id: 11, half: 2499.5 }]);
  });

  test("a copied field keeps a type that its values do not show", async () => {
    const rows = env.spark.sql("SELECT DATE'2024-03-05' AS day, CAST(NULL AS STRING) AS note");
    expect(await typesOf(rows.map((row) => JSON.parse(JSON.stringify(row))))).toEqual(["date", "string"]);
  });

  test("a field that starts with NULLs is found further on", async () => {
    const late = env.spark.range(3000).map((row) => ({ text: row.id < 2500 ? null : JSON.stringify(row) }));
    expect(await late.tail(1)).toEqual([{ text: '{"id":2999}' }]);
  });

  test.each([
    ["another type", (row) => JSON.parse(row.id < 4000 ? '{"a":1}' : '{"a":"x"}'), "`a`"],
    ["another field", (row) => JSON.parse(row.id < 4000 ? '{"a":1}' : '{"a":1,"b":2}'), "`b`"],
    ["two types among the first", (row) => JSON.parse(row.id < 4 ? '{"a":1}' : '{"a":"x"}'), "`a`"],
  ])("%s is an error that names the field and returns", async (_, fn, field) => {
    const error = await failureOf(env.spark.range(5000).map(fn).collect());
    expect(error.errorClass).toBe("INVALID_EXTERNAL_TYPE");
    for (const part of [field, "returns", "typed.test.js"]) expect(error.message).toContain(part);
  });

  test("no rows give no elements", async () => {
    const none = env.spark.range(0).map((row) => JSON.stringify(row));
    expect(await none.map((text) => JSON.parse(text)).collect()).toEqual([]);
  });
});

describe("the caller's process", () => {
  const env = useLocal();

  test("foreach waits for each call", async () => {
    const seen = [];
    await env.spark
      .range(3)
      .map((row) => row.id)
      .foreach(async (id) => {
        seen.push(`start ${id}`);
        await new Promise(setImmediate);
        seen.push(`end ${id}`);
      });
    expect(seen).toEqual([0, 1, 2].flatMap((id) => [`start ${id}`, `end ${id}`]));
  });

  test("foreachPartition meets every partition, the empty ones too", async () => {
    const seen = [];
    const pairs = env.spark
      .range(0, 10, 1, 5)
      .filter("id IN (2, 3, 7)")
      .map((row) => [row.id, "x"]);
    await pairs.foreachPartition((elements, index) => seen.push([index, elements]));
    expect(seen).toEqual([
      [0, []],
      [
        1,
        [
          [2, "x"],
          [3, "x"],
        ],
      ],
      [2, []],
      [3, [[7, "x"]]],
      [4, []],
    ]);
  });

  test("a throw there is the caller's own error", async () => {
    const own = new RangeError("mine");
    await expect(env.spark.range(1e9).foreach(() => Promise.reject(own))).rejects.toBe(own);
  });

  test.each([
    [(ids) => ids.map("id"), /Expected a function/],
    [(ids) => ids.map((row, index) => row.id + index).collect(), /second parameter.*zipWithIndex/],
    [(ids) => ids.filter((row, { min }) => row.id > min).collect(), /second parameter, which is for \{ args \}/],
    [(ids) => ids.map((row) => row.id, t.long), /\{ args, returns \}/],
    [(ids) => ids.filter((row, min) => row.id > min, { min: 1 }), /inside args/],
    [(ids) => ids.filter((row, { test }) => test(row), { args: { test: () => true } }), /`args.test` is a function/],
    [(ids) => ids.groupByKey((row) => row.id).cogroup(ids, () => []), /result of groupByKey/],
  ])("%s is refused", async (misuse, message) => {
    expect((await failureOf(() => misuse(env.spark.range(1)))).message).toMatch(message);
  });
});

describe("the options of a session", () => {
  const env = useLocal({ int64: "bigint", decimal: "string" });

  test("give functions the same types as results", async () => {
    const rows = env.spark.sql("SELECT 9007199254740993 AS n, 0.10 AS d");
    expect(await rows.map(({ n, d }) => [n + 1n, `${typeof d} ${d}`, d.length]).collect()).toEqual([
      [9007199254740994n, "string 0.10", 4],
    ]);
  });
});
