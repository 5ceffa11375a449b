import * as F from "planwire/functions";
import { Window } from "planwire";
import { column, sales, SAMPLES } from "../../support/tables.js";
import { knownGap, queries, withoutAnsi } from "../harness.js";

const ROWS = `VALUES
  (1, 'a', 4, 2.5D, 1.25, 'p', true), (2, 'a', NULL, -1D, 7.10, 'q', false), (3, 'a', 9, 8D, NULL, NULL, NULL),
  (4, 'a', 4, 0.1D, -3.33, 'p', true), (5, 'a', -6, NULL, 0.01, '', true), (6, 'b', NULL, NULL, NULL, NULL, NULL),
  (7, 'c', 3, 1.5D, 2.00, 'é', false), (8, 'd', NULL, 3D, 1.00, NULL, true), (9, 'd', 12, 5D, 4.50, 'z', true),
  (10, 'd', 7, 11D, 4.50, 'y', NULL) t(id, g, n, x, d, s, b)`;

/** Calls whose result does not depend on the order of the rows. `@` ends an aggregate that is inside a call. */
const FAMILIES = [
  ["count(n, s)", "count_if(b)", "approx_count_distinct(s)", "approx_count_distinct(n, 0.01)"],
  ["try_sum(n)", "try_sum(d)", "try_sum(x)", "try_avg(n)", "try_avg(d)", "avg(d)"],
  ["var_samp(n)", "variance(d)", "var_pop(x)", "std(n)", "stddev(x)", "stddev_samp(d)", "stddev_pop(n)"],
  ["round(skewness(x)@, 9) + 0", "round(kurtosis(n)@, 9) + 0"],
  ["covar_pop(n, x)", "covar_samp(d, x)", "corr(id, x)"],
  ["regr_count(n, x)", "regr_avgx(n, d)", "regr_avgy(n, d)", "regr_sxx(x, n)", "regr_syy(x, n)", "regr_sxy(x, n)"],
  ["regr_slope(x, id)", "regr_intercept(x, id)", "regr_r2(x, id)"],
  ["bool_and(b)", "every(n > 0)", "bool_or(b)", "any(b)", "some(n < 0)", "bit_and(n)", "bit_or(n)", "bit_xor(n)"],
  ["max_by(s, x)", "min_by(n, x)", "max_by(n, x, 2)", "min_by(s, id, 3)"],
  ["percentile(n, 0.3)", "percentile(d, array(0, 0.25, 0.9, 1))", "percentile(x, 0.4, id % 3)"],
  ["percentile_approx(n, 0.5)", "approx_percentile(d, array(0, 0.3, 0.7, 1), 1000)"],
  ["sort_array(collect_list(n)@)", "sort_array(array_agg(s)@)", "sort_array(collect_set(n)@)"],
  ["hex(substr(bitmap_construct_agg(abs(n))@, 1, 3))", "hex(substr(bitmap_or_agg(binary(s))@, 1, 3))"],
];
const IN_ROW_ORDER = [
  ["first(n)", "first(n, true)", "first_value(s) IGNORE NULLS", "any_value(x)", "any_value(n, true)"],
  ["last(n)", "last(n, true)", "last_value(s) IGNORE NULLS", "last(s, true) RESPECT NULLS"],
  ["collect_list(n)", "listagg(s)", "string_agg(n, ', ')"],
];
const WITHIN_GROUP = [
  "percentile_cont(0.3) WITHIN GROUP (ORDER BY n)",
  "percentile_cont(array(0, 0.3, 1)) WITHIN GROUP (ORDER BY d DESC)",
  "percentile_disc(array(0, 0.25, 0.5, 0.6, 1)) WITHIN GROUP (ORDER BY n)",
  "percentile_disc(array(0, 0.25, 0.5, 0.6, 1)) WITHIN GROUP (ORDER BY x DESC)",
  "mode() WITHIN GROUP (ORDER BY s)",
  "mode() WITHIN GROUP (ORDER BY x DESC)",
  "listagg(s, '-') WITHIN GROUP (ORDER BY n DESC NULLS FIRST, id)",
  "median(n)",
  "mode(d, true)",
];

/** A select list in which each aggregate is followed by `clause`. */
const each = (calls, clause = "") =>
  calls.map((call) => (call.includes("@") ? call.replace("@", clause) : call + clause)).join(", ");
const distinctly = (call) => call.replace(call.includes("@") ? /\w+\((?=(\w+\(\w\)|\w)\)@)/ : "(", "$&DISTINCT ");
const over = (values, calls) => `SELECT ${calls} FROM VALUES ${values.map((value) => `(${value})`).join(", ")} t(v)`;

const SLIDING = " OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING)";
const RUNNING = " OVER (PARTITION BY g ORDER BY id)";
const MOMENTS = "var_samp(v), var_pop(v), stddev(v), stddev_pop(v), skewness(v), kurtosis(v)";
const REGRESSION = ["covar_pop", "covar_samp", "regr_slope", "regr_intercept", "regr_r2", "regr_sxx", "regr_sxy"]
  .flatMap((name) => [`${name}(y, x)`, `${name}(x, y)`])
  .join(", ");
const NINES = "9".repeat(38);
const MONTHS = ["INTERVAL '1' YEAR", "INTERVAL '-4' YEAR", "INTERVAL '2' YEAR", "INTERVAL '2' YEAR", "NULL"];
const MICROS = ["INTERVAL '-0.000001' SECOND", "INTERVAL '-0.000002' SECOND"];

const overflows = [
  over(["9223372036854775807L", "1L"], "try_sum(v), try_avg(v)"),
  ...["sum", "avg", "try_sum", "try_avg"].flatMap((name) => [
    over([NINES, NINES], `${name}(v)`),
    over(["INTERVAL '2147483647' MONTH", "INTERVAL '1' MONTH"], `${name}(v)`),
    over(["INTERVAL '-106751991' DAY", "INTERVAL '-1' DAY"], `${name}(v)`),
  ]),
  over([NINES, `-${NINES}`, "5", "NULL"], "sum(v), try_sum(v), try_avg(v), try_sum(DISTINCT v)"),
  "SELECT corr(y, x) FROM VALUES (1, 5), (2, 5) t(y, x)",
];

const refused = [
  "count()",
  "stddev(DATE '2024-01-01')",
  "sum(b)",
  "bit_or(x)",
  "bool_and(n)",
  "count_if(n)",
  "max(map(1, 2))",
  "max_by(n, map(1, 2))",
  "max_by(n, x, 0)",
  "min_by(n, x, id)",
  "collect_set(array(map(1, 2)))",
  "approx_count_distinct(n, 0.4)",
  "median(b)",
  "percentile(n, 1.01)",
  "percentile(n, NULL)",
  "percentile(n, x)",
  "percentile(n, array(0.5, NULL))",
  "percentile(n, 0.5, n)",
  "percentile(n, 0.5, x)",
  "percentile_approx(n, array(0.5, -0.1))",
  "percentile_approx(n, 0.5, 0)",
  "percentile_approx(n, 0.5, NULL)",
  "percentile_cont(0.5)",
  "percentile_cont(0.5) WITHIN GROUP (ORDER BY n, x)",
  "percentile_disc(DISTINCT 0.5) WITHIN GROUP (ORDER BY n)",
  "mode(DISTINCT n)",
  "mode(n, b)",
  "mode(n, 1)",
  "mode(n, NULL)",
  "mode(n) WITHIN GROUP (ORDER BY n)",
  "listagg(s, s)",
  "listagg(s, s) WITHIN GROUP (ORDER BY id)",
  "listagg(s, X'00')",
  "listagg(s, X'00') WITHIN GROUP (ORDER BY id)",
  "listagg(array(s))",
  "listagg(DISTINCT s) WITHIN GROUP (ORDER BY id)",
  "listagg(DISTINCT x) WITHIN GROUP (ORDER BY x)",
  "histogram_numeric(n, 1)",
  "bitmap_construct_agg(n)",
];

const byType = Object.keys(SAMPLES).map((type) => [
  `picks and lists of ${type}`,
  (spark) => column(spark, type).agg(F.first("v"), F.last("v", true), F.collect_list("v"), F.max_by("v", F.lit(null))),
]);

/** Defines the table `t`, without making it part of each case's name. */
const overTable = (texts) =>
  Object.fromEntries(
    Object.keys(queries(texts)).map((text) => [
      text,
      (spark) => spark.sql(`WITH t AS (SELECT * FROM ${ROWS}) ${text}`),
    ]),
  );

const gap = (reason, text) => queries([text], (run) => knownGap(reason, run));

export default {
  ...Object.fromEntries(byType),
  ...overTable([
    ...[...FAMILIES, WITHIN_GROUP].flatMap((calls) => [
      `SELECT g, ${each(calls)} FROM t GROUP BY g`,
      `SELECT ${each(calls)} FROM t WHERE id < 0`,
      `SELECT ${each(calls, " FILTER (WHERE id % 4 > 0)")} FROM t`,
      `SELECT id, ${each(calls, " OVER (PARTITION BY g)")} FROM t`,
    ]),
    ...FAMILIES.map((calls) => `SELECT ${each(calls.map(distinctly))} FROM t, range(2) r(copy)`),
    ...[...FAMILIES, ...IN_ROW_ORDER].flatMap((calls) =>
      [SLIDING, RUNNING].map((frame) => `SELECT id, ${each(calls, frame)} FROM t`),
    ),
    ...IN_ROW_ORDER.flatMap((calls) => [
      `SELECT g, ${each(calls)} FROM t GROUP BY g`,
      `SELECT ${each(calls)} FROM t WHERE id < 0`,
    ]),
    `SELECT id, ${each(["first(n)", "first(n, true)", "last(n)", "last(n, true)"], ` FILTER (WHERE id % 4 > 0)${SLIDING}`)} FROM t`,
    `SELECT id, ${each(["mode(n, true)", "mode() WITHIN GROUP (ORDER BY x DESC)"], SLIDING)} FROM t`,
    `SELECT g, stddev(n), median(x), max_by(s, id), sort_array(collect_set(s)) FROM t GROUP BY ROLLUP (g)`,
    `SELECT g FROM t GROUP BY g HAVING kurtosis(x) < -1.2 AND percentile(x, 0.3) > 1`,

    ...[
      ["3"],
      ["0.1D", "0.1D", "0.1D"],
      ["double('NaN')"],
      ["1", "double('NaN')"],
      ["double('Infinity')", "1", "2"],
      ["double('-Infinity')", "double('-Infinity')"],
      ["'1'", "'2.5'", "'7'"],
      ["NULL", "NULL"],
    ].map((values) => over(values, MOMENTS)),
    over(
      ["1000000001", "1000000002", "1000000009"],
      "round(stddev(v), 5), round(skewness(v), 5), round(kurtosis(v), 5)",
    ),
    "SELECT max(v) FROM (SELECT stddev(id * 0 + 0.1D) OVER (ORDER BY id) v FROM range(500))",
    ...["(1, 2)", "(1, 5), (2, 5), (NULL, 6)", "(1, 2), (double('Infinity'), 3)", "(1, NULL), (NULL, 2)"].map(
      (pairs) => `SELECT ${REGRESSION} FROM VALUES ${pairs} t(y, x)`,
    ),
    "SELECT corr(y, x), corr(DISTINCT y, x), regr_slope(DISTINCT y, x) FROM VALUES (1, 2), (1, 2), (3, 2), (3, 7) t(y, x)",
    "SELECT corr(y, x), corr(DISTINCT x, y) FROM VALUES (1, 2), (double('NaN'), 3) t(y, x)",

    ...[MONTHS, MICROS].map((values) =>
      over(
        values,
        `sum(v), avg(v), try_sum(v), try_avg(v), min(v), median(v), mode(v, true), percentile(v, array(0.3, 0.9)),
        percentile_approx(v, 0.5), percentile_disc(0.5) WITHIN GROUP (ORDER BY v), histogram_numeric(v, 5)`,
      ),
    ),
    over(
      ["NULL"],
      `try_sum(v), first(v), collect_list(v), collect_set(v), bool_or(v), bit_and(v) bits, count_if(v), mode(v), median(v),
      percentile_approx(v, 0.5), approx_count_distinct(v), min_by(v, v), listagg(v)`,
    ),
    ...[
      ["array(1, NULL)", "array(1, 2)", "array(1)", "array(1, 2)", "NULL"],
      ["struct(1, NULL)", "struct(1, 'a')", "struct(1, 'a')", "struct(NULL, 'z')", "NULL"].map((v) => `coalesce(${v})`),
    ].map((values) =>
      over(values, "min(v), max(v), min_by(v, v), max_by(v, v, 3), mode(v), mode(v, true), size(collect_set(v))"),
    ),
    over(
      ["double('NaN')", "double('NaN')", "double('NaN')", "1", "1", "double('-Infinity')"],
      "mode(v), mode(v, true), size(collect_set(v)), max_by(v, v), percentile(v, array(0, 0.1, 0.3, 0.5, 1))",
    ),
    over(["0D", "-0D", "1D"], "size(collect_set(v)), approx_count_distinct(v), mode(v, true)"),
    over(["1Y", "-128Y", "127Y"], "bit_and(v), bit_or(v), bit_xor(v), percentile_approx(v, 0.5), median(v)"),
    over(["DATE '2024-02-29'", "DATE '1969-12-31'"], "percentile_approx(v, array(0.5, 0.6)), histogram_numeric(v, 2)"),
    over(["TIMESTAMP '2024-02-29 01:02:03.456789'", "NULL"], "percentile_approx(v, 0.5), mode(v), listagg(v)"),
    over(
      ["3", "3", "3", "8"],
      "string(percentile(v, array(0.1, 0.2, 0.3, 0.6))), percentile(v, array()), percentile(v, 0.5, 0)",
    ),
    "SELECT percentile(id, array()), percentile_approx(id, array()) FROM range(3)",
    `SELECT percentile_approx(id, array(0, 0.07, 0.28, 0.5, 0.55, 0.999)), percentile_approx(id, array(0.4, 1), 2),
      percentile_disc(array(0.07, 0.29, 0.55)) WITHIN GROUP (ORDER BY id DESC) FROM range(100)`,
    ...[
      ["7", "-3", "12", "40"],
      ["5000000000", "-2L", "9L"],
      ["'pear'", "'fig'", "'plum'", "'fig'", "'plum'"],
      ["DATE '2024-01-01'", "DATE '2024-01-02'", "DATE '2024-01-03'"],
    ].map((values) => over(values, "mode(v), mode(v, false)")),

    over(["10", "9", "9", "NULL"], "listagg(DISTINCT v, '|') WITHIN GROUP (ORDER BY v DESC)"),
    over(["'b'", "'a'", "'b'"], "listagg(DISTINCT v) WITHIN GROUP (ORDER BY v)"),
    over(["'b'", "'a'", "'b'"], "length(string_agg(DISTINCT v, '--'))"),
    over(["X'00FF'", "X''", "NULL", "X'41'"], "listagg(v), listagg(v, X'2C00'), listagg(v, NULL)"),
    over(["1.0E10D", "0.5D"], "listagg(v, 0), string_agg(v) WITHIN GROUP (ORDER BY v)"),
    over(["NULL", "2", "NULL"], "size(collect_list(v) RESPECT NULLS), size(collect_set(v) RESPECT NULLS)"),
    over(["1", "2", "4", "20", "23", "NULL", "2"], "histogram_numeric(v, 2), histogram_numeric(v / 2, 3)"),
    over(["X'F00F'", "X'3C'", "NULL"], "hex(substr(bitmap_and_agg(v), 1, 3)), length(bitmap_or_agg(v))"),
    ...overflows,
    ...refused.map((call) => `SELECT ${call} FROM t`),
  ]),
  ...queries(overflows, withoutAnsi, " without ANSI"),

  "the client's functions": (spark) =>
    sales(spark).agg(
      F.first("units", true),
      F.last("price"),
      F.max_by("item", "price"),
      F.min_by("item", "day", 2),
      F.mode("item", true),
      F.percentile("units", [0.25, 0.5]),
      F.percentile_approx("price", 0.5, 100),
      F.approx_count_distinct("region", 0.1),
      F.length(F.listagg("item", ", ")),
      F.length(F.listagg_distinct("item")),
      F.corr("units", "price"),
    ),
  ...queries([
    over(["NULL", "2"], "collect_list(v) RESPECT NULLS"),
    "SELECT median(id) OVER (ORDER BY id) FROM range(3)",
  ]),
  ...gap("The count is exact.", "SELECT approx_count_distinct(id) FROM range(1000)"),
  ...gap("Of rows with equal keys, Spark takes the last.", "SELECT max_by(id, 0) FROM range(3)"),

  "a product": (spark) => sales(spark).groupBy("region").agg(F.product("units")),
  "the last value that is known": (spark) =>
    sales(spark).select("price", F.last("units", true).over(Window.orderBy("price"))),
  ...queries([
    "SELECT percentile(id, array(0.5D, NULL)), percentile_approx(id, array(1D, NULL)), percentile(id, 0.25F) FROM range(5)",
    "SELECT percentile(id, array(0.5, NULL)) FROM range(5)",
    "SELECT percentile(id, array('0.5')) FROM range(5)",
    "SELECT bitmap_or_agg('a')",
  ]),
};
