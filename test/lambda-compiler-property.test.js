import fc from "fast-check";
import { expect, test } from "vitest";
import { expectSameAsHere, Row, ROWS, VALUES, waysOf } from "./support/lambda-rows.js";
import { ARGS, lambdas } from "./support/lambda-sources.js";
import { useLocal } from "./support/sessions.js";

// For a long search: LAMBDA_RUNS=20000 LAMBDA_SEED=$RANDOM.
const numRuns = Number(process.env.LAMBDA_RUNS ?? 40);
const seed = Number(process.env.LAMBDA_SEED ?? 1);

const rows = fc.array(
  fc.record(Object.fromEntries(Object.entries(VALUES).map(([name, all]) => [name, fc.constantFrom(...all)])), {
    noNullPrototype: true,
  }),
  { minLength: 8, maxLength: 16 },
);

const env = useLocal();

test("a function gives the same compiled, in the sandbox and here", { timeout: 30_000 + numRuns * 500 }, async () => {
  const { spark } = env;
  let compiled = 0;
  const property = fc.asyncProperty(lambdas, fc.noShrink(rows), async ([method, body], more) => {
    const fn = new Function("r", "a", body);
    const options = { args: ARGS };
    await spark.conf.set("planwire.lambda.compile", true);
    // The type of a function that is not compiled depends on its first results, so this may fail.
    const [way] = await waysOf(spark.createDataset([], Row)[method](fn, options)).catch((error) => {
      if (error.errorClass === "INTERNAL_ERROR") throw error;
      return [];
    });
    if (way !== "compiled") return;
    compiled++;
    await expectSameAsHere(spark, [...ROWS, ...more], method, fn, options);
    await spark.conf.set("planwire.lambda.compile", false);
    await expectSameAsHere(spark, [...ROWS, ...more], method, fn, options);
  });
  await fc.assert(property, { numRuns, seed });
  expect(compiled / numRuns).toBeGreaterThan(0.9);
});
