// Writes a struct as a line of CSV.
import type { Settings } from "../../../plan/settings.js";
import type { DataType, StructType } from "../../../plan/types.js";
import { formatHex, formatJavaDecimal, formatValue, type TextStyle, type Value } from "../../../plan/values.js";
import { datetimeWriter } from "../datetimes.js";
import { trimEnd, trimStart } from "../java-text.js";
import type { FormatOptions } from "../options.js";
import { syntaxOf } from "./syntax.js";

type Writer = (value: Value) => string;

const STYLE: TextStyle = {
  timeZone: "UTC",
  null: "",
  binary: (bytes) => `[${formatHex(bytes).replace(/..(?!$)/g, "$& ")}]`,
};

export function csvWriter(
  { fields }: StructType,
  options: FormatOptions,
  settings: Settings,
): (row: Value) => string | null {
  const { separator, escape, trimsStart, trimsEnd, ...syntax } = syntaxOf(options, "write");
  const quote = syntax.quote || "\0";
  const nullValue = options.text("nullValue") ?? "";
  const emptyValue = options.text("emptyValue") ?? '""';
  const quotesAll = options.flag("quoteAll");
  const comment = options.character("comment", "") || "#";
  const triggers = [separator, "\n", "\r", ...(options.flag("escapeQuotes", true) ? [quote] : [])];
  const writers = fields.map((field) => writerOf(field.dataType, options, settings));

  const enclose = (text: string): string => {
    const escaped = Array.from(text, (each) => (each === quote || each === escape ? escape + each : each));
    return quote + escaped.join("") + quote;
  };
  const cell = (value: Value, position: number): string => {
    const whole = value === null ? nullValue : writers[position]!(value);
    const started = trimsStart ? trimStart(whole) : whole;
    const text = trimsEnd ? trimEnd(started) : started;
    if (text === "" && value !== null) return emptyValue;
    const startsBadly = text.startsWith(quote) || (position === 0 && whole.startsWith(comment));
    return quotesAll || startsBadly || triggers.some((each) => started.includes(each)) ? enclose(text) : text;
  };
  return (row) => (row as readonly Value[]).map(cell).join(separator) || null;
}

function writerOf(type: DataType, options: FormatOptions, settings: Settings): Writer {
  /** After the first, each part has a space before it, unless it is NULL and NULL has no text. */
  const partWriter = (partType: DataType): ((value: Value, isFirst: boolean) => string) => {
    const [write, nullValue] = [writerOf(partType, options, settings), options.text("nullValue")];
    return (value, isFirst) => {
      if (value === null) return nullValue === undefined ? "" : ` ${nullValue}`;
      return isFirst ? write(value) : ` ${write(value)}`;
    };
  };
  switch (type.kind) {
    case "decimal":
      return (value) => formatJavaDecimal(value as bigint, type.scale);
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return datetimeWriter(type.kind, options, settings);
    case "array": {
      const write = partWriter(type.element);
      return (items) => `[${(items as readonly Value[]).map((item, i) => write(item, i === 0)).join(",")}]`;
    }
    case "struct": {
      const writers = type.fields.map((field) => partWriter(field.dataType));
      return (row) => `{${(row as readonly Value[]).map((field, i) => writers[i]!(field, i === 0)).join(",")}}`;
    }
    case "map": {
      const [writeKey, writeValue] = [partWriter(type.key), partWriter(type.value)];
      const writeEntry = ([key, value]: readonly [Value, Value], i: number): string =>
        `${writeKey(key, i === 0)} ->${writeValue(value, false)}`;
      return (entries) => `{${(entries as readonly (readonly [Value, Value])[]).map(writeEntry).join(",")}}`;
    }
    default:
      return (value) => formatValue(value, type, STYLE);
  }
}
