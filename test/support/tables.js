// Small tables that golden cases share.

export const left = (spark) =>
  spark.createDataFrame(
    [
      [1, "p"],
      [2, "q"],
      [null, "n"],
    ],
    "k INT, a STRING",
  );
export const right = (spark) =>
  spark.createDataFrame(
    [
      [2, "x"],
      [2, "y"],
      [3, "z"],
      [null, "m"],
    ],
    "k BIGINT, b STRING",
  );

export const sales = (spark) =>
  spark.createDataFrame(
    [
      ["north", "tea", 3, "1.50", 0.5, "2024-03-05"],
      ["north", "tea", 4, "2.25", NaN, "2024-03-06"],
      ["north", "jam", null, "4.00", -0, "2023-12-31"],
      ["south", "tea", -1, null, 0, null],
      ["South", "", 7, "0.01", null, "2024-02-29"],
      [null, "thé", 7, "99.99", 1e300, "1969-07-20"],
    ],
    "region STRING, item STRING, units INT, price DECIMAL(6,2), score DOUBLE, day DATE",
  );

export const people = (spark) =>
  spark.createDataFrame(
    [
      ["Ada", { city: "London", zip: 1 }, ["a", null], new Map([["x", 1]]), [{ kind: "cat", age: 3 }, null]],
      ["Bo", null, [], new Map(), []],
      [null, { city: null, zip: 2 }, null, null, null],
    ],
    "name STRING, address STRUCT<city: STRING, zip: INT>, tags ARRAY<STRING>, scores MAP<STRING, INT>, " +
      "pets ARRAY<STRUCT<kind: STRING, age: INT>>",
  );

/** Everyday values of each type, then the values at its edges. */
export const SAMPLES = {
  boolean: [true, false],
  tinyint: [1, -7, 0, 127, -128],
  smallint: [2, -300, 0, 32767, -32768],
  int: [3, -70000, 0, 2147483647, -2147483648],
  bigint: [4n, -5000000000n, 0n, 9223372036854775807n, -9223372036854775808n],
  float: [1.5, -0.1, 0, -0, 1e-5, 3.4e38, NaN, Infinity],
  double: [2.5, -0.285, 0, -0, 2e-4, 1e7, 123456789.125, 1e300, 5e-324, 2 ** 63, NaN, -Infinity],
  "decimal(5,2)": ["1.50", "-2.55", "0", "999.99"],
  "decimal(2,2)": ["0.50", "-0.05", "0"],
  "decimal(18,4)": ["7.0001", "-3.3333", "0", "99999999999999.9999"],
  "decimal(38,10)": ["1.2345678905", "-6", "0", "-9999999999999999999999999999.9999999999"],
  date: ["2024-03-05", "1969-12-31", "0001-01-01", "9999-12-31"],
  timestamp: [new Date("2024-03-10T10:30:00.120Z"), new Date(-1), new Date(0), new Date("1850-01-01T00:00:00Z")],
  timestamp_ntz: ["2024-03-10T02:30:00.000001", "2024-11-03T01:30:00", "1969-12-31T23:59:59.5"],
  binary: [new Uint8Array([97, 98]), new Uint8Array()],
  string: [
    ...[
      "1",
      "-12",
      " +7 ",
      "1.5",
      "-.5",
      "1.",
      "1e2",
      "1.5f",
      "0x10",
      "1_000",
      "300",
      "99999999999",
      "",
      "é",
      "NaN",
      "-inf",
    ],
    ...[
      "true",
      " No ",
      "2024-03-05",
      "2024-3",
      "2024",
      "2024-02-30",
      "2024-03-05 08:30",
      "2024-03-05T08:30:00.1234567Z",
    ],
    ...["2024-03-05 8:30:00+02:00", "2024-11-03 01:30:00", "2024-03-10 02:30:00", "2024-03-05 08:30:00 Asia/Tokyo"],
    ...["2024-03-05 24:00:00", "2024-03-05x"],
  ],
};

/** One nullable column `v`, after a row number `n`. */
export const column = (spark, type, values = [...SAMPLES[type], null]) =>
  spark.createDataFrame(
    values.map((value, n) => [n, value]),
    `n INT, v ${type}`,
  );

/** Every pair of values as the columns `a` and `b`, after a row number `n`. */
export const pairs = (spark, [typeA, valuesA], [typeB, valuesB]) =>
  spark.createDataFrame(
    valuesA.flatMap((a) => valuesB.map((b) => [a, b])).map((pair, n) => [n, ...pair]),
    `n INT, a ${typeA}, b ${typeB}`,
  );
