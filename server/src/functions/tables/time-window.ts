import { MICROS_PER_DAY } from "../../../../schema/iso-time.js";
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import { arrayOf, type DataType, LONG, structOf, type StructType, TIMESTAMP, TIMESTAMP_NTZ } from "../../plan/types.js";
import { parseUnits } from "../../../../schema/parse-interval.js";
import { constantOf } from "../constants.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { makeStruct, structField } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { constant, matching, oneOf, optional, string } from "../core/parameters.js";
import type { Value } from "../../plan/values.js";

function toMicros(text: Value | undefined): bigint {
  const parsed = typeof text === "string" ? parseUnits(text) : undefined;
  const [months, days, micros] = parsed && "interval" in parsed ? parsed.interval : [];
  if (months === 0) return BigInt(days!) * MICROS_PER_DAY + micros!;
  throw new QueryError(
    "CANNOT_PARSE_INTERVAL",
    `${JSON.stringify(text)} is not a duration in weeks or smaller units, such as "5 minutes".`,
  );
}

function durations([length, slide = length, offset = "0 seconds"]: readonly (Value | undefined)[]): [
  bigint,
  bigint,
  bigint,
] {
  return [toMicros(length), toMicros(slide), toMicros(offset)];
}

function windowsType([time, ...texts]: readonly Expression[]): DataType {
  const [length, slide, offset] = durations(texts.map(constantOf));
  if (length <= 0n || slide <= 0n) throw mismatch("VALUE_OUT_OF_RANGE", "the duration and the slide must be positive");
  if (slide > length || offset >= slide || -offset >= slide) {
    throw mismatch(
      "PARAMETER_CONSTRAINT_VIOLATION",
      "the slide can be at most the duration, and the offset must be less than the slide",
    );
  }
  const bounds = ["start", "end"].map((name) => ({ name, dataType: time!.dataType, nullable: true }));
  return arrayOf(structOf([{ name: "window", dataType: structOf(bounds), nullable: slide !== length }]), false);
}

const fromMicros = (micros: string, { kind }: DataType): string =>
  `${kind === "timestamp" ? "make_timestamptz" : "make_timestamp"}(${micros})`;

export const timeWindowFunctions: FunctionTable = {
  window: {
    doc: "A row for each window of time that holds the timestamp, in a struct of `start` and `end`. It can be a grouping key.",
    generator: "inner",
    params: {
      timeColumn: oneOf(TIMESTAMP, TIMESTAMP_NTZ),
      windowDuration: constant(string),
      slideDuration: optional(constant(string)),
      startTime: optional(constant(string)),
    },
    returns: computed("{ start: Date; end: Date }", windowsType),
    nullable: false,
    sql([time, ...texts], context) {
      const [length, slide, offset] = durations(texts.map((text) => text.constant));
      const sinceStart = `((epoch_us(${time}) - (${offset})) % ${slide} + ${slide}) % ${slide}`;
      const start = context.variable(LONG);
      const starts = `range(epoch_us(${time}) - ${sinceStart}, epoch_us(${time}) - ${length}, -${slide})`;
      const bounds = [`${start}`, `${start} + ${length}`].map((micros) => fromMicros(micros, time.dataType));
      return `list_transform(${starts}, lambda ${start}: ${makeStruct([makeStruct(bounds)])})`;
    },
  },
  window_time: {
    doc: "The last moment of a window of time: a microsecond before its end.",
    params: {
      window: matching(
        "a window of time",
        (type) =>
          type.kind === "struct" &&
          type.fields[1]?.name === "end" &&
          type.fields[1].dataType.kind.startsWith("timestamp"),
      ),
    },
    returns: computed("Date", ([window]) => (window!.dataType as StructType).fields[1]!.dataType),
    nullable: true,
    sql: ([window], { type }) => fromMicros(`epoch_us(${structField(window, 1)}) - 1`, type),
  },
};
