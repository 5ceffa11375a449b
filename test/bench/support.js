import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";

/** A folder that lasts as long as the process. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "planwire-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** DuckDB in this process, at the server's version. */
export async function bareDuckDb() {
  return (await DuckDBInstance.create()).connect();
}

/** The SQL that writes a long, a double, a short string and a 32-byte string for each row. */
export const writeTable = (rows, path) =>
  `COPY (SELECT range AS id, range * 0.5::DOUBLE AS amount, 'k' || range % 1000 AS label, md5(range::VARCHAR) AS digest
         FROM range(${rows})) TO '${path}'`;

/** Runs the contenders in turn, after one warm-up round, and gives each one's times in milliseconds. */
export async function race(contenders, rounds) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      globalThis.gc();
      const started = performance.now();
      await run();
      if (round > 0) times[name].push(performance.now() - started);
    }
  }
  return times;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTimes(times) {
  for (const [name, values] of Object.entries(times)) {
    const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map(Math.round);
    console.log(`  ${name.padEnd(36)} ${String(middle).padStart(6)} ms  (${least} to ${most})`);
  }
}

/** Prints a result against its target. A miss fails the run. */
export function judge(description, isMet) {
  console.log(`  ${description}: ${isMet ? "met" : "MISSED"}\n`);
  if (!isMet) process.exitCode = 1;
}
