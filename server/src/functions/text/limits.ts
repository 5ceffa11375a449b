import { QueryError } from "../../plan/errors.js";

const MAX_TEXT_LENGTH = 2 ** 24;

/** For a value that JavaScript builds to a length that the query chooses, since that memory is outside DuckDB's limit. */
export function requireTextLength(length: number): number {
  if (length <= MAX_TEXT_LENGTH) return length;
  const message = `This function builds values of up to ${MAX_TEXT_LENGTH} characters or bytes, and not ${length}.`;
  throw new QueryError("LIMIT_EXCEEDED.VALUE_LENGTH", message);
}
