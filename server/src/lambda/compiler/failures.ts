// The errors of a compiled function, worded as the sandbox words them.
import type { ErrorClass } from "../../../../schema/error-classes.js";
import type { Expression } from "../../plan/expressions.js";
import { sqlTypeName } from "../../plan/type-names.js";
import type { DataType } from "../../plan/types.js";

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

const MAX_LINE = 160;

function atLine({ number, text }: Line): string {
  return `\n  at line ${number} of the function: ${text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text}`;
}

export function typeError(message: string, line: Line): Failure {
  return { errorClass: "FAILED_EXECUTE_UDF", before: `threw TypeError: ${message}`, after: atLine(line) };
}

export function noProperties(nothing: string, key: Expression, line: Line): Failure {
  const { errorClass, before, after } = typeError(`Cannot read properties of ${nothing} (reading '`, line);
  return { errorClass, before, quoted: key, after: `')${after}` };
}

export function nullInEncoder(path: string): Failure {
  return {
    errorClass: "NOT_NULL_ASSERT_VIOLATION",
    before: `cannot be called: \`${path}\` holds a NULL, which its encoder does not allow. Add .nullable() to it, or filter the row out.`,
  };
}

export function unsafeLong(path: string, quoted: Expression): Failure {
  return {
    errorClass: "VALUE_OUT_OF_RANGE",
    before: `cannot be called: \`${path}\` holds `,
    quoted,
    after: ', which a number cannot hold exactly. Connect with { int64: "bigint" }.',
  };
}

export function notIterable(description: string): Failure {
  const before = `must return an array or another iterable of results, but returned ${description}.`;
  return { errorClass: "INVALID_EXTERNAL_TYPE", before };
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
  const field = place.path === "" ? "" : ` for \`${place.path}\``;
  const advice = place.isDeclared
    ? "The type was declared, with `returns` or as a schema."
    : "The type was inferred. Give the right one with { returns }.";
  return {
    errorClass: "INVALID_EXTERNAL_TYPE",
    before: `returned ${description}`,
    quoted,
    after: `${field}, which does not fit the type ${sqlTypeName(type)}: it must be ${expected}. ${advice}`,
  };
}
