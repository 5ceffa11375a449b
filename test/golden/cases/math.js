import * as F from "planwire/functions";
import { knownGap, queries, withoutAnsi } from "../harness.js";

const column = (type, values) =>
  `FROM (SELECT CAST(text AS ${type}) AS x FROM VALUES ${values.map((value) => `('${value}')`).join(", ")}, (NULL) t(text))`;
const each = (names, args = "x") => names.map((name) => `${name}(${args})`).join(", ");
const atScales = (name, scales) => scales.map((scale) => `${name}(x, ${scale})`).join(", ");

const SPECIAL = ["0", "-0.0", "NaN", "Infinity", "-Infinity"];
const doubles = column("DOUBLE", [...SPECIAL, 1, -1, 0.5, -0.3, 2, 27, 1000, -750, 1e-20, -1e-9, 1e300, -1e300]);
const TIES = [0.5, -0.5, 1.5, 2.5, -0.4, 1.005, 2.675, 0.285, -0.125, 25, -350, 0.49999999999999994, 1.15, 8.345];
const EXTREMES = [
  "1234567890123.455",
  "4503599627370497.5",
  "123456789012345675",
  "5e-25",
  "1.7e308",
  "-9.3e18",
  "4.9e-324",
];
const SCALES = [0, 1, 2, 10, 24, 400, -1, -2, -23, -308, -400];
const DECIMALS = {
  "DECIMAL(6,3)": [0, 1.005, 1.015, -2.5, 3.5, 999.995, -999.995, 25, 25.001, -0.004, 500, 150],
  "DECIMAL(3,3)": [0.5, -0.5, 0.999, 0.125, -0.001, 0],
  "DECIMAL(18,0)": ["999999999999999999", "-45", "55", "0"],
  "DECIMAL(38,2)": ["999999999999999999999999999999999999.99", "-12345678901234567890.25", "0.35", "2.5"],
  "DECIMAL(38,0)": ["12345678901234567890123456789012345675", "-25", "0"],
  "DECIMAL(38,38)": ["0.99999999999999999999999999999999999999", "-0.25", "0.5"],
};
const overflowing = [
  "SELECT round(x, -1) FROM VALUES (127Y), (-128Y) t(x)",
  "SELECT bround(x, -1) FROM VALUES (2147483647) t(x)",
  "SELECT round(x, -1), round(x, -19) FROM VALUES (9223372036854775807L) t(x)",
  "SELECT round(99999999999999999999999999999999999999, -1)",
  "SELECT ceil(1.5, -38)",
  "SELECT ceil(1e20, 1)",
  "SELECT conv('1ffffffffffffffff', 16, 10), conv('-1ffffffffffffffff', 16, -10)",
  "SELECT sqrt('four'), round('x'), floor('y'), bin('z')",
  "SELECT bin(1e30), hex(1e30), factorial(3000000000)",
];
const grid = (values) => `FROM (SELECT x AS a ${values}), (SELECT x AS b ${values})`;

export default {
  ...queries([
    ...[
      ["sqrt", "cbrt", "exp", "expm1", "ln", "log", "log10", "log2", "log1p"],
      ["sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "degrees", "radians"],
      ["sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "sign", "signum"],
    ].map((names) => `SELECT x, ${each(names)} ${doubles}`),
    `SELECT a, b, ${each(["pow", "power", "atan2", "hypot", "log", "greatest", "least"], "a, b")} ${grid(column("DOUBLE", [...SPECIAL, 1, -1, -8, 0.5, 1e200]))}`,
    "SELECT e(), pi(), sqrt('16'), sqrt(NULL), exp(1Y), ln(2.50), pow(2, 10), pow(x, 2), pow(x, -1) FROM VALUES (0), (-3) t(x)",
    "SELECT round(x, 2), bround(x, 7), round(x, 13), round(x, -3) FROM (SELECT hash(id) / pow(10, id % 16) AS x FROM range(60))",
    "SELECT sqrt(true)",
    "SELECT sin(DATE '2020-01-01')",
    "SELECT log(1, 2, 3)",

    ...["round", "bround"].flatMap((name) => [
      `SELECT x, ${atScales(name, SCALES)} ${column("DOUBLE", [...SPECIAL, ...TIES, ...EXTREMES])}`,
      `SELECT x, ${atScales(name, [0, 1, 2, 10, -1, -38])} ${column("FLOAT", [...SPECIAL, ...TIES, "3.4e38"])}`,
      `SELECT x, ${atScales(name, [2, 0, -1, -2, -5, -30])} ${column("INT", [0, 5, 15, 25, -25, -35, 149, 150, 250, 2000000049])}`,
      `SELECT x, ${atScales(name, [-1, -18])} ${column("BIGINT", ["9007199254740995", "-2500000000000000000"])}`,
      `SELECT sum(CAST(${name}(id / 1000, 2) * 100 + 0.5 AS BIGINT) * id), sum(CAST(${name}(id / 1e4 + 1e6, 3) * 1000 + 0.5 AS BIGINT)) FROM range(20000)`,
    ]),
    ...Object.entries(DECIMALS).flatMap(([type, values]) => [
      `SELECT x, ${["round", "bround", "ceil", "floor"].map((name) => atScales(name, [0, 1, 2, 5, -1, -2, -3, -4])).join(", ")} ${column(type, values)}`,
      `SELECT x, ceil(x), floor(x), round(x), round(x, NULL) ${column(type, values)}`,
    ]),
    `SELECT x, rint(x), ceil(x), ceiling(x), floor(x) ${column("DOUBLE", [...SPECIAL, ...TIES, ...EXTREMES])}`,
    `SELECT x, ${atScales("ceil", [0, 2, -1])}, ${atScales("floor", [0, 2, -1])} ${column("DOUBLE", [...SPECIAL, ...TIES])}`,
    "SELECT ceil(1.5F), ceil(1Y), ceil('1.5'), floor(NULL), ceil(9007199254740993L), ceiling(15, -1), floor(15L, 1), ceil(1.55F, 1), floor('1.55', 1), ceil(NULL, 1)",
    "SELECT round('1.55', 1), round(NULL), round(1.25, 1L), round(1.25, '1'), round(1.25, 2 - 1), round(1Y, 1), ceil(1.25, 2 - 1), round(1.5, -40)",
    "SELECT round(avg(x), 2), round(sum(x) / 3, 1), bround(stddev(x), 3) FROM VALUES (1.25), (2.50), (9.99) t(x)",
    "SELECT round(1.5, x) FROM VALUES (1) t(x)",
    "SELECT ceil(1.5, x) FROM VALUES (1) t(x)",
    "SELECT floor(1.5, NULL)",
    "SELECT floor(1.5, 1L)",
    "SELECT ceil(true)",
    "SELECT round(TIMESTAMP '2020-01-01 00:00:00')",

    `SELECT x, bin(x), hex(x) ${column("BIGINT", [0, 1, -1, 255, -256, "9223372036854775807", "-9223372036854775808"])}`,
    "SELECT hex(1.9), hex(-1Y), hex(''), hex('é'), hex(X'00FF'), hex(true), hex(NULL), bin('6'), bin(-2.7D)",
    "SELECT hex(array(1))",
    `SELECT x, unhex(x) ${column("STRING", ["", "f", "0aF", "00ff", "g1", " 1", "é", "0x1", "12\\n"])}`,
    `SELECT x, factorial(x) ${column("INT", [-1, 0, 1, 12, 20, 21])}`,
    `SELECT x, conv(x, 10, 2), conv(x, 16, -10), conv(x, 16, 36), conv(x, 2, -16), conv(x, 1, 10), conv(x, 10, 37), conv(x, -10, 10) ${column("STRING", ["", " ", "-", "-0", " 101 ", "+1", "12z3", "Ff", "-17", "é", "ffffffffffffffff", "-8000000000000000", "-7fffffffffffffff"])}`,
    "SELECT conv(255, a, b) FROM VALUES (10, 16), (16, NULL), (36, -2) t(a, b)",

    "SELECT greatest(a, b, c), least(a, b, c) FROM VALUES (1, 2.5, 3L), (NULL, -1.0, NULL), (NULL, NULL, NULL) t(a, b, c)",
    "SELECT greatest('a', 'B', 'é'), least('', 'a'), greatest(NULL, NULL), least(true, false), greatest(X'01', X'FF'), greatest(DATE '2020-01-02', TIMESTAMP '2020-01-01 01:00:00')",
    "SELECT greatest(a, b), least(a, b) FROM VALUES (array(1), array(CAST(NULL AS INT))), (array(1, 2), array(1)), (NULL, array(3)), (NULL, NULL) t(a, b)",
    "SELECT greatest(a, b), least(a, b) FROM VALUES (named_struct('n', 1), named_struct('n', CAST(NULL AS INT))) t(a, b)",
    "SELECT greatest(1)",
    "SELECT least(1, '2')",
    "SELECT greatest(map(1, 1), map(1, 2))",
    `SELECT x, width_bucket(x, 0, 2, 4), width_bucket(x, 2, -1, 3), width_bucket(1, x, 5, 7), width_bucket(1, 0, x, 7) ${doubles}`,
    `SELECT x, width_bucket(1, 0, 2, x) ${column("BIGINT", [0, -1, 1, "9223372036854775806", "9223372036854775807"])}`,
    "SELECT sign(x), width_bucket(x, INTERVAL '0' DAY, INTERVAL '2' DAY, 8) FROM VALUES (INTERVAL '13' HOUR), (INTERVAL '-1' HOUR), (INTERVAL '0' HOUR), (NULL) t(x)",
    "SELECT sign(x), width_bucket(x, INTERVAL '3' YEAR, INTERVAL '0' YEAR, 6) FROM VALUES (INTERVAL '7' MONTH), (INTERVAL '-1' MONTH) t(x)",
    "SELECT width_bucket(INTERVAL '1' DAY, 0, 1, 2)",

    "SELECT rand(7), random(-7L), randn(7), rand(NULL), rand(3 + 4), uniform(1, 100, 7) FROM VALUES (1), (2), (3), (4), (5) t(x)",
    "SELECT uniform(1Y, 99S, 1), uniform(-9, -1L, 1), uniform(1.5, 9, 1), uniform(10.55, 1.5, 1), uniform(1F, 9.5, 1), uniform(9, 1D, 1), uniform(1, 9, NULL)",

    "SELECT min(r) >= 0, max(r) < 1, abs(avg(r) - 0.5) < 0.05, count(DISTINCT r) > 4990, abs(avg(n)) < 0.15, abs(avg(n * n) - 1) < 0.2, min(u), max(u) FROM (SELECT rand() r, randn() n, uniform(3, 6) u FROM range(5000))",
    "SELECT count(*) FROM (SELECT rand() r FROM range(100)) WHERE r <> r OR round(r, 1) NOT BETWEEN r - 0.051 AND r + 0.051",
    "SELECT rand(id) FROM range(1)",
    "SELECT randn(1.5)",
    "SELECT uniform(id, 5) FROM range(1)",
    "SELECT uniform('1', 5)",
    ...overflowing,
  ]),
  ...queries(["SELECT uniform(NULL, 1, 1), uniform(CAST(NULL AS INT), 1, 1)"], (run) =>
    knownGap("Spark calls the column not nullable, though it is NULL", run),
  ),
  ...queries(overflowing, withoutAnsi, " without ANSI"),

  "functions called from the client": (spark) =>
    spark
      .sql("SELECT * FROM VALUES (2.345D, 11), (NULL, -4) t(x, n)")
      .select(
        F.round("x", 2),
        F.bround("x"),
        F.ceil("x"),
        F.floor("x", 1),
        F.log("x"),
        F.log(2, "n"),
        F.pow("x", 2),
        F.greatest("x", "n"),
        F.conv("n", 10, 2),
        F.rand(1),
      ),
  ...queries(["SELECT round(1.255, 2.0D), round(1.255, 1F)"]),
};
