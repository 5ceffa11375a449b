// A worker can read no file and its contexts can import nothing, so each of the two gets its code as one script.
import { buildSync } from "esbuild";

const FOLDER = "server/src/lambda/sandbox";
const common = { bundle: true, target: "node20", banner: { js: '"use strict";' }, logLevel: "error" };

buildSync({
  ...common,
  entryPoints: [`${FOLDER}/worker/main.ts`],
  outfile: `dist/${FOLDER}/worker.bundle.js`,
  platform: "node",
  minify: true,
});

// The script's value is its exports, and it leaves no global behind.
buildSync({
  ...common,
  entryPoints: [`${FOLDER}/runtime/main.ts`],
  outfile: `dist/${FOLDER}/runtime.bundle.js`,
  format: "iife",
  globalName: "runtime",
  banner: { js: '"use strict"; (() => {' },
  footer: { js: "return runtime; })();" },
});
