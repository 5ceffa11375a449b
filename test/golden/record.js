// npm run record -- [topic…]   records the cases that have no recording yet, from real Spark
//   --all                      records every case again
//   --check[=N]                checks the recordings, or an even sample of about N, and writes nothing
import { existsSync, writeFileSync } from "node:fs";
import { connect } from "planwire";
import { startOracle } from "../oracle/oracle.js";
import { casesOf, outcomeOf, readRecording, recordingOf, sameOutcome, topics } from "./harness.js";

const args = process.argv.slice(2);
const named = args.filter((arg) => !arg.startsWith("--"));
const check = args.find((arg) => arg.startsWith("--check"));

const suites = [];
for (const topic of named.length > 0 ? named : topics) {
  suites.push({
    topic,
    cases: await casesOf(topic),
    known: existsSync(recordingOf(topic)) ? readRecording(topic) : {},
  });
}

async function record({ topic, cases, known }, spark) {
  const lines = [];
  for (const each of cases) {
    const outcome = (args.includes("--all") ? undefined : known[each.name]) ?? (await outcomeOf(each, spark));
    lines.push(`${JSON.stringify(each.name)}: ${JSON.stringify(outcome)}`);
  }
  writeFileSync(recordingOf(topic), `{\n${lines.join(",\n")}\n}\n`);
  console.log(`${topic}: ${cases.length} cases`);
}

async function verify({ topic, cases, known }, spark, stride) {
  const sample = cases.filter((_, index) => index % stride === 0);
  for (const each of sample) {
    const outcome = await outcomeOf(each, spark);
    if (sameOutcome(outcome, known[each.name])) continue;
    console.error(`${topic}: "${each.name}" is recorded as ${JSON.stringify(known[each.name])}`);
    console.error(`  but Spark gives ${JSON.stringify(outcome)}`);
    process.exitCode = 1;
  }
  console.log(`${topic}: checked ${sample.length} of ${cases.length} recordings against Spark`);
}

const total = suites.reduce((count, { cases }) => count + cases.length, 0);
const stride = Math.ceil(total / Number(check?.split("=")[1] ?? total));
const oracle = await startOracle();
try {
  for (const suite of suites) {
    const spark = await connect(oracle.url, { token: "" });
    await (check ? verify(suite, spark, stride) : record(suite, spark));
    await spark.stop();
  }
} finally {
  await oracle.close();
}
