import * as F from "planwire/functions";
import { column, left, people, right, sales } from "../../support/tables.js";
import { ordered } from "../harness.js";

const ints = (spark, ...values) => spark.createDataFrame(values, "int");
const nested = (spark, struct) => spark.sql(`SELECT 1 AS k, named_struct(${struct}) AS s`);
const address = F.col("address");

export default {
  ...Object.fromEntries(
    ["union", "intersect", "intersectAll", "except", "exceptAll"].map((method) => [
      method,
      (spark) => ints(spark, 1, 1, 1, 2, 3, null, null)[method](ints(spark, 1, 1, 3, 4, null)),
    ]),
  ),
  "union keeps the order of its sides": ordered((spark) =>
    spark.range(3, 0, -1).union(spark.range(9, 11)).union(spark.range(1)),
  ),
  "union widens": (spark) => left(spark).union(right(spark)),
  unionByName: (spark) => left(spark).unionByName(right(spark).toDF("K", "A").select("A", "K")),
  "unionByName with a column missing": (spark) => left(spark).unionByName(right(spark)),
  "unionByName with a column more": (spark) => left(spark).unionByName(left(spark).withColumn("z", F.lit(1))),
  "unionByName with a column twice": (spark) => left(spark).unionByName(left(spark).select("k", "k")),
  "unionByName that allows missing columns": (spark) =>
    left(spark).unionByName(right(spark), { allowMissingColumns: true }),
  "unionByName of structs": (spark) => nested(spark, "'a', 1, 'b', 'x'").unionByName(nested(spark, "'b', 'y', 'a', 2")),
  "unionByName of structs with fields missing": (spark) =>
    nested(spark, "'a', 1").unionByName(nested(spark, "'b', 'y'"), true),
  distinct: (spark) => sales(spark).select("item", F.col("score").multiply(0)).distinct(),
  "distinct of maps": (spark) => people(spark).distinct(),
  dropDuplicates: (spark) => sales(spark).dropDuplicates("item", "UNITS").select("item", "units"),
  "dropDuplicates by a column that is not there": (spark) => sales(spark).dropDuplicates(["nope"]),
  offset: ordered((spark) => spark.range(10).offset(4).limit(3).offset(1)),
  tail: (spark) => spark.range(5000).orderBy(F.desc("id")).tail(3),
  "head, first and isEmpty": async (spark) => [
    await spark.range(3).head(2),
    await spark.range(3).first(),
    await spark.range(0).isEmpty(),
    await left(spark).isEmpty(),
  ],
  toJSON: (spark) => people(spark).toJSON().toDF("value"),
  "a known hint": (spark) =>
    left(spark)
      .join(F.broadcast(right(spark)), "k")
      .hint("coalesce", 1),

  joinWith: (spark) => {
    const [l, r] = [left(spark), right(spark)];
    return l.joinWith(r, l.col("k").eq(r.col("k")), "full");
  },
  "joinWith of plain values": (spark) => {
    const [numbers, l] = [spark.createDataset([1, 5]), left(spark)];
    return numbers.joinWith(l, F.col("value").eq(F.col("k")));
  },
  "joinWith as a semi join": (spark) => left(spark).joinWith(right(spark), F.lit(true), "semi"),

  rollup: (spark) => sales(spark).rollup("region", "item").agg(F.sum("units"), F.grouping("item"), F.grouping_id()),
  cube: (spark) => spark.range(4).cube(F.col("id").mod(2).as("odd"), F.col("id").gt(2)).count(),
  groupingSets: (spark) =>
    sales(spark)
      .groupingSets([["region"], ["item"], []], "region", "item")
      .count(),
  pivot: (spark) => sales(spark).groupBy("item").pivot("region").sum("units"),
  "pivot with values": (spark) =>
    sales(spark).groupBy("region").pivot("units", [7, 3, 0]).agg(F.count("day"), F.max("item").as("last")),
  "pivot of counts": (spark) => sales(spark).groupBy("item").pivot("day").count(),
  unpivot: (spark) => sales(spark).unpivot(["item"], ["units", F.col("price").as("cost")], "measure", "amount"),
  "unpivot of all other columns": (spark) =>
    sales(spark).select("item", "units", "score").unpivot(["item"], "measure", "amount"),
  "unpivot of unlike columns": (spark) => sales(spark).melt([], ["units", "day"], "measure", "amount"),

  "explode in withColumn": (spark) => people(spark).withColumn("tag", F.explode_outer("tags")).select("name", "tag"),
  "posexplode with names": (spark) => people(spark).select("name", F.posexplode("scores").as("n", "key", "score")),
  inline: (spark) => people(spark).select(F.inline("pets")),
  withField: (spark) =>
    people(spark).select(
      address.withField("zip", F.col("name")).withField("new", 1).as("changed"),
      address.withField("x", 1),
    ),
  "withField of a nested struct": (spark) =>
    nested(spark, "'a', named_struct('b', 1)").select(F.col("s").withField("a.c", 2).as("s")),
  dropFields: (spark) => people(spark).select(address.dropFields("ZIP", "nope").as("rest"), address.dropFields("city")),
  "dropFields of all": (spark) => people(spark).select(address.dropFields("zip", "city")),

  "na.drop": (spark) => sales(spark).na.drop(),
  "na.drop of all": (spark) => sales(spark).na.drop("all", ["price", "day"]),
  "na.drop with a threshold": (spark) => sales(spark).na.drop(2, ["units", "score"]),
  "na.fill with a number": (spark) => sales(spark).na.fill(1.5),
  "na.fill with text": (spark) => sales(spark).na.fill("?", ["region", "units"]),
  "na.fill by column": (spark) => sales(spark).na.fill({ region: 0, day: "2000-01-01", score: 9 }),
  "na.fill of a column that is not there": (spark) => sales(spark).na.fill(0, ["nope"]),
  "na.replace of text": (spark) => sales(spark).na.replace("*", { tea: "chai", north: null }),
  "na.replace of numbers": (spark) =>
    sales(spark).na.replace(
      ["units", "score", "item"],
      new Map([
        [7, 8],
        [0.5, 1],
      ]),
    ),

  describe: ordered((spark) => sales(spark).drop("score").describe().filter("summary <> 'stddev'")),
  "describe some columns": ordered((spark) => column(spark, "string", ["1", "3", "x"]).describe("v")),
  summary: ordered((spark) =>
    sales(spark).select("units", "price").summary().selectExpr("summary", "double(units)", "double(price)"),
  ),
  "summary of chosen statistics": ordered((spark) =>
    sales(spark).select("item", "units").summary("count_distinct", "10%", "max"),
  ),
  "summary of an unknown statistic": (spark) => sales(spark).summary("best"),
  "stat.crosstab": (spark) => sales(spark).stat.crosstab("region", "units"),
  "stat.freqItems": (spark) => ints(spark, 1, 1, 1).stat.freqItems(["value"], 0.5),
  "stat.corr, cov and approxQuantile": async (spark) => {
    const { stat } = sales(spark);
    return [
      await stat.corr("units", "price"),
      await stat.cov("units", "price"),
      await stat.approxQuantile(["units", "score"], [0, 0.5, 1], 0),
    ];
  },
};
