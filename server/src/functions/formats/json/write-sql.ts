// to_json for DuckDB. With the default options it joins the text itself, and calls JavaScript only for rarer types.
import { STRING } from "../../../plan/types.js";
import { stringLiteral, structField } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { FormatOptions } from "../options.js";
import { jsonWriter, quote } from "./write.js";

/** NULL for NULL, at any level. */
export function jsonSql(value: Sql, options: Sql | undefined, context: SqlContext): string {
  const { dataType } = value;
  const exact = (): string =>
    context.js([value], STRING, jsonWriter(dataType, new FormatOptions(options?.constant), context.settings));
  if (options !== undefined) return exact();

  const text = (): Sql => context.cast(value, STRING);
  switch (dataType.kind) {
    case "boolean":
    case "byte":
    case "short":
    case "integer":
    case "long":
      return `${text()}`;
    case "decimal":
      return dataType.scale <= 6 ? `${text()}` : exact();
    case "double":
      return `CASE WHEN isfinite(${value}) THEN ${text()} ELSE '"' || ${text()} || '"' END`;
    case "string":
      return `CAST(to_json(${value}) AS VARCHAR)`;
    case "date":
      return `'"' || ${text()} || '"'`;
    case "array": {
      const item = context.variable(dataType.element);
      const items = `list_transform(${value}, lambda ${item}: coalesce(${jsonSql(item, options, context)}, 'null'))`;
      return `CASE WHEN ${value} IS NOT NULL THEN concat('[', list_aggregate(${items}, 'string_agg', ','), ']') END`;
    }
    case "struct": {
      // concat_ws leaves out the fields that are NULL.
      const members = dataType.fields.map((field, position) => {
        const written = jsonSql(new Sql(structField(value, position), field.dataType), options, context);
        return `${stringLiteral(`${quote(field.name)}:`)} || (${written})`;
      });
      return `CASE WHEN ${value} IS NOT NULL THEN concat('{', concat_ws(',', ${members.join(", ") || "NULL"}), '}') END`;
    }
    default:
      return exact();
  }
}
