import { type Dataset, type SparkSession, t } from "planwire";

export declare const spark: SparkSession;

export const flights = spark.read
  .parquet("flights")
  .as(t.struct({ origin: t.string, delay: t.long.nullable(), distance: t.long }));

export const airports = spark.read.csv("airports").as(
  t.struct({
    origin: t.string,
    city: t.string,
    place: t.struct({ lat: t.double, tags: t.array(t.string) }).nullable(),
  }),
);

/** A value of a Dataset's element type, for `expectTypeOf`. */
export declare function rowOf<T>(dataset: Dataset<T>): T;
