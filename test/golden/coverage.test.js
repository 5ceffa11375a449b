import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../dist/server/src/functions/catalog.js";
import { readRecording, topics } from "./harness.js";

test("every built-in function is in a golden case", () => {
  // A case may put a function's name together, and then it shows in the recorded column's name.
  const texts = topics.flatMap((topic) => [
    readFileSync(new URL(`cases/${topic}.js`, import.meta.url), "utf8"),
    JSON.stringify(readRecording(topic)),
  ]);
  const words = new Set(texts.join(" ").toLowerCase().match(/\w+/g));
  expect([...FUNCTIONS.keys()].filter((name) => /^\w/.test(name) && !words.has(name))).toEqual([]);
});
