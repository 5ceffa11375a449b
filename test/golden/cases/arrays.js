import * as F from "planwire/functions";
import { inZone, queries, withoutAnsi } from "../harness.js";

/** For each element type: three values in ascending order. */
const ELEMENTS = {
  int: ["-1", "2", "3"],
  double: ["0D", "1.5D", "double('NaN')"],
  "decimal(30,2)": ["-1.25", "0", "7"],
  string: ["''", "'a string of more than twelve bytes'", "'é'"],
  binary: ["X''", "X'01'", "X'FF'"],
  date: ["DATE'1969-12-31'", "DATE'2020-02-29'", "DATE'2021-01-01'"],
  "array<int>": ["array()", "array(1, NULL)", "array(1, 0)"],
  "struct<p: int, q: string>": ["struct(NULL, 'z')", "struct(1, NULL)", "struct(1, 'a')"],
};

/** Rows of two arrays `a` and `b` and an element `x`. */
function rowsOf(type) {
  const [p, q, r] = ELEMENTS[type].map((value) => `CAST(${value} AS ${type})`);
  const rows = [
    [`array(${r}, ${p}, ${q}, ${p})`, `array(${q}, ${r}, ${q})`, p],
    [`array(${r}, NULL, ${q}, NULL, ${r})`, `array(NULL, ${p})`, p],
    [`array(${q}, NULL, ${p})`, `array(${p})`, p],
    [`array(${p})`, `array(${q})`, r],
    [`array(${p}, NULL)`, "array()", "NULL"],
    ["array(NULL)", "array(NULL)", q],
    ["array()", `array(${p}, ${p})`, q],
    ["NULL", `array(${p})`, p],
    [`array(${p})`, "NULL", "NULL"],
  ];
  return `VALUES ${rows.map((row, n) => `(${n}, ${row.join(", ")})`).join(", ")} t(n, a, b, x)`;
}

const ON_ANY_ELEMENT = `array_contains(a, x), array_position(a, x), array_remove(a, x), array_min(a), array_max(a),
  array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b), arrays_overlap(a, b),
  array_append(a, x), array_prepend(a, x), array_insert(a, 2, x), array_insert(a, -5, x), array_compact(a),
  array_repeat(x, 2), slice(a, -2, 5), flatten(array(a, b)), arrays_zip(a, b), concat(a, b), reverse(a),
  sort_array(a), sort_array(a, false), array_sort(a), size(a), array_size(a), get(a, 1), try_element_at(a, -2),
  sort_array(shuffle(a)) AS shuffled`;

const byType = Object.keys(ELEMENTS).map((type) => [
  `columns of ${type}`,
  (spark) => spark.sql(`SELECT n, ${ON_ANY_ELEMENT} FROM ${rowsOf(type)}`),
]);

/** The same calls, with a constant in the place of each column. */
const withConstants = (constants) => (spark) =>
  spark.sql(`SELECT ${ON_ANY_ELEMENT.replace(/\b[abx]\b/g, (name) => constants[name])}`);

const NO_ARRAY = "CAST(NULL AS ARRAY<INT>)";
const ARRAYS = "(VALUES (array(10, NULL, 30)), (array(10)), (array()), (NULL) t(a))";
const INDEXES = "(VALUES (-5), (-4), (-3), (-1), (1), (2), (3), (4), (6), (NULL) t(i))";
const LONG_ARRAYS = `(SELECT transform(sequence(1, 400), i -> nullif((i * i + id) % 23, 4)) AS a,
  transform(sequence(1, 300), i -> nullif(i % 7 * 2L, id)) AS b FROM range(3))`;

const lists = (spark) => spark.sql("SELECT * FROM VALUES (array('b', NULL, 'a'), 2), (array(), 1), (NULL, 1) t(a, i)");

export default {
  ...Object.fromEntries(byType),
  constants: withConstants({ a: "array(3, 1, 3)", b: "array(1, 2)", x: "3" }),
  "a constant NULL as the first array": withConstants({ a: NO_ARRAY, b: "array(1)", x: "1" }),
  "constant NULLs as the other arguments": withConstants({ a: "array(1)", b: NO_ARRAY, x: "CAST(NULL AS INT)" }),
  "empty arrays of no type": withConstants({ a: "array()", b: "array()", x: "1" }),

  ...queries([
    `SELECT a, i, get(a, i), get(a, i - 1), try_element_at(a, i), array_insert(a, i, 0), slice(a, i, 2), slice(a, i, 0),
       slice(a, 2, abs(i)), array_repeat(a, i) FROM ${ARRAYS}, ${INDEXES}`,
    `SELECT array_distinct(a), array_union(b, a), array_intersect(a, b), array_except(a, b), array_except(b, a),
       array_distinct(transform(a, x -> array(x % 3))) AS nested FROM ${LONG_ARRAYS}`,
    `SELECT array_distinct(a), array_union(a, a), array_intersect(a, array(0D)), array_except(a, array(1D)),
       array_remove(a, 0D), array_contains(slice(a, 1, 1), 0D), array_distinct(array(a)), array_distinct(array(struct(a[0])))
     FROM (SELECT array(-double(id), double(id), double('NaN'), double('NaN')) AS a FROM range(2))`,
    `SELECT array_append(array(1), 2L), array_prepend(array(1L), 2F), array_insert(array(1), 1S, 2D), array_remove(array(1), 1D),
       array_contains(array(1.5), 1), array_union(array(1), array(2D, NULL)), array_intersect(array(1L), array(1, NULL)),
       array_except(array(array(1)), array(array(1, NULL))), array_append(array(1), 2.0BD * 1000000000000),
       array_append(array(map(1, 1)), map(1, NULL)), concat(array(1), array(2.5), array())`,
    `SELECT array_compact(NULL), array_distinct(NULL), array_max(NULL), array_size(NULL), size(NULL), slice(NULL, 1, 1),
       sort_array(NULL), sort_array(array(1), NULL), shuffle(NULL), array_join(NULL, ','), arrays_zip(array(1), NULL),
       array_repeat(NULL, 2), array_repeat(1, NULL), array_position(array(1), NULL), array_append(array(1), NULL), reverse(NULL)`,
    `SELECT element_at(array(1, NULL), 1), element_at(array(1, NULL), -1), element_at(array(1), 0 + 1), element_at(array(7), i),
       try_element_at(array(1), 2), get(array(1), 0), get(array(1), '0'), get(array(1), i), get(a, 2147483647), array(1, NULL)[0], a[0],
       a[i - 1], element_at(a, 1Y) FROM VALUES (array(5), 1) t(a, i)`,
    `SELECT array_join(a, d), array_join(a, d, r), array_join(a, ', '), array_join(a, '', '?')
     FROM VALUES (array('a', NULL, '', 'b'), 'é-', '_'), (array(NULL), ',', ''), (array(), ',', 'x'), (NULL, ',', 'x'),
       (array('a', 'b'), NULL, 'x'), (array('a', 'b'), '', NULL) t(a, d, r)`,
    "SELECT array_join(array(1.50, NULL), '|'), array_join(array(true, false), ' '), array_join(array('a'), NULL)",
    `SELECT arrays_zip(a, s.b, array(1, 2), m['k']), arrays_zip(a)
     FROM VALUES (array(true), named_struct('b', array('x')), map('k', array(false))) t(a, s, m)`,
    "SELECT size(arrays_zip()), flatten(array(array())), slice(array(1, 2), 2, 2147483647), slice(array(1, 2), 1, 2147483647)",
    "SELECT struct(s.a, m['k'], 1 + 1, i) FROM VALUES (named_struct('a', 1), map('k', 2), 3) t(s, m, i)",
    "SELECT concat(), concat(NULL), concat(1, 2.5, true, DATE'2020-01-01'), concat(X'41', X'00'), concat(X'41', 'b'), 'a' || 1 || 'c'",
    "SELECT concat(s, '-', s), reverse(s), reverse(binary(s)) FROM VALUES ('abc'), (''), ('a\\r\\nb'), ('e\u0301🇫🇷'), (NULL) t(s)",
    "SELECT id, shuffle(sequence(1, 9), 42), shuffle(array('a', NULL, 'c'), -5000000000) FROM range(0, 90, 1, 1) ORDER BY id DESC LIMIT 3",
    "SELECT count(DISTINCT a) FROM (SELECT shuffle(array(1, 2, 3)) AS a FROM range(500))",
    `SELECT array_remove(sort_array(collect_list(id)), max(id)), array_distinct(sort_array(collect_list(id % 2))),
       array_remove(array(1L, 2L), (SELECT max(id) FROM range(3))) AS without FROM range(4)`,

    `SELECT a, b, sequence(a, b), sequence(a, b, s) FROM VALUES (1, 7, 3), (5, -1, -2), (2, 2, 0), (2, 2, -1), (NULL, 1, 0),
       (1, NULL, 1), (1, 2, NULL), (2147483646, 2147483647, 5) t(a, b, s)`,
    `SELECT sequence(125Y, 127Y), sequence(1Y, 2L), sequence(1, '3'), sequence(1, NULL), sequence(0, 0, 0),
       sequence(-9223372036854775808L, 9223372036854775807L, 9223372036854775807L)`,
    `SELECT sequence(a, b), sequence(a, b, make_interval(0, 0, 0, s * 2)), sequence(a, b, s * INTERVAL 36 HOURS)
     FROM VALUES (DATE'2020-02-27', DATE'2020-03-02', 1), (DATE'1970-01-02', DATE'1969-12-29', -1), (NULL, DATE'2020-01-01', 1),
       (DATE'2020-01-01', DATE'2020-01-01', -1) t(a, b, s)`,
    `SELECT sequence(DATE'2020-01-31', DATE'2020-05-30', INTERVAL 1 MONTH), sequence(DATE'2024-02-29', DATE'2020-01-01', INTERVAL -1 YEAR),
       sequence(DATE'2020-01-01', DATE'2020-04-01', make_interval(0, 1, 0, -1)), sequence(DATE'2020-01-01', '2020-01-15', INTERVAL 7 DAYS),
       sequence(DATE'2020-01-01', TIMESTAMP'2020-01-02 12:00'), sequence(DATE'2020-01-01', NULL)`,
    `SELECT sequence(a, b, s) FROM VALUES (TIMESTAMP_NTZ'2020-01-01 00:00', TIMESTAMP_NTZ'2020-01-01 01:00', INTERVAL 20 MINUTES),
       (TIMESTAMP_NTZ'2020-01-01 00:00', TIMESTAMP_NTZ'2020-01-01 00:00', INTERVAL 0 MINUTES),
       (TIMESTAMP_NTZ'2020-01-03 00:00', TIMESTAMP_NTZ'2020-01-01 00:00', INTERVAL -1500 MINUTES), (NULL, NULL, NULL) t(a, b, s)`,
  ]),
  ...queries(
    [
      `SELECT sequence(a, b), sequence(a, b, INTERVAL 25 HOURS), sequence(a, b, INTERVAL 12 HOURS), sequence(a, b, make_interval(0, 0, 0, 0, 24)),
         sequence(date(a), date(b), INTERVAL 36 HOURS) AS days
       FROM VALUES (TIMESTAMP'2021-03-13 02:30', TIMESTAMP'2021-03-16 02:30'), (TIMESTAMP'2021-11-06 01:30', TIMESTAMP'2021-11-09 01:30') t(a, b)`,
      "SELECT sequence(TIMESTAMP'2021-11-08 01:30', TIMESTAMP'2021-11-06 01:30')",
    ],
    (run) => inZone("America/New_York", run),
  ),
  ...queries(
    [
      `SELECT a, i, element_at(a, i), a[i], size(a), cardinality(a), array_size(a) FROM ${ARRAYS}, ${INDEXES}`,
      "SELECT size(NULL), size(CAST(NULL AS MAP<INT, INT>)), element_at(array(1), 1), array(1)[1], concat(array(1), array('a'))",
      "SELECT element_at(array(1), 0)",
    ],
    withoutAnsi,
    ", without ANSI",
  ),

  ...queries(
    [
      "element_at(array(1), id)",
      "element_at(array(1), int(id))",
      "element_at(array(1), int(id) - 2)",
      "try_element_at(array(1), 0)",
      "array(1)[id - 1]",
      "array(1)['0']",
      "array_insert(array(1), int(id), 1)",
      "array_insert(array(1), 2147483647, 1)",
      "array_repeat(1, 2147483647)",
      "array_repeat(1, 2L)",
      "slice(array(1), id, 1)",
      "slice(array(1), 1, id - 1)",
      "array_contains(array(1), NULL)",
      "array_contains(array(1), '1')",
      "array_contains(array(map(1, 1)), map(1, 1))",
      "array_position(NULL, 1)",
      "array_append(array(1), 2.5)",
      "array_remove(1, 1)",
      "array_union(array(1.5), array(1.55))",
      "array_distinct(array(map(1, 1)))",
      "array_size(map(1, 1))",
      "flatten(array(1))",
      "sort_array(array(1), id = 0)",
      "shuffle(array(1), id)",
      "concat(array(1), 'a')",
      "concat(map(1, 1), 'a')",
      "sequence(1, 2, id)",
      "sequence(2, 1, 1)",
      "sequence(id, 9999999999)",
      "sequence(1.0, 2.0)",
      "sequence(1, 2, INTERVAL 1 DAY)",
      "sequence(DATE'2020-01-01', DATE'2020-01-02', 1)",
      "sequence(DATE'2020-01-01', DATE'2020-01-02', INTERVAL 12 HOURS)",
      "sequence(DATE'2020-01-01', DATE'2020-03-01', INTERVAL -1 MONTH)",
    ].map((call) => `SELECT ${call} FROM range(1)`),
  ),

  "the client's functions": (spark) =>
    lists(spark).select(
      F.array_contains("a", "a"),
      F.array_position("a", "a"),
      F.array_remove("a", "a"),
      F.array_append("a", "i"),
      F.array_insert("a", "i", "a"),
      F.array_join("a", "-", "?"),
      F.array_repeat("i", 2),
      F.try_element_at("a", "i"),
      F.get("a", 0),
      F.slice("a", "i", 1),
      F.sort_array("a", false),
      F.sequence("i", 3),
      F.concat("a", "a"),
      F.size("a"),
    ),
  ...queries([
    "SELECT array_insert(array(struct(1)), 1, struct(2)), array_prepend(array(array(1)), array(2)), array_append(array(map(1, 2)), NULL)",
  ]),
};
