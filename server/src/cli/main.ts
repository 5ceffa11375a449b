#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_DATA_DIR, TenantStore } from "../gateway/tenant-store.js";
import { addTenant, serve, type ServeOptions } from "../server.js";

const FIRST_TENANT = "default";

const manifest = JSON.parse(readFileSync(new URL("../../../../package.json", import.meta.url), "utf8")) as {
  version: string;
  description: string;
};

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

function dataDirOption(): Option {
  return new Option("--data-dir <folder>", "where tenants and their files are kept").default(DEFAULT_DATA_DIR);
}

async function printNewTenant(name: string, options: ServeOptions): Promise<void> {
  const token = await addTenant(name, options);
  console.log(`Added the tenant "${name}". This is its token, which is not shown again:\n${token}`);
}

async function runServer(options: ServeOptions): Promise<void> {
  const server = await serve(options);
  try {
    if (await new TenantStore(options.dataDir).isEmpty()) await printNewTenant(FIRST_TENANT, options);
  } catch (error) {
    await server.close();
    throw error;
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void server.close());
  console.log(`Planwire is listening on ${server.url}`);
}

const program = new Command("planwire").description(manifest.description).version(manifest.version);

program
  .command("serve")
  .description(`start a server; with no tenant yet, add "${FIRST_TENANT}" and print its token`)
  .option("--host <host>", "the address to listen on", "127.0.0.1")
  .option("--port <port>", "the port to listen on, or 0 for a free one", parsePort, 7700)
  .addOption(dataDirOption())
  .action(runServer);

program
  .command("tenant")
  .description("manage tenants")
  .command("add <name>")
  .description("add a tenant, and print its token as the last line")
  .addOption(dataDirOption())
  .action(printNewTenant);

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
