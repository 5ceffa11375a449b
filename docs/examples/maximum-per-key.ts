// The worst delay at each airport, among 3 million flights. Run it with `npx tsx docs/examples/maximum-per-key.ts`.
// The data is the US Bureau of Transportation Statistics' on-time records, as the vega-datasets package ships them.
import { fileURLToPath } from "node:url";
import { local, t } from "planwire";
import * as F from "planwire/functions";

const spark = await local({ dataDir: fileURLToPath(new URL("../data", import.meta.resolve("vega-datasets"))) });

const Flight = t.struct({ origin: t.string, destination: t.string, delay: t.long });
const flights = spark.read.parquet("flights-3m.parquet").as(Flight);

const worst = flights
  .groupByKey((flight) => flight.origin)
  .mapGroups(
    (origin, departures) => {
      // The group streams past, so it does not have to fit in memory.
      let latest = { destination: "", delay: -Infinity };
      for (const { destination, delay } of departures) if (delay > latest.delay) latest = { destination, delay };
      return { origin, ...latest };
    },
    { returns: Flight },
  );

await worst.orderBy(F.desc("delay")).show(5);

await spark.stop();
