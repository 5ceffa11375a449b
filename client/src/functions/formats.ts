// The JSON and CSV functions, which take schemas and options in JavaScript's own forms.
import type { DataType } from "../../../schema/index.js";
import { Column } from "../column.js";
import { toDataType } from "../../../schema/values/shape.js";
import { Encoder, type Infer } from "../encoders.js";
import type { Operand, RefsOf } from "../typing/columns.js";
import { invoke } from "./invoke.js";

/** Spark's options, such as `{ mode: "FAILFAST", timestampFormat: "dd/MM/yyyy" }`. */
export type FormatOptions = Readonly<Record<string, string | number | boolean | undefined>>;

/** An encoder, DDL, a type in Spark's JSON form, or a constant column such as `schema_of_json(…)`. */
export type FormatSchema = Encoder | string | Exclude<DataType, string> | Column<unknown, string, string>;

/** Whatever the schema says, any part of a parsed value may be missing. */
type Lenient<Value> = Value extends Date | Uint8Array
  ? Value | null
  : Value extends Map<infer Key, infer Item>
    ? Map<Key, Lenient<Item>> | null
    : Value extends readonly [unknown, ...unknown[]]
      ? unknown
      : Value extends object
        ? { [Part in keyof Value]: Lenient<Value[Part]> } | null
        : Value | null;

type Parsed<Schema> = Schema extends Encoder ? Lenient<Infer<Schema>> : unknown;

/**
 * JSON text as a struct, an array or a map. What does not fit the schema is NULL, unless the mode is FAILFAST.
 *
 * @example
 * events.select(F.from_json("body", t.struct({ id: t.long, tags: t.array(t.string) })).as("event"));
 */
export function from_json<const Json extends Operand, Schema extends FormatSchema>(
  json: Json,
  schema: Schema,
  options?: FormatOptions,
): Column<Parsed<Schema>, string, RefsOf<Json>> {
  return invoke("from_json", [json, schemaArgument(schema), optionsArgument(options)], [1]);
}

/** A line of CSV as a struct. What does not fit the schema is NULL, unless the mode is FAILFAST. */
export function from_csv<const Csv extends Operand, Schema extends FormatSchema>(
  csv: Csv,
  schema: Schema,
  options?: FormatOptions,
): Column<Parsed<Schema>, string, RefsOf<Csv>> {
  return invoke("from_csv", [csv, schemaArgument(schema), optionsArgument(options)], [1]);
}

/** A struct, an array or a map as JSON text. */
export function to_json<const Value extends Operand>(
  value: Value,
  options?: FormatOptions,
): Column<string | null, string, RefsOf<Value>> {
  return invoke("to_json", [value, optionsArgument(options)]);
}

/** A struct as a line of CSV. */
export function to_csv<const Value extends Operand>(
  value: Value,
  options?: FormatOptions,
): Column<string | null, string, RefsOf<Value>> {
  return invoke("to_csv", [value, optionsArgument(options)]);
}

/** The schema of a constant JSON text, as DDL. */
export function schema_of_json(json: Operand, options?: FormatOptions): Column<string, string, never> {
  return invoke("schema_of_json", [json, optionsArgument(options)], [0]);
}

/** The schema of a constant line of CSV, as DDL. */
export function schema_of_csv(csv: Operand, options?: FormatOptions): Column<string, string, never> {
  return invoke("schema_of_csv", [csv, optionsArgument(options)], [0]);
}

function schemaArgument(schema: FormatSchema): Operand {
  if (typeof schema === "string" || schema instanceof Column) return schema;
  return JSON.stringify(schema instanceof Encoder ? toDataType(schema.shape) : schema);
}

function optionsArgument(options: FormatOptions = {}): Column | undefined {
  const parts = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name, String(value)]));
  return parts.length === 0 ? undefined : invoke("map", parts, [~0]);
}
