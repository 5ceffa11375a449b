// These compile against the built declarations, as a user's code does.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
};

function compile(name, source = readFileSync(join(import.meta.dirname, name), "utf8")) {
  const file = join(import.meta.dirname, name);
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? source : readFile(path));
  const program = ts.createProgram([file], OPTIONS, host);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file: where, start, messageText }) => ({
    line: where?.getLineAndCharacterOfPosition(start).line + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));
  return { errors, lines: source.split("\n"), instantiations: program.getInstantiationCount() };
}

test.each(["accepted.ts", "functions.ts"])("the right code of %s compiles, with the expected row types", (name) => {
  expect(compile(name).errors).toEqual([]);
});

test("wrong code does not, and the message says why", () => {
  const { errors, lines } = compile("rejected.ts");
  const expected = lines.flatMap((text, index) =>
    text.startsWith("// error: ")
      ? [{ line: index + 2, message: expect.stringContaining(text.slice("// error: ".length)) }]
      : [],
  );
  expect(errors).toEqual(expected);
});

test("a chain of 30 steps on 100 columns keeps its types, within a budget", () => {
  const fields = Array.from({ length: 100 }, (_, n) => `c${n}: ${n % 2 === 0 ? "t.long" : "t.string.nullable()"}`);
  const round = (n) => `
    .withColumn("x${n}", F.col("${n === 0 ? "c0" : `x${n - 1}`}").plus(1))
    .filter(F.col("x${n}").gt(F.col("c2")))
    .withColumnRenamed("c${n + 10}", "r${n}")
    .drop("c${n + 20}")
    .join(spark.range(1).select(F.col("id").as("c0"), F.lit("y").as("j${n}")), "c0", "left")
    .select("*", F.col("j${n}").isNull().as("s${n}"))`;
  const { errors, lines, instantiations } = compile(
    "chain.ts",
    `import { t } from "planwire";
     import * as F from "planwire/functions";
     import { expectTypeOf } from "vitest";
     import { rowOf, spark } from "./support.js";
     const chain = spark.read.parquet("wide").as(t.struct({ ${fields} }))${[0, 1, 2, 3, 4].map(round).join("")};
     expectTypeOf(rowOf(chain.select("c99", "x4", "r1", "j0", "s4"))).toEqualTypeOf<{ c99: string | null; x4: number; r1: string | null; j0: string | null; s4: boolean }>();
     chain.select("c24");`,
  );
  expect(errors).toEqual([{ line: lines.length, message: expect.stringContaining('NoSuchColumn<"c24"') }]);
  expect(instantiations).toBeLessThan(1_000_000);
});
