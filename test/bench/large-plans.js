// Building, sending, analyzing and running a plan, at one size and at ten times that.
import assert from "node:assert/strict";
import { local } from "planwire";
import * as F from "planwire/functions";
import { judge, median, printTimes, race, scratchFolder } from "./support.js";

const TARGET = 15;
const spark = await local({ dataDir: scratchFolder() });
const steps = (count) => Array.from({ length: count }, (_, step) => step + 1);
const chain = (count, step) => steps(count).reduce(step, spark.range(1).toDF("c0"));

/** Each gives a Dataset of `size` steps, whose last value is `size`. */
const SHAPES = {
  "withColumn, replacing": [2000, (size) => chain(size, (frame) => frame.withColumn("c0", F.col("c0").plus(1)))],
  "withColumn, adding": [
    2000,
    (size) => chain(size, (frame, step) => frame.withColumn(`c${step}`, F.col("c0").plus(step))),
  ],
  "withColumn, each on the last": [
    2000,
    (size) => chain(size, (frame, step) => frame.withColumn(`c${step}`, F.col(`c${step - 1}`).plus(1))),
  ],
  union: [1000, (size) => chain(size, (frame, step) => frame.union(spark.range(step, step + 1)))],
  select: [1000, (size) => spark.range(1).select(...steps(size).map((step) => F.col("id").plus(step).as(`c${step}`)))],
};

for (const [name, [large, build]] of Object.entries(SHAPES)) {
  const run = (size) => async () => assert.equal((await build(size).collect({ rowMode: "array" })).at(-1).at(-1), size);
  console.log(`${name}, median of 3`);
  const times = await race({ [`${large / 10} steps`]: run(large / 10), [`${large} steps`]: run(large) }, 3);
  printTimes(times);
  const [small, big] = Object.values(times).map(median);
  judge(
    `ten times the steps cost ${(big / small).toFixed(1)}× the time, for a target of ${TARGET}×`,
    big / small <= TARGET,
  );
}
await spark.stop();
