import type { ErrorClass } from "../../schema/error-classes.js";
import type { Failure } from "../../schema/index.js";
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

/** Names a value in a message, without printing a large one. */
export function describeValue(value: unknown): string {
  switch (typeof value) {
    case "string":
      return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
    case "number":
    case "bigint":
    case "boolean":
      return `the ${typeof value} ${value}`;
    case "function":
    case "symbol":
      return `a ${typeof value}`;
    case "undefined":
      return "undefined";
    case "object": {
      if (value === null) return "null";
      if (value instanceof Date && Number.isNaN(value.getTime())) return "an invalid Date";
      const className = (value as { constructor?: { name?: string } }).constructor?.name ?? "Object";
      return `${/^[AEIO]/.test(className) ? "an" : "a"} ${className}`;
    }
  }
}
