// Writes SQL values as JSON text.
import type { Settings } from "../../../plan/settings.js";
import type { DataType, MapType, StructType } from "../../../plan/types.js";
import {
  castStyle,
  formatDouble,
  formatFloat,
  formatJavaDecimal,
  formatValue,
  type Value,
} from "../../../plan/values.js";
import { datetimeWriter } from "../datetimes.js";
import type { FormatOptions } from "../options.js";

type Writer = (value: Value) => string;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE: RegExp = /["\\\0-\x1f]/;

/** Spark's escapes have capital hexadecimal digits. */
export function quote(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/\\(?:u(.{4})|.)/g, (escape, hex?: string) =>
    hex === undefined ? escape : `\\u${hex.toUpperCase()}`,
  );
}

export function escapeCodeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

export function jsonWriter(root: DataType, options: FormatOptions, settings: Settings): Writer {
  const isPretty = options.flag("pretty");
  const sortsKeys = options.flag("sortKeys");
  const skipsNulls = options.flag("ignoreNullFields", true);
  const colon = isPretty ? " : " : ":";

  function writerOf(type: DataType, indent: string): Writer {
    const write = nonNullWriterOf(type, indent);
    return (value) => (value === null ? "null" : write(value));
  }

  function nonNullWriterOf(type: DataType, indent: string): Writer {
    switch (type.kind) {
      case "boolean":
      case "byte":
      case "short":
      case "integer":
      case "long":
        return String;
      case "float":
      case "double": {
        const format = type.kind === "float" ? formatFloat : formatDouble;
        return (value) => (Number.isFinite(value) ? format(value as number) : `"${value as number}"`);
      }
      case "decimal":
        return (value) => formatJavaDecimal(value as bigint, type.scale);
      case "string":
        return (value) => quote(value as string);
      case "binary":
        return (value) => `"${Buffer.from(value as Uint8Array).toString("base64")}"`;
      case "date":
      case "timestamp":
      case "timestamp_ntz": {
        const format = datetimeWriter(type.kind, options, settings);
        return (value) => quote(format(value));
      }
      case "array": {
        const write = writerOf(type.element, indent);
        return (value) => array((value as readonly Value[]).map(write));
      }
      case "struct":
        return structWriter(type, indent);
      case "map":
        return mapWriter(type, indent);
      default:
        return (value) => quote(plainText(value, type));
    }
  }

  function structWriter({ fields }: StructType, indent: string): Writer {
    const members = fields.map(({ name, dataType }, position) => ({
      name,
      position,
      label: quote(name) + colon,
      write: writerOf(dataType, `${indent}  `),
    }));
    if (sortsKeys) members.sort(byName);
    return (value) => {
      const written: string[] = [];
      for (const { position, label, write } of members) {
        const field = (value as readonly Value[])[position]!;
        if (field !== null || !skipsNulls) written.push(label + write(field));
      }
      return object(written, indent);
    };
  }

  function mapWriter(type: MapType, indent: string): Writer {
    const write = writerOf(type.value, `${indent}  `);
    return (value) => {
      const entries = value as readonly (readonly [Value, Value])[];
      const members = entries.map(([key, item]) => ({ name: keyText(key, type.key), item }));
      if (sortsKeys) members.sort(byName);
      const written = members.map(({ name, item }) => quote(name) + colon + write(item));
      return object(written, indent);
    };
  }

  function array(items: readonly string[]): string {
    if (!isPretty) return `[${items.join(",")}]`;
    return items.length === 0 ? "[ ]" : `[ ${items.join(", ")} ]`;
  }

  function object(members: readonly string[], indent: string): string {
    if (!isPretty) return `{${members.join(",")}}`;
    return members.length === 0 ? "{ }" : `{${members.map((member) => `\n${indent}  ${member}`).join(",")}\n${indent}}`;
  }

  const write = writerOf(root, "");
  if (!options.flag("writeNonAsciiCharacterAsCodePoint")) return write;
  return (value) => write(value).replace(/[\x80-\uffff]/g, escapeCodeUnit);
}

export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function plainText(value: Value, type: DataType): string {
  return formatValue(value, type, castStyle("UTC"));
}

/** Spark names a map's entry by the key's internal form, so a date is its number of days. */
function keyText(key: Value, type: DataType): string {
  if (key === null) return "null";
  const items = key as readonly Value[];
  switch (type.kind) {
    case "array":
      return `[${items.map((item) => keyText(item, type.element)).join(",")}]`;
    case "struct":
      return `[${type.fields.map((field, position) => keyText(items[position]!, field.dataType)).join(",")}]`;
    case "decimal":
      return formatJavaDecimal(key as bigint, type.scale);
    case "float":
    case "double":
    case "binary":
      return plainText(key, type);
    default:
      return (key as string | number | bigint | boolean).toString();
  }
}
