import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test, vi } from "vitest";
import { failureOf, useLocal } from "./support/sessions.js";
import { left, people, right } from "./support/tables.js";

const env = useLocal();
const endless = () => env.spark.range(2 ** 52);

describe("collect", () => {
  test("numbers a repeated name, without taking another column's", async () => {
    const frame = env.spark.createDataFrame([[1, 2, 3, 4]], ["a", "a", "a_1", "a"]);
    expect(await frame.collect()).toEqual([{ a: 1, a_2: 2, a_1: 3, a_3: 4 }]);
    expect(await frame.columns()).toEqual(["a", "a", "a_1", "a"]);
  });

  test("gives arrays on request", async () => {
    const joined = left(env.spark)
      .alias("l")
      .join(right(env.spark).alias("r"), F.col("l.k").eq(F.col("r.k")));
    expect(await joined.orderBy("b").collect({ rowMode: "array" })).toEqual([
      [2, "q", 2, "x"],
      [2, "q", 2, "y"],
    ]);
  });

  test("refuses to round a long, and names the column and the option", async () => {
    const error = await failureOf(env.spark.createDataFrame([{ ids: [2n ** 53n + 1n] }]).collect());
    expect(error.errorClass).toBe("VALUE_OUT_OF_RANGE");
    expect(error.message).toMatch(/`ids\[\]` holds 9007199254740993.*\{ int64: "bigint" \}/);
  });

  test("rounds a timestamp down to the millisecond, and keeps the microseconds in Arrow", async () => {
    const frame = env.spark.range(1).select(F.lit("1969-12-31 23:59:59.999999").cast(t.timestamp).as("at"));
    expect(await frame.collect()).toEqual([{ at: new Date(-1) }]);
    expect((await frame.toArrow()).getChild("at").data[0].values[0]).toBe(-1n);
  });

  test("runs many actions at once on one session", async () => {
    const counts = await Promise.all(Array.from({ length: 80 }, (_, n) => env.spark.range(n * 1000).count()));
    expect(counts).toEqual(Array.from({ length: 80 }, (_, n) => n * 1000));
  });
});

describe("toArrow", () => {
  test("has every row, in order", async () => {
    const table = await env.spark.range(200_000).toArrow();
    expect(table.numRows).toBe(200_000);
    expect(
      table
        .getChild("id")
        .toArray()
        .every((id, index) => id === BigInt(index)),
    ).toBe(true);
  });

  test("has the schema when there are no rows", async () => {
    const table = await left(env.spark).limit(0).toArrow();
    expect([table.numRows, table.schema.fields.map(String)]).toEqual([0, ["k: Int32", "a: Utf8"]]);
  });
});

describe("streaming", () => {
  test("for await yields rows of a result that never ends, and leaving stops it", async () => {
    let sum = 0;
    for await (const { id } of endless()) {
      if (id === 300_000) break;
      sum += id;
    }
    expect(sum).toBe((300_000 * 299_999) / 2);
    expect(await env.spark.range(3).count()).toBe(3);
  });

  test("paused results do not hold up other queries", async () => {
    const paused = Array.from({ length: 40 }, () => endless()[Symbol.asyncIterator]());
    expect(await Promise.all(paused.map(async (rows) => (await rows.next()).value))).toEqual(
      paused.map(() => ({ id: 0 })),
    );
    expect(await env.spark.range(3).count()).toBe(3);
    await Promise.all(paused.map((rows) => rows.return()));
  });

  test("a failure after the first rows is an error, and not a short result", async () => {
    let rows = 0;
    const error = await failureOf(async () => {
      for await (const row of env.spark.range(3e6).select(F.lit(1).divide(F.col("id").minus(2.5e6))))
        rows += row ? 1 : 0;
    });
    expect([error.errorClass, rows > 0]).toEqual(["DIVIDE_BY_ZERO", true]);
  });

  test("a signal stops a running query, after progress has been reported", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort("enough") };
    const error = await failureOf(endless().filter(F.col("id").mod(7).gt(7)).count(options));
    expect([error.errorClass, error.cause]).toEqual(["OPERATION_CANCELED", "enough"]);
    expect((await failureOf(endless().collect(options))).errorClass).toBe("OPERATION_CANCELED");
  });

  test("a signal ends a loop at the next row", async () => {
    const controller = new AbortController();
    const seen = [];
    const error = await failureOf(async () => {
      for await (const { id } of env.spark.range(10).toLocalIterator(controller))
        if (seen.push(id) === 2) controller.abort();
    });
    expect([error.errorClass, seen]).toEqual(["OPERATION_CANCELED", [0, 1]]);
  });

  test("the last progress report is complete", async () => {
    const reports = [];
    await env.spark.range(5000).collect({ onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ rows: 5000, fraction: 1 });
  });
});

describe("printing", () => {
  test("show, explain and printSchema print their text forms", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const frame = left(env.spark);
    await frame.show(1, false, true);
    await frame.explain(true);
    await frame.printSchema();
    const printed = log.mock.calls.flat();
    log.mockRestore();
    expect(printed).toEqual([
      await frame.showString(1, false, true),
      await frame.explainString("extended"),
      await frame.schemaString(),
    ]);
  });

  test("the schema is a tree", async () => {
    expect(await people(env.spark).select("scores", "pets").schemaString()).toBe(`root
 |-- scores: map (nullable = true)
 |    |-- key: string
 |    |-- value: integer (valueContainsNull = true)
 |-- pets: array (nullable = true)
 |    |-- element: struct (containsNull = true)
 |    |    |-- kind: string (nullable = true)
 |    |    |-- age: integer (nullable = true)
`);
  });
});
