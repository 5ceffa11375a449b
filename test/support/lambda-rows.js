// Rows with the values on which JavaScript and SQL disagree, and ways to compare a function's runs on them.
import { t } from "planwire";
import { expect } from "vitest";
import { failureOf } from "./sessions.js";

const DOUBLES = [0, -0, 1, -1, 0.5, -0.5, 2.5, -2.5, 0.1, 3, 1e21, 1e-7, 2 ** 53, 2 ** 32 + 5.5, -1e300, 5e-324];
const STRINGS = ["", "a", "Ab c", " x\t", "12", "-0", "1e3", "0x1f", "a,b,,c", "é", "Straße", "ΑΣ", "null", "it's"];
const WIDE_STRINGS = ["😀", "a😀b", "𐐨x", "\uffff", "\ufeffq\u00a0", "\ufffd", "ﬁ", "a\0b", "constructor"];
const INSTANTS = [0, -1, 1_709_627_400_123, -62_135_596_800_001, 253_402_300_800_000];

/** Each column's encoder and its values besides null. */
const COLUMNS = {
  i: [t.int, [0, 1, -1, 2, 3, -7, 31, 2 ** 31 - 1, -(2 ** 31)]],
  l: [t.long, [0, 1, -1, 4, -6, 500, 2 ** 32, 2 ** 53 - 1, 1 - 2 ** 53]],
  d: [t.double, [...DOUBLES, NaN, Infinity, -Infinity, 0.49999999999999994, 123456.789]],
  e: [t.double, [NaN, 0, -0, 2, -3.5, Infinity]],
  f: [t.float, [0, -0, 1.5, Math.fround(0.1), NaN, -Infinity]],
  m: [t.decimal(10, 2), [0, 0.1, -19.99, 12345678.91]],
  s: [t.string, [...STRINGS, ...WIDE_STRINGS]],
  u: [t.string, ["", "a", "b", "😀", "\ue000", "12", " "]],
  b: [t.boolean, [true, false]],
  day: [t.date, ["2024-03-05", "1969-12-31", "0000-01-01", "+010000-01-01", "-000001-12-31"]],
  local: [t.timestamp_ntz, ["2024-03-05T08:30:00", "1969-12-31T23:59:59.100", "2024-03-05T00:00:10.000100"]],
  at: [t.timestamp, INSTANTS.map((millis) => new Date(millis))],
  xs: [t.array(t.double.nullable()), [[], [1], [3, null, -0], [NaN, 2, 0.5, 2], [null]]],
  ns: [t.array(t.long), [[], [0], [5, -2, 5, 9]]],
  ws: [t.array(t.string.nullable()), [[], [""], ["a", "bc", null], [null, "a"], ["😀", "Z", "12"]]],
  o: [
    t.struct({ n: t.int.nullable(), s: t.string.nullable() }),
    [
      { n: 1, s: "a" },
      { n: null, s: null },
      { n: 0, s: "" },
    ],
  ],
  os: [
    t.array(t.struct({ n: t.double, s: t.string.nullable() }).nullable()),
    [
      [],
      [{ n: 1, s: "a" }],
      [
        { n: -0, s: null },
        { n: NaN, s: "😀" },
      ],
      [{ n: 2, s: "" }, null],
    ],
  ],
  kv: [
    t.map(t.string, t.int.nullable()),
    [new Map(), new Map([["a", 1]]), new Map(Object.entries({ "": 0, b: null, "😀": 7 }))],
  ],
};

export const Row = t.struct(
  Object.fromEntries(Object.entries(COLUMNS).map(([name, [encoder]]) => [name, encoder.nullable()])),
);

export const VALUES = Object.fromEntries(Object.entries(COLUMNS).map(([name, [, all]]) => [name, [...all, null]]));

/** Every value of every column, and each column shifts against the others as it repeats. */
export const ROWS = Array.from({ length: 96 }, (_, row) =>
  Object.fromEntries(
    Object.entries(VALUES).map(([name, all], column) => [
      name,
      all[(row + column * Math.floor(row / all.length)) % all.length],
    ]),
  ),
);

/** A result as it comes back from a column. */
export function stored(value) {
  if (typeof value === "string") return Buffer.from(value).toString();
  if (Array.isArray(value)) return value.map(stored);
  if (value?.constructor !== Object) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, stored(field)]));
}

/** `compiled`, or `sandboxed, because …`, for each function. */
export async function waysOf(dataset) {
  const [, section] = (await dataset.explainString()).split("== JavaScript Functions ==");
  return section.match(/(?<=: )(compiled|sandboxed, because .*)$/gm);
}

/** Checks a Dataset's method against the same function in this process: its results, and its error on a row that has one. */
export async function expectSameAsHere(spark, rows, method, fn, options) {
  const apply = (some) => spark.createDataset(some, Row)[method](fn, options);
  const passing = [];
  const failing = new Map();
  for (const row of rows) {
    try {
      fn(row, options?.args);
      passing.push(row);
    } catch (error) {
      failing.set(String(error), row);
    }
  }
  const expected = passing[method]((row) => fn(row, options?.args));
  expect(await apply(passing).collect()).toEqual(stored(expected));
  for (const [message, row] of [...failing].slice(0, 3)) {
    const error = await failureOf(apply([row]).collect());
    expect(error.errorClass).toBe("FAILED_EXECUTE_UDF");
    expect(error.message).toContain(message);
  }
}
