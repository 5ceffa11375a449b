import * as F from "planwire/functions";
import { withViews } from "../../support/views.js";
import { knownGap, queries } from "../harness.js";

export default {
  ...queries(
    [
      "select 1, -1, 2147483648, -2147483648, 9223372036854775808, 1L, 2s, 3Y, 1.50, .5, 5., 0.001, 1e2, 1.5D, 1.5F, 1.5BD, 1e2BD, 007",
      "SELECT 128Y",
      "SELECT 1e400",
      "SELECT 1234567890123456789012345678901234567890",
      String.raw`SELECT 'a' 'b', "d""q", 'it\'s', 'x''y', '\n\t\\\q\%', '\u00e9\U0001F600\101', r'\n', R"a\b"`,
      "SELECT X'0aF', DATE '2024-3-5', TIMESTAMP '2024-03-05 08:30:00+02:00', TIMESTAMP_NTZ '2024-03-05', true, NULL",
      "SELECT DATE 'soon'",
      "SELECT X'zz'",
      "SELECT 1 /* a /* nested */ comment */ + -- and a line\n 2;",
      "SELECT 1 /* open",
      "SELECT 'open",
      "SELECT 1 + 2 * 3 - 4 % 3, (1 + 2) * 3, - -1, 1 - -1, 2 * -v, 1 < 2 = true FROM w",
      "SELECT NOT true AND false OR true, NOT (true AND false), !false, true AND NULL, 1 = 1 AND 2 = 2 AND 3 = 3 AND 4 = 4",
      "SELECT v <> 2, v != 2, v == 2, s <=> NULL, v !< 2, v !> 2 FROM w",
      "SELECT s IS NULL, s IS NOT NULL, s IS DISTINCT FROM 'u', s IS NOT DISTINCT FROM 'u', (s = 'u') IS TRUE, (s = 'u') IS NOT FALSE, (s = 'u') IS UNKNOWN FROM w",
      "SELECT v BETWEEN 1 AND 2, v NOT BETWEEN 2 AND 3 AND true, v IN (1, 4), s NOT IN ('u', NULL), (i, v) IN ((1, 1), (3, 3)) FROM w",
      "SELECT CASE v WHEN 1 THEN 'one' WHEN 2 THEN 'two' END, CASE WHEN s IS NULL THEN 0 ELSE v END FROM w",
      "SELECT CAST(v AS STRING), v::DOUBLE, TRY_CAST(s AS INT), CAST(v AS DECIMAL(4, 1)), CAST(array(v) AS ARRAY<BIGINT>), CAST(NULL AS MAP<INT, ARRAY<INT>>) FROM w",
      "SELECT array(1, 2)[1], map('a', 1)['a'], named_struct('x', named_struct('y', 1)).x.y, struct(v, 1 AS one, v + 1).col3, (v, s) FROM w",
      "SELECT 1 AS `a b`, 2 `c``d`, 3 date, 4 AS from, 5 order_id, 6 1st, 7 AS `日本`, 8 value, 9 year, 10 offset",
      "SELECT t.*, T.K, `t`.`a` FROM l t",
      "SELECT * EXCEPT (pay, since, boss) FROM staff",
      "SELECT * EXCEPT (s.x) FROM (SELECT 1 k, named_struct('x', 1, 'y', 2) s)",
      "SELECT * EXCEPT (nope) FROM l",
      "SELECT count(*), count(ALL v), count(DISTINCT s) FROM w",
      "SELECT count(l.*) FROM l",
      "SELECT ALL k FROM l",
      "FROM l SELECT a WHERE k = 1",
      "TABLE l",
      "VALUES (1, 'a'), (2.5, NULL)",
      "SELECT * FROM VALUES 1, 2 + 1",
      "SELECT * FROM (VALUES (1 AS x, array(1)), (2, array(1.5))) v",
      "VALUES (1), ('a')",
      "VALUES (1, 2), (3)",
      "SELECT * FROM range(2)",
      "SELECT x FROM range(10, 0, -3 - 1) AS r(x)",
      "SELECT * FROM l AS t(x)",
      "SELECT * FROM ((SELECT k FROM l))",
      "SELECT * FROM (l JOIN r USING (k)) j WHERE j.k > 0",
      "SELECT /*+ BROADCAST(r), REPARTITION(3, k) */ * FROM l JOIN r USING (k)",
      "SELECT * FROM l DISTRIBUTE BY k SORT BY a",
      "SELECT * FROM l CLUSTER BY k",
      "SELECT * FROM l DISTRIBUTE BY nope",
      "SELECT count(*) FROM staff TABLESAMPLE (2 ROWS)",
      "SELECT count(*) FROM staff TABLESAMPLE (100 PERCENT)",
      "SELECT v + 1 AS x, x * 2 AS y, y + v FROM w",
      "SELECT v + 1 AS v, v AS old FROM w",
      "SELECT 1 AS x, 2 AS x, x",
      "SELECT v AS x FROM w WHERE x > 1",
      "SELECT nope(1)",
      "SELECT sum(rand()) FROM l",
      "SELECT * FROM (SELECT current_date, user, current_timestamp, CURRENT_USER) LIMIT 0",
      "SELECT count(1, DISTINCT 2)",
      "SELECT * FROM nowhere",
      "SELECT * FROM nope(1)",

      "SELECT (k FROM l",
      "SELECT k FROM l l2 l3",
      "SELEC 1",
      " ",
      "SELECT :missing",
    ],
    withViews,
  ),
  ...queries(["SELECT FROM l", "SELECT k FROM l WHERE"], (run) =>
    knownGap("Spark takes the keyword for a name", withViews(run)),
  ),
  "named parameters": withViews((spark) =>
    spark.sql("SELECT :text AS t, k FROM l WHERE k > :k LIMIT :k", { k: 1, text: "'; DROP VIEW l --" }),
  ),
  "positional parameters": withViews((spark) =>
    spark.sql("SELECT ? AS a, ? AS b, ? AS c, '?' AS d", [1.5, null, [1, 2]]),
  ),
  "too few parameters": (spark) => spark.sql("SELECT ?, ?", [1]),
  "expressions in the API": withViews((spark) =>
    spark
      .table("w")
      .filter("v > 1 AND i IN (SELECT k FROM r)")
      .selectExpr("*", "v * 2 AS twice", "CAST(v AS STRING)")
      .withColumn("n", F.expr("twice + i")),
  ),
  "an aggregate in selectExpr": withViews((spark) => spark.table("w").selectExpr("count(*)", "max(v) m")),
  "a subquery over the Dataset's own view": withViews(async (spark) => {
    const frame = spark.table("w").select("i", F.col("v").plus(1).as("x"));
    await frame.createOrReplaceTempView("own");
    return frame.selectExpr("i", "(SELECT sum(o.x) FROM (SELECT x FROM own) o WHERE o.x > i) AS total").filter("i < 3");
  }),
  "a view in SQL follows the view that it reads": async (spark) => {
    await spark.execute("CREATE OR REPLACE TEMPORARY VIEW base (n) AS SELECT 1");
    await spark.execute("CREATE OR REPLACE TEMP VIEW above AS SELECT n + 1 AS m FROM base");
    await spark.execute("CREATE OR REPLACE TEMP VIEW BASE AS SELECT 10 AS n");
    return spark.table("above");
  },
  "a view replaced by a Dataset that reads it": async (spark) => {
    await spark.range(2).createOrReplaceTempView("counter");
    await spark.sql("SELECT id + 1 AS id FROM counter").createOrReplaceTempView("counter");
    return spark.table("counter");
  },
  "a view that reads itself": async (spark) => {
    await spark.execute("CREATE OR REPLACE TEMP VIEW loop AS SELECT 1 AS n");
    await spark.execute("CREATE OR REPLACE TEMP VIEW loop AS SELECT * FROM loop");
  },
  "a view that exists": withViews((spark) => spark.range(1).createTempView("L")),
  "a dropped view": async (spark) => {
    await spark.execute("CREATE TEMP VIEW brief AS SELECT 1");
    await spark.execute("DROP VIEW brief");
    await spark.execute("DROP VIEW IF EXISTS brief");
    return spark.table("brief");
  },
  SET: async (spark) => {
    await spark.execute("SET my.key = a value; ");
    return spark.conf.get("my.key");
  },
};
