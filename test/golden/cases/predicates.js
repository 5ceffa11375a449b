import * as F from "planwire/functions";
import { ordered, queries, withoutAnsi } from "../harness.js";

const NESTED = {
  arrays: ["NULL", "array()", "array(NULL)", "array(NULL, 1)", "array(1)", "array(1, NULL)", "array(1, 0)"],
  doubles: ["array(-0D)", "array(0D, NULL)", "array(0D, -1D)", "array(double('NaN'))", "array(double('Infinity'))"],
  structs: ["NULL", "struct(NULL, NULL)", "struct(NULL, 'a')", "struct(1, NULL)", "struct(1, '')"],
  "arrays of structs of arrays": [
    "array(NULL)",
    "array(struct(NULL))",
    "array(struct(array()))",
    "array(struct(array(NULL)))",
    "array(struct(array(1)), NULL)",
  ],
};

const cases = {};
for (const [name, values] of Object.entries(NESTED)) {
  const table = `VALUES ${values.map((value, n) => `(${n}, ${value})`).join(", ")} t(n, v)`;
  cases[`comparing ${name}`] = (spark) =>
    spark.sql(`SELECT l.n, r.n, l.v < r.v, l.v <= r.v, l.v > r.v, l.v >= r.v, l.v = r.v, l.v <=> r.v, l.v IN (r.v, r.v),
      l.v BETWEEN r.v AND l.v FROM (${table}) l, (${table}) r`);
  cases[`sorting ${name}`] = ordered((spark) =>
    spark.sql(`SELECT n, v, rank() OVER (ORDER BY v DESC NULLS FIRST) AS place FROM ${table} ORDER BY v`),
  );
}

export default {
  ...cases,
  ...queries([
    "SELECT array(1) < array(1, NULL), array(1, 2) > array(1L), struct(1, 2) < struct(1, 3), array(1) < CAST(NULL AS ARRAY<INT>), array(1) < NULL",
    "SELECT (1, NULL) IN ((1, 2), (3, 4)), (1, 2) IN ((1, NULL)), array(1, NULL) IN (array(1, NULL)), struct(1 AS a) IN (struct(1 AS b))",
    "SELECT a, a IN (array(1, NULL), array(2), array(3), array(4), array(5), array(6), array(7)) AS listed FROM VALUES (array(1, NULL)), (array(NULL)), (NULL) t(a)",
    "SELECT a FROM VALUES (array(1, NULL)), (array(1, 5)), (array(1, 9)) t(a) WHERE a < array(1, 6)",
    "SELECT l.a, r.a FROM VALUES (array(1, NULL)), (array(1, 5)) l(a) JOIN VALUES (array(1, NULL)), (array(1, 2)) r(a) ON l.a <= r.a",
    `SELECT i, i > 1.5, i >= 1.5, i < -1.5, i <= -1.5, 1.5 > i, 1.5 >= i, -1.5 < i, -1.5 <= i, i >= 2.0, i = 1.5, i BETWEEN 0.5 AND 1.5,
       i > 99999999999999999999.5, -99999999999999999999.5 < i FROM VALUES (-2), (-1), (1), (2), (NULL) t(i)`,
    "SELECT equal_null(a, b), equal_null(a, NULL), equal_null(a, '1') FROM VALUES (1, 1L), (1, 2L), (NULL, 1L), (NULL, NULL) t(a, b)",
    "SELECT array(1) < array(1.5)",
    "SELECT equal_null(map(1, 1), map(1, 1))",
    "SELECT 1 IN (array(1))",
  ]),
  "AND and OR guard their right operand": (spark) =>
    spark.sql("SELECT b != 0 AND a / b > 1, b = 0 OR a / b > 1 FROM VALUES (1, 0), (4, 2) t(a, b)"),
  "equal_null in the client": (spark) => spark.range(2).select(F.equal_null("id", 1), F.equal_null("id", F.lit(null))),
  ...queries(["SELECT s BETWEEN 1 AND 5, 2 BETWEEN s AND 5, s BETWEEN '1' AND '5' FROM VALUES ('1'), ('7') t(s)"]),
  ...queries(["SELECT 1.5 >= true", "SELECT false < 1", "SELECT 1 BETWEEN false AND true"], withoutAnsi),
};
