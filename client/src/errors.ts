import type { ErrorClass } from "../../schema/error-classes.js";
import type { Failure } from "../../schema/index.js";
import { describeValue, ValueError } from "../../schema/values/value-error.js";
import { brand } from "./brand.js";

/** Every error that Planwire reports, from the client or the server. */
export class PlanwireError extends Error {
  static {
    brand(this, "PlanwireError");
  }

  override readonly name: string = "PlanwireError";

  /** What went wrong, by Spark's name where Spark has one: `UNRESOLVED_COLUMN.WITH_SUGGESTION`, `DIVIDE_BY_ZERO`. */
  readonly errorClass: string;

  /** The place in your program that built the faulty step, such as `app.ts:12:8`. */
  readonly origin: string | undefined;

  /** @internal */
  constructor({ errorClass, message, origin }: Failure, options?: ErrorOptions) {
    super(`[${errorClass}] ${message}${origin === undefined ? "" : `\n  in the step built at ${origin}`}`, options);
    this.errorClass = errorClass;
    this.origin = origin;
  }
}

export function clientError(errorClass: ErrorClass, message: string, options?: ErrorOptions): PlanwireError {
  return new PlanwireError({ errorClass, message }, options);
}

export function invalidArgument(message: string): PlanwireError {
  return clientError("INVALID_ARGUMENT", message);
}

/** Runs a codec, and reports a value that it refuses. */
export function converting<Result>(convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    throw error instanceof ValueError ? clientError(error.errorClass, error.message) : error;
  }
}

export { describeValue };
