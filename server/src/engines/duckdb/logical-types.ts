import duckdb from "@duckdb/node-bindings";
import { CALENDAR_PARTS } from "../../functions/core/duckdb-syntax.js";
import { type DataType, INT, type PrimitiveKind } from "../../plan/types.js";

const { Type } = duckdb;

const PRIMITIVES: Readonly<Record<PrimitiveKind | "yearMonthInterval" | "dayTimeInterval", duckdb.Type>> = {
  void: Type.INTEGER,
  boolean: Type.BOOLEAN,
  byte: Type.TINYINT,
  short: Type.SMALLINT,
  integer: Type.INTEGER,
  long: Type.BIGINT,
  float: Type.FLOAT,
  double: Type.DOUBLE,
  string: Type.VARCHAR,
  binary: Type.BLOB,
  date: Type.DATE,
  timestamp: Type.TIMESTAMP_TZ,
  timestamp_ntz: Type.TIMESTAMP,
  yearMonthInterval: Type.INTEGER,
  dayTimeInterval: Type.BIGINT,
};

/** The type that `duckdbType` spells, for DuckDB's C API. */
export function toLogicalType(type: DataType): duckdb.LogicalType {
  switch (type.kind) {
    case "decimal":
      return duckdb.create_decimal_type(type.precision, type.scale);
    case "calendarInterval":
      return toLogicalType(CALENDAR_PARTS);
    case "array":
      return duckdb.create_list_type(toLogicalType(type.element));
    case "map":
      return duckdb.create_map_type(toLogicalType(type.key), toLogicalType(type.value));
    case "struct": {
      const fields = type.fields.length > 0 ? type.fields.map((field) => field.dataType) : [INT];
      return duckdb.create_struct_type(
        fields.map(toLogicalType),
        fields.map((_, position) => `f${position}`),
      );
    }
    default:
      return duckdb.create_logical_type(PRIMITIVES[type.kind]);
  }
}
