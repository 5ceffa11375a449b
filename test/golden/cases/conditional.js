import * as F from "planwire/functions";
import { queries, withoutAnsi } from "../harness.js";

const pairs = "FROM VALUES (1, 1.0), (0, 2.5), (NULL, 3.0), (4, NULL), (NULL, NULL) t(a, b)";
const floats =
  "FROM VALUES (CAST('NaN' AS FLOAT), 1D), (2F, CAST('NaN' AS DOUBLE)), (NULL, 3D), (CAST('NaN' AS FLOAT), NULL), (-0F, NULL) t(f, d)";
const mixedTypes = [
  "SELECT if(true, 1, '2'), nvl(1, '2'), nvl2(1, '3', 4), nullif(1, '1'), nullif('01', 1), nullifzero('0'), zeroifnull('1')",
  "SELECT nullifzero(false)",
  "SELECT nvl('a', 1)",
  "SELECT isnan('NaN'), isnan(1), isnan(1.5), isnan(NULL), nanvl('NaN', 2)",
  "SELECT isnan('text')",
];

export default {
  ...queries([
    `SELECT if(a > 0, a, b), nvl(a, b), ifnull(b, 7), nvl2(a, b, -1), nullif(a, b), nullif(b, a), nullifzero(a), zeroifnull(a), zeroifnull(b) ${pairs}`,
    `SELECT isnan(f), isnan(d), nanvl(f, d), nanvl(d, f), nanvl(f, 0F), nanvl(f, NULL), nanvl(NULL, f), nullif(f, f), nullifzero(f) ${floats}`,
    "SELECT if(NULL, 1, 2), if(true, NULL, NULL), nvl(NULL, NULL), nullif(NULL, 1), nullif(1, NULL), nullifzero(NULL), zeroifnull(1Y)",
    "SELECT if(x, array(1), array(2.5, NULL)), nvl2(x, named_struct('a', 1), NULL), if(x, map(1, 2), NULL), nullif(array(x), array(true)), nvl(if(x, array(1), NULL), array()) FROM VALUES (true), (false), (NULL) t(x)",
    "SELECT if(x = 0, 0, 1 / x), nvl(x, 1 / x), nvl2(x, 1, 1 / x), 1 / nullif(x, 0) FROM VALUES (0), (2) t(x)",
    "SELECT nullif(sum(id), 3), if(count(*) > 1, max(id), 0), zeroifnull(min(id)) FROM range(3)",
    "SELECT if(1, 2, 3)",
    "SELECT if('true', 2, 3)",
    "SELECT if(true, 1, DATE '2020-01-01')",
    "SELECT nullif(1, DATE '2020-01-01')",
    "SELECT nullif(map(1, 1), map(1, 1))",
    "SELECT zeroifnull(true)",
    "SELECT nvl(1, 2, 3)",
    "SELECT isnan(true)",
    ...mixedTypes,
  ]),
  ...queries(mixedTypes, withoutAnsi, " without ANSI"),

  "the client's functions": (spark) =>
    spark
      .sql(`SELECT * ${pairs}`)
      .select(
        F.nvl("a", "b"),
        F.ifnull("a", 9),
        F.nvl2("a", "b", 0),
        F.nullif("a", 1),
        F.isnan("b"),
        F.if(F.col("a").gt(0), "a", "b"),
      ),
  ...queries([
    `SELECT CASE WHEN true THEN 1 END, CASE WHEN a > 0 THEN 1 WHEN true THEN 2 ELSE NULL END,
       CASE WHEN a > 0 THEN NULL WHEN true THEN 2 END ${pairs}`,
  ]),
};
