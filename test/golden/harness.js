// A golden case is a function from a session to a Dataset or to a value. Its outcome is recorded from real Spark.
import { readdirSync, readFileSync } from "node:fs";
import { Type } from "apache-arrow";
import { Dataset, PlanwireError } from "planwire";

/** Marks a case whose rows must come in Spark's order. */
export const ordered = (run) => ({ ...toCase(run), isOrdered: true });

export const withConf = (conf, run) => ({ ...toCase(run), conf: { ...toCase(run).conf, ...conf } });
export const withoutAnsi = (run) => withConf({ "spark.sql.ansi.enabled": false }, run);
export const inZone = (zone, run) => withConf({ "spark.sql.session.timeZone": zone }, run);

/** Marks a case on which Planwire differs from Spark. Its test fails once it no longer does. */
export const knownGap = (reason, run) => ({ ...toCase(run), gap: reason });

/** Cases that are SQL text, and named by it. */
export const queries = (texts, mark = (run) => run, suffix = "") =>
  Object.fromEntries(
    texts.map((text) => [text.replace(/\s+/g, " ").trim() + suffix, mark((spark) => spark.sql(text))]),
  );

const toCase = (run) => (typeof run === "function" ? { run } : run);

export const topics = readdirSync(new URL("cases", import.meta.url)).map((file) => file.replace(/\.js$/, ""));

export const recordingOf = (topic) => new URL(`recorded/${topic}.json`, import.meta.url);
export const readRecording = (topic) => JSON.parse(readFileSync(recordingOf(topic), "utf8"));

export async function casesOf(topic) {
  const { default: cases } = await import(new URL(`cases/${topic}.js`, import.meta.url).href);
  return Object.entries(cases).map(([name, run]) => ({ name, ...toCase(run) }));
}

/** `{ schema, rows }`, `{ value }` or `{ error }`. `onError` sees the whole error. */
export async function outcomeOf({ run, conf = {}, isOrdered }, spark, onError = () => {}) {
  const before = {};
  for (const [key, value] of Object.entries(conf)) {
    before[key] = await spark.conf.get(key);
    await spark.conf.set(key, value);
  }
  try {
    const result = await run(spark);
    if (!(result instanceof Dataset)) return { value: result };
    const schema = (await result.schema()).fields.map(fieldText);
    const rows = (await result.toArrow()).batches.flatMap((batch) =>
      batch.numRows > 0 ? plainValues(batch.data) : [],
    );
    return { schema, rows: isOrdered ? rows : sortRows(rows) };
  } catch (error) {
    if (!(error instanceof PlanwireError) || error.errorClass === "ORACLE_FAILED") throw error;
    onError(error);
    return { error: error.errorClass };
  } finally {
    for (const [key, value] of Object.entries(before)) await spark.conf.set(key, value);
  }
}

/** Doubles may differ in their last digits, as they do between two orders of summing. */
export function sameOutcome(a, b) {
  // Where Spark has no lasting name for an error, any name but INTERNAL_ERROR will do.
  const errors = [a?.error, b?.error];
  if (errors.some((error) => /^(_LEGACY_ERROR|UNCLASSIFIED)/.test(error)))
    return errors.every((error) => error && error !== "INTERNAL_ERROR");
  if (typeof a === "number" && typeof b === "number" && !(Number.isSafeInteger(a) && Number.isSafeInteger(b))) {
    return Math.abs(a - b) <= 1e-12 * Math.abs(a);
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameOutcome(a[key], b[key]));
}

function sortRows(rows) {
  const rounded = (_key, value) => (typeof value === "number" ? Number(value.toPrecision(10)) : value);
  const keyed = rows.map((row) => [JSON.stringify(row, rounded) + JSON.stringify(row), row]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).map(([, row]) => row);
}

const fieldText = ({ name, type, nullable }) => `${name}: ${typeText(type, nullable)}`;

/** A question mark means nullable. */
function typeText(type, nullable) {
  const mark = nullable ? "?" : "";
  if (type.type === "array") return `array<${typeText(type.elementType, type.containsNull)}>${mark}`;
  if (type.type === "map")
    return `map<${typeText(type.keyType)}, ${typeText(type.valueType, type.valueContainsNull)}>${mark}`;
  return type.type === "struct" ? `struct<${type.fields.map(fieldText).join(", ")}>${mark}` : type + mark;
}

/** Exact and fit for JSON. It does not use the client's decoder, which drops microseconds. */
function plainValues(data) {
  const children = data.children.map(plainValues);
  const range = (index) => [data.valueOffsets[index], data.valueOffsets[index + 1]];
  const valueAt = (index) => {
    switch (data.typeId) {
      case Type.Struct:
        return children.map((values) => values[index]);
      case Type.List:
      case Type.Map:
        return children[0].slice(...range(index));
      case Type.Utf8:
      case Type.Binary:
        return Buffer.from(data.values.subarray(...range(index))).toString(data.typeId === Type.Utf8 ? "utf8" : "hex");
      case Type.Bool:
        return Boolean(data.values[index >> 3] & (1 << (index & 7)));
      case Type.Decimal: {
        const words = [...data.values.subarray(index * 4, index * 4 + 4)];
        const unscaled = BigInt.asIntN(
          128,
          words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n),
        );
        return `${unscaled}e-${data.type.scale}`;
      }
      default:
        return plainNumber(data.values[index]);
    }
  };
  return Array.from({ length: data.length }, (_, index) =>
    data.typeId !== Type.Null && data.getValid(index) ? valueAt(index) : null,
  );
}

function plainNumber(value) {
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) || Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
