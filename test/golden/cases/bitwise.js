import * as F from "planwire/functions";
import { queries, withoutAnsi } from "../harness.js";

const distances = "VALUES (0), (1), (31), (32), (63), (65), (-1), (NULL) d(n)";
const operands = [
  "VALUES (0Y), (-128Y), (127Y), (NULL) t(x)",
  "VALUES (5), (-5), (2147483647), (-2147483648), (NULL) t(x)",
  "VALUES (5L), (-5L), (9223372036854775807L), (-9223372036854775808L), (NULL) t(x)",
];
const mixedTypes = [
  "SELECT 1Y & 3S, 1 | 2L, NULL ^ 1, NULL & NULL, ~NULL",
  "SELECT '1' & 3",
  "SELECT '1' | '3'",
  "SELECT 1.5 & 1",
  "SELECT 1.5D ^ 1",
  "SELECT 1.5D & NULL",
  "SELECT true & true",
  "SELECT ~1.5",
  "SELECT ~'1'",
  "SELECT '3' << 1, 3.9 >> 1, shiftleft(1, 2L), shiftrightunsigned(NULL, '1')",
  "SELECT shiftleft(3000000000.0, 1)",
];

export default {
  ...queries([
    ...operands.flatMap((values) => [
      `SELECT x, n, x << n, x >> n, x >>> n, x & n, x | n, x ^ n FROM ${values}, ${distances}`,
      `SELECT x, ~x, x & x, x ^ ~x, bit_count(x), bit_get(x, 0), getbit(x, 7), shiftleft(x, 3), shiftright(x, 3), shiftrightunsigned(x, 3), x >>> 0 FROM ${values}`,
    ]),
    "SELECT bit_count(true), bit_count(false), bit_count(NULL), bit_get(NULL, 99), bit_get(-1L, 63)",
    "SELECT bit_get(x, n) FROM VALUES (6, 1), (6, 31), (6, NULL), (NULL, 40) t(x, n)",
    "SELECT bit_get(x, n) FROM VALUES (6, -1) t(x, n)",
    "SELECT getbit(1Y, 8)",
    "SELECT bit_get('1', 0)",
    "SELECT bit_count(1.5)",
    "SELECT 1 | 2 ^ 3 & 4 << 1 + 1",
    ...mixedTypes,
  ]),
  ...queries(mixedTypes, withoutAnsi, " without ANSI"),

  "the client's functions": (spark) =>
    spark
      .range(3)
      .select(
        F.bitwise_not("id"),
        F.shiftleft("id", 2),
        F.getbit("id", 1),
        F.col("id").bitwiseAND(1),
        F.col("id").bitwiseOR(4),
        F.col("id").bitwiseXOR(3),
      ),
};
