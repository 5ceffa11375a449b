import type { ErrorClass } from "../../../../schema/error-classes.js";
import type { CastMode } from "../../plan/expressions.js";
import type { DataType } from "../../plan/types.js";
import type { Sql, SqlContext } from "../core/sql.js";

/** One cast that is being written as SQL. */
export interface Conversion<To extends DataType = DataType> {
  readonly value: Sql;
  readonly to: To;
  readonly mode: CastMode;
  readonly context: SqlContext;
}

export const TRY_CAST_HINT: string = "Use try_cast to get NULL instead.";

/** What a value that does not fit becomes: an error in ANSI mode, and otherwise NULL. */
export function rejection(
  { value, mode, context }: Conversion,
  errorClass: ErrorClass,
  message: (value: string) => string,
): string {
  return mode === "ansi" ? context.fail(errorClass, (text) => `${message(text)} ${TRY_CAST_HINT}`, `${value}`) : "NULL";
}
