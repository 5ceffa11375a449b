import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { local, t } from "planwire";
import * as F from "planwire/functions";
import { python } from "../oracle/oracle.js";
import { bareDuckDb, judge, median, printTimes, race, scratchFolder, writeTable } from "./support.js";

const ROWS = 10_000_000;
const dataDir = scratchFolder();
const file = join(dataDir, "table.parquet");
const duckdb = await bareDuckDb();
await duckdb.run(writeTable(ROWS, file));
const spark = await local({ dataDir });
const table = spark.read.parquet(file).as(t.struct({ id: t.long, amount: t.double, label: t.string }));

/** Checks that the contenders agree, races them, and gives the second's time over the first's. */
async function compare(title, contenders, rounds) {
  const [first, second] = Object.values(contenders);
  assert.deepEqual(await first(), await second());
  console.log(`${title}, on ${ROWS.toLocaleString("en-US")} rows of Parquet, median of ${rounds}`);
  const times = await race(contenders, rounds);
  printTimes(times);
  const [firstTime, secondTime] = Object.values(times).map(median);
  return secondTime / firstTime;
}

const summary = (results) => async () =>
  (await results.agg(F.count("*"), F.max("total"), F.sum(F.length("tag"))).collect({ rowMode: "array" }))[0];

async function compiled() {
  const args = { first: ROWS / 5 };
  const lambdas = table
    .filter((row, { first }) => row.id >= first && row.label !== "k7", { args })
    .map((row) => ({ total: row.amount * 1.2 + row.id, tag: `${row.label}!` }));
  const columns = table
    .filter(F.col("id").gte(args.first).and(F.col("label").neq("k7")))
    .select(F.col("amount").multiply(1.2).plus(F.col("id")).as("total"), F.concat("label", F.lit("!")).as("tag"));

  const [sql] = (await lambdas.explainString("codegen")).match(/^SELECT .*/m);
  const plan = await duckdb.runAndReadAll(`EXPLAIN (FORMAT json) ${sql.replace("table.parquet", file)}`);
  const [scanFilters] = plan.getRows()[0][1].match(/"Filters": (\[[^\]]*\]|"[^"]*")/) ?? ["no filters"];

  const ratio = await compare(
    "A filter and a map",
    { "Column expressions": summary(columns), "Compiled lambdas": summary(lambdas) },
    21,
  );
  judge(`${ratio.toFixed(2)}× the time, for a target of 1.1×`, ratio <= 1.1);
  judge(`The scan has ${scanFilters.replace(/\s+/g, " ")}`, /"v0>=2000000"/.test(scanFilters));
}

async function againstPySpark() {
  const peer = spawn(python(), [join(import.meta.dirname, "pyspark_udf.py"), file], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const answers = createInterface(peer.stdout)[Symbol.asyncIterator]();
  async function theirs() {
    peer.stdin.write("run\n");
    return JSON.parse((await answers.next()).value);
  }
  const returns = t.struct({ total: t.double, tag: t.string });
  const ours = summary(table.map((row) => ({ total: row.amount * 1.2 + row.id, tag: `${row.label}!` }), { returns }));
  try {
    const ratio = await compare(
      "A light map",
      { "Planwire, sandboxed": ours, "PySpark, Arrow-optimised UDF": theirs },
      5,
    );
    judge(`${ratio.toFixed(1)}× as fast, for a target of 3×`, ratio >= 3);
  } finally {
    peer.stdin.end();
    await once(peer, "exit");
  }
}

async function onTwoWorkers() {
  const hashes = table.map(
    ({ id }) => {
      let hash = id;
      for (let round = 0; round < 200; round++) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + round;
      return hash & 0xffff;
    },
    { returns: t.int },
  );
  const on = (workers) => async () => {
    await spark.conf.set("planwire.lambda.workers", workers);
    return hashes.agg(F.sum("value")).collect();
  };
  const ratio = await compare("A CPU-heavy map", { "Two workers": on(2), "One worker": on(1) }, 3);
  judge(`${ratio.toFixed(2)}× as fast, for a target of 1.5×`, ratio >= 1.5);
}

await compiled();
await spark.conf.set("planwire.lambda.compile", false);
await againstPySpark();
await onTwoWorkers();
await spark.stop();
