import * as F from "planwire/functions";
import { column, people, SAMPLES } from "../../support/tables.js";
import { inZone, knownGap, withoutAnsi } from "../harness.js";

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
  "too many digits": (spark) => spark.range(1).select(F.col("id").cast("decimal(39,0)")),
};
