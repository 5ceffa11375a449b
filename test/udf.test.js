import { connect, t, Window } from "planwire";
import * as F from "planwire/functions";
import { beforeAll, describe, expect, test } from "vitest";
import { inBothModes } from "./support/lambdas.js";
import { failureOf, useLocal, useServer } from "./support/sessions.js";

const arrays = (dataset) => dataset.collect({ rowMode: "array" });

const length = F.udf((text) => text.length, t.int);
const parity = F.udf((n) => (n % 2 === 0 ? "even" : "odd"), t.string);
const average = F.udaf(
  {
    zero: { sum: 0, count: 0 },
    reduce: (state, value) => (value === null ? state : { sum: state.sum + value, count: state.count + 1 }),
    merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
    finish: ({ sum, count }) => (count === 0 ? null : sum / count),
  },
  t.double.nullable(),
);

inBothModes((env) => {
  beforeAll(async () => {
    const { spark } = env;
    await spark.udf.register("Parity", parity);
    await spark.udf.register("len_js", length);
    await spark.udf.register(
      "add",
      F.udf((a, b) => a + b, "bigint"),
    );
    await spark.execute(
      "CREATE TEMP VIEW words AS FROM VALUES (1, 'a'), (2, NULL), (3, 'ccc'), (4, 'dd') AS t(id, word) SELECT *",
    );
  });

  test("a UDF takes columns, names and args, and is called for NULL", async () => {
    const label = F.udf((id, word, { glue }) => id + glue + word, t.string, { args: { glue: ":" } });
    const labels = env.spark.table("words").select(
      label("id", F.col("word")),
      F.udf(function seven() {
        return 7;
      }, t.int)(),
    );
    expect(await arrays(labels)).toEqual([
      ["1:a", 7],
      ["2:null", 7],
      ["3:ccc", 7],
      ["4:dd", 7],
    ]);
    expect((await labels.schema()).fields).toEqual([
      { name: "UDF(id, word)", type: "string", nullable: false },
      { name: "seven()", type: "integer", nullable: false },
    ]);
  });

  // Each query is compared with its twin, in which built-in functions stand for the UDFs.
  test.each([
    "SELECT id, PARITY(id), add(id, add(id, 1)) FROM words",
    "SELECT id FROM words WHERE word IS NOT NULL AND len_js(word) > 1",
    "SELECT id FROM words WHERE word IS NULL OR len_js(word) > 2",
    "SELECT CASE WHEN word IS NULL THEN -1 WHEN len_js(word) > 2 THEN len_js(word) * 2 ELSE len_js(word) END FROM words",
    "SELECT if(word IS NOT NULL, len_js(word), 0), coalesce(nvl2(word, NULL, 0), len_js(word)) FROM words",
    "SELECT sum(len_js(word)) FILTER (WHERE word IS NOT NULL) FROM words",
    "SELECT parity(id), sum(add(id, 1)), add(count(*), 1) FROM words GROUP BY parity(id) HAVING parity(min(id)) = 'odd'",
    "SELECT parity(id), count(*) FROM words GROUP BY ROLLUP(parity(id)) ORDER BY 1",
    "SELECT id FROM words ORDER BY parity(id), id DESC",
    "SELECT id, sum(add(id, 1)) OVER (PARTITION BY parity(id) ORDER BY id) FROM words ORDER BY id",
    "SELECT id, explode(array(parity(id), 'x')) FROM words",
    "SELECT a.id, b.id FROM words a LEFT JOIN words b ON add(a.id, 1) = add(b.id, -1) ORDER BY 1",
    "SELECT a.id, b.id FROM words a JOIN words b ON add(a.id, b.id) = 5 AND a.id < b.id ORDER BY 1",
    "SELECT id FROM words WHERE parity(id) IN (SELECT parity(max(id)) FROM words) ORDER BY 1",
    "SELECT id, (SELECT count(*) FROM words b WHERE add(b.id, 1) < a.id) FROM words a ORDER BY 1",
    "SELECT transform(array(1, 2), x -> x + add(id, 1)) FROM words",
    "WITH p AS (SELECT id, parity(id) AS p FROM words) SELECT * FROM p UNION SELECT add(id, 2), p FROM p ORDER BY 1",
  ])("%s", async (query) => {
    const twin = query
      .replaceAll("len_js", "length")
      .replace(/parity\(((?:[^()]|\([^()]*\))*)\)/gi, "if($1 % 2 = 0, 'even', 'odd')")
      .replaceAll("add(", "try_add(");
    const expected = await arrays(env.spark.sql(twin));
    expect(expected.length).toBeGreaterThan(0);
    expect(await arrays(env.spark.sql(query))).toEqual(expected);
  });

  test("a throw names the function", async () => {
    const error = await failureOf(env.spark.sql("SELECT len_js(word) FROM words").collect());
    expect([error.errorClass, error.message]).toEqual([
      "FAILED_EXECUTE_UDF",
      expect.stringMatching(/len_js.*TypeError/s),
    ]);
  });
});

describe("where the sandbox cannot go", () => {
  const env = useLocal();
  beforeAll(async () => {
    await env.spark.udf.register(
      "opaque",
      F.udf((...values) => JSON.parse(JSON.stringify(values))[0], "bigint"),
    );
    await env.spark.udf.register(
      "twice",
      F.udf((n, more = 0) => n * 2 + more, "bigint"),
    );
  });

  test.each([
    ["SELECT transform(array(1), x -> opaque(x))", /inside a SQL lambda/],
    ["SELECT (SELECT count(*) FROM range(3) b WHERE b.id < opaque(a.id)) FROM range(3) a", /correlated subquery/],
    ["SELECT * FROM range(3) a LEFT JOIN range(3) b ON opaque(a.id, b.id) = 1", /reads both sides/],
    [
      "WITH RECURSIVE r(n) AS (SELECT 1L UNION ALL SELECT opaque(n) + 1 FROM r WHERE n < 3) SELECT * FROM r",
      /recursive part/,
    ],
    ["SELECT * FROM VALUES (opaque(1))", /In VALUES/],
  ])("%s is refused by name, but works with a compiled function", async (query, message) => {
    expect((await failureOf(env.spark.sql(query).collect())).message).toMatch(message);
    expect((await env.spark.sql(query.replace("opaque", "twice")).collect()).length).toBeGreaterThan(0);
  });

  test("internal functions cannot be called", async () => {
    expect((await failureOf(env.spark.sql("SELECT `$position`()").collect())).errorClass).toBe("UNRESOLVED_ROUTINE");
  });
});

describe("a UDAF", () => {
  const env = useLocal();
  beforeAll(async () => {
    await env.spark.udf.register("average", average);
    const rows = env.spark
      .range(0, 10_000, 1, 3)
      .selectExpr("id", "id % 3 AS a", "nullif(id % 2, 0) AS b", "nullif(id % 7, 3) AS x");
    await rows.createTempView("numbers");
  });

  test.each([
    "SELECT average(x) FROM numbers",
    "SELECT average(x), count(*) FROM numbers WHERE id < 0",
    "SELECT b, average(x), max(id), average(id) + 1 FROM numbers GROUP BY b ORDER BY b",
    "SELECT id % 4000, average(x) FROM numbers GROUP BY 1 ORDER BY 1",
    "SELECT a, b, grouping_id(), average(x) FROM numbers GROUP BY CUBE(a, b) ORDER BY 3, 1, 2",
    "SELECT a, average(x) FILTER (WHERE id = 1) FROM numbers GROUP BY a HAVING average(id) > 0 ORDER BY average(id)",
    "SELECT * FROM (SELECT a, b, x FROM numbers) PIVOT (average(x) FOR a IN (0, 1)) ORDER BY b",
    "SELECT id, average(x) OVER (PARTITION BY a), average(x) OVER (ORDER BY id ROWS 2 PRECEDING) FROM numbers ORDER BY id",
  ])("%s agrees with avg", async (query) => {
    const expected = await arrays(env.spark.sql(query.replaceAll("average", "avg")));
    expect(expected.length).toBeGreaterThan(0);
    expect(await arrays(env.spark.sql(query))).toEqual(expected);
  });

  test("works in the API, over a window and by key", async () => {
    const numbers = env.spark.table("numbers").filter("id < 4");
    expect(await arrays(numbers.agg(average("id")))).toEqual([[1.5]]);
    expect(await arrays(numbers.select(average("id").over(Window.orderBy("id"))))).toEqual([[0], [0.5], [1], [1.5]]);
    expect(
      await numbers
        .groupByKey((row) => row.id < 1)
        .agg(average("id"))
        .orderBy("_1")
        .collect(),
    ).toEqual([
      [false, 2],
      [true, 0],
    ]);
  });

  test("reduces each partition from a fresh zero, and merges in the order of the partitions", async () => {
    const trace = F.udaf(
      {
        zero() {
          return new Map([["ids", []]]);
        },
        reduce(state, id, step, { scale }) {
          state.get("ids").push(id * step * scale);
          return state;
        },
        merge: (a, b) => a.set("ids", [...a.get("ids"), "|", ...b.get("ids")]),
        finish: (state) => state.get("ids").join(""),
      },
      t.string,
      { args: { scale: 1 } },
    );
    expect(await arrays(env.spark.range(0, 6, 1, 3).agg(trace("id", F.lit(1))))).toEqual([["01|23|45"]]);
  });

  test.each([
    [() => F.udaf({ zero: 0, reduce: (a) => a }, t.long), /lacks merge/],
    [() => F.udf((a) => a), /type of the results/],
    [() => env.spark.udf.register("bare", (a) => a), /result of F.udf/],
    [
      () =>
        env.spark.udf.register(
          "captures",
          F.udf((a) => a + env, t.long),
        ),
      /CAPTURED_VARIABLE.*env/s,
    ],
    [() => env.spark.sql("SELECT average(DISTINCT x) FROM numbers").collect(), /does not take DISTINCT/],
    [() => env.spark.sql("SELECT average(sum(x)) FROM numbers").collect(), /NESTED_AGGREGATE_FUNCTION/],
  ])("%s is refused", async (misuse, message) => {
    expect((await failureOf(misuse)).message).toMatch(message);
  });
});

describe("a registered function", () => {
  const env = useServer();

  test("belongs to its session, and replaces any of its name", async () => {
    const query = env.spark.sql("SELECT upper('a')");
    expect(await arrays(query)).toEqual([["A"]]);
    await env.spark.udf.register(
      "upper",
      F.udf((text) => `${text}!`, t.string),
    );
    expect(await arrays(query)).toEqual([["a!"]]);

    const other = await connect(env.server.url, { token: env.token });
    expect(await arrays(other.sql("SELECT upper('a')"))).toEqual([["A"]]);
    await other.stop();
  });
});
