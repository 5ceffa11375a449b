import type { FileFormat, FileInspector } from "../plan/files.js";
import type { StructType } from "../plan/types.js";
import type { Options } from "./options.js";

export interface ReadRequest {
  /** Absolute paths. There is at least one. */
  readonly files: readonly string[];
  readonly options: Options;
  /** The user's schema, with every field nullable. */
  readonly schema: StructType | undefined;
  readonly inspector: FileInspector;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
  /** How to call a file in a message. */
  readonly nameOf: (file: string) => string;
}

export interface OpenedFiles {
  readonly format: FileFormat;
  /** The columns as the engine is to get them from the files. */
  readonly stored: StructType;
  /** The columns that the user sees. */
  readonly schema: StructType;
}

/** A file format: decides the options and the schema of a read. */
export type Source = (request: ReadRequest) => Promise<OpenedFiles>;
