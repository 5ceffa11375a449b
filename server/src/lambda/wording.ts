// What a compiled function and a sandboxed one both say when they fail, so that the two cannot be told apart.
import { sqlTypeName } from "../plan/type-names.js";
import type { DataType } from "../plan/types.js";

/** The most characters of a source line that an error shows. */
export const MAX_LINE: number = 160;

export function atLine(number: number, text: string): string {
  return `\n  at line ${number} of the function: ${text}`;
}

export function returnedNoIterable(description: string): string {
  return `must return an array or another iterable of results, but returned ${description}.`;
}

/** Follows `returned 1.5`. Without a type, the result has a field too many. */
export function doesNotFit(path: string, type: DataType | undefined, expected: string, isInferred: boolean): string {
  const place = path === "" ? "" : ` for \`${path}\``;
  const problem =
    type === undefined
      ? "a field that its result type lacks"
      : `which does not fit the type ${sqlTypeName(type)}: it must be ${expected}`;
  const advice = isInferred
    ? "The type was inferred. Give the right one with { returns }."
    : "The type was declared, with `returns` or as a schema.";
  return `${place}, ${problem}. ${advice}`;
}
