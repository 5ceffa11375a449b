import { t } from "planwire";
import * as F from "planwire/functions";
import { describe, expect, test } from "vitest";
import { failureOf, useLocal } from "./support/sessions.js";

const env = useLocal();

describe("without a schema", () => {
  test("types come from every row", async () => {
    const at = new Date(5);
    const frame = env.spark.createDataFrame([
      { n: 1, x: 1, none: null, list: [], inner: { a: null } },
      { n: 2n, x: 1.5, at, list: ["a"], inner: { b: true }, bytes: new Uint8Array([1]), map: new Map([["k", 1]]) },
    ]);
    expect(Object.fromEntries(await frame.dtypes())).toEqual({
      n: "bigint",
      x: "double",
      none: "void",
      list: "array<string>",
      inner: "struct<a:void,b:boolean>",
      at: "timestamp",
      bytes: "binary",
      map: "map<string,bigint>",
    });
    expect((await frame.collect())[0]).toEqual({
      n: 1,
      x: 1,
      none: null,
      list: [],
      inner: { a: null, b: null },
      at: null,
      bytes: null,
      map: null,
    });
  });

  test("a plain value lives in `value` and collects as itself", async () => {
    const words = env.spark.createDataset(["b", null, "a"]);
    expect(await words.columns()).toEqual(["value"]);
    expect(await words.filter(F.col("value").isNotNull()).orderBy("value").collect()).toEqual(["a", "b"]);
  });

  test("a tuple lives in _1, _2 and collects as an array", async () => {
    const pairs = env.spark.createDataset([
      ["a", 1],
      ["b", 2],
    ]);
    expect(await pairs.filter(F.col("_2").gt(1)).collect()).toEqual([["b", 2]]);
    expect(await pairs.toDF().take(1)).toEqual([{ _1: "a", _2: 1 }]);
  });

  test("arrays of different lengths are values, and not tuples", async () => {
    expect(await env.spark.createDataset([[1], [2, 3], []]).collect()).toEqual([[1], [2, 3], []]);
  });
});

describe("with a schema", () => {
  test("a Dataset's own schema can be given back", async () => {
    const first = env.spark.createDataFrame(
      [["1.5", [{ a: 1 }]]],
      "`x y` DECIMAL(3,1) NOT NULL, z ARRAY<STRUCT<a INT>>",
    );
    const second = env.spark.createDataFrame(await first.collect(), await first.schema());
    expect([await second.schema(), await second.collect()]).toEqual([
      await first.schema(),
      [{ "x y": 1.5, z: [{ a: 1 }] }],
    ]);
  });

  test("a DDL string of one type takes plain values", async () => {
    expect(await env.spark.createDataFrame([1, 2], "int").collect()).toEqual([{ value: 1 }, { value: 2 }]);
  });

  test("there may be no rows", async () => {
    expect(await env.spark.createDataFrame([], t.struct({ a: t.int })).count()).toBe(0);
  });
});

test.each([
  [[], undefined, "CANNOT_INFER_EMPTY_SCHEMA", /no rows/],
  [
    [{ a: { b: 1 } }, { a: { b: "x" } }],
    undefined,
    "CANNOT_MERGE_TYPE",
    /`a.b` holds both the number 1 and the string "x"/,
  ],
  [[{ a: new Set() }], undefined, "INVALID_LOCAL_DATA", /`a` holds a Set/],
  [[{ a: 1 }, null], undefined, "INVALID_LOCAL_DATA", /rows\[1\] must be an object/],
  [[{ a: 2n ** 53n + 1n }, { a: 0.5 }], undefined, "INVALID_LOCAL_DATA", /`a` in rows\[0\] must be a number/],
  [
    [{ a: 1 }, { a: 1.5 }],
    t.struct({ a: t.int }),
    "INVALID_LOCAL_DATA",
    /`a` in rows\[1\] must be a whole number.*the number 1.5/,
  ],
  [[{ a: 128 }], "a TINYINT", "INVALID_LOCAL_DATA", /from -128 to 127/],
  [[{}], t.struct({ a: t.string }), "INVALID_LOCAL_DATA", /`a` in rows\[0\].*not nullable/],
  [[[[]], [["2024-02-30"]]], "a ARRAY<DATE>", "INVALID_LOCAL_DATA", /`a\[\]` in rows\[1\] must be a date/],
  [[[1, 2]], "a INT", "INVALID_LOCAL_DATA", /an array of length 1/],
  [[{ a: 100 }], "a DECIMAL(3,1)", "INVALID_LOCAL_DATA", /fits decimal\(3,1\)/],
  [[{ a: 1 }], "a INT,", "PARSE_SYNTAX_ERROR", /Expected a name.*line 1, column 7/],
])("bad local data is refused, case %#", async (rows, schema, errorClass, message) => {
  const error = await failureOf(() => env.spark.createDataFrame(rows, schema).collect());
  expect(error.errorClass).toBe(errorClass);
  expect(error.message).toMatch(message);
});

describe("as", () => {
  const frame = () =>
    env.spark.createDataFrame(
      [
        [1, "x", { p: 1, q: 2 }],
        [null, "y", null],
      ],
      "N INT, s STRING, o STRUCT<p: INT, q: INT>",
    );

  test("collects the encoder's fields, widened, while the other columns stay usable", async () => {
    const typed = frame().as(t.struct({ o: t.struct({ Q: t.string }).nullable(), n: t.double.nullable() }));
    expect(await typed.filter(F.col("s").eq("x")).collect()).toEqual([{ o: { Q: "2" }, n: 1 }]);
  });

  test("matches tuples and plain values by position", async () => {
    expect(
      await frame()
        .select("s", "o")
        .as(t.tuple(t.string, t.tuple(t.int, t.long).nullable()))
        .collect(),
    ).toEqual([
      ["x", [1, 2]],
      ["y", null],
    ]);
    expect(await env.spark.range(3).as(t.long).filter(F.col("value").gt(0)).collect()).toEqual([1, 2]);
  });

  test.each([
    [t.struct({ m: t.int }), "UNRESOLVED_COLUMN.WITH_SUGGESTION", /`m`.*`N`/],
    [t.struct({ s: t.int }), "CANNOT_UP_CAST_DATATYPE", /`s` is STRING.*INT/],
    [t.struct({ o: t.struct({ z: t.int }) }), "FIELD_NOT_FOUND", /`o`.`z`/],
    [t.string, "UNSUPPORTED_DESERIALIZER.FIELD_NUMBER_MISMATCH", /1 field/],
    [t.struct({ n: t.int }), "NOT_NULL_ASSERT_VIOLATION", /`n` holds a NULL.*nullable\(\)/],
  ])("refuses an encoder that does not fit, case %#", async (encoder, errorClass, message) => {
    const error = await failureOf(frame().as(encoder).collect());
    expect(error.errorClass).toBe(errorClass);
    expect(error.message).toMatch(message);
  });
});
