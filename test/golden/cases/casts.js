import * as F from "planwire/functions";
import { column, people, SAMPLES } from "../../support/tables.js";
import { inZone, knownGap, queries, withoutAnsi } from "../harness.js";

const cases = {};
const v = F.col("v");

for (const from of Object.keys(SAMPLES)) {
  for (const to of Object.keys(SAMPLES).filter((type) => type !== from)) {
    const cast = (values) => (spark) => column(spark, from, values).select("n", v.cast(to));
    cases[`${from} to ${to}`] = cast(undefined);
    cases[`${from} to ${to}, everyday values`] = cast(SAMPLES[from].slice(0, 2));
    cases[`${from} to ${to}, without ANSI`] = withoutAnsi(cast(undefined));
    cases[`${from} to ${to}, tried`] = (spark) => column(spark, from).select("n", v.try_cast(to));
  }
}

for (const name of ["", ", without ANSI", ", tried"].map((variant) => `decimal(38,10) to timestamp${variant}`)) {
  cases[name] = knownGap("past the range of timestamps, Spark rounds before it wraps around", cases[name]);
}

const TIMES = ["string", "date", "timestamp", "timestamp_ntz"];
for (const zone of ["America/Los_Angeles", "+05:30"]) {
  for (const [from, to] of TIMES.flatMap((a) => TIMES.filter((b) => b !== a).map((b) => [a, b]))) {
    cases[`${from} to ${to} in ${zone}`] = inZone(zone, (spark) => column(spark, from).select("n", v.try_cast(to)));
  }
}

const IN_BOTH_MODES = [
  `SELECT boolean(v), tinyint(v), smallint(v), int(v), bigint(v), float(v), double(v), decimal(v), string(v), binary(v)
    FROM VALUES ('1'), ('0'), (NULL) t(v)`,
  "SELECT int(1.5), date('2024-02-29'), timestamp(1), string(array(1)), bigint(NULL)",
  "SELECT int(v), bigint(v), try_cast(v AS tinyint) FROM VALUES (0.99999999999999999999), (-1.99999999999999999999), (7.5), (NULL) t(v)",
  "SELECT tinyint(300)",
  "SELECT binary(1)",
  "SELECT date(1)",
  "SELECT boolean(array())",
  "SELECT cast('1e11' AS decimal(10,0))",
  "SELECT cast('1e40' AS decimal(10,2))",
  "SELECT try_cast(array('1', 'a') AS array<int>), try_cast(named_struct('a', 300) AS struct<a: tinyint>)",
  "SELECT cast(map('1', '1') AS map<int, int>)",
  "SELECT try_cast(map('1', '1') AS map<int, int>)",
  "SELECT cast(named_struct('a', '1') AS struct<a: int NOT NULL>)",
  "SELECT cast(named_struct('a', int(NULL)) AS struct<a: bigint NOT NULL>)",
];

const SPECIAL_TIMES = [
  "SELECT DATE 'epoch', TIMESTAMP 'epoch +02:00', TIMESTAMP_NTZ 'Epoch', cast(' EPOCH ' AS timestamp)",
  "SELECT DATE 'tomorrow' - DATE 'yesterday' AS a, hour(TIMESTAMP 'today') AS b, TIMESTAMP 'now' > '2020' AS c",
  "SELECT TIMESTAMP 'now UTC'",
  `SELECT s, hour(try_cast(s AS timestamp)), minute(try_cast(s AS timestamp)), try_cast(s AS timestamp_ntz)
    FROM VALUES ('10:11:12'), ('T10'), ('1:2'), ('T10:11:12.5+02:30'), ('10:'), ('T'), ('24:00') t(s)`,
];

export default {
  ...cases,
  constants: (spark) =>
    spark
      .range(1)
      .select(
        F.lit("12").cast("int"),
        F.lit(6.8).cast("int"),
        F.lit(0.0002).cast("string"),
        F.lit(null).cast("date"),
        F.lit(1).cast("decimal(5,2)"),
      ),
  "a constant that does not fit": (spark) => spark.range(1).select(F.lit(300).cast("tinyint")),
  "nested values to text": (spark) =>
    people(spark).select(...["address", "tags", "scores", "pets"].map((name) => F.col(name).cast("string"))),
  "nested values": (spark) =>
    people(spark).select(
      F.col("address").cast("struct<town: binary, code: string>"),
      F.col("scores").cast("map<string, double>"),
      F.col("pets").cast("array<struct<k: string, a: decimal(4,1)>>"),
    ),
  "an element that does not fit": (spark) => people(spark).select(F.col("tags").cast("array<int>")),
  "a struct of another size": (spark) => people(spark).select(F.col("address").cast("struct<a: string>")),
  "an array to a number": (spark) => people(spark).select(F.col("tags").cast("int")),
  "an unknown type": (spark) => spark.range(1).select(F.col("id").cast("whole")),
  "a malformed type": (spark) => spark.range(1).select(F.col("id").cast("array<int")),
  ...queries(IN_BOTH_MODES),
  ...queries(IN_BOTH_MODES, withoutAnsi, ", without ANSI"),
  ...queries(SPECIAL_TIMES, (run) => inZone("Asia/Kolkata", run)),
  ...queries([
    "SELECT cast('2020' AS timestamp without time zone), cast('2020' AS timestamp with local time zone)",
    "SELECT cast(1 AS varchar)",
    "SELECT cast(1 AS array)",
    "SELECT int(1, 2)",
    `SELECT v, double(v) FROM VALUES (0.1BD), (9999999999.99999BD), (12345678901.23457BD),
      (-1234567890123456789012.34567BD), (NULL) t(v)`,
    `SELECT s, try_cast(s AS decimal(10,2)), try_cast(s AS double)
      FROM VALUES ('1e99999'), ('1e-99999'), ('0e99999'), ('0x10'), ('0x1.8p3'), ('-0x.8P-1f'), ('1.'), ('.') t(s)`,
    `SELECT s, try_cast(s AS timestamp), try_cast(s AS date) FROM VALUES ('0002020-01-01'), ('002020-01-01'),
      ('2020-01-01 10:00:00 PST'), ('2020-01-01 10:00:00+1:2'), ('2020-01-01 10:00:00 GMT+1'), ('epoch') t(s)`,
  ]),
  "too many digits": (spark) => spark.range(1).select(F.col("id").cast("decimal(39,0)")),
};
