// npm run conformance -- <folder> [pattern]
// Runs the examples of Spark's function reference, from <folder>/function-examples.jsonl. Where a result is not the
// documented one, real Spark decides, since a few documented results are not what it prints.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect, local, PlanwireError } from "planwire";
import { outcomeOf, sameOutcome } from "../golden/harness.js";
import { startOracle } from "../oracle/oracle.js";
import { documentedRows } from "./documented.js";

const REQUIRED_SHARE = 0.95;
const ZONE = { "spark.sql.session.timeZone": "America/Los_Angeles" };
const UNSUPPORTED = /^(NOT_SUPPORTED|WRONG_STATEMENT_KIND)$/;

const [folder, pattern = ""] = process.argv.slice(2);
const examples = readFileSync(join(folder, "function-examples.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .filter(({ category, query }) => new RegExp(pattern, "i").test(`${category}: ${query}`));

const dataDir = mkdtempSync(join(tmpdir(), "planwire-conformance-"));
const ours = await local({ dataDir, onWarning() {} });
await ours.conf.set(...Object.entries(ZONE)[0]);
let oracle, spark;

async function agreesWithSpark({ query, tier }) {
  oracle ??= await startOracle();
  spark ??= await connect(oracle.url, { token: "" });
  const run = (session) => session.sql(query);
  const [a, b] = [await outcomeOf({ run }, ours), await outcomeOf({ run, conf: ZONE }, spark)];
  const plain = ({ schema, rows, error }) => ({
    error,
    rows: tier === "varies" ? undefined : rows,
    schema: schema?.map((field) => field.replaceAll("?", "")),
  });
  return (
    sameOutcome(plain(a), plain(b)) ||
    `we give ${JSON.stringify(a).slice(0, 300)}\n    Spark   ${JSON.stringify(b).slice(0, 300)}`
  );
}

/** "matches", "unsupported", or what is wrong. */
async function judge(example) {
  try {
    const frame = ours.sql(example.query);
    const isAsDocumented =
      sameOutcome(
        (await frame.schema()).fields.map(({ name, type }) => [name, type]),
        example.fields.map(({ name, type }) => [name, type]),
      ) &&
      (example.tier === "varies"
        ? await frame.toArrow()
        : sameOutcome((await documentedRows(frame)).sort(), example.rows.toSorted()));
    if (isAsDocumented) return "matches";
  } catch (error) {
    if (!(error instanceof PlanwireError)) throw error;
    if (UNSUPPORTED.test(error.errorClass)) return "unsupported";
  }
  const verdict = await agreesWithSpark(example);
  return verdict === true ? "matches" : verdict;
}

const tiers = {};
try {
  for (const example of examples) {
    const verdict = await judge(example);
    const tally = (tiers[example.tier] ??= { matches: 0, unsupported: 0, wrong: 0 });
    tally[verdict in tally ? verdict : "wrong"]++;
    if (!(verdict in tally)) console.log(`WRONG (${example.tier}) ${example.query}\n    ${verdict}`);
    else if (verdict === "unsupported" && example.tier !== "later")
      console.log(`not supported (${example.tier}) ${example.query}`);
  }
} finally {
  await Promise.all([ours.stop(), spark?.stop()]);
  await oracle?.close();
  rmSync(dataDir, { recursive: true, force: true });
}

console.table(tiers);
const { matches = 0, unsupported = 0, wrong = 0 } = tiers.core ?? {};
const share = matches / (matches + unsupported + wrong);
console.log(
  `${(share * 100).toFixed(1)}% of the core examples match; ${REQUIRED_SHARE * 100}% must, and none may be wrong.`,
);
if (!(share >= REQUIRED_SHARE) || Object.values(tiers).some((tally) => tally.wrong > 0)) process.exitCode = 1;
