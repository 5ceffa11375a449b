import * as F from "planwire/functions";
import { left, people, right, sales } from "../../support/tables.js";
import { ordered } from "../harness.js";

const k = F.col("k");

/** Adds the columns c1 to c80, each computed from the one before. */
function staircase(frame) {
  for (let step = 1; step <= 80; step++) frame = frame.withColumn(`c${step}`, F.col(`c${step - 1}`).plus(step));
  return frame;
}

export default {
  range: ordered((spark) => spark.range(10, -5, -4)),
  "an empty range": (spark) => spark.range(5, 0),
  "a range of large numbers": ordered((spark) => spark.range(2n ** 63n - 4n, 2n ** 63n - 2n)),
  "names keep the user's letter case": (spark) => left(spark).select(k.as("K"), "A"),
  "odd names": (spark) => left(spark).toDF("rate %", 'it\'s "a.b" `c`').select("*", '`it\'s "a.b" ``c```'),
  "a repeated column": (spark) => left(spark).select("k", "k", "a").filter(k.gt(1)),
  "no columns": (spark) => left(spark).select().count(),
  "generated names": (spark) =>
    left(spark).select(
      k.plus(1),
      k.cast("string"),
      k.plus(1).cast("string"),
      k.as("z").cast("long"),
      k.as("z").plus(1),
    ),
  stars: (spark) => people(spark).alias("p").select("address.*", "p.*"),
  "a star in a function": (spark) => left(spark).withColumn("a", k.plus(1)).select(F.array("*")),
  "a star of nothing": (spark) => people(spark).select("nowhere.*"),
  "an unknown column": (spark) => left(spark).select("kk"),
  "a malformed name": (spark) => left(spark).select("k."),
  "two columns of one name": (spark) => left(spark).toDF("x", "X").select("x"),
  "withColumn replaces in place": (spark) => left(spark).withColumn("K", k.multiply(10)).withColumn("c", k.plus(1)),
  "withColumns sees the old values": (spark) => left(spark).withColumns({ k: F.col("a"), a: k }),
  "withColumns with one name twice": (spark) => left(spark).withColumns({ c: k, C: k }),
  "a chain of withColumn": (spark) =>
    Array.from({ length: 40 }).reduce((frame) => frame.withColumn("k", k.plus(1)), left(spark)),
  "a chain that uses its column twice": (spark) =>
    Array.from({ length: 12 }).reduce((frame) => frame.withColumn("k", k.plus(k)), left(spark)),
  renames: (spark) =>
    left(spark).withColumnRenamed("K", "key").withColumnRenamed("none", "x").withColumnsRenamed({ a: "b", b: "c" }),
  "toDF with too few names": (spark) => left(spark).toDF("x"),
  drop: (spark) => sales(spark).drop("REGION", "none", F.col("price"), F.col("none")),
  "qualifiers outlive a projection": (spark) =>
    left(spark).alias("t").withColumn("m", F.col("t.k")).withColumn("n", F.col("t.a")),
  "an alias hides the one before it": (spark) => left(spark).alias("t").alias("u").select("t.k"),
  "a column of another Dataset": (spark) => left(spark).select(right(spark).col("k")),
  "a column that was replaced": (spark) => {
    const frame = left(spark);
    return frame.withColumn("k", k.plus(1)).select(frame.col("k"));
  },
  filter: (spark) => sales(spark).filter(F.col("units").gt(0)).where(F.col("score").gte(0)),
  "filter by a dropped column": (spark) => sales(spark).select("item").drop("x").filter(F.col("units").gt(3)),
  "filter by a column behind an alias": (spark) => sales(spark).select("item").alias("s").filter(F.col("units").gt(3)),
  "filter by a number": (spark) => left(spark).filter(k),
  "filter by NULL": (spark) => left(spark).filter(F.lit(null)),
  "NULLs sort first": ordered((spark) => sales(spark).orderBy("region", "units")),
  descending: ordered((spark) => sales(spark).orderBy(F.desc("score"), F.col("day").desc_nulls_first())),
  "ascending with NULLs last": ordered((spark) => sales(spark).sort(F.col("price").asc_nulls_last())),
  "sort by a dropped column": ordered((spark) => sales(spark).select("item").orderBy(F.col("price").multiply(-1))),
  "sort by position": ordered((spark) => left(spark).orderBy(F.lit(2))),
  "sort by a position out of range": (spark) => left(spark).orderBy(F.lit(3)),
  "sort by a constant": (spark) => left(spark).orderBy(F.lit("x")),
  "sort by a map": (spark) => people(spark).orderBy("scores"),
  "order outlives later steps": ordered((spark) =>
    spark
      .range(50)
      .orderBy(F.desc("id"))
      .withColumn("m", F.col("id").mod(7))
      .filter(F.col("m").eq(1))
      .limit(5)
      .drop("m"),
  ),
  "a wide chain, then replaced columns and a filter on a dropped one": (spark) => {
    let frame = staircase(left(spark).select(k.as("c0")));
    for (let step = 0; step < 30; step++) frame = frame.withColumn("c79", F.col("c79").minus(F.col(`c${step + 45}`)));
    return frame.filter(F.col("k").gt(1));
  },
  "a wide chain computes a random column once": (spark) =>
    staircase(spark.range(20).toDF("c0"))
      .select("*", F.rand().as("r"))
      .withColumn("twice", F.col("r").plus(F.col("r")))
      .select(F.col("twice").eq(F.col("r").multiply(2)).as("same"), "c80"),
  "a wide chain over a join, with a hidden key": (spark) =>
    staircase(left(spark).alias("l").join(right(spark).alias("r"), "k", "full").withColumn("c0", k)).select(
      "r.k",
      "c80",
    ),
  "a wide chain joined to its own continuation": (spark) => {
    const first = staircase(spark.range(3).toDF("c0"));
    const second = staircase(first.withColumn("c0", F.col("c80")));
    return first.join(second, first.col("c80").eq(second.col("c0")));
  },
  "limit 0": (spark) => left(spark).limit(0),
  "a negative limit": (spark) => left(spark).limit(-1),
  count: (spark) => sales(spark).filter(F.col("units").isNotNull()).count(),
  take: (spark) => left(spark).orderBy("a").take(2),
  dtypes: (spark) => people(spark).dtypes(),
};
