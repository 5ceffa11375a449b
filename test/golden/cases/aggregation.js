import * as F from "planwire/functions";
import { column, people, sales, SAMPLES } from "../../support/tables.js";
import { ordered, withoutAnsi } from "../harness.js";

const cases = {};
for (const type of Object.keys(SAMPLES)) {
  cases[`min, max and count of ${type}`] = (spark) =>
    column(spark, type).agg(F.min("v"), F.max("v"), F.count("v"), F.count_distinct("v"));
  cases[`sum and avg of ${type}`] = (spark) =>
    column(spark, type, [...SAMPLES[type].slice(0, 2), null]).agg(F.sum("v"), F.avg("v"));
  cases[`grouped by ${type}`] = (spark) => column(spark, type).groupBy("v").count();
}

const units = F.col("units");
const largest = (spark, type, value) => column(spark, type, [value, value]).agg(F.sum("v"));

export default {
  ...cases,
  "by two keys": (spark) =>
    sales(spark).groupBy("region", "ITEM").agg(F.sum("units"), F.mean("price").as("mean"), F.count("*")),
  "by an expression": (spark) => sales(spark).groupBy(units.mod(2), units.gt(3).as("many")).agg(F.max("day")),
  "by a key twice": (spark) => sales(spark).groupBy("item", "item").count(),
  "by a constant": (spark) => sales(spark).groupBy(F.lit("all")).count(),
  "by a field": (spark) => people(spark).groupBy("address.city", "tags").count(),
  shorthands: (spark) => sales(spark).groupBy("item").sum("units", "price"),
  "expressions over aggregates and keys": (spark) =>
    sales(spark)
      .groupBy("units")
      .agg(
        F.sum("price").divide(F.count("*")),
        F.sum("price").plus(units),
        F.sum("price").as("a"),
        F.sum("price").as("b"),
        F.lit(1),
      ),
  distinct: (spark) =>
    sales(spark).agg(F.count_distinct("region", "item"), F.sum_distinct("units"), F.count("region", "units")),
  "no rows": (spark) => sales(spark).limit(0).agg(F.count("*"), F.sum("units"), F.avg("price"), F.max("item")),
  "no rows, grouped": (spark) => sales(spark).limit(0).groupBy("item").count(),
  "only constants": (spark) => sales(spark).agg(F.lit(1)),
  "in a select": (spark) => sales(spark).select(F.max("units").minus(F.min("units"))),
  "a long sum that overflows": (spark) => largest(spark, "bigint", 2n ** 62n),
  "a long sum that overflows, without ANSI": withoutAnsi((spark) => largest(spark, "bigint", 2n ** 62n)),
  "a decimal sum that overflows": (spark) => largest(spark, "decimal(38,0)", `6${"0".repeat(37)}`),
  "a filter on the result": (spark) =>
    sales(spark).groupBy("item").agg(F.sum("units").as("total")).filter(F.col("total").gt(6)),
  "a filter by another aggregate": (spark) => sales(spark).groupBy("item").count().filter(F.max("units").gt(4)),
  "a sort by another aggregate": ordered((spark) =>
    sales(spark).groupBy("item").count().orderBy(F.sum("price").desc()),
  ),
  "a sort by a column that is not grouped": (spark) => sales(spark).groupBy("item").count().orderBy("price"),
  "a column that is not grouped": (spark) => sales(spark).groupBy("item").agg(units),
  "a column beside an aggregate": (spark) => sales(spark).select("item", F.sum("units")),
  "an aggregate in an aggregate": (spark) => sales(spark).agg(F.max(F.sum("units"))),
  "an aggregate as a key": (spark) => sales(spark).groupBy(F.sum("units")).count(),
  "an aggregate in a filter": (spark) => sales(spark).filter(F.sum("units").gt(1)),
  "an aggregate in a sort": (spark) => sales(spark).orderBy(F.sum("units")),
  "the max of maps": (spark) => people(spark).agg(F.max("scores")),
};
