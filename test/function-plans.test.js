// How functions fit into a plan: what is sent to the sandbox, what streams, and what explain says.
import { readFile } from "node:fs/promises";
import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { failureOf, useLocal } from "./support/sessions.js";

const env = useLocal();

/** JSON keeps each of these from being compiled. */
const increment = (row) => ({ id: JSON.parse(`${row.id + 1}`) });
const Id = t.struct({ id: t.long });
const stagesOf = (plan) => plan.match(/Sandbox\w+/g) ?? [];

describe("explain", () => {
  test("says which way each function runs, and why", async () => {
    const text = await env.spark
      .range(3)
      .filter((row) => row.id > 0)
      .map(increment)
      .explainString();
    expect(text.split("== JavaScript Functions ==\n")[1].trim().split("\n")).toEqual([
      expect.stringMatching(/^filter `\(row\) => row.id > 0` at function-plans.test.js:\d+:\d+: compiled$/),
      expect.stringMatching(/^map `.*: sandboxed, because it calls JSON.parse$/),
    ]);
    expect(stagesOf(text)).toEqual(["SandboxCall"]);
    expect(await env.spark.range(3).explainString()).not.toContain("JavaScript");
  });

  test("shows that only the fields which a function reads are sent, and only the needed columns kept", async () => {
    const wide = env.spark.range(3).selectExpr("id", "id AS wanted", "id AS unwanted");
    const text = await wide
      .filter((row) => JSON.parse(row.id))
      .select("wanted")
      .explainString();
    expect(text).toMatch(/named_struct\(id, id#\d+L\)/);
    expect(text).not.toContain("unwanted");
  });
});

test("a filter checks for a NULL that its encoder bans only in a Parquet column that has one", async () => {
  for (const name of ["every-type.parquet", "hidden-nan.parquet"])
    await env.spark.upload(name, await readFile(new URL(`fixtures/${name}`, import.meta.url)));
  const positive = (file, column) =>
    env.spark.read
      .parquet(file)
      .select(column)
      .as(t.double)
      .filter((x) => x > 0);

  expect(await positive("hidden-nan.parquet", "x").explainString()).not.toMatch(/isnull|assertnotnull|IS NULL/i);
  expect(await positive("every-type.parquet", "wide").explainString()).toContain("assertnotnull");
  expect((await failureOf(positive("every-type.parquet", "wide").count())).errorClass).toBe(
    "NOT_NULL_ASSERT_VIOLATION",
  );
});

test("a compiled lookup in a long list keeps the order of a table's rows", async () => {
  const rows = env.spark.createDataset(
    Array.from({ length: 400_000 }, (_, id) => ({ id })),
    Id,
  );
  const flagged = rows.map(({ id }, odd) => ({ id, isOdd: odd.includes(id) }), { args: [1, 3, 5, 7, 9] });
  const ids = (await flagged.toArrow()).getChild("id").toArray();
  expect(ids.findIndex((id, index) => Number(id) !== index)).toBe(-1);
});

test("a correlated subquery numbers the rows of a plan that it reads twice in their order", async () => {
  const sorted = env.spark.range(50).orderBy(F.desc("id"));
  const numbered = sorted.rdd.zipWithIndex().toDF("row", "position").selectExpr("row.id + position AS id");
  await numbered.exceptAll(sorted.filter("id = 0")).createOrReplaceTempView("sums");
  const counts = env.spark.sql(
    "SELECT (SELECT count(*) FROM sums b WHERE b.id = 49 AND b.id > a.id) AS n FROM range(40) a",
  );
  expect(await counts.distinct().collect()).toEqual([{ n: 50 }]);
});

describe("a function in the sandbox", () => {
  const failsAtOne = F.udf((id) => JSON.parse(id === 1 ? "" : id), t.long);

  test("is not called for rows that a later filter or limit drops, or for a column that nothing reads", async () => {
    const parsed = env.spark.range(3).withColumn("parsed", failsAtOne("id"));
    expect(await parsed.filter("id > 1 AND parsed > 0").collect()).toEqual([{ id: 2, parsed: 2 }]);
    expect(await parsed.take(1)).toEqual([{ id: 0, parsed: 0 }]);
    expect(await parsed.count()).toBe(3);
    expect((await failureOf(parsed.collect())).errorClass).toBe("FAILED_EXECUTE_UDF");
  });

  test("leaves the columns beside it exact", async () => {
    const exact = env.spark.sql(
      "SELECT 1 AS id, TIMESTAMP'2024-03-05 08:30:00.000001' AS at, 9007199254740993 AS n, 0.12345678901234567890 AS d",
    );
    expect(await exact.filter((row) => JSON.parse(row.id)).showString(1, false)).toBe(await exact.showString(1, false));
  });

  test("streams into the operators after it, in order", async () => {
    const endless = env.spark.range(1e15).map(increment, { returns: Id }).filter("id % 10 = 0").map(increment);
    expect(await endless.take(3)).toEqual([{ id: 11 }, { id: 21 }, { id: 31 }]);

    const firstOnly = env.spark.range(1e12).mapPartitions(
      (all) => {
        for (const row of all) return [row];
      },
      { returns: Id },
    );
    expect(await firstOnly.take(1)).toEqual([{ id: 0 }]);

    const ids = await env.spark.range(300_000).map(increment).selectExpr("id - 1 AS id").toArrow();
    expect([ids.numRows, [...ids.getChild("id")].every((id, index) => Number(id) === index)]).toEqual([300_000, true]);
  });

  test("gets sorted rows in their order, also past a long IN list or when they are read twice", async () => {
    const sorted = env.spark.range(600_000).orderBy(F.desc("id"));
    const flagged = sorted.withColumn("flag", F.col("id").isin(1, 3, 5, 7, 9, 11, 13, 15));
    const descend = (rows) =>
      rows.mapPartitions(
        (all) => {
          let last = Infinity;
          for (const { id, flag } of all)
            if (id > last || flag === 0) return [false];
            else last = id;
          return [true];
        },
        { returns: t.boolean },
      );
    expect(await descend(flagged).union(descend(sorted)).union(descend(sorted)).collect()).toEqual([true, true, true]);
    for (const rows of [flagged, flagged.filter((row) => JSON.stringify(row))]) {
      const ids = (await rows.toArrow()).getChild("id").toArray();
      expect(ids.findIndex((id, index) => Number(id) !== 599_999 - index)).toBe(-1);
    }
  });

  test("may feed any number of others", async () => {
    let chain = env.spark.createDataset([{ id: 0 }, { id: 100 }]);
    for (let step = 0; step < 40; step++) chain = chain.map(increment, { returns: Id });
    expect(await chain.collect()).toEqual([{ id: 40 }, { id: 140 }]);
  });

  test("may be read twice", async () => {
    const next = env.spark.range(3).map(increment, { returns: Id });
    expect(await next.join(next.map(increment), "id").union(next).orderBy("id").collect()).toEqual(
      [1, 2, 2, 3, 3].map((id) => ({ id })),
    );
  });

  test("runs once where its rows go both to another function and past it", async () => {
    let reached = env.spark.range(1);
    for (let step = 0; step < 20; step++) reached = reached.union(reached.map(increment, { returns: Id })).distinct();
    expect(await reached.count()).toBe(21);
  });

  test("may be read twice by a semi join in a correlated subquery", async () => {
    const next = env.spark.range(3).map(increment, { returns: Id });
    await next.join(next.toDF("other"), F.expr("id > other"), "semi").createOrReplaceTempView("later");
    const counts = env.spark.sql("SELECT (SELECT count(*) FROM later b WHERE b.id = a.id) FROM range(4) a ORDER BY id");
    expect(await counts.collect({ rowMode: "array" })).toEqual([[0], [0], [1], [1]]);
  });

  test("does not change which rows a sample picks", async () => {
    const sample = (rows) => rows.sample(0.5, 1).collect();
    expect(await sample(env.spark.range(50).map(increment))).toEqual(await sample(env.spark.range(1, 51)));
  });

  test("may read the inner table of a correlated subquery", async () => {
    await env.spark.udf.register(
      "parsed",
      F.udf((id) => JSON.parse(id), t.long),
    );
    const inner = "SELECT sum(parsed(b.id)) FROM range(5) b WHERE b.id >= a.id AND parsed(b.id) < a.id + 2";
    expect(await env.spark.sql(`SELECT (${inner}) FROM range(3) a ORDER BY id`).collect({ rowMode: "array" })).toEqual([
      [1],
      [3],
      [5],
    ]);
  });

  test("runs in many queries at once", async () => {
    const sums = Array.from({ length: 60 }, (_, n) =>
      env.spark
        .range(n)
        .map(increment, { returns: Id })
        .map(increment, { returns: Id })
        .agg(F.count("id").as("n"))
        .first(),
    );
    expect(await Promise.all(sums)).toEqual(sums.map((_, n) => ({ n })));
  });

  test("lets an error before or after it through as it is", async () => {
    const before = env.spark.range(200_000).selectExpr("1 DIV (199999 - id) AS id").map(increment, { returns: Id });
    const after = env.spark.range(200_000).map(increment, { returns: Id }).selectExpr("1 DIV (200000 - id)");
    for (const action of [() => before.collect(), () => before.count(), () => after.collect()])
      expect((await failureOf(action)).errorClass).toBe("DIVIDE_BY_ZERO");
  });

  test("sees the same current time as the rest of the query", async () => {
    const stamped = env.spark
      .range(1)
      .select("id", F.current_timestamp().as("at"))
      .filter((row) => JSON.stringify(row.id));
    expect(await stamped.filter("at = current_timestamp()").count()).toBe(1);
  });
});

test.each([
  ["planwire.lambda.timeout", "1500ms", "20 days"],
  ["planwire.lambda.memory", "1g", "1m"],
  ["planwire.lambda.workers", "3", "0"],
  ["planwire.lambda.compile", "true", "yes"],
  ["spark.sql.shuffle.partitions", "7", "-1"],
])("%s takes %s, and not %s", async (key, valid, invalid) => {
  const before = await env.spark.conf.get(key);
  await env.spark.conf.set(key, valid);
  expect((await failureOf(env.spark.conf.set(key, invalid))).errorClass).toMatch(/^INVALID_CONF_VALUE/);
  expect(await env.spark.conf.get(key)).toBe(valid);
  await env.spark.conf.set(key, before);
});
