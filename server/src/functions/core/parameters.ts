import { canCastImplicitly } from "../../plan/coercion.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import * as types from "../../plan/types.js";
import type { DataType } from "../../plan/types.js";

export interface Parameter {
  /** What it takes, for messages: "a number". */
  readonly expects: string;
  /** The type that an argument of this type is cast to. Undefined if it is not accepted. */
  accept(type: DataType, settings: Settings): DataType | undefined;
  /** Omitted, a parameter is required. A `rest` takes any number of arguments, and at least `min`. */
  readonly arity?: "optional" | { readonly min: number };
  /** In the client, a string here is a constant rather than a column's name. */
  readonly text?: true;
}

/** One of these types, or the first that the argument can be cast to. */
export function oneOf(...wanted: DataType[]): Parameter {
  return {
    expects: wanted.map(sqlTypeName).join(" or "),
    accept: (type, settings) =>
      wanted.find((target) => types.sameValues(type, target)) ??
      wanted.find((target) => canCastImplicitly(type, target, settings)),
  };
}

/** Any type that passes the test. `fallback` gives the type for others, such as NULL or text. */
export function matching(
  expects: string,
  test: (type: DataType) => boolean,
  fallback: (type: DataType) => DataType | undefined = () => undefined,
): Parameter {
  return { expects, accept: (type) => (test(type) ? type : fallback(type)) };
}

export function optional(parameter: Parameter): Parameter {
  return { ...parameter, arity: "optional" };
}

export function rest(parameter: Parameter, min: number = 0): Parameter {
  return { ...parameter, arity: { min } };
}

export function text(parameter: Parameter): Parameter {
  return { ...parameter, text: true };
}

export const any: Parameter = matching("any type", () => true);
export const boolean: Parameter = oneOf(types.BOOLEAN);
export const int: Parameter = oneOf(types.INT);
export const double: Parameter = oneOf(types.DOUBLE);
export const string: Parameter = oneOf(types.STRING);

export const numeric: Parameter = matching("a number", types.isNumeric, ({ kind }) =>
  kind === "string" || kind === "void" || kind === "timestamp" ? types.DOUBLE : undefined,
);

export const array: Parameter = matching("an array", ({ kind }) => kind === "array");
export const map: Parameter = matching("a map", ({ kind }) => kind === "map");
