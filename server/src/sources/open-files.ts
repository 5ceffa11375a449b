import { stat } from "node:fs/promises";
import type { Read } from "../../../schema/index.js";
import { notSupported, QueryError } from "../plan/errors.js";
import type { FileInspector } from "../plan/files.js";
import { requireDistinctNames } from "../plan/names.js";
import { asNullable, childTypes, type DataType, type StructType } from "../plan/types.js";
import { openCsv } from "./csv.js";
import type { TenantFolder } from "./folder.js";
import { openJson } from "./json.js";
import { Options } from "./options.js";
import { openParquet } from "./parquet.js";
import type { OpenedFiles, Source } from "./source.js";

const SOURCES: ReadonlyMap<string, Source> = new Map([
  ["parquet", openParquet],
  ["csv", openCsv],
  ["json", openJson],
]);

const OTHER_SPARK_FORMATS: readonly string[] = ["text", "orc", "avro", "xml", "jdbc", "binaryfile"];

export interface ReadContext {
  readonly folder: TenantFolder;
  readonly inspector: FileInspector;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

export async function openFiles(
  read: Read,
  schema: StructType | undefined,
  context: ReadContext,
): Promise<OpenedFiles & { files: readonly string[]; sizes: readonly number[]; bytes: number }> {
  const { folder, inspector, signal, warn } = context;
  const source = sourceFor(read.format);
  const files: string[] = [];
  const sizes: number[] = [];
  for (const path of read.paths) {
    for (const file of await folder.listFiles(path)) {
      const { size } = await stat(file);
      if (size > 0) files.push(file);
      sizes.push(size);
    }
  }
  if (files.length === 0) {
    throw new QueryError("UNABLE_TO_INFER_SCHEMA", `There is no data to read in ${read.paths.join(", ")}.`);
  }

  const options = new Options(read.options ?? {});
  const nameOf = (file: string): string => folder.nameOf(file);
  const opened = await source({
    files,
    options,
    schema: schema && asNullable(schema),
    inspector,
    signal,
    warn,
    nameOf,
  });
  requireDistinctFields(opened.schema);
  for (const name of options.leftOver()) warn(`The ${read.format} option "${name}" is not supported, and was ignored.`);
  return { ...opened, files, sizes, bytes: sizes.reduce((total, size) => total + size) };
}

function sourceFor(format: string): Source {
  const source = SOURCES.get(format.toLowerCase());
  if (source !== undefined) return source;
  if (OTHER_SPARK_FORMATS.includes(format.toLowerCase())) throw notSupported(`The format ${format}`);
  const known = [...SOURCES.keys()].join(", ");
  throw new QueryError(
    "DATA_SOURCE_NOT_FOUND",
    `There is no format ${JSON.stringify(format)}. The formats are ${known}.`,
  );
}

function requireDistinctFields(type: DataType): void {
  if (type.kind === "struct") requireDistinctNames(type.fields.map((field) => field.name));
  childTypes(type).forEach(requireDistinctFields);
}
