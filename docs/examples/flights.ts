// Which big US airports ran late in the first half of 2001? Run it with `npm run demo`.
// The data is the US Bureau of Transportation Statistics' on-time records, as the vega-datasets package ships them.
import { fileURLToPath } from "node:url";
import { local, t } from "planwire";
import * as F from "planwire/functions";

const dataDir = fileURLToPath(new URL("../data", import.meta.resolve("vega-datasets")));
const spark = await local({ dataDir });

const Flight = t.struct({ origin: t.string, destination: t.string, delay: t.long, distance: t.long });
const Airport = t.struct({ iata: t.string, name: t.string, city: t.string, state: t.string });

const flights = spark.read.parquet("flights-3m.parquet").as(Flight);
const airports = spark.read.csv("airports.csv", { header: true }).as(Airport);

const isLate = F.when(F.col("delay").gte(15), 100).otherwise(0);
const oneDecimal = t.decimal(5, 1);

const punctuality = flights
  .join(airports, flights.col("origin").eq(airports.col("iata")))
  .groupBy("iata", "name", "state") // A misspelt name here does not compile.
  .agg(
    F.count("*").as("flights"),
    F.count_distinct("destination").as("destinations"),
    F.avg(isLate).cast(oneDecimal).as("percent_late"),
    F.avg("delay").cast(oneDecimal).as("mean_delay"),
  )
  .filter(F.col("flights").gte(30_000));

const started = performance.now();
const ranking = await punctuality.orderBy(F.col("percent_late").desc(), "iata").showString(10, 40);
const elapsed = Math.round(performance.now() - started);

console.log(
  `Of ${(await flights.count()).toLocaleString("en-US")} flights: the big airports with the most late ones\n`,
);
console.log(`${ranking}\n\nJoined, grouped and sorted in ${elapsed} ms.`);

const [best] = await punctuality.orderBy("percent_late").take(1);
if (best !== undefined) console.log(`The most punctual was ${best.name}, with ${best.percent_late}% of flights late.`);

await spark.stop();
