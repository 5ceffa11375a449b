// The errors of a compiled function, worded as the sandbox words them.
import type { ErrorClass } from "../../../../schema/error-classes.js";
import { holdsBannedNull, IS_UNSAFE_LONG } from "../../../../schema/values/value-error.js";
import type { Expression } from "../../plan/expressions.js";
import type { DataType } from "../../plan/types.js";
import { atLine, doesNotFit, MAX_LINE, returnedNoIterable } from "../wording.js";

/** The message follows the function's name, and may quote a value of the row between `before` and `after`. */
export interface Failure {
  readonly errorClass: ErrorClass;
  readonly before: string;
  readonly quoted?: Expression;
  readonly after?: string;
}

/** A line of the function's source. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

export function typeError(message: string, { number, text }: Line): Failure {
  const after = atLine(number, text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text);
  return { errorClass: "FAILED_EXECUTE_UDF", before: `threw TypeError: ${message}`, after };
}

export function noProperties(nothing: string, key: Expression, line: Line): Failure {
  const { errorClass, before, after } = typeError(`Cannot read properties of ${nothing} (reading '`, line);
  return { errorClass, before, quoted: key, after: `')${after}` };
}

export function nullInEncoder(path: string): Failure {
  return {
    errorClass: "NOT_NULL_ASSERT_VIOLATION",
    before: `cannot be called: ${holdsBannedNull(path)}`,
  };
}

export function unsafeLong(path: string, quoted: Expression): Failure {
  return {
    errorClass: "VALUE_OUT_OF_RANGE",
    before: `cannot be called: \`${path}\` holds `,
    quoted,
    after: IS_UNSAFE_LONG,
  };
}

export function notIterable(description: string): Failure {
  return { errorClass: "INVALID_EXTERNAL_TYPE", before: returnedNoIterable(description) };
}

/** Where in the result a value goes. */
export interface Place {
  readonly path: string;
  /** Whether the type comes from `returns`. */
  readonly isDeclared: boolean;
  /** Whether the value is an array whose items are the results. */
  readonly isItems?: true;
}

export function misfit(
  description: string,
  type: DataType,
  expected: string,
  place: Place,
  quoted?: Expression,
): Failure {
  return {
    errorClass: "INVALID_EXTERNAL_TYPE",
    before: `returned ${description}`,
    quoted,
    after: doesNotFit(place.path, type, expected, !place.isDeclared),
  };
}
