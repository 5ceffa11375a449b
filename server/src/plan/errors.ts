import type { ErrorClass } from "../../../schema/error-classes.js";

/** An error that is the user's to see. Any other exception is a bug, and reaches them as INTERNAL_ERROR. */
export class QueryError extends Error {
  constructor(
    readonly errorClass: ErrorClass,
    message: string,
    /** Where the user's program built the node at fault. */
    public origin?: string,
  ) {
    super(message);
  }
}

export function notSupported(feature: string): QueryError {
  return new QueryError("NOT_SUPPORTED", `${feature} is not supported.`);
}
