import { canCastImplicitly } from "../../plan/coercion.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import * as types from "../../plan/types.js";
import type { Expression } from "../../plan/expressions.js";
import type { ArgumentRule } from "./definition.js";
import type { DataType, Field } from "../../plan/types.js";

export interface Parameter {
  /** What it takes, for messages: "a number". */
  readonly expects: string;
  /** The type that an argument of this type is cast to. Undefined if it is not accepted. */
  accept(type: DataType, settings: Settings): DataType | undefined;
  /** Omitted, a parameter is required. A `rest` takes any number of arguments, and at least `min`. */
  readonly arity?: "optional" | { readonly min: number };
  /** In the client, a string here is a constant rather than a column's name. */
  readonly text?: true;
  /** What an omitted argument is. The form sees it, and so does the column's name. */
  readonly default?: Expression;
  /** An argument that does not depend on the rows is computed first, so that `constantOf` and `Sql.constant` have it. */
  readonly constant?: "required" | "preferred";
  /** For a lambda: its parameters, given the arguments before it. It may leave out those after the first `min`. */
  readonly lambda?: { readonly min: number; readonly params: ArgumentRule<readonly Omit<Field, "name">[]> };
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

export function optional(parameter: Parameter, fallback?: Expression): Parameter {
  return { ...parameter, arity: "optional", default: fallback };
}

/** Its argument must be the same for every row. */
export function constant(parameter: Parameter): Parameter {
  return { ...parameter, text: true, constant: "required" };
}

/** Its argument may be a column, but the form can do better with a constant: a pattern, say. */
export function oftenConstant(parameter: Parameter): Parameter {
  return { ...parameter, text: true, constant: "preferred" };
}

/** A function whose result is checked, and cast, as `result` says. */
export function lambda(result: Parameter, min: number, params: NonNullable<Parameter["lambda"]>["params"]): Parameter {
  return { ...result, lambda: { min, params } };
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
export const long: Parameter = oneOf(types.LONG);
export const binary: Parameter = oneOf(types.BINARY);
export const double: Parameter = oneOf(types.DOUBLE);
export const string: Parameter = oneOf(types.STRING);

export const numeric: Parameter = matching("a number", types.isNumeric, ({ kind }) =>
  kind === "string" || kind === "void" || kind === "timestamp" ? types.DOUBLE : undefined,
);

export const array: Parameter = matching("an array", ({ kind }) => kind === "array");
export const map: Parameter = matching("a map", ({ kind }) => kind === "map");
