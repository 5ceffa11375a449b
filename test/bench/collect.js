import assert from "node:assert/strict";
import { join } from "node:path";
import { local } from "planwire";
import { bareDuckDb, judge, median, printTimes, race, scratchFolder, writeTable } from "./support.js";

const ROWS = 2_000_000;
const dataDir = scratchFolder();
const file = join(dataDir, "table.parquet");
const duckdb = await bareDuckDb();
await duckdb.run(writeTable(ROWS, file));
// The peer reads a table in memory, while Planwire also has to read the file.
await duckdb.run(`CREATE TABLE rows AS FROM '${file}'`);
const spark = await local({ dataDir });

const ours = () => spark.read.parquet(file).collect();
const theirs = async () => (await duckdb.run("FROM rows")).getRowObjectsJS();

async function checkAgreement() {
  const [ourRows, theirRows] = [await ours(), await theirs()];
  assert.equal(ourRows.length, ROWS);
  for (let row = 0; row < ROWS; row += 997)
    assert.deepEqual(ourRows[row], { ...theirRows[row], id: Number(theirRows[row].id) });
}
await checkAgreement();

console.log(`${ROWS.toLocaleString("en-US")} rows to JavaScript objects, median of 5`);
const times = await race(
  { "Planwire collect(), over the socket": ours, "DuckDB getRowObjectsJS(), in-process": theirs },
  5,
);
printTimes(times);
const [ourTime, theirTime] = Object.values(times).map(median);
judge(`${(theirTime / ourTime).toFixed(1)}× as fast, for a target of 2×`, theirTime / ourTime >= 2);
await spark.stop();
