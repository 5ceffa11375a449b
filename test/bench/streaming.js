// Peak memory while a slow reader streams a result far larger than the target. It reads /proc, so it needs Linux.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { connect } from "planwire";
import { addTenant } from "planwire/server";
import { judge, scratchFolder, writeTable } from "./support.js";

const ROWS = 100_000_000;
const TARGET_MB = 500;
const root = join(import.meta.dirname, "../..");

const peakMegabytes = (pid) =>
  Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] * 1.024e-3);

const dataDir = scratchFolder();
const token = await addTenant("bench", { dataDir });
// Another process writes the table, so that this one's peak is the client's alone.
const sql = writeTable(ROWS, join(dataDir, "tenants/bench/files/table.parquet"));
const writer = `import { bareDuckDb } from "./support.js"; await (await bareDuckDb()).run(process.argv[1]);`;
execFileSync(process.execPath, ["--input-type=module", "-e", writer, sql], { cwd: import.meta.dirname });

const command = [join(root, "dist/server/src/cli/main.js"), "serve", "--port", "0", "--data-dir", dataDir];
const server = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] });
try {
  const [listening] = await once(createInterface(server.stdout), "line");
  const spark = await connect(/http:\S+/.exec(listening)[0], { token });

  console.log(`${ROWS.toLocaleString("en-US")} rows to a reader that rests 100 ms per 200,000 rows, and once for 10 s`);
  const started = performance.now();
  let rows = 0;
  for await (const row of spark.read.parquet("table.parquet")) {
    if (row.id !== rows++) assert.fail(`Row ${rows - 1} has the id ${row.id}.`);
    if (rows % 200_000 === 0) await setTimeout(rows === 1_000_000 ? 10_000 : 100);
  }
  assert.equal(rows, ROWS);

  const tenantPid = readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, "utf8").trim();
  const [client, gateway, tenant] = [process.pid, server.pid, tenantPid].map(peakMegabytes);
  console.log(`  took ${Math.round((performance.now() - started) / 1000)} s`);
  console.log(
    `  peak resident memory: client ${client} MB, server ${gateway + tenant} MB (gateway ${gateway}, tenant ${tenant})`,
  );
  judge(`each under ${TARGET_MB} MB`, Math.max(client, gateway + tenant) < TARGET_MB);
} finally {
  server.kill();
}
