import * as F from "planwire/functions";
import { left, right, sales } from "../../support/tables.js";

const k = F.col("k");
const withBoth = (build) => (spark) => build(left(spark), right(spark));

const cases = {
  "a filter reaches a dropped key through a generator": withBoth((l, r) =>
    l
      .join(r, "k")
      .drop("k")
      .withColumn("x", F.explode(F.array("a", "b")))
      .filter(k.eq(2)),
  ),
};
for (const how of ["inner", "left", "right", "full", "semi", "anti"]) {
  cases[`${how} by name`] = withBoth((l, r) => l.join(r, "k", how));
  cases[`${how} by condition`] = withBoth((l, r) => l.join(r, l.col("k").eq(r.col("k")), how));
  cases[`${how} by inequality`] = withBoth((l, r) => l.join(r, l.col("k").gte(r.col("k")).or(F.col("b").eq("m")), how));
  cases[`${how} with no condition`] = withBoth((l, r) => l.join(r.limit(0), undefined, how));
  cases[`${how} of columns that are not nullable`] = (spark) =>
    spark.range(3).join(spark.range(2, 4).withColumn("x", F.lit(1)), ["id"], how);
}

export default {
  ...cases,
  cross: withBoth((l, r) => l.crossJoin(r)),
  "NULL keys that match": withBoth((l, r) => l.join(r, l.col("k").eqNullSafe(r.col("k")))),
  "by two names": (spark) =>
    sales(spark).join(sales(spark).select("item", "region", F.col("units").as("u")), ["region", "item"]),
  "the key after a join by name": withBoth((l, r) => l.join(r, "K").filter(k.gt(0)).withColumn("k", k.multiply(10))),
  "each side's key after a full join": withBoth((l, r) => l.join(r, "k", "full").select(l.col("k"), r.col("k"), "k")),
  "each side's key by its alias": withBoth((l, r) =>
    l.alias("l").join(r.alias("r"), "k", "left").filter(F.col("r.k").isNull()).select("r.*", "l.*"),
  ),
  "a hidden key in a second join": withBoth((l, r) =>
    l
      .alias("l")
      .join(r.alias("r"), "k")
      .join(l.alias("m"), F.col("r.k").eq(F.col("m.k"))),
  ),
  "a hidden key in an aggregation": withBoth((l, r) => l.join(r, "k", "left").groupBy(r.col("k")).count()),
  "one side's star": withBoth((l, r) => l.join(r, l.col("k").eq(r.col("k"))).select(r.col("*"))),
  "dropping one side's column": withBoth((l, r) => l.join(r, l.col("k").eq(r.col("k"))).drop(l.col("k"))),
  "dropping a name that both sides have": withBoth((l, r) => l.join(r, l.col("k").eq(r.col("k"))).drop("k")),
  "a name that both sides have": withBoth((l, r) => l.join(r, l.col("k").eq(r.col("k"))).select("k")),
  "a name that one side lacks": withBoth((l, r) => l.join(r, "a")),
  "a condition that is no boolean": withBoth((l, r) => l.join(r, l.col("k"))),
  "an aggregate in the condition": withBoth((l, r) => l.join(r, F.max("b").eq(F.col("a")))),
  "with itself, by name": withBoth((l) => l.join(l, "k")),
  "with itself, by aliases": withBoth((l) =>
    l
      .alias("x")
      .join(l.alias("y"), F.col("x.k").lt(F.col("y.k")))
      .select("y.a", "x.a"),
  ),
  "with itself, by the columns of aliases": withBoth((l) => {
    const [x, y] = [l.alias("x"), l.alias("y")];
    return x
      .join(y, x.col("k").lt(y.col("k")))
      .select(y.col("a"), x.col("k"))
      .orderBy(y.col("k"));
  }),
  "with itself, ambiguously": withBoth((l) => l.join(l, l.col("k").eq(l.col("k")))),
  "with its own descendant": withBoth((l) => {
    const descendant = l.select(l.col("k").as("n"), l.col("a"));
    return descendant.join(l, descendant.col("a").eq(l.col("a")));
  }),
  "with its own aggregate, twice": (spark) => {
    const totals = sales(spark).groupBy("item").agg(F.sum("units").as("total"));
    return totals.join(totals.withColumnRenamed("total", "again"), "item").join(totals.agg(F.max("total")));
  },
};
