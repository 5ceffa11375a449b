// How types and constants are written for DuckDB. Users' text enters SQL through `stringLiteral` and nowhere else.
import { formatDecimal } from "../../../../schema/decimal.js";
import { type DataType, INT, LONG, type PrimitiveKind, structOf, type StructType } from "../../plan/types.js";
import { formatHex, type Value } from "../../plan/values.js";

const PRIMITIVES: Readonly<Record<PrimitiveKind | "yearMonthInterval" | "dayTimeInterval", string>> = {
  void: "INTEGER",
  boolean: "BOOLEAN",
  byte: "TINYINT",
  short: "SMALLINT",
  integer: "INTEGER",
  long: "BIGINT",
  float: "FLOAT",
  double: "DOUBLE",
  string: "VARCHAR",
  binary: "BLOB",
  date: "DATE",
  timestamp: "TIMESTAMPTZ",
  timestamp_ntz: "TIMESTAMP",
  yearMonthInterval: "INTEGER",
  dayTimeInterval: "BIGINT",
};

/** How DuckDB holds a calendar interval. Its own INTERVAL would take a month and 30 days for the same value. */
export const CALENDAR_PARTS: StructType = structOf([
  { name: "months", dataType: INT, nullable: false },
  { name: "days", dataType: INT, nullable: false },
  { name: "microseconds", dataType: LONG, nullable: false },
]);

/** A struct's fields are `f0`, `f1`…, so their real names never meet DuckDB's rules. DuckDB needs at least one. */
export function duckdbType(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "calendarInterval":
      return duckdbType(CALENDAR_PARTS);
    case "array":
      return `${duckdbType(type.element)}[]`;
    case "map":
      return `MAP(${duckdbType(type.key)}, ${duckdbType(type.value)})`;
    case "struct":
      return `STRUCT(${type.fields.map((field, i) => `f${i} ${duckdbType(field.dataType)}`).join(", ") || "f0 INTEGER"})`;
    default:
      return PRIMITIVES[type.kind];
  }
}

/** DuckDB's own cast, which is not Spark's. */
export function nativeCast(sql: { toString(): string }, type: DataType): string {
  return `CAST(${sql.toString()} AS ${duckdbType(type)})`;
}

export function makeStruct(fields: readonly { toString(): string }[]): string {
  return `{${fields.map((field, i) => `f${i}: ${field.toString()}`).join(", ") || "f0: 0"}}`;
}

export function structField(struct: { toString(): string }, position: number): string {
  return `struct_extract(${struct.toString()}, 'f${position}')`;
}

export function stringLiteral(text: string): string {
  // DuckDB's parser stops at a NUL, and the engine marks places in its SQL with other control characters.
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08]/.test(text)) return `decode(from_hex('${formatHex(Buffer.from(text))}'))`;
  return `'${text.replaceAll("'", "''")}'`;
}

export function sqlLiteral(value: Value, type: DataType): string {
  if (value === null) return nativeCast("NULL", type);
  const items = value as readonly Value[];
  switch (type.kind) {
    case "string":
      return nativeCast(stringLiteral(value as string), type);
    case "binary":
      return `from_hex('${formatHex(value as Uint8Array)}')`;
    case "decimal":
      return nativeCast(`'${formatDecimal(value as bigint, type.scale)}'`, type);
    case "date":
      return `make_date(${value as number})`;
    case "timestamp":
      return `make_timestamptz(${value as bigint})`;
    case "timestamp_ntz":
      return `make_timestamp(${value as bigint})`;
    case "calendarInterval":
      return structLiteral(items, CALENDAR_PARTS);
    case "array":
      return nativeCast(`[${items.map((item) => sqlLiteral(item, type.element)).join(", ")}]`, type);
    case "struct":
      return structLiteral(items, type);
    case "map": {
      const entries = (items as readonly (readonly [Value, Value])[]).map(
        ([key, item]) => `${sqlLiteral(key, type.key)}: ${sqlLiteral(item, type.value)}`,
      );
      return nativeCast(`MAP {${entries.join(", ")}}`, type);
    }
    default:
      return nativeCast(`'${Object.is(value, -0) ? "-0.0" : String(value)}'`, type);
  }
}

function structLiteral(values: readonly Value[], { fields }: StructType): string {
  return makeStruct(fields.map((field, i) => sqlLiteral(values[i]!, field.dataType)));
}
