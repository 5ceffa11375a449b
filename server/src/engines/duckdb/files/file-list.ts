import { stringLiteral } from "../../../functions/core/duckdb-syntax.js";

/** DuckDB takes every path for a glob, so the characters that would make it one are put in brackets. */
export function fileList(files: readonly string[]): string {
  return `[${files.map((file) => stringLiteral(file.replace(/[*?[]/g, "[$&]"))).join(", ")}]`;
}
