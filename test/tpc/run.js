// npm run tpc -- [tpch | tpcds] [query number…]
// Runs TPC-H and TPC-DS on Planwire and on real Spark, and compares names, types and rows.
// The data, the queries and Spark's outcomes are made on first use and kept in .cache/.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect, local } from "planwire";
import { outcomeOf, sameOutcome } from "../golden/harness.js";
import { python, startOracle } from "../oracle/oracle.js";

const SCALES = { tpch: 0.05, tpcds: 0.1 };

const args = process.argv.slice(2);
const suites = Object.keys(SCALES).filter((suite) => args.includes(suite) || !args.some((arg) => arg in SCALES));
const picked = args.map(Number).filter(Number.isInteger);
let oracle;

async function withViews(spark, folder) {
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".parquet"))) {
    await spark.read.parquet(join(folder, file)).createOrReplaceTempView(file.replace(".parquet", ""));
  }
  return spark;
}

async function runSuite(suite) {
  const folder = join(import.meta.dirname, `../../.cache/${suite}-${SCALES[suite]}`);
  if (!existsSync(join(folder, "queries.json"))) {
    execFileSync(python(), [join(import.meta.dirname, "generate.py"), suite, String(SCALES[suite]), folder], {
      stdio: "inherit",
    });
  }
  const queries = JSON.parse(readFileSync(join(folder, "queries.json"), "utf8"));
  const ours = await withViews(await local({ dataDir: folder }), folder);
  let spark;

  async function expectedFor(query, number) {
    const file = join(folder, `spark-${number}.json`);
    if (!existsSync(file)) {
      oracle ??= await startOracle();
      spark ??= await withViews(await connect(oracle.url, { token: "" }), folder);
      writeFileSync(file, JSON.stringify(await outcomeOf(query, spark)));
    }
    return JSON.parse(readFileSync(file, "utf8"));
  }

  const tally = { run: 0, matching: 0, empty: 0 };
  for (const [index, text] of queries.entries()) {
    if (picked.length > 0 && !picked.includes(index + 1)) continue;
    const query = { run: (session) => session.sql(text) };
    const expected = await expectedFor(query, index + 1);
    const actual = await outcomeOf(query, ours, (error) => console.log(error.message));
    const matches = sameOutcome(actual, expected);
    tally.run++;
    tally.matching += Number(matches);
    tally.empty += Number(expected.rows?.length === 0);
    if (!matches) console.log(`${suite} ${index + 1} differs: ${firstDifference(actual, expected)}`);
    else if (expected.error) console.log(`${suite} ${index + 1} fails on both with ${expected.error}`);
  }
  await Promise.all([ours.stop(), spark?.stop()]);
  console.log(
    `${suite} at scale ${SCALES[suite]}: ${tally.matching} of ${tally.run} match Spark (${tally.empty} have no rows)`,
  );
  if (tally.matching < tally.run) process.exitCode = 1;
}

function firstDifference(actual, expected) {
  const parts = ({ error, schema = [], rows = [] }) => [error, ...schema, rows.length, ...rows];
  const [ours, theirs] = [parts(actual), parts(expected)];
  const index = theirs.findIndex((part, position) => !sameOutcome(part, ours[position]));
  return `we give ${JSON.stringify(ours[index])}, and Spark ${JSON.stringify(theirs[index])}`;
}

try {
  for (const suite of suites) await runSuite(suite);
} finally {
  await oracle?.close();
}
