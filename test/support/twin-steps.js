// Steps of a plan that can be written with JavaScript functions or with Columns alone. Each gives the columns of `Row`.
import { t, Window } from "planwire";
import * as F from "planwire/functions";

const Row = t.struct({ n: t.long.nullable(), k: t.long.nullable(), s: t.string.nullable() });
const returns = { returns: Row };
const [n, k, s] = ["n", "k", "s"].map((name) => F.col(name));
const LONG = t.long.nullable();

const row = (rows, ...values) =>
  rows.select(...values.map((value, at) => value.cast(at < 2 ? "long" : "string").as("nks"[at])));
const renamed = (rows) => rows.toDF("n2", "k2", "s2");
const [n2, k2, s2] = ["n2", "k2", "s2"].map((name) => F.col(name));
export const sorted = (rows) => rows.orderBy(F.desc("k"), "n", "s");

let nextView = 0;
async function sql(spark, text, ...inputs) {
  const names = inputs.map(() => `view${nextView++}`);
  await Promise.all(inputs.map((rows, at) => rows.createOrReplaceTempView(names[at])));
  return spark.sql(text(...names));
}

/** These keep the order and the partitions of their rows. */
const NARROW = {
  map: (rows, { js, either }) =>
    either(
      () => rows.map(js("r", "{ n: ((r.n ?? 0) * 3 + 1) % 17, k: r.k, s: r.s }"), returns),
      () => row(rows, F.nvl(n, F.lit(0)).multiply(3).plus(1).mod(17), k, s),
    ),
  swap: (rows, { js, either }) =>
    either(
      () => rows.map(js("r", "{ n: r.k, k: r.n, s: r.s }"), returns),
      () => row(rows, k, n, s),
    ),
  filter: (rows, { js, either }) =>
    either(
      () => rows.filter(js("r", "r.n !== 4")),
      () => rows.filter("NOT n <=> 4"),
    ),
  guardedFilter: (rows, { js, either }) =>
    either(
      () => rows.filter("s LIKE '%' OR s = 'x'").filter(js("r", "r.s.length !== 2")),
      () => rows.filter("length(s) != 2"),
    ),
  flatMap: (rows, { js, either }) =>
    either(
      () => rows.flatMap(js("r", "[r.n, r.k].filter((n) => n !== 1).map((n) => ({ n, k: r.k, s: r.s }))"), returns),
      () => rows.selectExpr("explode(filter(array(n, k), x -> NOT x <=> 1)) AS n", "k", "s"),
    ),
  mapPartitions: (rows, { js, either }) =>
    either(
      () => rows.mapPartitions(js("all", "[...all].filter((r) => r.k !== 2)"), returns),
      () => rows.filter("NOT k <=> 2"),
    ),
  udf: (rows, { mix }) => rows.withColumn("n", mix(n)),
  nestedUdfs: (rows, { mix, sum }) => row(rows, sum(mix(n), mix(n)), mix(mix(k)), s),
  unusedUdf: (rows, { mix }) => rows.withColumn("unused", mix(n)).drop("unused"),
  udfInCase: (rows, { size, mix }) =>
    row(rows, F.when(s.isNull(), mix(n)).when(size(s).gt(1), size(s)).otherwise(k), k, s),
  udfInCoalesce: (rows, { size }) =>
    row(rows, F.coalesce(F.when(s.isNull(), n.multiply(0)), F.when(s.isNull(), 1), size(s)), k, s),
  udfInOr: (rows, { size }) => rows.filter(s.isNull().or(size(s).neq(3))),
  udfInAnd: (rows, { size, mix }) => rows.filter(s.isNotNull().and(size(s).lt(3)).and(mix(n).neq(0))),
  udfBesideLambda: (rows, { mix }) =>
    row(
      rows,
      F.element_at(
        F.transform(F.array(n), (x) => x.plus(mix(k)).mod(9)),
        1,
      ),
      k,
      s,
    ),
  explode: (rows, { mix }) => rows.select(F.explode(F.array(n, mix(k))).as("n"), k, s),
  duplicateColumns: (rows, { js, either }) => {
    const twice = rows.select(n, n, k, s);
    const kept = either(
      () => twice.filter(js("r", "r.n_1 !== 5")),
      () => twice.filter("NOT n <=> 5"),
    );
    return kept.toDF("n", "copy", "k", "s").drop("copy");
  },
  noColumns: (rows, { js, either }) =>
    either(
      () => rows.select().map(js("r", "{ n: 1, k: null, s: 'one' }"), returns),
      () => row(rows, F.lit(1), F.lit(null), F.lit("one")),
    ),
  columnFilter: (rows) => rows.filter("k IS NULL OR k != 3"),
  longIn: (rows) => rows.filter(n.isin(0, 1, 2, 3, 5, 6, 7, 8, 10, 12).or(n.isNull())),
  coalesce: (rows) => rows.coalesce(2),
  sortWithinPartitions: (rows, { mix }) => rows.sortWithinPartitions(mix(k)),
  manyStages: (rows, tools) => Array.from({ length: 9 }).reduce((all) => NARROW.map(all, tools), rows),
  manyOperators: (rows) =>
    Array.from({ length: 55 }).reduce(
      (all, _, i) => all.filter(`NOT n <=> ${100 + i}`).selectExpr("k AS n", "n AS k", "s"),
      rows,
    ),
};

/** These need rows whose order and partitions are defined, and keep them so. */
const POSITIONAL = {
  limit: (rows) => rows.limit(11),
  offset: (rows) => rows.offset(2),
  page: (rows) => rows.offset(3).limit(9),
  zipWithIndex: (rows, { js, either }) =>
    either(
      () => rows.rdd.zipWithIndex().map(js("[r, i]", "{ ...r, n: i % 19 }"), returns).toDF(),
      () => row(rows.coalesce(1), F.monotonically_increasing_id().mod(19), k, s),
    ).coalesce(1),
  partitionId: (rows, { mix }) => row(rows, n, mix(F.spark_partition_id()), s),
  serial: (rows, { sum }) => row(rows, sum(F.monotonically_increasing_id().mod(1000), n), k, s),
  withIndex: (rows, { js, either }) =>
    either(
      () => rows.rdd.mapPartitionsWithIndex(js("k, all", "[...all].map((r) => ({ ...r, k }))"), returns).toDF(),
      () => row(rows, n, F.spark_partition_id(), s),
    ),
  glom: (rows, { js, either }) =>
    either(
      () => rows.rdd.glom().flatMap(js("all", "all.slice(0, 4)"), returns).toDF(),
      () =>
        rows.filter(
          F.monotonically_increasing_id()
            .mod(2 ** 33)
            .lt(4),
        ),
    ),
  numberInPartition: (rows, { js, either }) =>
    either(
      () => rows.mapPartitions(js("all", "[...all].map((r, n) => ({ ...r, n }))"), returns),
      () => row(rows, F.monotonically_increasing_id().mod(2 ** 33), k, s),
    ),
};

/** These define the partitions, and an order that shows only where partitions are observed. */
const EXCHANGES = {
  roundRobin: (rows) => rows.repartition(3),
  hash: (rows, { mix }) => rows.repartition(4, mix(k)),
  byRange: (rows, { mix }) => rows.repartitionByRange(3, mix(n)),
};

/** These define the order. */
const SORTS = {
  sort: sorted,
  sortByUdf: (rows, { mix }) => rows.orderBy(mix(n).desc(), n, k, s),
  sample: (rows) => sorted(sorted(rows).sample(0.8, 7)),
};

const byKey = Window.partitionBy(k);
const keyed = (rows, js) => rows.groupByKey(js("r", "r.k"), { returns: LONG });
const totals = (rows) => row(rows.groupBy(k).agg(F.sum(F.nvl(n, F.lit(0))).as("n")), n, k, F.lit("g"));

/** These give their rows in any order. */
const WIDE = {
  distinct: (rows) => rows.distinct(),
  dropDuplicates: (rows, { mix }) =>
    row(rows.withColumn("m", mix(n)).dropDuplicates("m", "k"), F.col("m"), k, F.lit("d")),
  udaf: (rows, { total, mix }) =>
    rows
      .groupBy(k)
      .agg(total(mix(n)).as("n"), F.max(s).as("s"))
      .select(n, k, s),
  udafByUdf: (rows, { total, mix }) =>
    rows
      .groupBy(mix(k).as("k"), s)
      .agg(mix(total(n)).as("n"))
      .select(n, k, s),
  udafsOfAll: (rows, { total }) =>
    rows.agg(total(n).as("n"), total(k).plus(F.count_distinct(n)).as("k"), F.min(s).as("s")),
  cube: (rows, { total }) => rows.cube(k, s).agg(total(n).plus(F.grouping_id()).as("n")).select(n, k, s),
  rollupByUdf: (rows, { total, mix }) => rows.rollup(mix(k).as("k"), s).agg(total(k).as("n")).select(n, k, s),
  pivot: (rows, { total }) => row(rows.groupBy(s).pivot("k", [0, 1]).agg(total(n)), F.col("0"), F.col("1"), s),
  wholeWindows: (rows, { total, mix }) => row(rows, total(n).over(byKey), total(k).over(Window.partitionBy(mix(n))), s),
  movingWindow: (rows, { total, mix }) =>
    row(rows, total(mix(n)).over(byKey.orderBy(n)), F.rank().over(Window.orderBy(mix(k))), s),
  mapGroups: (rows, { js, either }) =>
    either(
      () =>
        keyed(rows, js).mapGroups(js("k, all", "{ n: [...all].reduce((sum, r) => sum + r.n, 0), k, s: 'g' }"), returns),
      () => totals(rows),
    ),
  reduceGroups: (rows, { js, either }) =>
    either(
      () =>
        row(
          keyed(rows, js)
            .mapValues(js("r", "r.n ?? 0"), { returns: LONG })
            .reduceGroups(js("a, b", "a + b"))
            .toDF("k", "n"),
          n,
          k,
          F.lit("g"),
        ),
      () => totals(rows),
    ),
};

const joinOf =
  (how) =>
  (rows, { mix }, other) =>
    row(rows.join(renamed(other), mix(n).eq(mix(n2)).and(k.neq(k2)), how), F.nvl(n, k2), k, s2);

/** These read a second plan, which may be the first or one below it. */
const BINARY = {
  union: (rows, _, other) => rows.union(other),
  except: (rows, _, other) => rows.exceptAll(other.filter("k = 1")),
  intersect: (rows, _, other) => rows.intersect(other),
  innerJoin: joinOf("inner"),
  leftJoin: joinOf("left"),
  fullJoin: joinOf("full"),
  antiJoin: (rows, { mix }, other) => rows.join(renamed(other), mix(n).eq(n2).and(k.eq(k2)), "anti"),
  guardedJoin: (rows, { size }, other) =>
    row(rows.join(renamed(other), s.isNotNull().and(size(s).eq(k2)), "left"), n2, k, s),
  joinByBothSides: (rows, { sum }, other) => row(rows.join(renamed(other), k.eq(k2).and(sum(n, n2).lt(5))), n2, k, s),
  semiJoin: (rows, { size }, other) => rows.join(renamed(other), k.eq(k2).and(s2.isNull().or(size(s2).gt(n))), "semi"),
  joinByName: (rows, _, other) => rows.join(other.select("n", "k"), ["n", "k"]),
  udfAfterJoin: (rows, { size }, other) =>
    rows.join(other.select("s").distinct(), "s").filter(size(s).neq(2)).select(n, k, s),
  cogroup: (rows, { js, either }, other) =>
    either(
      () =>
        keyed(rows, js).cogroup(
          keyed(other, js),
          js("k, a, b", "[{ n: [...a].length * 2 + [...b].length, k, s: 'g' }]"),
          returns,
        ),
      () => totals(row(rows, F.lit(2), k, s).union(row(other, F.lit(1), k, s))),
    ),
  scalarSubquery: (rows, _, other, spark) =>
    sql(spark, (a, b) => `SELECT (SELECT max(n) FROM ${b} b WHERE b.k = a.k) AS n, k, s FROM ${a} a`, rows, other),
  inSubquery: (rows, _, other, spark) =>
    sql(
      spark,
      (a, b) => `SELECT * FROM ${a} WHERE n IN (SELECT k FROM ${b}) OR k < (SELECT avg(n) FROM ${b})`,
      rows,
      other,
    ),
  lateral: (rows, _, other, spark) =>
    sql(
      spark,
      (a, b) => `SELECT c AS n, k, s FROM ${a} a, LATERAL (SELECT count(*) AS c FROM ${b} b WHERE b.n < a.n)`,
      rows,
      other,
    ),
};

const ofKind = (kind, steps) => Object.entries(steps).map(([name, apply]) => [name, { kind, apply }]);

export const STEPS = new Map([
  ...ofKind("narrow", NARROW),
  ...ofKind("positional", POSITIONAL),
  ...ofKind("exchange", EXCHANGES),
  ...ofKind("sort", SORTS),
  ...ofKind("wide", WIDE),
  ...ofKind("binary", BINARY),
]);
