import fc from "fast-check";
import { expect, test } from "vitest";
import { useLocal } from "./support/sessions.js";
import { sorted, STEPS } from "./support/twin-steps.js";
import { toolsFor } from "./support/twin-tools.js";

// For a long search: CHAIN_RUNS=5000 CHAIN_SEED=$RANDOM.
const numRuns = Number(process.env.CHAIN_RUNS ?? 80);
const seed = Number(process.env.CHAIN_SEED ?? 1);

const env = useLocal();

const programs = fc.record({
  count: fc.constantFrom(24, 24, 24, 1, 0),
  source: fc.constantFrom("range", "local"),
  steps: fc.array(
    fc.record({
      name: fc.constantFrom(...STEPS.keys()),
      way: fc.constantFrom("compiled", "sandboxed", "sandboxed"),
      other: fc.nat(7),
    }),
    { minLength: 1, maxLength: 7, size: "max" },
  ),
  action: fc.constantFrom("collect", "collect", "count", "tail", "oneColumn"),
});

/** Joins multiply rows, so after this many the rows are cut down. */
const MAX_BINARY_STEPS = 2;

/** `isPlaced`: each row's partition and position are defined. `isOrdered`: so is the order of the result. */
async function build({ count, source, steps }, wayOf) {
  const { spark } = env;
  const ids = Array.from({ length: count }, (_, id) => ({ id }));
  const first = (
    source === "range" ? spark.range(0, count, 1, 3) : spark.createDataFrame(spark.parallelize(ids, 3), "id long")
  ).selectExpr("nullif(id * 5 % 13, 9) AS n", "nullif(id % 5, 4) AS k", "nullif(repeat('x', id % 4), '') AS s");
  const plans = [first];
  let [isPlaced, isOrdered, binarySteps] = [true, true, 0];
  for (const step of steps) {
    const { kind, apply } = STEPS.get(step.name);
    let rows = plans.at(-1);
    const takesFirstRows = /limit|offset|page|zipWithIndex/.test(step.name);
    if ((kind === "positional" || kind === "exchange") && !(takesFirstRows ? isOrdered : isPlaced))
      [rows, isPlaced, isOrdered] = [sorted(rows), true, true];
    rows = await apply(rows, toolsFor(wayOf(step)), plans.at(-1 - (step.other % plans.length)), spark);
    if (kind === "exchange") isOrdered = false;
    else if (kind !== "narrow" && kind !== "positional") isPlaced = isOrdered = kind === "sort";
    if (kind === "binary" && ++binarySteps >= MAX_BINARY_STEPS)
      [rows, isPlaced, isOrdered] = [sorted(rows).limit(40), true, true];
    plans.push(rows);
  }
  return { rows: plans.at(-1), isOrdered };
}

async function run(program, wayOf) {
  const { rows, isOrdered } = await build(program, wayOf);
  if (program.action === "count") return rows.count();
  if (program.action === "tail") return (isOrdered ? rows : sorted(rows)).tail(3);
  const result = await (program.action === "oneColumn" ? rows.select("k") : rows).collect();
  const lines = result.map((row) => JSON.stringify(row));
  return isOrdered ? lines : lines.sort();
}

test("a plan with functions gives what its twin of Columns does", { timeout: 60_000 + numRuns * 2000 }, async () => {
  const property = fc.asyncProperty(programs, async (program) => {
    const [actual, expected] = await Promise.all([run(program, ({ way }) => way), run(program, () => "columns")]);
    expect(actual).toEqual(expected);
  });
  await fc.assert(property, { numRuns, seed });
});
