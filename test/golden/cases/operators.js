import * as F from "planwire/functions";
import { column, pairs, people, sales, SAMPLES } from "../../support/tables.js";
import { knownGap, withoutAnsi } from "../harness.js";

const cases = {};
const [a, b, v] = [F.col("a"), F.col("b"), F.col("v")];
const NUMBERS = ["tinyint", "int", "bigint", "float", "double", "decimal(5,2)", "decimal(18,4)", "decimal(38,10)"];
const everyday = (type) => [type, [...SAMPLES[type].slice(0, 2), null]];
const extremes = (type) => [type, SAMPLES[type].slice(-3)];
const arithmetic = [a.plus(b), a.minus(b), a.multiply(b), a.divide(b), a.mod(b)];
const comparisons = [a.eq(b), a.neq(b), a.eqNullSafe(b), a.lt(b), a.gte(b)];

for (const [index, left] of NUMBERS.entries()) {
  for (const right of [...NUMBERS.slice(index), "string"]) {
    const everydayPairs = (spark) =>
      pairs(spark, everyday(left), everyday(right)).select("n", ...arithmetic, ...comparisons);
    cases[`${left} with ${right}`] = everydayPairs;
    if (right === "string") cases[`${left} with ${right}, without ANSI`] = withoutAnsi(everydayPairs);
    else {
      cases[`${left} with ${right}, extremes without ANSI`] = withoutAnsi((spark) =>
        pairs(spark, extremes(left), extremes(right)).select("n", ...arithmetic, ...comparisons),
      );
    }
  }
  for (const operator of ["plus", "minus", "multiply", "divide", "mod"]) {
    cases[`${left} ${operator}, extremes`] = (spark) =>
      pairs(spark, extremes(left), extremes(left)).select("n", a[operator](b));
  }
  cases[`${left} with constants`] = (spark) =>
    column(spark, ...everyday(left)).select(
      v.plus(1),
      v.multiply(100),
      v.divide(3),
      v.mod(2),
      v.minus(0.5),
      v.gt(1),
      v.plus(null),
    );
  cases[`${left} negated`] = (spark) => column(spark, left).select("n", F.negative(v));
}

for (const [left, right] of [
  ["string", "string"],
  ["boolean", "boolean"],
  ["binary", "binary"],
  ["date", "timestamp"],
  ["date", "timestamp_ntz"],
  ["timestamp", "timestamp_ntz"],
  ["boolean", "int"],
  ["date", "int"],
]) {
  cases[`comparing ${left} with ${right}`] = (spark) =>
    pairs(spark, everyday(left), everyday(right)).select("n", ...comparisons);
}

const truths = ["boolean", [true, false, null]];

export default {
  ...cases,
  "decimal(38,10) negated": knownGap("Spark rounds to 34 digits, and overflows", cases["decimal(38,10) negated"]),
  "three-valued logic": (spark) => pairs(spark, truths, truths).select("n", a.and(b), a.or(b), a.not(), a.and(null)),
  "logic on numbers": (spark) => sales(spark).select(F.col("units").and(F.col("units"))),
  "logic on mixed types": (spark) => sales(spark).select(F.col("units").and(true)),
  "arithmetic on text": (spark) => sales(spark).select(F.col("item").plus(F.col("region"))),
  "arithmetic on text that is no number": (spark) => sales(spark).select(F.col("item").plus(1)),
  "arithmetic on booleans": (spark) => spark.range(1).select(F.lit(true).plus(1)),
  "NULL divided by zero": (spark) => column(spark, "int", [null]).select(v.divide(0), v.mod(0)),
  "the smallest int modulo -1": (spark) => pairs(spark, ["int", [-2147483648]], ["int", [-1]]).select(a.mod(b)),
  "a date against text": (spark) => sales(spark).filter(F.col("day").gte("2024-03-01")),
  "text by code points": (spark) =>
    column(spark, "string", ["a", "B", "é", "😀", "\uffff", ""]).select("n", v.lt("\uffff"), v.gt("Z")),
  "between and isin": (spark) =>
    sales(spark).select(
      "item",
      F.col("units").between(3, 4),
      F.col("units").isin(3, 7.0, null),
      F.col("item").isin(["tea", ""]),
      F.col("item").isin(),
    ),
  "null tests": (spark) => sales(spark).select("item", F.col("units").isNull(), F.col("price").isNotNull()),
  when: (spark) =>
    sales(spark).select(
      F.when(F.col("units").gt(3), "many").when(F.col("units").gt(0), "few"),
      F.when(F.col("units").gt(3), 1).otherwise(0.5),
      F.when(F.col("units").neq(7), F.lit(1).divide(F.col("units").minus(7))).otherwise(F.col("price")),
    ),
  "when with no common type": (spark) => sales(spark).select(F.when(F.lit(true), 1).otherwise(F.col("day"))),
  "when with a number as its condition": (spark) => sales(spark).select(F.when(F.col("units"), 1)),
  coalesce: (spark) =>
    sales(spark).select(
      F.coalesce("units", "price"),
      F.coalesce("region", F.lit("?")),
      F.coalesce(F.lit(null), "score"),
    ),
  "constants of every type": (spark) =>
    spark
      .range(1)
      .select(
        ...[
          null,
          true,
          1,
          2 ** 40,
          1.5,
          -0,
          NaN,
          1e21,
          5n,
          "it's \\ \0 \u0001 $&",
          new Date(1500),
          new Uint8Array([1, 171]),
          [1, 2.5],
          new Map([["k", 1]]),
        ].map((value) => F.lit(value)),
      ),
  "building nested values": (spark) =>
    sales(spark).select(
      F.array("units", "price"),
      F.array(),
      F.map("item", "units"),
      F.named_struct(F.lit("x"), "units", F.lit("y"), F.lit(1)),
    ),
  "a NULL key": (spark) => sales(spark).select(F.map("region", "units")),
  "a repeated key": (spark) => sales(spark).select(F.map("item", "units", "item", "units")),
  "reading nested values": (spark) =>
    people(spark).select(
      "address.city",
      F.col("address").getField("ZIP"),
      "pets.kind",
      "scores.x",
      F.col("scores").getItem("y"),
    ),
  "an index": (spark) =>
    people(spark)
      .filter(F.col("name").eq("Ada"))
      .select(F.col("tags").getItem(0), F.col("pets").getItem(0).getField("age")),
  "an index out of bounds": (spark) => people(spark).select(F.col("tags").getItem(0)),
  "an index out of bounds, without ANSI": withoutAnsi((spark) =>
    people(spark).select(F.col("tags").getItem(0), F.col("tags").getItem(-1)),
  ),
  "a missing field": (spark) => people(spark).select("address.town"),
  "a field of text": (spark) => people(spark).select("name.first"),
  "comparing maps": (spark) => people(spark).select(F.col("scores").eq(F.col("scores"))),
  "comparing arrays and structs": (spark) =>
    people(spark).select(F.col("tags").eq(F.col("tags")), F.col("address").eq(F.col("address"))),
};
