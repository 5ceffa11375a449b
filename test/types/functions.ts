import { type Dataset, type RDD, type Row, t } from "planwire";
import * as F from "planwire/functions";
import { expectTypeOf } from "vitest";
import { flights, rowOf, spark } from "./support.js";

type Flight = { origin: string; delay: number | null; distance: number };
declare function elementOf<T>(rdd: RDD<T>): T;

// One element at a time
expectTypeOf(rowOf(flights.filter((f, { min }) => f.distance > min, { args: { min: 500 } }))).toEqualTypeOf<Flight>();
expectTypeOf(rowOf(flights.map((f) => f.delay).filter((delay) => delay !== null))).toEqualTypeOf<number>();
expectTypeOf(rowOf(flights.map((f) => ({ origin: f.origin, km: f.distance * 1.6 })))).toEqualTypeOf<{
  origin: string;
  km: number;
}>();
expectTypeOf(rowOf(flights.map((f) => [f.origin, 1]))).toEqualTypeOf<[string, number]>();
expectTypeOf(rowOf(flights.map((f) => f.origin.split("")))).toEqualTypeOf<string[]>();
expectTypeOf(rowOf(flights.map((f) => ({ text: f.delay?.toFixed() })))).toEqualTypeOf<{ text: string | null }>();
expectTypeOf(rowOf(flights.map((f) => BigInt(f.distance), { returns: t.long }))).toEqualTypeOf<number>();
expectTypeOf(rowOf(flights.map((f, n) => [f.origin, n], { args: 1, returns: t.tuple(t.string, t.int) }))).toEqualTypeOf<
  [string, number]
>();
expectTypeOf(rowOf(flights.map((f) => ({ o: f.origin }), { returns: "o STRING" }))).toEqualTypeOf<{ o: string }>();
expectTypeOf(rowOf(flights.map((f) => [f.origin, 1]).select("_2"))).toEqualTypeOf<{ _2: number }>();
expectTypeOf(rowOf(flights.flatMap((f) => f.origin.split("")))).toEqualTypeOf<string>();
expectTypeOf(rowOf(flights.flatMap((f) => [f.distance, 0]))).toEqualTypeOf<number>();
expectTypeOf(
  rowOf(
    flights.mapPartitions(function* (all) {
      for (const f of all) yield { origin: f.origin };
    }),
  ),
).toEqualTypeOf<{ origin: string }>();
expectTypeOf(flights.reduce((a, b) => (a.distance > b.distance ? a : b))).toEqualTypeOf<Promise<Flight>>();
expectTypeOf(rowOf(spark.sql("SELECT 1").map((row) => ({ n: Number(row.n) })))).toEqualTypeOf<{ n: number }>();
export const asDataFrame: Dataset<Row> = flights.map((f) => ({ origin: f.origin }));

// By key
const byOrigin = flights.groupByKey((f) => f.origin);
expectTypeOf(rowOf(byOrigin.keys())).toEqualTypeOf<string>();
expectTypeOf(rowOf(byOrigin.count())).toEqualTypeOf<[string, number]>();
expectTypeOf(rowOf(byOrigin.agg(F.count("*").as(t.long), F.max("origin")))).toEqualTypeOf<
  [string, number, string | null]
>();
expectTypeOf(rowOf(byOrigin.mapValues((f) => f.distance).reduceGroups((a, b) => a + b))).toEqualTypeOf<
  [string, number]
>();
expectTypeOf(rowOf(byOrigin.mapGroups((origin, all) => ({ origin, n: [...all].length })))).toEqualTypeOf<{
  origin: string;
  n: number;
}>();
expectTypeOf(rowOf(byOrigin.flatMapGroups((_, all) => all))).toEqualTypeOf<Flight>();
expectTypeOf(
  rowOf(
    byOrigin.cogroup(
      spark.range(1).groupByKey((row) => `${row.id}`),
      (_, __, rows) => rows,
    ),
  ),
).toEqualTypeOf<{ id: number }>();

// UDFs
const pad = F.udf((text: string, width: number) => text.padEnd(width), t.string);
const scaled = F.udf((n: number, { factor }) => n * factor, t.double, { args: { factor: 2 } });
const mean = F.udaf(
  {
    zero: { sum: 0, count: 0 },
    reduce: ({ sum, count }, value: number) => ({ sum: sum + value, count: count + 1 }),
    merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
    finish: ({ sum, count }) => sum / count,
  },
  t.double,
);
const total = F.udaf({ zero: 0, reduce: (sum, value) => sum + value, merge: (a, b) => a + b }, "bigint");
const untyped = F.udf((text) => text.length, t.int);
expectTypeOf(
  rowOf(flights.select(pad("origin", F.lit(3)).as("a"), scaled("distance").as("b"), untyped("origin").as("c"))),
).toEqualTypeOf<{ a: string; b: number; c: number }>();
expectTypeOf(rowOf(flights.agg(mean("distance").as("a"), total("distance").as("b")))).toEqualTypeOf<{
  a: number;
  b: number | null;
}>();
expectTypeOf(spark.udf.register("pad", pad)).toEqualTypeOf<Promise<typeof pad>>();

// RDDs
const pairs = spark.parallelize(["a"]).map((word) => [word, 1]);
expectTypeOf(elementOf(spark.parallelize([["a", 1]]))).toEqualTypeOf<[string, number]>();
expectTypeOf(elementOf(pairs.reduceByKey((a, b) => a + b))).toEqualTypeOf<[string, number]>();
expectTypeOf(elementOf(pairs.groupByKey().mapValues((all) => all.join()))).toEqualTypeOf<[string, string]>();
expectTypeOf(
  elementOf(
    pairs.aggregateByKey(
      "",
      (text, n) => text + n,
      (a, b) => a + b,
    ),
  ),
).toEqualTypeOf<[string, string]>();
expectTypeOf(
  elementOf(
    pairs.aggregateByKey(
      [0, 0],
      ([sum, count], n) => [sum + n, count + 1],
      (a, b) => [a[0] + b[0], a[1] + b[1]],
    ),
  ),
).toEqualTypeOf<[string, number[]]>();
expectTypeOf(
  elementOf(
    flights.rdd
      .keyBy((f) => f.origin)
      .zipWithIndex()
      .glom(),
  ),
).toEqualTypeOf<[[string, Flight], number][]>();
expectTypeOf(rowOf(pairs.sortBy(([, n]) => n, false).toDF())).toEqualTypeOf<{ _1: string; _2: number }>();
expectTypeOf(rowOf(spark.createDataFrame(pairs, t.struct({ word: t.string, n: t.int })))).toEqualTypeOf<{
  word: string;
  n: number;
}>();
expectTypeOf(elementOf(pairs.mapValues(() => 1).reduceByKey((a, b) => a + b))).toEqualTypeOf<[string, number]>();

// Reductions and cogroups whose types come from literals
const keyed = flights.rdd.keyBy((f) => f.origin);
const sums = keyed.mapValues((f) => [f.distance, 1]).reduceByKey((a, b) => [a[0] + b[0], a[1] + b[1]]);
expectTypeOf(elementOf(sums)).toEqualTypeOf<[string, [number, number]]>();
const lists = keyed.mapValues((f) => [f.distance]).reduceByKey((a, b) => a.concat(b));
expectTypeOf(elementOf(lists)).toEqualTypeOf<[string, number[]]>();
const byDistance = flights.groupByKey((f) => f.distance);
const byDelay = flights.groupByKey((f) => f.delay);
expectTypeOf(rowOf(byDistance.cogroup(byDelay, (key) => [key]))).toEqualTypeOf<number | null>();
expectTypeOf(flights.map((f) => (f.distance > 500 ? 1 : 0)).reduce((a, b) => a + b)).toEqualTypeOf<Promise<number>>();
F.udaf(
  {
    zero: [0, 0] as [number, number],
    reduce: ([sum, count], value: number) => [sum + value, count + 1],
    merge: (a, b) => [a[0] + b[0], a[1] + b[1]],
    finish: ([sum, count]) => sum / count,
  },
  t.double,
);
