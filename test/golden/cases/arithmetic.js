import * as F from "planwire/functions";
import { queries, withoutAnsi } from "../harness.js";

const OPERANDS = {
  tinyint: [7, -3, -1, 0, 127, -128],
  int: [7, -3, -1, 0, 2147483647, -2147483648],
  bigint: [7, -3, -1, 0, "9223372036854775807", "-9223372036854775808"],
  float: [7.5, -2.25, 0, "3e38", "NaN"],
  double: [7.5, -2.25, "-0.0", "-1e-20", "1e308", "NaN", "-Infinity"],
  "decimal(5,2)": [7.5, -2.25, 0, -0.01, 999.99],
  "decimal(20,4)": [7.5, -2.25, 0, -0.0001, "9999999999999999.9999"],
  "decimal(38,0)": [7, -3, 0, "9".repeat(30), `-${"8".repeat(30)}`],
};

const table = (type, name) =>
  `(SELECT cast(v AS ${type}) AS ${name} FROM VALUES ${OPERANDS[type].map((value) => `('${value}')`)}, (NULL) t(v))`;
const pairsOf = (left, right = left) => `${table(left, "a")}, ${table(right, "b")}`;
const isExact = (type) => type !== "float" && type !== "double";

const ATTEMPTS = "a, b, try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b)";

const cases = {};
for (const type of Object.keys(OPERANDS)) {
  const quotients = isExact(type) ? ", a div b, a div 2" : "";
  cases[`attempts on ${type}`] = (spark) => spark.sql(`SELECT ${ATTEMPTS} FROM ${pairsOf(type)}`);
  cases[`remainders of ${type}`] = withoutAnsi((spark) =>
    spark.sql(`SELECT a, b, mod(a, b), pmod(a, b), pmod(a, 4)${quotients} FROM ${pairsOf(type)}`),
  );
  cases[`signs of ${type}`] = withoutAnsi((spark) =>
    spark.sql(`SELECT a, abs(a), negative(a), positive(a) FROM ${table(type, "a")}`),
  );
}
for (const [left, right] of [
  ["decimal(5,2)", "int"],
  ["bigint", "decimal(20,4)"],
  ["decimal(5,2)", "decimal(38,0)"],
]) {
  cases[`${left} with ${right}`] = withoutAnsi((spark) =>
    spark.sql(`SELECT ${ATTEMPTS}, pmod(a, b), a div b FROM ${pairsOf(left, right)}`),
  );
}

const IN_BOTH_MODES = [
  "5 div 2, div(-7Y, 2Y), 5.5 div 2, -2147483648 div -1, NULL div 1, pmod(-5, 3), pmod(-5.5, 2.25), mod(-5, 3)",
  "try_add('1', 2), try_add('a', 2), try_divide('a', 1), try_mod('7', 2), try_add(NULL, NULL), try_add(1.5, 100)",
  "abs('-1'), abs(NULL), positive('1'), negative(NULL)",
  "try_add('1', '2')",
  "try_add(true, 1)",
  "try_add(int('a'), 1)",
  "5 div 0",
  "'5' div 2",
  "5D div 2",
  "5D div 2D",
  "-9223372036854775808 div -1",
  "pmod(5, 0)",
  "pmod(-1.5, 1000)",
  "abs(-128Y)",
  "abs(-2147483648)",
  "-TIMESTAMP '2020'",
  "true + NULL",
].map((expressions) => `SELECT ${expressions}`);

const PRICES = `(SELECT cast(p AS decimal(15,2)) AS p, cast(d AS decimal(15,2)) AS d, int(q) AS q FROM VALUES
  (104950.55, 0.05, 3), (-0.01, -9.99, 0), (999999.99, 9.99, 9999), (1000000, 10, -10000), (NULL, 1, 1), (1, NULL, NULL),
  (9999999999999.99, -99999999.99, 2147483647) t(p, d, q))`;
const CHARGES = ["p * (1 - d)", "p * (1 - d) * (1 + d)", "p * q - d * d", "q * (p * 0.5)", "p * 100000000"];

export default {
  ...cases,
  ...queries(IN_BOTH_MODES),
  ...queries(IN_BOTH_MODES, withoutAnsi, ", without ANSI"),
  "products of small and large decimals": (spark) => spark.sql(`SELECT ${CHARGES} FROM ${PRICES}`),
  "sums of such products": (spark) =>
    spark.sql(
      `SELECT q, ${CHARGES.map((charge) => `sum(${charge})`)}, avg(p * d) FILTER (WHERE p > 0), sum(DISTINCT p * d)
      FROM ${PRICES} GROUP BY ROLLUP (q)`,
    ),
  "as functions": (spark) =>
    spark.range(-2, 2).select(F.abs("id"), F.pmod("id", 3), F.try_divide(1, "id"), F.try_add("id", "id")),
  ...queries([
    `SELECT x + 1 / y, x * int(s), (1 / y) / x, (1 / y) % x, int(s) div x, pmod(1 / y, x)
     FROM VALUES (NULL, 0, 'a'), (2, 4, '6') t(x, y, s)`,
    "SELECT try_add(x, 1 / y), try_divide(1 / y, x) FROM VALUES (NULL, 0), (2, 4) t(x, y)",
    `SELECT x + y, x - y, y % x
     FROM VALUES (NULL, CAST(1e30 AS decimal(38,0))), (CAST(0.5 AS decimal(20,20)), 5) t(x, y)`,
    "SELECT x / y FROM VALUES (CAST(0.7 AS decimal(9,9)), CAST(3 AS decimal(38,0))) t(x, y)",
    "SELECT x div 0.5 FROM VALUES (CAST(9e37 AS decimal(38,0))) t(x)",
  ]),
  ...queries(["SELECT x div 0.5 FROM VALUES (CAST(9e37 AS decimal(38,0))), (7) t(x)"], withoutAnsi, " without ANSI"),
};
