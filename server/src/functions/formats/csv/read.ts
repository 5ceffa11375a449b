// Turns a line of CSV into a struct, keeping the values that fit.
import { notSupported, QueryError } from "../../../plan/errors.js";
import type { Settings } from "../../../plan/settings.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import { type DataType, isNested, type StructType } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { toIntegral } from "../../cast/parse-text.js";
import { datetimeReader, readInterval } from "../datetimes.js";
import { readDecimal, readDouble } from "../java-text.js";
import type { RecordReader } from "../malformed.js";
import type { FormatOptions } from "../options.js";
import { csvSplitter } from "./split.js";

export function csvReader({ fields }: StructType, options: FormatOptions, settings: Settings): RecordReader {
  const split = csvSplitter(options);
  const nullValue = options.text("nullValue") ?? "";
  const converters = fields.map((field) => converterOf(field.dataType, options, settings));
  return (line) => {
    const texts = split(line);
    const values = converters.map((convert, position) => {
      const text = texts[position] ?? nullValue;
      return text === nullValue ? null : convert(text);
    });
    return {
      value: values.map((value) => value ?? null),
      isMalformed: texts.length !== fields.length || values.includes(undefined),
    };
  };
}

/** The converter gives undefined for text that is not of the type. */
export function converterOf(
  type: DataType,
  options: FormatOptions,
  settings: Settings,
): (text: string) => Value | undefined {
  switch (type.kind) {
    case "string":
      return (text) => text;
    case "binary":
      return (text) => Buffer.from(text);
    case "boolean":
      return (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined);
    case "byte":
    case "short":
    case "integer":
    case "long":
      return (text) => (/^[+-]?\d+$/.test(text) ? toIntegral(BigInt(text), type.kind) : undefined);
    case "float":
    case "double": {
      const named = new Map([
        [options.text("positiveInf") ?? "Inf", Infinity],
        [options.text("negativeInf") ?? "-Inf", -Infinity],
        [options.text("nanValue") ?? "NaN", NaN],
      ]);
      return (text) => {
        const value = named.get(text) ?? readDouble(text);
        return value !== undefined && type.kind === "float" ? Math.fround(value) : value;
      };
    }
    case "decimal":
      options.requireDefault("locale", "en-US");
      return (text) => readDecimal(text, type);
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return datetimeReader(type.kind, options, settings);
    case "yearMonthInterval":
    case "dayTimeInterval":
      return (text) => readInterval(text, type);
    default:
      if (isNested(type) || type.kind === "void")
        throw new QueryError("UNSUPPORTED_DATATYPE", `CSV cannot hold ${sqlTypeName(type)}.`);
      throw notSupported(`Reading ${sqlTypeName(type)} from CSV`);
  }
}
