import * as F from "planwire/functions";
import { inZone, queries } from "../harness.js";

const rows = (values) => `FROM VALUES ${values.map((value) => `(${value})`).join(", ")}, (NULL) t(x)`;
const casts = (type, texts) => texts.map((text) => `CAST('${text}' AS ${type})`);

const LENGTHS = [0, 1, 3, 4, 7, 8, 13, 31, 32, 33, 64, 95];
const texts = [...LENGTHS.map((length) => `'${"quick brown foxes ".repeat(6).slice(0, length)}'`), "'é日本😀'"];
const FLOATS = ["0", "-0.0", "1.5", "-1e-30", "NaN", "Infinity"];
const SAMPLES = [
  ["true", "false"],
  ["0Y", "-128Y"],
  ["-1S", "32767S"],
  ["0", "-1", "2147483647", "-2147483648"],
  ["0L", "-1L", "4294967296L", "9223372036854775807L", "-9223372036854775808L"],
  casts("FLOAT", FLOATS),
  casts("DOUBLE", FLOATS),
  casts("DECIMAL(18,2)", [0, -1.5, "9999999999999999.99"]),
  casts("DECIMAL(38,2)", [0, 1.27, 1.28, -1.28, -1.29, "-999999999999999999999999999999999999.99"]),
  texts,
  ["X''", "X'FF'", "X'00FF80FE81'"],
  ["DATE '1969-12-31'", "DATE '2024-02-29'"],
  ["TIMESTAMP '1900-01-01 00:00:00.000001'", "TIMESTAMP '2024-02-29 12:00:00'"],
  ["TIMESTAMP_NTZ '2024-02-29 12:00:00'"],
  ["INTERVAL '-1-2' YEAR TO MONTH"],
  ["INTERVAL '1 02:03:04.5' DAY TO SECOND"],
  ["array()", "array(1, NULL, 2)"],
  ["array(array('a'), NULL, array('b', ''))"],
  ["named_struct('a', 1, 'b', array(2.5D))", "named_struct('a', NULL, 'b', NULL)"],
];

export default {
  ...queries([
    ...SAMPLES.map((values) => `SELECT hash(x), xxhash64(x), hash(1, x, x), xxhash64(x, 'a', x) ${rows(values)}`),
    "SELECT hash(NULL), xxhash64(NULL, NULL), hash(struct()), hash(array(NULL))",
    "SELECT hash(make_interval(1, 2, 3, 4, 5, 6, 7)), xxhash64(make_interval(1, 2, 3, 4, 5, 6, 7))",
    "SELECT hash(*), xxhash64(*) FROM VALUES (1, 'a'), (2, NULL) t(n, s)",
    "SELECT sum(hash(id)), sum(hash(id, CAST(id AS INT), -id)), sum(xxhash64(id) % 1000) FROM range(5000)",
    "SELECT hash(a, b), hash(b, a, b), hash(a, b, a, b) FROM VALUES (1, -2L), (NULL, 3L), (4, NULL), (NULL, NULL) t(a, b)",
    "SELECT hash(sum(id)), hash((SELECT max(id) FROM range(4))), hash(hash(hash(min(id)))) FROM range(3)",
    "SELECT hash()",
    "SELECT hash(map(1, 1))",
    "SELECT xxhash64(array(map(1, 1)))",
    `SELECT md5(x), sha(x), sha1(x), sha2(x, 0), sha2(x, 256), sha2(x, 512), crc32(x) ${rows(["''", "'abc'", "'é日本😀'"])}`,
    `SELECT md5(x), sha1(x), sha2(x, 256), sha2(x, 224), crc32(x) ${rows(["X''", "X'00FF80'"])}`,
    `SELECT x, sha2('abc', x) ${rows([0, 1, 224, 256, 384, 512, -256])}`,
    "SELECT md5(NULL), crc32(NULL), sha2('a', '256')",
    "SELECT md5(1)",
  ]),
  "a timestamp in another zone": inZone("Asia/Tokyo", (spark) =>
    spark.sql("SELECT hash(TIMESTAMP '2024-01-01 00:00:00') AS h"),
  ),
  "the client's functions": (spark) =>
    spark
      .sql("SELECT 'a' AS s, 2 AS n")
      .select(F.hash("s", "n"), F.xxhash64("n"), F.md5("s"), F.sha2("s", 384), F.crc32("s")),
};
