import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { failureOf, useLocal } from "./support/sessions.js";

const env = useLocal();

/** A schema of some other library. */
const described = (json) => ({ "~standard": { version: 1, vendor: "other", jsonSchema: { output: () => json } } });

describe("types", () => {
  const Point = z.object({ x: z.number() }).meta({ id: "geo/Point" });
  const day = "2024-03-05";

  test.each([
    ["string", z.string(), "a", t.string],
    ["refined string", z.email().min(3).regex(/@/), "a@b.c", t.string],
    ["boolean", z.boolean(), true, t.boolean],
    ["int", z.int(), 2 ** 40, t.long],
    ["bounded int", z.int().min(0).max(120), 36, t.long],
    ["int32", z.int32(), -7, t.int],
    ["number", z.number(), 0.5, t.double],
    ["ISO date", z.iso.date(), day, t.date],
    ["ISO date and time", z.iso.datetime(), `${day}T08:30:00Z`, t.string],
    ["Date", z.date().min(new Date(0)), new Date(1e12), t.timestamp],
    ["nullable Date", z.date().nullable(), null, t.timestamp.nullable()],
    ["enum", z.enum(["a", "b"]), "b", t.string],
    ["literals", z.literal([1, 2.5, null]), 2.5, t.double.nullable()],
    ["optional", z.string().optional(), null, t.string.nullable()],
    ["default", z.string().optional().default("a"), "b", t.string],
    ["union of strings", z.union([z.literal("a"), z.iso.date(), z.undefined()]), "a", t.string.nullable()],
    ["union of numbers", z.union([z.int32(), z.number()]), 1.5, t.double],
    ["array", z.array(z.int().optional()).readonly(), [1, null], t.array(t.long.nullable())],
    ["tuple", z.tuple([z.string(), z.int().optional()]), ["a", null], t.tuple(t.string, t.long.nullable())],
    ["references", z.tuple([Point, Point]), [{ x: 1 }, { x: 2 }], t.tuple(...Array(2).fill(t.struct({ x: t.double })))],
    [
      "intersection",
      z.object({ a: z.string() }).and(z.object({ b: z.date() })),
      { a: "a", b: new Date(0) },
      t.struct({ a: t.string, b: t.timestamp }),
    ],
    [
      "union of like objects",
      z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") }), z.object({ kind: z.literal("b") })]),
      { kind: "b" },
      t.struct({ kind: t.string }),
    ],
    ["pipe", z.string().transform(Number).pipe(z.number()), 1.5, t.double],
  ])("%s", async (_name, field, value, encoder) => {
    const dataset = env.spark.createDataset([{ value }], z.object({ value: field }));
    const expected = env.spark.createDataset([{ value }], t.struct({ value: encoder }));
    expect(await dataset.schema()).toEqual(await expected.schema());
    expect(await dataset.collect()).toEqual([{ value }]);
  });

  test("any library with JSON Schema output will do", async () => {
    const json = {
      type: "object",
      properties: { id: { $ref: "#/$defs/id" }, note: { type: ["string", "null"] } },
      required: ["id", "note"],
      $defs: { id: { type: "integer" } },
    };
    // ArkType's schemas are functions.
    const schema = Object.assign(() => {}, described(json));
    expect(await env.spark.sql("SELECT 1 id, NULL note").as(schema).collect()).toEqual([{ id: 1, note: null }]);
  });
});

describe("as", () => {
  test("gives the schema's fields, and null for one that is optional", async () => {
    const Person = z.object({ name: z.string(), age: z.int().optional() });
    const people = env.spark.sql("SELECT * FROM VALUES (36, 'Ada', 1), (NULL, 'Bo', 2) AS people(age, name, other)");
    expect(await people.as(Person).collect()).toEqual([
      { name: "Ada", age: 36 },
      { name: "Bo", age: null },
    ]);
  });

  test("a schema that is not an object gives its values", async () => {
    expect(await env.spark.range(2).as(z.int()).collect()).toEqual([0, 1]);
    const pairs = env.spark.sql("SELECT 'a', 1").as(z.tuple([z.string(), z.number()]));
    expect(await pairs.collect()).toEqual([["a", 1]]);
  });

  test("takes every column that has the same type in JavaScript", async () => {
    const number = z.number();
    const fields = { l: number, d: number, ds: z.array(number), i: z.int(), day: z.iso.date(), text: z.iso.date() };
    const rows = env.spark
      .sql("SELECT 3L l, 1.25BD d, array(0.1BD) ds, 4 i, DATE'2024-03-05' day, '2024-03-06' text")
      .as(z.object(fields));
    expect(await rows.collect()).toEqual([{ l: 3, d: 1.25, ds: [0.1], i: 4, day: "2024-03-05", text: "2024-03-06" }]);
    expect(await rows.map((row) => row.l + row.d + row.ds[0]).collect()).toEqual([3 + 1.25 + 0.1]);
  });

  test.each([
    ["SELECT 1 other", "UNRESOLVED_COLUMN.WITH_SUGGESTION"],
    ["SELECT 1.5D id", "CANNOT_UP_CAST_DATATYPE"],
    ["SELECT 1.5BD id", "CANNOT_UP_CAST_DATATYPE"],
    ["SELECT CAST(NULL AS INT) id", "NOT_NULL_ASSERT_VIOLATION"],
  ])("checks names, types and NULLs: %s", async (query, errorClass) => {
    const rows = env.spark.sql(query).as(z.object({ id: z.int() }));
    expect(await failureOf(rows.collect())).toMatchObject({ errorClass, message: expect.stringContaining("`id`") });
  });

  test("a number leaves a long as it is, so that none is rounded", async () => {
    const numbers = env.spark.sql("SELECT 9007199254740993 value").as(z.number());
    expect(await numbers.dtypes()).toEqual([["value", "bigint"]]);
    expect((await failureOf(numbers.collect())).errorClass).toBe("VALUE_OUT_OF_RANGE");
  });

  test("does not check refinements", async () => {
    expect(await env.spark.range(1).as(z.int().positive()).collect()).toEqual([0]);
  });
});

test("a schema gives the type of a function's results", async () => {
  const halves = env.spark.range(2).map(({ id }) => ({ id, half: id > 0 ? id / 2 : undefined }), {
    returns: z.object({ id: z.int32(), half: z.number().optional() }),
  });
  expect(await halves.dtypes()).toEqual([
    ["id", "int"],
    ["half", "double"],
  ]);
  const label = F.udf((half) => `${half}`, z.string());
  expect(await halves.select(label(F.col("half")).as("label")).collect()).toEqual([
    { label: "null" },
    { label: "0.5" },
  ]);
});

describe("refused", () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });

  test.each([
    [z.union([z.string(), z.number()]), "`a.b` is a union of different types"],
    [z.literal(["a", 1]), "`a.b` is a union of different types"],
    [z.record(z.string(), z.int()), "`a.b` is a record"],
    [z.any(), "`a.b` is of no single type"],
    [z.array(z.unknown()), "`a.b[]` is of no single type"],
    [z.tuple([z.string()], z.int()), "`a.b` is a tuple with a rest"],
    [z.tuple([z.set(z.int())]), "`a.b[0]` is a set"],
    [z.file(), "`a.b` is a file"],
    [z.string().transform(Number), "`a.b` is a transform"],
    [Tree, "`a.b.children[]` is recursive"],
    [z.bigint(), "`a.b` is a bigint"],
    [z.literal(1n), "`a.b` is a bigint"],
  ])("a field with no SQL type: $1", async (b, message) => {
    const error = await failureOf(() => env.spark.range(1).as(z.object({ a: z.object({ b }) })));
    expect(error).toMatchObject({ errorClass: "INVALID_ARGUMENT", message: expect.stringContaining(message) });
  });

  test.each([
    [mini.object({ id: mini.int() }), "zod schema has no JSON Schema output"],
    [described({ $ref: "other.json#/a" }), "unknown reference other.json#/a"],
    [described({ $ref: "#" }), "is recursive"],
    [{ "~standard": { vendor: "other", jsonSchema: { output: () => BigInt("x") } } }, "Cannot convert x"],
    [{ id: "long" }, "Expected an encoder"],
  ])("a schema that cannot be read: $1", async (schema, message) => {
    const error = await failureOf(() => env.spark.range(1).as(schema));
    expect(error).toMatchObject({ errorClass: "INVALID_ARGUMENT", message: expect.stringContaining(message) });
  });
});

describe("where longs arrive as bigints", () => {
  const exact = useLocal({ int64: "bigint" });

  test("a schema may have one", async () => {
    const rows = exact.spark.sql("SELECT 9007199254740993 big, 1 small, 2L plain");
    const schema = z.object({ big: z.bigint(), small: z.bigint(), plain: z.number() });
    expect(await rows.as(schema).collect()).toEqual([{ big: 9007199254740993n, small: 1n, plain: 2 }]);
  });
});
