import { canUpCast } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import { quotePath, sameName } from "../plan/names.js";
import { sqlTypeName } from "../plan/type-names.js";
import { childTypes, type DataType, isNested } from "../plan/types.js";
import type { OpenedFiles, ReadRequest } from "./source.js";

export async function openParquet({ files, options, schema, inspector, signal }: ReadRequest): Promise<OpenedFiles> {
  options.requireDefault("mergeSchema", /^false$/i);
  const format = { name: "parquet" } as const;
  const stored = await inspector.parquetSchema({ format, files }, signal);
  if (schema !== undefined) requireReadable(stored, schema, []);
  return { format, stored, schema: schema ?? stored };
}

/** A given schema may leave fields out, add some, and widen a type. */
function requireReadable(stored: DataType, wanted: DataType, path: readonly string[]): void {
  if (stored.kind === "struct" && wanted.kind === "struct") {
    for (const { name, dataType } of wanted.fields) {
      const field = stored.fields.find((each) => sameName(each.name, name));
      if (field !== undefined) requireReadable(field.dataType, dataType, [...path, name]);
    }
  } else if (isNested(stored) && stored.kind === wanted.kind) {
    childTypes(stored).forEach((child, index) => requireReadable(child, childTypes(wanted)[index]!, path));
  } else if (!canUpCast(stored, wanted)) {
    throw new QueryError(
      "FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH",
      `${quotePath(path)} is stored as ${sqlTypeName(stored)}, and cannot be read as ${sqlTypeName(wanted)}.`,
    );
  }
}
