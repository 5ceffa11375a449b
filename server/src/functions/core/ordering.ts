// Spark's order of values. It differs from DuckDB's inside arrays and structs, where Spark puts NULL first.
import type { SortOrder } from "../../plan/expressions.js";
import { type DataType, isFloating } from "../../plan/types.js";
import { makeStruct, structField } from "./duckdb-syntax.js";
import { Sql, type SqlContext } from "./sql.js";

/**
 * A value whose order in DuckDB is this one's order in Spark, and which is NULL where this one is. For a type that is
 * not nested it is the value itself. Keys of one type compare with each other, whatever the nullability.
 */
export function orderKey(value: Sql, context: Pick<SqlContext, "variable">): Sql {
  const type = value.dataType;
  const nullFirst = (part: Sql): string[] => [`${part} IS NOT NULL`, `${orderKey(part, context)}`];
  if (type.kind === "array") {
    const element = context.variable(type.element);
    return new Sql(`list_transform(${value}, lambda ${element}: ${makeStruct(nullFirst(element))})`, type);
  }
  if (type.kind !== "struct") return value;
  const parts = type.fields.flatMap(({ dataType }, i) => nullFirst(new Sql(structField(value, i), dataType)));
  return new Sql(`(CASE WHEN ${value} IS NOT NULL THEN ${makeStruct(parts)} END)`, type);
}

/** Whether DuckDB already orders values of this type as Spark does, since they hold no NULL. */
export function hasNativeOrder(type: DataType): boolean {
  if (type.kind === "array") return !type.containsNull && hasNativeOrder(type.element);
  return type.kind !== "struct" || type.fields.every((field) => !field.nullable && hasNativeOrder(field.dataType));
}

/** One key of an ORDER BY, in Spark's order. */
export function sortKeySql(value: Sql, { descending, nullsFirst }: SortOrder): string {
  // The key's lambdas hold nothing but their own parameters, so these names can hide no other.
  let count = 0;
  const variable = (dataType: DataType): Sql => new Sql(`element${count++}`, dataType);
  // DuckDB restores a column from its sort key, which would turn -0.0 into 0.0.
  const key = isFloating(value.dataType) ? `${value} + 0` : orderKey(value, { variable });
  return `${key} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}
