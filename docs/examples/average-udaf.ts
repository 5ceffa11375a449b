// An average as a user-defined aggregate, beside the built-in one. Run it with `npx tsx docs/examples/average-udaf.ts`.
// The data is Palmer Station's penguins, by Kristen Gorman, as the vega-datasets package ships them.
import { fileURLToPath } from "node:url";
import { local, t } from "planwire";
import * as F from "planwire/functions";

const spark = await local({ dataDir: fileURLToPath(new URL("../data", import.meta.resolve("vega-datasets"))) });

const average = F.udaf(
  {
    zero: { sum: 0, count: 0 },
    reduce: (state, value: number | null) =>
      value === null ? state : { sum: state.sum + value, count: state.count + 1 },
    merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
    finish: ({ sum, count }) => (count === 0 ? null : sum / count),
  },
  t.double.nullable(),
);

const penguins = spark.read.json("penguins.json").withColumnRenamed("Body Mass (g)", "grams");

await penguins
  .groupBy("Species")
  .agg(average("grams").as("ours"), F.avg("grams").as("built_in"))
  .orderBy("Species")
  .show();

await spark.udf.register("average", average);
await penguins.createTempView("penguins");
await spark
  .sql("SELECT Island, round(average(grams)) AS grams FROM penguins GROUP BY ROLLUP(Island) ORDER BY 1")
  .show();

await spark.stop();
