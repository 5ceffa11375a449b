import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import fc from "fast-check";
import { connect, local } from "planwire";
import * as F from "planwire/functions";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { failureOf, useLocal } from "./support/sessions.js";
import { sales } from "./support/tables.js";

const env = useLocal();
const SOURCE = readFileSync(import.meta.filename, "utf8").split("\n");

/** The line of this file that an error blames. */
const blamedLine = (error) => SOURCE[/errors\.test\.js:(\d+):\d+/.exec(error.message)[1] - 1].trim();

afterEach(async () => expect(await env.spark.range(2).count()).toBe(2));

describe("an error names its cause and the line that built the faulty step", () => {
  test("an unknown column", async () => {
    const faulty = sales(env.spark).select("regoin");
    const error = await failureOf(faulty.limit(1).collect());
    expect(error).toMatchObject({ name: "PlanwireError", errorClass: "UNRESOLVED_COLUMN.WITH_SUGGESTION" });
    expect(error.message).toMatch(/no column `regoin`. Did you mean one of `region`/);
    expect(blamedLine(error)).toBe('const faulty = sales(env.spark).select("regoin");');
  });

  test("a type mismatch", async () => {
    const faulty = sales(env.spark).groupBy("item").agg(F.avg("day"));
    const error = await failureOf(faulty.schema());
    expect(error.message).toMatch(/"avg\(day\)": argument 1 \(value\) must be a number, but "day" is DATE/);
    expect(blamedLine(error)).toContain('F.avg("day")');
  });

  test("a missing file", async () => {
    const faulty = env.spark.read.parquet("data/none.parquet");
    const error = await failureOf(faulty.select("a").count());
    expect([error.errorClass, error.message.includes('"data/none.parquet"')]).toEqual(["PATH_NOT_FOUND", true]);
    expect(blamedLine(error)).toContain("read.parquet");
  });

  test.each([
    ["DIVIDE_BY_ZERO", F.col("units").divide(F.col("units").minus(7)), /Division by zero/],
    ["ARITHMETIC_OVERFLOW", F.col("units").plus(2147483647), /3 \+ 2147483647 overflows INT/],
    ["CAST_INVALID_INPUT", F.col("item").cast("int"), /'tea' is not a valid INT/],
    ["CAST_OVERFLOW", F.col("units").multiply(100).cast("tinyint"), /300 does not fit in TINYINT/],
  ])("%s, while the query runs", async (errorClass, column, message) => {
    const faulty = sales(env.spark).withColumn("x", column);
    const error = await failureOf(faulty.select("x").collect());
    expect(error.errorClass).toBe(errorClass);
    expect(error.message).toMatch(message);
    expect(error.message).not.toMatch(/SELECT|\bc\d+\b|planwire \d/);
    expect(blamedLine(error)).toContain('withColumn("x", column)');
  });
});

describe("a call that cannot be right fails at once", () => {
  test.each([
    [(frame) => frame.select(undefined), /Expected a Column or a constant, and got undefined/],
    [(frame) => frame.withColumn("x", 1), /withColumn needs a Column/],
    [(frame) => frame.select(F.col("id").desc()), /belong in a sort/],
    [(frame) => frame.join([]), /Expected a Dataset, and got an Array/],
    [(frame) => frame.join(frame, "id", "sideways"), /no join type "sideways"/],
    [(frame) => frame.as({}), /Expected an encoder/],
    [(frame) => frame.sparkSession.range(1.5), /whole numbers/],
  ])("case %#", (call, message) => {
    expect(() => call(env.spark.range(1))).toThrow(message);
  });

  test("joining two sessions", async () => {
    const other = await local({ dataDir: env.dataDir });
    onTestFinished(() => other.stop());
    expect((await failureOf(() => env.spark.range(1).join(other.range(1)))).errorClass).toBe("SESSION_NOT_SAME");
  });
});

describe("connecting", () => {
  async function otherServer() {
    const server = createServer((_request, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    return { server, url: `http://127.0.0.1:${server.address().port}` };
  }

  test("to a server that is down", async () => {
    const { server, url } = await otherServer();
    await once(server.close(), "close");
    const error = await failureOf(connect(url, { token: "secret" }));
    expect(error.errorClass).toBe("CONNECTION_FAILED");
    expect(error.message).toMatch(/Cannot reach a Planwire server at 127.0.0.1:\d+: connect ECONNREFUSED/);
  });

  test("to a server that is not Planwire", async () => {
    const { url } = await otherServer();
    expect((await failureOf(connect(url, { token: "secret" }))).message).toMatch(/Cannot reach.*404/);
  });

  test("with a bad URL, no token or a bad option", async () => {
    const { url } = await otherServer();
    expect((await failureOf(connect("nowhere", { token: "" }))).message).toMatch(/"nowhere" is not a server's URL/);
    expect((await failureOf(connect(url))).errorClass).toBe("UNAUTHENTICATED");
    expect((await failureOf(local({ int64: "big" }))).message).toMatch(/int64 must be "number" or "bigint"/);
  });
});

test("any text stays text, as a constant and as a name", async () => {
  const awkward = fc.constantFrom(
    "'",
    '"',
    "\\",
    "`",
    "\0",
    "\x01",
    "--",
    "/*",
    "$&",
    "$1",
    "?",
    "); DROP",
    "\n",
    "é",
    "x".repeat(700),
  );
  const property = fc.asyncProperty(fc.string({ unit: awkward, maxLength: 6 }), async (text) => {
    const frame = env.spark.createDataFrame([[text]], [text]);
    const named = F.col(`\`${text.replaceAll("`", "``")}\``);
    const columns = [F.lit(text).cast("binary").cast("string"), F.map(F.lit(text), named).getItem(text)];
    expect(
      await frame
        .filter(named.eq(text))
        .select(...columns)
        .collect({ rowMode: "array" }),
    ).toEqual([[text, text]]);
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});
