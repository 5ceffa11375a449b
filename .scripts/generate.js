// Rewrites the generated files that are committed. With --check, fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { clientFunctionModules } from "./client-functions.js";
import { functionReference } from "./function-reference.js";
import { typesSource } from "./protocol.js";

const HEADER = "// Written by `npm run generate`. Do not edit.\n\n";

const files = {
  "docs/functions.md": functionReference(),
  "schema/generated.ts": HEADER + (await typesSource()),
  ...Object.fromEntries(
    Object.entries(clientFunctionModules()).map(([name, source]) => [
      `client/src/functions/generated/${name}.ts`,
      HEADER + source,
    ]),
  ),
};

for (const [filepath, source] of Object.entries(files)) {
  const fresh = await format(source, { ...(await resolveConfig(filepath)), filepath });
  if (existsSync(filepath) && readFileSync(filepath, "utf8") === fresh) continue;
  if (process.argv.includes("--check")) {
    console.error(`${filepath} is stale: run "npm run generate".`);
    process.exitCode = 1;
  } else {
    writeFileSync(filepath, fresh);
  }
}
