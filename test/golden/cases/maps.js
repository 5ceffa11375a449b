import * as F from "planwire/functions";
import { queries, withoutAnsi } from "../harness.js";

const MAPS = `VALUES (map('b', 1, 'a', NULL), map('c', 3), 'a'), (map('x', 5), map(), 'x'), (map(), NULL, 'x'),
  (NULL, map('c', 3), 'c'), (map('', 0), map('y', NULL), NULL) t(m, other, k)`;
const NO_MAP = "CAST(NULL AS MAP<STRING, INT>)";

const onMap = (m, other, k) => `map_keys(${m}), map_values(${m}), map_entries(${m}), map_contains_key(${m}, ${k}),
  element_at(${m}, ${k}), try_element_at(${m}, ${k}), ${m}[${k}], size(${m}), map_concat(${m}, ${other}), map_concat(${m}),
  map_from_entries(map_entries(${m})), map_from_arrays(map_keys(${m}), map_values(${m}))`;

export default {
  columns: (spark) => spark.sql(`SELECT ${onMap("m", "other", "k")} FROM ${MAPS}`),
  constants: (spark) => spark.sql(`SELECT ${onMap("map('a', 1)", "map('b', 2)", "'a'")}`),
  "a constant NULL as the map": (spark) => spark.sql(`SELECT ${onMap(NO_MAP, "map('b', 2)", "'a'")}`),
  "constant NULLs as the other arguments": (spark) =>
    spark.sql(`SELECT ${onMap("map('a', 1)", NO_MAP, "string(NULL)")}`),
  "nested keys and values": (spark) =>
    spark.sql(`SELECT ${onMap("m", "map(array(2), map(1, 1))", "k")}
      FROM VALUES (map(array(1, NULL), map(1, 2), array(), NULL), array(1, NULL)), (map(array(1), map()), array(1, 1)) t(m, k)`),

  ...queries([
    "SELECT map(), map_concat(), map_keys(NULL), map_values(NULL), map_entries(NULL), map_from_arrays(NULL, array(1)), map_from_arrays(array(), array())",
    `SELECT map_concat(map(1, 1), map(2L, NULL)), map_contains_key(map(1, 1), 1.0), element_at(map(1, 'a'), 1D),
       element_at(map(1, 'a'), NULL), map(1, 'a')['1'], map(1, 1, 2.5, 2D)`,
    "SELECT map(z, 1), map_from_entries(array(struct(z, 1))), map(0D, 1)[z], map(n, 1)[n] FROM (SELECT -double(id) z, double('NaN') n FROM range(1))",
    `SELECT map_from_entries(e) FROM VALUES (array(struct(2, 'b'), struct(1, string(NULL)))), (array(struct(1, 'a'), NULL)),
       (array(struct(1, 'a'), struct(1, 'a'), NULL)), (array()), (NULL) t(e)`,
    "SELECT map_from_arrays(k, v) FROM VALUES (array(2, 1), array('b', NULL)), (NULL, array('a')), (array(1, 1), NULL) t(k, v)",
    "SELECT s, str_to_map(s), str_to_map(s, '[,;]'), str_to_map(s, ';', '\\\\s*=\\\\s*') FROM VALUES ('a:1:2,b,'), (''), ('k = v;é:'), (NULL) t(s)",
    `SELECT str_to_map(s, p, d) FROM VALUES ('a=1&b=2', '&', '='), ('ab', '', ''), ('ab:1', ',', ''), ('a.1|b.2', '\\\\|', '[.]'),
       ('a', NULL, ':'), ('a', ',', NULL) t(s, p, d)`,
    "SELECT str_to_map(NULL), str_to_map('a', NULL), str_to_map('a', ',', NULL)",
  ]),
  ...queries(["SELECT map_concat(map(1, 1), map('2', 1)), map(1, 1, 'b', 'x')"], withoutAnsi, ", without ANSI"),

  ...queries(
    [
      "map(id, 1, 0, 2)",
      "map(-0D, 1, 0D, 2)",
      "map(nullif(id, 0), 1)",
      "map(1, 1, array(1), 2)",
      "map(1, 1, 2, array(1))",
      "map(map(1, 1), 1)",
      "map(1)",
      "map_concat(map(id, 1), map(0, 2))",
      "map_concat(map(1, 1), NULL)",
      "map_concat(map(1, 1), map(array(1), 1))",
      "map_from_arrays(array(id, 0), array(1, 2))",
      "map_from_arrays(array(id, NULL), array(1, 2))",
      "map_from_arrays(array(id), array(1, 2))",
      "map_from_entries(array(struct(id, 1), struct(id, 1)))",
      "map_from_entries(array(struct(nullif(id, 0), 1)))",
      "map_from_entries(array(1))",
      "map_contains_key(map(1, 1), NULL)",
      "map_contains_key(map(1, 1), '1')",
      "element_at(map(1, 1), '1')",
      "str_to_map('a:1,a:2')",
      "str_to_map(1)",
    ].map((call) => `SELECT ${call} FROM range(1)`),
  ),

  "the client's functions": (spark) =>
    spark
      .sql(`SELECT * FROM ${MAPS}`)
      .select(
        F.create_map(F.lit("key"), "k"),
        F.map_contains_key("m", "x"),
        F.element_at("m", "b"),
        F.try_element_at("m", "k"),
        F.map_concat("m", "other"),
        F.str_to_map("k", F.lit(";")),
      ),
};
