// The most common words in the titles of 3,200 films. Run it with `npx tsx docs/examples/word-count.ts`.
// The data is the movies table of the vega-datasets package.
import { fileURLToPath } from "node:url";
import { local, t } from "planwire";
import * as F from "planwire/functions";

const spark = await local({ dataDir: fileURLToPath(new URL("../data", import.meta.resolve("vega-datasets"))) });

const titles = spark.read.json("movies.json").na.drop(["Title"]).select(F.col("Title").as(t.string));

const counts = titles
  .flatMap((title) => title.toLowerCase().match(/[\p{L}']+/gu) ?? [])
  .filter((word, { shortest }) => word.length >= shortest, { args: { shortest: 4 } })
  .groupByKey((word) => word)
  .count();

for (const [word, count] of await counts.orderBy(F.desc("_2"), "_1").take(5)) console.log(`${word}: ${count}`);

// The regular expression needs the sandbox. The other two functions become part of the query.
await counts.explain();

await spark.stop();
