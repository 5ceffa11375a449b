import { Window } from "planwire";
import * as F from "planwire/functions";
import { withViews } from "../../support/views.js";
import { queries } from "../harness.js";

const over = (...columns) => `SELECT id, ${columns.join(", ")} FROM staff`;
const onStaff = (...columns) => withViews((spark) => spark.table("staff").select("id", ...columns));
const byId = Window.orderBy("id");
const byPay = Window.partitionBy("dept").orderBy(F.desc("pay"));

export default {
  ...queries(
    [
      over(
        ...["rank", "dense_rank", "percent_rank", "cume_dist"].map(
          (name) => `${name}() OVER (PARTITION BY dept ORDER BY pay)`,
        ),
      ),
      over("row_number() OVER (ORDER BY pay DESC NULLS FIRST, id)", "ntile(4) OVER (ORDER BY id)"),
      over(
        "lag(pay) OVER (ORDER BY id)",
        "lead(pay, 2, 0) OVER (ORDER BY id)",
        "lag(name, -1, dept) OVER (ORDER BY id)",
        "lead(id, 0) OVER (ORDER BY id)",
      ),
      over("lag(pay) IGNORE NULLS OVER (ORDER BY id)", "lead(boss, 1, 9) RESPECT NULLS OVER (ORDER BY id DESC)"),
      over("nth_value(pay, 4) OVER (ORDER BY id)", "nth_value(pay, 4) IGNORE NULLS OVER (ORDER BY id)"),
      over(
        "sum(pay) OVER ()",
        "count(*) OVER (PARTITION BY dept)",
        "avg(pay) OVER (ORDER BY pay)",
        "max(name) OVER (PARTITION BY pay, dept)",
      ),
      over(
        "sum(pay) OVER (ORDER BY id ROWS 1 PRECEDING)",
        "min(pay) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)",
      ),
      over("count(*) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 1 + 1 PRECEDING)"),
      over(
        "count(*) OVER (ORDER BY pay RANGE BETWEEN 50 PRECEDING AND CURRENT ROW)",
        "count(*) OVER (ORDER BY pay DESC RANGE BETWEEN CURRENT ROW AND 60 FOLLOWING)",
      ),
      over(
        "count(*) OVER (ORDER BY since RANGE 2 PRECEDING)",
        "count(*) OVER (ORDER BY pay / 100 RANGE 0.5 PRECEDING) AS near",
      ),
      over(
        "count(*) OVER (ORDER BY since RANGE BETWEEN INTERVAL 2 DAYS PRECEDING AND CURRENT ROW) AS days",
        "count(*) OVER (ORDER BY since RANGE INTERVAL 1 YEAR PRECEDING) AS year",
      ),
      over("sum(pay) FILTER (WHERE id > 2) OVER (ORDER BY id)"),
      over("pay - avg(pay) OVER w AS gap", "gap / sum(pay) OVER (w) AS share") + " WINDOW w AS (PARTITION BY dept)",
      "SELECT dept, sum(pay) / sum(sum(pay)) OVER (), rank() OVER (ORDER BY count(*) DESC) FROM staff GROUP BY dept HAVING dept IS NOT NULL",
      "SELECT dept, rank() OVER (PARTITION BY grouping(dept) ORDER BY sum(pay)) AS place FROM staff GROUP BY ROLLUP (dept)",
      "SELECT DISTINCT max(pay) OVER (PARTITION BY dept) FROM staff",
      over("rank()"),
      over("rank() OVER ()"),
      over("rank() OVER (ORDER BY id ROWS 1 PRECEDING)"),
      over("pay OVER ()"),
      over("coalesce(pay) OVER ()"),
      over("count(DISTINCT pay) OVER ()"),
      over("sum(pay) OVER nowhere"),
      over("ntile(0) OVER (ORDER BY id)"),
      over("lag(pay, id) OVER (ORDER BY id)"),
      over("sum(pay) OVER (RANGE 1 PRECEDING)"),
      over("sum(pay) OVER (ORDER BY id, pay RANGE 1 PRECEDING)"),
      over("sum(pay) OVER (ORDER BY name RANGE 1 PRECEDING)"),
      over("sum(pay) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING)"),
      over("sum(pay) OVER (ORDER BY id ROWS 1.5 PRECEDING)"),
      "SELECT sum(rank() OVER (ORDER BY id)) FROM staff",
      "SELECT id FROM staff WHERE rank() OVER (ORDER BY id) = 1",
    ],
    withViews,
  ),
  ...queries(
    [
      "SELECT window, window_time(window) FROM (SELECT window(since, '1 week') FROM staff)",
      "SELECT dept, window.start, count(*) FROM staff GROUP BY dept, window(since, '5 days', '2 days', '-1 hour')",
      "SELECT window(CAST(t AS TIMESTAMP_NTZ), '10 minutes') AS w FROM VALUES ('1969-12-31 23:55:00'), (NULL), ('2024-01-01') v(t)",
      "SELECT window(since, '1 month') FROM staff",
      "SELECT window(since, '1 day', '2 days') FROM staff",
      "SELECT window(since, '0 seconds') FROM staff",
    ],
    withViews,
  ),
  "windows of time in the API": withViews((spark) =>
    spark
      .table("staff")
      .groupBy(F.window("since", "3 days", "1 day").as("w"))
      .count(),
  ),
  "frames in the API": onStaff(
    F.sum("pay").over(byId.rowsBetween(-1, 0)),
    F.sum("pay").over(byId.rowsBetween(Window.currentRow, Window.unboundedFollowing)),
    F.count("*").over(Window.orderBy("pay").rangeBetween(-50, 100)),
    F.max("pay").over(),
  ),
  "functions in the API": onStaff(
    F.rank().over(byPay),
    F.lag("name", 1, "nobody").over(byId),
    F.lead("pay", 1, null, true).over(byId),
  ),
  "a filter on a window's column": withViews((spark) =>
    spark.table("staff").withColumn("place", F.dense_rank().over(byPay)).filter(F.col("place").eq(1)).select("name"),
  ),
};
