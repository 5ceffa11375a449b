import type { DataType, StructType } from "../../../schema/index.js";

const SQL_NAMES: Readonly<Record<string, string>> = {
  byte: "tinyint",
  short: "smallint",
  integer: "int",
  long: "bigint",
};

/** As SQL spells it: `array<bigint>`. */
export function simpleTypeName(type: DataType): string {
  if (typeof type === "string") return SQL_NAMES[type] ?? type;
  switch (type.type) {
    case "array":
      return `array<${simpleTypeName(type.elementType)}>`;
    case "map":
      return `map<${simpleTypeName(type.keyType)},${simpleTypeName(type.valueType)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${simpleTypeName(field.type)}`).join(",")}>`;
  }
}

/** The layout of Spark's `printSchema`. */
export function schemaTree(schema: StructType, depth: number): string {
  return ["root", ...treeLines(schema, " |", depth > 0 ? depth : Infinity), ""].join("\n");
}

function treeLines(type: DataType, indent: string, depth: number): string[] {
  if (depth === 0) return [];
  return childrenOf(type).flatMap(([name, child, note]) => [
    `${indent}-- ${name}: ${typeof child === "string" ? child : child.type}${note}`,
    ...treeLines(child, `${indent}    |`, depth - 1),
  ]);
}

function childrenOf(type: DataType): [name: string, type: DataType, note: string][] {
  if (typeof type === "string") return [];
  switch (type.type) {
    case "array":
      return [["element", type.elementType, ` (containsNull = ${type.containsNull})`]];
    case "map":
      return [
        ["key", type.keyType, ""],
        ["value", type.valueType, ` (valueContainsNull = ${type.valueContainsNull})`],
      ];
    case "struct":
      return type.fields.map((field) => [field.name, field.type, ` (nullable = ${field.nullable})`]);
  }
}
