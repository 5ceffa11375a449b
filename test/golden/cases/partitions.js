// Every count is given, since the defaults depend on the machine.
import * as F from "planwire/functions";
import { column, SAMPLES } from "../../support/tables.js";
import { ordered, queries } from "../harness.js";

const id = F.col("id");
const partition = () => F.spark_partition_id().as("partition");
const labelled = (rows) => rows.select("*", partition());
const numbered = (rows) => rows.select("*", partition(), F.monotonically_increasing_id().as("serial"));
const numbers = (spark, count = 12, partitions = 3) => spark.range(0, count, 1, partitions);
const scrambled = (spark, count) => numbers(spark, count, 2).withColumn("k", id.multiply(7).mod(count));
const sizes = (rows) => labelled(rows).groupBy("partition").count().select("count");

const cases = {
  "the functions' names and types": (spark) =>
    numbers(spark).select(F.spark_partition_id(), F.monotonically_increasing_id()),
  "a filter before the ids": ordered((spark) => numbered(numbers(spark).filter(id.mod(3).neq(0)))),
  "a filter after the ids": ordered((spark) => numbered(numbers(spark)).filter(id.mod(3).neq(0))),
  "a generator before the ids": ordered((spark) => numbered(numbers(spark, 5, 2).select(F.explode(F.array(id, id))))),
  "a filter by partition": (spark) => numbers(spark).filter(F.spark_partition_id().eq(1)),
  "a filter by serial": (spark) => numbers(spark).filter(F.monotonically_increasing_id().mod(2).eq(1)),
  "a grouping by partition": (spark) => numbers(spark, 10).groupBy(F.spark_partition_id()).count(),
  "a grouping by a named partition": (spark) => numbers(spark, 10).groupBy(partition()).agg(F.sum("id")),
  "a sort by partition": ordered((spark) => numbers(spark).orderBy(F.spark_partition_id().desc(), "id")),
  "ids on both sides of a join": (spark) => {
    const rows = numbered(numbers(spark));
    return rows.join(rows.toDF("id", "p", "s"), "id");
  },
  "a union": ordered((spark) =>
    numbered(
      numbers(spark, 4, 2)
        .union(numbers(spark, 5, 3))
        .union(numbers(spark, 2, 1)),
    ),
  ),
  "a union with itself": ordered((spark) => {
    const rows = numbers(spark, 5, 2);
    return numbered(rows.union(rows));
  }),
  "a coalesced union": ordered((spark) =>
    numbered(
      numbers(spark, 6, 3)
        .union(numbers(spark, 6, 3))
        .coalesce(3),
    ),
  ),
  "after a limit": (spark) => numbered(numbers(spark).limit(7)),
  "after an aggregate": (spark) => labelled(numbers(spark).groupBy(id.mod(3)).count()),
  "after a sort": (spark) => numbered(scrambled(spark, 10).orderBy("k")),
  "local data": (spark) => numbered(column(spark, "int", [5, 6, 7, 8, 9]).filter(F.col("v").neq(6))),
  "a range that counts down": ordered((spark) => numbered(spark.range(10, -11, -3, 4))),
  "a range as wide as a long": ordered((spark) => numbered(spark.range(-(2n ** 62n), 2n ** 62n, 2n ** 60n, 3))),

  "round robin is even": (spark) => sizes(numbers(spark, 20, 1).repartition(6)),
  "hash by two keys": (spark) => labelled(scrambled(spark, 20).repartition(5, id.mod(3), F.col("k").cast("string"))),
  "hash by a dropped column": (spark) => labelled(scrambled(spark, 10).select("id").repartition(3, "k")),
  "hash by a constant": (spark) => labelled(numbers(spark).repartition(5, F.lit(1))),
  "hash by the partition": (spark) => labelled(numbers(spark).repartition(5, F.spark_partition_id())),
  "hash by a map": (spark) => labelled(numbers(spark).repartition(5, F.expr("map(id % 3 + 5, 'a', 1, 'b')"))),
  "hash by an unknown column": (spark) => numbers(spark).repartition(2, "nope"),
  "hash by an aggregate": (spark) => numbers(spark).repartition(2, F.sum("id")),
  "a sort by a column dropped before a repartition": ordered((spark) =>
    scrambled(spark, 10).select("id").repartition(2).orderBy("k"),
  ),

  "ranges, descending": (spark) => labelled(scrambled(spark, 10).repartitionByRange(4, F.col("k").desc())),
  "ranges of two keys": (spark) => labelled(numbers(spark).repartitionByRange(5, id.mod(2), id.desc())),
  "ranges of repeated keys": (spark) => labelled(numbers(spark, 20).repartitionByRange(3, id.mod(5))),
  "ranges after a frequent key": (spark) =>
    labelled(numbers(spark, 16).repartitionByRange(5, F.greatest(id, F.lit(11)))),
  "ranges of a constant": (spark) => labelled(numbers(spark).repartitionByRange(3, F.lit(1))),
  "ranges of a map": (spark) => numbers(spark).repartitionByRange(2, F.expr("map(id, 1)")),
  "ranges of a dropped column": (spark) => labelled(scrambled(spark, 10).select("id").repartitionByRange(3, "k")),
  "ranges of no rows": (spark) => labelled(numbers(spark).filter(id.lt(0)).repartitionByRange(3, "id")),

  "a sort within slices": ordered((spark) => numbers(spark).sortWithinPartitions(id.desc())),
  "a sort within slices keeps equal rows in order": ordered((spark) => numbers(spark).sortWithinPartitions(id.mod(2))),
  "a sort within hashed partitions": ordered((spark) =>
    numbered(scrambled(spark, 20).repartition(3, "id").sortWithinPartitions("k")),
  ),
  "a sort within ranges": ordered((spark) => scrambled(spark, 20).repartitionByRange(3, "k").sortWithinPartitions("k")),
  "a sort within ranges of another key": ordered((spark) =>
    scrambled(spark, 20).repartitionByRange(3, "k").sortWithinPartitions("id"),
  ),
  "a sort against the order of the ranges": ordered((spark) =>
    scrambled(spark, 20).repartitionByRange(3, "k").sortWithinPartitions(F.col("k").desc()),
  ),
  "a sort within partitions that Spark merges": ordered((spark) =>
    scrambled(spark, 20).repartition("id").sortWithinPartitions("k"),
  ),
  "a sort within partitions by a dropped column": ordered((spark) =>
    scrambled(spark, 10).select("id").sortWithinPartitions("k"),
  ),
  "a limit of sorted partitions": ordered((spark) => numbers(spark).sortWithinPartitions(id.desc()).limit(3)),

  "the hint coalesce": (spark) => labelled(numbers(spark).hint("coalesce", 2)),
  "the hint repartition": (spark) => labelled(numbers(spark).hint("repartition", 4, "id")),
  "the hint repartition with an expression": (spark) => numbers(spark).hint("repartition", 4, id.plus(1)),
  "the hint repartition_by_range": (spark) => labelled(numbers(spark).hint("repartition_by_range", 4, id)),

  ...queries([
    "SELECT spark_partition_id(), monotonically_increasing_id()",
    "SELECT spark_partition_id(1)",
    "SELECT *, spark_partition_id(), monotonically_increasing_id() FROM VALUES 1, 2, 3",
    "VALUES (spark_partition_id(), monotonically_increasing_id())",
    "SELECT spark_partition_id() AS p, count(*) FROM range(0, 10, 1, 3) GROUP BY p",
    "SELECT spark_partition_id(), count(*) FROM range(0, 10, 1, 3) GROUP BY 1",
    "SELECT spark_partition_id(), count(*) FROM range(0, 10, 1, 3) GROUP BY spark_partition_id()",
    "SELECT spark_partition_id(), count(*) FROM range(0, 10, 1, 3)",
    "SELECT max(spark_partition_id()) FROM range(0, 10, 1, 3)",
    "SELECT monotonically_increasing_id() AS a, monotonically_increasing_id() AS b FROM range(0, 4, 1, 2)",
    "SELECT if(id % 2 = 0, monotonically_increasing_id(), -1) IS NULL FROM range(0, 4, 1, 2)",
    "SELECT transform(array(id), x -> x + spark_partition_id()) AS a FROM range(0, 4, 1, 2)",
    "SELECT explode(array(id, spark_partition_id())) FROM range(0, 4, 1, 2)",
    "SELECT id, row_number() OVER (PARTITION BY spark_partition_id() ORDER BY id) AS n FROM range(0, 6, 1, 2)",
    "SELECT id, row_number() OVER (ORDER BY monotonically_increasing_id()) AS n FROM range(6, 0, -1, 2)",
    "SELECT id, spark_partition_id() AS p, sum(id) OVER (ORDER BY id) AS s FROM range(0, 6, 1, 2)",
    "SELECT * FROM range(4) a JOIN range(4) b ON a.id = b.id + spark_partition_id()",
    "SELECT * FROM range(9) WHERE id IN (SELECT spark_partition_id() FROM range(0, 9, 1, 3))",
    "SELECT id, monotonically_increasing_id() FROM range(0, 9, 1, 3) WHERE id > (SELECT min(id) FROM range(1, 5))",
    "SELECT *, spark_partition_id() FROM (SELECT /*+ REPARTITION(3, id) */ * FROM range(9))",
    "SELECT *, spark_partition_id() FROM (SELECT /*+ REPARTITION_BY_RANGE(3, id) */ * FROM range(9))",
    "SELECT *, spark_partition_id() FROM (SELECT /*+ COALESCE(2) */ * FROM range(0, 9, 1, 5))",
    "SELECT *, spark_partition_id() FROM (SELECT /*+ REBALANCE(id) */ * FROM range(0, 9, 1, 5))",
    "SELECT /*+ REBALANCE */ * FROM range(3)",
    "SELECT /*+ REBALANCE(2, id) */ * FROM range(3)",
    "SELECT /*+ REPARTITION */ * FROM range(3)",
    "SELECT /*+ REPARTITION(2S) */ * FROM range(3)",
    "SELECT /*+ REPARTITION(2L) */ * FROM range(3)",
    "SELECT /*+ REPARTITION(0) */ * FROM range(3)",
    "SELECT /*+ REPARTITION(2, nope) */ * FROM range(3)",
    "SELECT /*+ REPARTITION_BY_RANGE(2) */ * FROM range(3)",
    "SELECT /*+ COALESCE */ * FROM range(3)",
    "SELECT /*+ COALESCE(id) */ * FROM range(3)",
    "SELECT /*+ COALESCE(2, id) */ * FROM range(3)",
    "SELECT /*+ COALESCE(-1) */ * FROM range(3)",
    "SELECT id + 1 AS n FROM range(3) DISTRIBUTE BY id",
    "SELECT id % 2, count(*) FROM range(3) GROUP BY 1 DISTRIBUTE BY count(*)",
    "SELECT * FROM range(3) DISTRIBUTE BY 5",
    "SELECT * FROM range(3) CLUSTER BY 5",
    "SELECT * FROM range(3) SORT BY 5",
    "SELECT * FROM range(3) ORDER BY id SORT BY id",
    "SELECT * FROM range(3) CLUSTER BY id DISTRIBUTE BY id",
  ]),
  ...queries(
    [
      "SELECT * FROM range(0, 9, 1, 3) SORT BY id DESC",
      "SELECT -id FROM range(0, 9, 1, 3) SORT BY 1",
      "SELECT -id FROM range(0, 9, 1, 3) SORT BY ALL",
      "SELECT * FROM range(9, 0, -1, 3) CLUSTER BY id",
      "SELECT * FROM range(9, 0, -1, 3) DISTRIBUTE BY id % 2 SORT BY id",
      "SELECT /*+ REPARTITION(3, id) */ * FROM range(9) SORT BY id",
      "FROM range(0, 9, 1, 3) |> SORT BY id DESC",
    ],
    ordered,
  ),
};

for (const [rows, partitions] of [
  [10, 3],
  [10, 4],
  [10, 6],
  [7, 7],
  [3, 5],
  [23, 9],
]) {
  cases[`${rows} rows in ${partitions} slices`] = ordered((spark) => numbered(numbers(spark, rows, partitions)));
  cases[`${rows} keys in ${partitions} ranges`] = (spark) =>
    labelled(scrambled(spark, rows).repartitionByRange(partitions, id.multiply(-1)));
  cases[`${rows} partitions coalesced to ${partitions}`] = ordered((spark) =>
    numbered(numbers(spark, 2 * rows, rows).coalesce(partitions)),
  );
}

for (const [type, values] of Object.entries(SAMPLES)) {
  const rows = (spark) => column(spark, type, values);
  cases[`hash of ${type}`] = (spark) => labelled(rows(spark).repartition(7, "v")).drop("v");
  cases[`ranges of ${type}`] = (spark) => labelled(rows(spark).repartitionByRange(64, "v")).drop("v");
}

export default cases;
