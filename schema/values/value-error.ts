import type { ErrorClass } from "../error-classes.js";

/** A value that cannot be read or written. The client and the server each report it as an error of their own. */
export class ValueError extends Error {
  constructor(
    readonly errorClass: ErrorClass,
    message: string,
  ) {
    super(message);
  }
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

export function holdsBannedNull(path: string): string {
  return `\`${path}\` holds a NULL, which its encoder does not allow. Add .nullable() to it, or filter the row out.`;
}

/** Follows the digits of a long. */
export const IS_UNSAFE_LONG: string = ', which a number cannot hold exactly. Connect with { int64: "bigint" }.';
