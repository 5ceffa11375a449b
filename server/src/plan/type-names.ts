// The written forms of data types: on the wire, in plans, and in SQL.
import { decimalParameters } from "../../../schema/decimal.js";
import type * as wire from "../../../schema/index.js";
import { intervalNamed, intervalTypeName } from "../../../schema/intervals.js";
import { quoteIfNeeded } from "./names.js";
import {
  arrayOf,
  CALENDAR_INTERVAL,
  type DataType,
  decimal,
  type Field,
  mapOf,
  type PrimitiveType,
  structOf,
  type StructType,
} from "./types.js";

export function fromWireType(type: wire.DataType): DataType {
  if (typeof type === "string") {
    if (type === "interval") return CALENDAR_INTERVAL;
    if (type.startsWith("interval ")) return intervalNamed(type);
    return type.startsWith("decimal") ? decimal(...decimalParameters(type)) : ({ kind: type } as PrimitiveType);
  }
  switch (type.type) {
    case "array":
      return arrayOf(fromWireType(type.elementType), type.containsNull);
    case "map":
      return mapOf(fromWireType(type.keyType), fromWireType(type.valueType), type.valueContainsNull);
    case "struct":
      return fromWireSchema(type);
  }
}

export function fromWireSchema({ fields }: wire.StructType): StructType {
  return structOf(fields.map(({ name, type, nullable }) => ({ name, dataType: fromWireType(type), nullable })));
}

export function toWireType(type: DataType): wire.DataType {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "yearMonthInterval":
    case "dayTimeInterval":
    case "calendarInterval":
      return typeName(type) as wire.IntervalType;
    case "array":
      return { type: "array", elementType: toWireType(type.element), containsNull: type.containsNull };
    case "map": {
      const { key, value, valueContainsNull } = type;
      return { type: "map", keyType: toWireType(key), valueType: toWireType(value), valueContainsNull };
    }
    case "struct":
      return toWireSchema(type.fields);
    default:
      return type.kind;
  }
}

export function toWireSchema(fields: readonly Field[]): wire.StructType {
  return {
    type: "struct",
    fields: fields.map(({ name, dataType, nullable }) => ({ name, type: toWireType(dataType), nullable })),
  };
}

const SQL_SPELLINGS: Partial<Record<DataType["kind"], string>> = {
  byte: "tinyint",
  short: "smallint",
  integer: "int",
  long: "bigint",
  calendarInterval: "interval",
};

/** As plans print it: `struct<id:bigint>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return intervalTypeName(type);
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.dataType)}`).join(",")}>`;
    default:
      return SQL_SPELLINGS[type.kind] ?? type.kind;
  }
}

/** As messages and generated column names print it: `STRUCT<id: BIGINT>`. */
export function sqlTypeName(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${sqlTypeName(type.element)}>`;
    case "map":
      return `MAP<${sqlTypeName(type.key)}, ${sqlTypeName(type.value)}>`;
    case "struct": {
      const fields = type.fields.map(
        ({ name, dataType, nullable }) =>
          `${quoteIfNeeded(name)}: ${sqlTypeName(dataType)}${nullable ? "" : " NOT NULL"}`,
      );
      return `STRUCT<${fields.join(", ")}>`;
    }
    default:
      return typeName(type).toUpperCase();
  }
}
