// Kinds of query that other Spark-compatible layers have got wrong.
import { Window } from "planwire";
import * as F from "planwire/functions";
import { withViews } from "../../support/views.js";
import { ordered, queries } from "../harness.js";

const k = F.col("k");
const on = (build) => withViews((spark) => build({ L: spark.table("l"), R: spark.table("r"), W: spark.table("w") }));

export default {
  "a filter on the key of a join by name": on(({ L, R }) => L.join(R, "k").filter(k.gt(0))),
  "replacing the key of a join by name": on(({ L, R }) => L.join(R, "k").withColumn("k", k.multiply(10))),
  "a frame joined to its own descendant": on(({ L }) => {
    const D = L.select(L.col("k").as("n"), L.col("a"));
    return D.join(L, D.col("a").eq(L.col("a")));
  }),
  "qualifiers outlive a projection": on(({ L }) =>
    L.alias("t").withColumn("m", F.col("t.k")).withColumn("n", F.col("t.a")),
  ),
  "letter case": on(({ L }) => L.select(k.as("K"), F.col("A"))),
  "odd names": on(({ L }) => L.toDF("rate %", "it's").select("*")),
  "the name of a count": on(({ L }) => L.groupBy("a").count()),
  "the name of a sum": on(({ L }) => L.groupBy().sum("k")),
  "NULL order": ordered(withViews((spark) => spark.sql("SELECT s FROM w ORDER BY s"))),
  "window frames": on(({ W }) => W.select(F.sum("v").over(Window.orderBy("i").rowsBetween(-1, 0)))),
  "a union with missing columns": on(({ L, R }) => L.unionByName(R, { allowMissingColumns: true })),
  "a long plan": on(({ L }) => Array.from({ length: 200 }).reduce((frame) => frame.withColumn("k", k.plus(1)), L)),
  ...queries(
    [
      "SELECT k FROM l FULL JOIN r USING (k)",
      "SELECT array_distinct(array(5, NULL, 8, 5))",
      "SELECT collect_list(s) FROM w WHERE i = 2",
      "SELECT concat('go', NULL), concat_ws('-', 'go', NULL)",
      "SELECT CAST(2 AS DECIMAL(5,2)) / CAST(3 AS DECIMAL(5,2))",
      "SELECT 2147483647 + v FROM w",
      "SELECT 4 / 0",
      "SELECT try_divide(4.5, 0)",
      "SELECT CAST(6.8 AS INT), CAST(0.0002D AS STRING)",
      "SELECT dayofweek(DATE'2024-03-03'), to_timestamp('2024-03-05 08:30+0200', 'yyyy-MM-dd HH:mmZ')",
      "SELECT * FROM l PIVOT (count(1) FOR a IN ('p', 'q'))",
      "SELECT posexplode(array('g', 'h'))",
      "SELECT from_json('oops', 'n INT')",
    ],
    withViews,
  ),
};
