// A function that can throw sees no row that something before it has excluded.
import { t } from "planwire";
import * as F from "planwire/functions";
import { expect, test } from "vitest";
import { inBothModes } from "./support/lambdas.js";

const size = F.udf((text) => text.length, t.long);
const [k, s, z] = ["k", "s", "z"].map((name) => F.col(name));

/** So long that its SQL is computed once, through a lambda. */
const longText = Array.from({ length: 40 }).reduce((text) => F.reverse(F.lower(text)), s);

inBothModes((env, compiles) => {
  /** 90 rows have a text of two characters, and the ten with `k` 7 have none. */
  const texts = () => env.spark.range(100).selectExpr("id", "id % 10 AS k", "if(id % 10 = 7, NULL, 'ab') AS s");
  const numbers = (name = "z") => env.spark.range(3000).filter("id != 7").toDF(name);

  const EXCLUSIONS = {
    "a filter": () => texts().filter("md5(string(k)) != md5('7')"),
    "a join by equality": () => texts().join(numbers(), k.eq(z)),
    "a join by another condition": () => texts().join(numbers(), F.expr("abs(k - z) < 1")),
    "a semi join": () => texts().join(numbers(), k.eq(z), "semi"),
    "an aggregate's filter": () => texts().groupBy("id", "s").agg(F.max(k).as("k")).filter("k != 7"),
  };
  const USES = {
    filter: (rows) => rows.filter((row) => row.s.length === 2),
    "long argument": (rows) => rows.filter(size(longText).eq(2)),
    "filtered column": (rows) => rows.select(size(longText).as("n")).filter("n = 2"),
    "join key": (rows) => rows.join(env.spark.range(3).toDF("n"), size(s).eq(F.col("n"))),
  };

  // A stage is a query of its own, into which the engine can move nothing.
  test.each(compiles ? Object.keys(EXCLUSIONS) : [])("after %s", async (name) => {
    for (const [use, apply] of Object.entries(USES)) expect(await apply(EXCLUSIONS[name]()).count(), use).toBe(90);
  });

  test.each(["inner", "left"])("in the condition of a join that is %s", async (how) => {
    const conditions = [
      k.neq(7).and(size(s).eq(z)),
      z.gt(0).and(s.isNotNull()).and(size(s).eq(z)).and(size(s).gt(0)),
      z.gt(5).or(s.isNull()).or(size(s).neq(z)).not(),
      F.when(k.neq(7).and(z.lt(5)), size(s)).eq(z),
      F.coalesce(F.when(s.isNull(), -1), size(s), z).eq(z),
    ];
    for (const condition of conditions)
      expect(await texts().join(numbers().limit(9), condition, how).filter("z = 2").count()).toBe(90);
  });

  test("in SQL, after a subquery, in nvl2 and under FILTER", async () => {
    await env.spark.udf.register("size_of", size);
    await texts().createOrReplaceTempView("texts");
    await numbers().createOrReplaceTempView("numbers");
    for (const query of [
      "SELECT count(*) FROM texts WHERE k IN (SELECT z FROM numbers) AND size_of(s) = 2",
      "SELECT count(*) FROM texts WHERE EXISTS (SELECT 1 FROM numbers WHERE z = k) AND size_of(s) = 2",
      "SELECT count(*) FROM texts, numbers WHERE k = z AND size_of(s) = 2",
      "SELECT sum(nvl2(s, size_of(s) - 1, 0)) FROM texts",
      "SELECT count(size_of(s)) FILTER (WHERE k != 7) FROM texts",
      "SELECT count(size_of(s)) FILTER (WHERE k != 7) OVER () FROM texts LIMIT 1",
    ])
      expect(await env.spark.sql(query).collect({ rowMode: "array" }), query).toEqual([[90]]);
  });
});
