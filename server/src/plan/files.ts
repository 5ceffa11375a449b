import type { StructType } from "./types.js";

export interface ParquetFormat {
  readonly name: "parquet";
}

export interface CsvFormat {
  readonly name: "csv";
  readonly header: boolean;
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
  readonly multiLine: boolean;
  /** Blank lines before the first record. */
  readonly skipLines: number;
}

export interface JsonFormat {
  readonly name: "json";
  /** One object per line, one array of objects, or objects laid out in any way. */
  readonly layout: "lines" | "array" | "free";
}

/** A file format with every option decided. */
export type FileFormat = ParquetFormat | CsvFormat | JsonFormat;

export interface FileSet<Format extends FileFormat = FileFormat> {
  readonly format: Format;
  /** Absolute, so never shown to users. */
  readonly files: readonly string[];
}

/** Finds types by reading data, which an engine does far faster than a source could. */
export interface FileInspector {
  parquetSchema(files: FileSet<ParquetFormat>, signal: AbortSignal): Promise<StructType>;
  /** The type of each of the columns called `names`, by Spark's rules. */
  csvSchema(files: FileSet<CsvFormat>, names: readonly string[], signal: AbortSignal): Promise<StructType>;
  jsonSchema(files: FileSet<JsonFormat>, signal: AbortSignal): Promise<StructType>;
}
