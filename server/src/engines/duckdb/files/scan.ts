import { indexOfField } from "../../../../../schema/values/shape.js";
import { mapNested } from "../../../functions/cast/cast.js";
import { makeStruct, nativeCast, stringLiteral } from "../../../functions/core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../../functions/core/sql.js";
import type { FileScan } from "../../../plan/operators.js";
import { type DataType, type Field, isNested } from "../../../plan/types.js";
import { csvTable } from "./csv.js";
import { jsonTable } from "./json.js";
import { parquetTable } from "./parquet.js";

/** A FROM clause, and the value of each of the scan's columns in it. */
export function scanSql(
  scan: FileScan,
  contextFor: (type: DataType) => SqlContext,
): { from: string; columns: string[] } {
  const { format, files, stored, output } = scan;
  const from =
    format.name === "csv"
      ? csvTable({ format, files }, stored.fields.length)
      : format.name === "json"
        ? jsonTable({ format, files }, stored)
        : parquetTable(files);
  const positions = stored.fields.map((_, position) => `v${position}`);
  const columns = output.map((column, position) => {
    // Text files are read by the wanted schema, so their columns match it by position.
    const index = format.name === "parquet" ? indexOfField(stored.fields, column.name) : position;
    return convertField(stored.fields[index], `v${index}`, column.dataType, contextFor(column.dataType));
  });
  return { from: positions.length > 0 ? `${from} AS file(${positions.join(", ")})` : from, columns };
}

/** A field that the files lack is NULL. */
function convertField(field: Field | undefined, sql: string, to: DataType, context: SqlContext): string {
  return field === undefined ? nativeCast("NULL", to) : convert(new Sql(sql, field.dataType), to, context);
}

/** As in Spark's permissive mode, text that is not a value of the column's type becomes NULL. */
function convert(value: Sql, to: DataType, context: SqlContext): string {
  const from = value.dataType;
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(({ name, dataType }) => {
      const field = from.fields[indexOfField(from.fields, name)];
      return convertField(field, `struct_extract(${value}, ${stringLiteral(field?.name ?? "")})`, dataType, context);
    });
    return `CASE WHEN ${value} IS NOT NULL THEN ${makeStruct(fields)} END`;
  }
  if (isNested(from)) return mapNested(value, to, context, (item, type) => convert(item, type, context));
  // The first cast covers types that only files have, such as unsigned integers.
  return `${context.cast(new Sql(nativeCast(value, from), from), to, "try")}`;
}
