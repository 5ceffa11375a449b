// Real Spark behind Planwire's protocol. Run this file to keep one up between recordings.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const VENV = path("../../.venv");

/** Installs the pinned packages if need be, and returns the path of the Python that has them. */
export function python() {
  const [wanted, installed] = [path("requirements.txt"), `${VENV}/requirements.txt`];
  if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(wanted))) {
    if (!existsSync(`${VENV}/bin/pip`)) execFileSync("python3", ["-m", "venv", VENV], { stdio: "inherit" });
    execFileSync(`${VENV}/bin/pip`, ["install", "--quiet", "--disable-pip-version-check", "-r", wanted], {
      stdio: "inherit",
    });
    copyFileSync(wanted, installed);
  }
  return `${VENV}/bin/python`;
}

/** Uses the oracle at PLANWIRE_ORACLE_URL if that is set, and otherwise starts one. */
export async function startOracle() {
  if (process.env.PLANWIRE_ORACLE_URL) return { url: process.env.PLANWIRE_ORACLE_URL, close: async () => {} };
  const bridge = spawn(python(), [path("bridge.py")], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(bridge, "exit");
  const url = await Promise.race([
    once(createInterface(bridge.stdout), "line").then(([line]) => line),
    exited.then(() => {}),
  ]);
  if (url === undefined) throw new Error("The oracle did not start.");
  return {
    url,
    async close() {
      bridge.stdin.end();
      await exited;
    },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(`export PLANWIRE_ORACLE_URL=${(await startOracle()).url}`);
}
