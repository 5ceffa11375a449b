import * as F from "planwire/functions";
import { queries } from "../harness.js";

const ARRAYS = `VALUES (array(3, 1, 2), array('a'), 2), (array(4, NULL, 0), array('a', NULL, 'c', 'd'), 0), (array(), array(), 1),
  (NULL, array('a'), 1), (array(NULL), NULL, 1), (array(7), array('z'), NULL) t(a, b, k)`;
const MAPS = `VALUES (map(2, 'b', 1, NULL), map(3L, 30, 1L, 10), 1), (map(), map(1L, NULL), 1), (NULL, map(), 1),
  (map(5, 'e'), NULL, 0) t(m, other, k)`;

const onArrays = (
  a,
  b,
  k,
) => `transform(${a}, x -> x + ${k}), transform(${a}, (x, i) -> struct(x, i)), filter(${a}, x -> x > ${k}),
  filter(${a}, (x, i) -> i != 1), exists(${a}, x -> x > ${k}), forall(${a}, x -> x >= ${k}), exists(${a}, x -> x IS NULL),
  aggregate(${a}, ${k}, (s, x) -> s + x), reduce(${a}, '', (s, x) -> concat(s, coalesce(x, 9)), s -> length(s)),
  aggregate(${a}, int(NULL), (s, x) -> coalesce(x, s), s -> coalesce(s, -1)), zip_with(${a}, ${b}, (x, y) -> (y, x)),
  array_sort(${a}, (x, y) -> coalesce(y, 2) - coalesce(x, 2))`;

const onMaps = (m, other, k) => `map_filter(${m}, (key, v) -> key > ${k}), map_filter(${m}, (key, v) -> v = 'b'),
  transform_keys(${m}, (key, v) -> concat(key, coalesce(v, '?'))), transform_values(${m}, (key, v) -> array(key + ${k})),
  map_zip_with(${m}, ${other}, (key, v, w) -> struct(key, v, w))`;

const select = (columns) => (spark) => spark.sql(`SELECT ${columns}`);

export default {
  "columns of arrays": select(`${onArrays("a", "b", "k")} FROM ${ARRAYS}`),
  "constant arrays": select(onArrays("array(3, 1, 2)", "array('a')", "2")),
  "a constant NULL as the array": select(onArrays("CAST(NULL AS ARRAY<INT>)", "array('a')", "2")),
  "constant NULLs beside the array": select(onArrays("array(1)", "CAST(NULL AS ARRAY<INT>)", "int(NULL)")),
  "columns of maps": select(`${onMaps("m", "other", "k")} FROM ${MAPS}`),
  "constant maps": select(onMaps("map(1, 'b')", "map(2.5, 1)", "0")),
  "a constant NULL as the map": select(onMaps("CAST(NULL AS MAP<INT, STRING>)", "map(1, 1)", "0")),

  ...queries([
    `SELECT transform(a, (x, i) -> transform(a, (y, j) -> x * y + i - j + k)), filter(a, x -> exists(a, y -> y > x)),
       transform(a, x -> transform(b, x -> upper(x))), transform(a, k -> k), transform(a, x -> aggregate(a, x, (s, y) -> s + x * y)),
       aggregate(a, 0, (s, x) -> s + size(filter(a, y -> y > s))), transform(a, x -> array_distinct(array(x, k, x))) FROM ${ARRAYS}`,
    `SELECT aggregate(a, named_struct('total', 0D, 'n', 0), (s, x) -> named_struct('total', s.total + x, 'n', s.n + 1), s -> try_divide(s.total, s.n)) AS mean,
       aggregate(a, CAST(array() AS ARRAY<INT>), (s, x) -> array_prepend(s, x)) AS reversed,
       aggregate(a, CAST(map() AS MAP<INT, INT>), (s, x) -> map_concat(s, map(size(s), x))) AS indexed,
       aggregate(a, 0, (s, x) -> NULL) AS nothing FROM ${ARRAYS}`,
    "SELECT transform(array(1), x -> NULL), filter(array(1), x -> NULL), exists(array(1), x -> NULL), forall(array(), x -> false)",
    "SELECT exists(a, x -> 6 / x > 1), forall(a, x -> 6 / x < 1) FROM VALUES (array(2, 0)), (array(NULL, 2, 0)), (array(NULL)), (array()), (NULL) t(a)",
    "SELECT transform(a, x -> if(x = 0, NULL, 6 / x)), transform(filter(a, x -> x != 0), x -> 6 / x) FROM VALUES (array(2, 0)) t(a)",
    `SELECT id, array_sort(a, (x, y) -> x % 5 - y % 5) AS stable, array_sort(a, (x, y) -> if(x > y, -1, 1)) AS descending
     FROM (SELECT id, transform(sequence(1, int(id)), i -> i * 37 % 41) AS a FROM range(1, 20))`,
    `SELECT array_sort(array(3, 1, 2), (x, y) -> -1), array_sort(array(1), (x, y) -> int(NULL)),
       array_sort(array(map(1, 1, 2, 2), map(), map(1, 1)), (x, y) -> size(x) - size(y))`,
    `SELECT sum(aggregate(a, 0L, (s, x) -> s * 2 + x)), sum(array_sort(a, (x, y) -> int(y - x))[0])
     FROM (SELECT transform(sequence(0, id % 9), i -> (i * id) % 11) AS a FROM range(5000))`,
    `SELECT sum(id * aggregate(a, id, (s, x) -> s + x * id + size(a))), count_if(exists(a, x -> 6 / (x + 1) < id % 3))
     FROM (SELECT id, if(id % 7 = 0, NULL, slice(sequence(0, 9), 1, id * id % 11)) AS a FROM range(5000))`,
    "SELECT transform(sort_array(collect_list(id)), x -> x - max(id)) AS below FROM range(3)",
    "SELECT transform(array(1, 2), x -> x + sum(id) OVER (ORDER BY id)) AS running FROM range(3)",
  ]),

  ...queries(
    [
      "transform(NULL, x -> x)",
      "transform(array(1), (x, i, j) -> x)",
      "transform(array(id), x -> 1 / x)",
      "filter(array(1), x -> 1)",
      "exists(array(1), (x, i) -> true)",
      "exists(array(id, 1), x -> 1 / x > 0)",
      "aggregate(array(1), 0, (s, x) -> s + 1L)",
      "aggregate(array(2147483647, 1), 0, (s, x) -> s + x)",
      "array_sort(array(1, 2), (x, y) -> 1L)",
      "array_sort(array(1, NULL), (x, y) -> x - y)",
      "array_sort(array(map(1, 1)))",
      "zip_with(array(1), NULL, (x, y) -> x)",
      "transform_keys(map(1, 1, 2, 2), (k, v) -> id)",
      "transform_keys(map(1, 1), (k, v) -> nullif(id, 0))",
      "transform_keys(map(1, 1), (k, v) -> map(k, v))",
      "transform_values(map(1, 1), v -> v)",
      "map_zip_with(map(1, 1), map('2', 1), (k, v, w) -> k)",
    ].map((call) => `SELECT ${call} FROM range(1)`),
  ),

  "JavaScript functions over arrays": (spark) =>
    spark.sql(`SELECT * FROM ${ARRAYS}`).select(
      F.transform("a", (x, i) => x.multiply(i).plus(F.col("k"))),
      F.filter("a", (x) => F.exists("a", (y) => y.gt(x))),
      F.forall("a", (x) => x.isNotNull()),
      F.aggregate(
        "a",
        0,
        (sum, x) => sum.plus(x),
        (sum) => sum.multiply(10),
      ),
      F.zip_with("a", "b", (x, y) => F.concat(x, y)),
      F.array_sort(F.array_compact("a"), (x, y) => y.minus(x)),
    ),
  "JavaScript functions over entries": (spark) =>
    spark.sql(`SELECT * FROM ${MAPS}`).select(
      F.map_filter("m", (_key, value) => value.isNotNull()),
      F.transform_keys("m", (key, value) => key.plus(F.when(value.isNull(), 10).otherwise(0))),
      F.map_zip_with("m", "other", (_key, left, right) => F.concat(left, right)),
    ),
};
