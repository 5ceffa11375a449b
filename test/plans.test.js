import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { failureOf, useLocal } from "./support/sessions.js";
import { left } from "./support/tables.js";

const env = useLocal();
const id = F.col("id");
const explain = async (frame, mode) => (await frame.explainString(mode)).replace(/#\d+L?/g, "");
const repeat = (times, start, step) => Array.from({ length: times }).reduce(step, start);

describe("explain", () => {
  test("prints the physical plan", async () => {
    expect(await explain(env.spark.range(0, 10, 1, 2))).toBe(
      "== Physical Plan ==\nRange (0, 10, step=1, splits=2)\n\n",
    );
  });

  test("extended prints the plan at each step", async () => {
    const frame = env.spark
      .range(0, 10, 1, 2)
      .alias("r")
      .withColumn("k", id.mod(2))
      .select("k")
      .join(left(env.spark), "k", "left")
      .groupBy("a")
      .agg(F.count("*").as("n"))
      .orderBy(F.desc("n"))
      .limit(3);
    expect(await explain(frame, "extended")).toBe(`== Parsed Logical Plan ==
'GlobalLimit 3
+- 'Sort ['n DESC NULLS LAST], true
   +- 'Aggregate ['a], ['a, 'count(*) AS n]
      +- 'Join UsingJoin(LeftOuter, [k])
         :- 'Project ['k]
         :  +- 'WithColumns [('id % 2) AS k]
         :     +- 'SubqueryAlias r
         :        +- Range (0, 10, step=1, splits=Some(2))
         +- LocalRelation [k, a]

== Analyzed Logical Plan ==
a: string, n: bigint
GlobalLimit 3
+- Sort [n DESC NULLS LAST], true
   +- Aggregate [a], [a, count(1) AS n]
      +- Project [k, a]
         +- Join LeftOuter, (k = cast(k as bigint))
            :- Project [k]
            :  +- Project [id, (id % cast(2 as bigint)) AS k]
            :     +- SubqueryAlias r
            :        +- Range (0, 10, step=1, splits=Some(2))
            +- LocalRelation [k, a]

== Optimized Logical Plan ==
GlobalLimit 3
+- Sort [n DESC NULLS LAST], true
   +- Aggregate [a], [a, count(1) AS n]
      +- Project [k, a]
         +- Join LeftOuter, (k = cast(k as bigint))
            :- Project [(id % cast(2 as bigint)) AS k]
            :  +- Range (0, 10, step=1, splits=Some(2))
            +- LocalRelation [k, a]

== Physical Plan ==
GlobalLimit 3
+- Sort [n DESC NULLS LAST], true
   +- HashAggregate(keys=[a], functions=[count(1) AS n])
      +- Project [k, a]
         +- Join LeftOuter, (k = cast(k as bigint))
            :- Project [(id % cast(2 as bigint)) AS k]
            :  +- Range (0, 10, step=1, splits=2)
            +- LocalTableScan [k, a]

`);
  });

  test("projections are not merged where that would compute something twice", async () => {
    const frame = env.spark
      .range(1)
      .select(id.plus(1).as("x"))
      .select(F.col("x").multiply(F.col("x")));
    expect((await explain(frame)).match(/Project/g)).toHaveLength(2);
  });

  test("a costly subplan that is used twice is one stage", async () => {
    const counts = env.spark.range(10).groupBy("id").count();
    const text = await explain(counts.join(counts, "id"));
    expect([text.match(/HashAggregate/g).length, text.match(/StageScan 1/g).length]).toEqual([1, 2]);
    expect(text).toContain("Stage 1 (shared)");
  });

  test("an unknown mode is refused", async () => {
    expect((await failureOf(env.spark.range(1).explainString("verbose"))).message).toMatch(
      /mode must be one of simple, extended, cost/,
    );
  });
});

describe("large plans", () => {
  test("a chain of 3,000 steps runs and explains", async () => {
    const frame = repeat(1500, env.spark.range(2), (chain) => chain.withColumn("id", id.plus(1)).filter(id.gt(0)));
    expect(await frame.orderBy("id").collect()).toEqual([{ id: 1500 }, { id: 1501 }]);
    expect(await frame.explainString("extended")).toContain("(materialized)");
  });

  test("2,000 added columns, a union of 1,000 and a select of 1,000 run", async () => {
    const wide = repeat(2000, env.spark.range(1), (frame, _, n) => frame.withColumn(`c${n}`, id.plus(n)));
    const replaced = repeat(3, wide, (frame) => frame.withColumn("C7", F.col("c7").multiply(F.col("c2"))));
    expect(await replaced.first()).toMatchObject({ c0: 0, C7: 56, c1999: 1999 });

    const tall = repeat(999, env.spark.range(1), (frame, _, n) => frame.union(env.spark.range(n + 1, n + 2)));
    expect((await tall.collect()).map((row) => row.id)).toEqual(Array.from({ length: 1000 }, (_, n) => n));

    const selected = env.spark.range(1).select(...Array.from({ length: 1000 }, (_, n) => id.plus(n)));
    expect(await selected.collect({ rowMode: "array" })).toEqual([Array.from({ length: 1000 }, (_, n) => n)]);
  });

  test("a plan that doubles 40 times stays linear", async () => {
    const frame = repeat(40, env.spark.range(3), (half) => half.join(half, "id"));
    expect(await frame.count()).toBe(3);
    expect((await frame.explainString("extended")).split("\n").length).toBeLessThan(1000);
  });

  test("nested divisions, which each check their operands, stay linear", async () => {
    const quotient = repeat(40, id, (inner) => id.divide(inner));
    expect(await env.spark.range(3, 4).select(quotient.as("q")).collect()).toEqual([{ q: 3 }]);
  });

  test("a condition of 1,000 alternatives runs", async () => {
    const condition = repeat(999, id.eq(0), (others, _, n) => others.or(id.eq(2 * n + 2)));
    expect(await env.spark.range(5000).filter(condition).count()).toBe(1000);
  });

  test.each([1500, 100_000])("an expression nested %i deep is refused by the limit's name", async (depth) => {
    const frame = env.spark.range(1).select(repeat(depth, id, (inner) => inner.plus(1)));
    expect((await failureOf(frame.collect())).errorClass).toBe("LIMIT_EXCEEDED.NESTING");
  });
});

describe("settings", () => {
  test("apply to a Dataset that has run before", async () => {
    const frame = env.spark.range(1).select(id.divide(0).as("q"));
    expect((await failureOf(frame.collect())).errorClass).toBe("DIVIDE_BY_ZERO");
    await env.spark.conf.set("spark.sql.ansi.enabled", false);
    expect(await frame.collect()).toEqual([{ q: null }]);
    await env.spark.conf.set("spark.sql.ansi.enabled", true);
  });

  test("a bad value is refused, and a Spark setting that has no effect warns", async () => {
    expect((await failureOf(env.spark.conf.set("spark.sql.session.timeZone", "Mars/Base"))).errorClass).toBe(
      "INVALID_CONF_VALUE.TIME_ZONE",
    );
    expect((await failureOf(env.spark.conf.get("mine"))).errorClass).toBe("SQL_CONF_NOT_FOUND");
    await env.spark.conf.set("spark.executor.memory", "2g");
    expect(env.warnings).toEqual([expect.stringMatching(/spark.executor.memory.*no effect/)]);
    expect(await env.spark.conf.get("spark.executor.memory")).toBe("2g");
  });
});
