// What the compiler knows of a JavaScript value before there are any rows.
import type { Element } from "../../plan/elements.js";
import type { Expression } from "../../plan/expressions.js";

export type Primitive = undefined | null | boolean | number | string;

interface Traced {
  /** The data that this is an unchanged copy of. */
  readonly source?: Element;
}

/** One of two values. A column that may be NULL is a choice between `null` and the rest. */
export interface Choice extends Traced {
  readonly kind: "choice";
  readonly test: Expression;
  readonly whenTrue: Value;
  readonly whenFalse: Value;
}

export interface Constant extends Traced {
  readonly kind: "constant";
  readonly value: Primitive;
}

export interface BooleanValue extends Traced {
  readonly kind: "boolean";
  readonly expression: Expression;
}

export type Range = readonly [min: number, max: number];

export interface NumberValue extends Traced {
  readonly kind: "number";
  /** Of an integral type if there is a `range`, and otherwise a double. */
  readonly expression: Expression;
  readonly range?: Range;
  /** For a whole number that may be -0: the same as a double, which has the sign. */
  readonly signed?: Expression;
  /** For a long that a number may not hold: what an error calls it. */
  readonly path?: string;
  /** For a Date's milliseconds: the timestamp. */
  readonly instant?: Expression;
}

export interface StringValue extends Traced {
  readonly kind: "string";
  readonly expression: Expression;
  /** Whether it has a character for each UTF-16 unit. functions/internal/javascript/strings.ts describes that form. */
  readonly isUnits: boolean;
}

export interface DateValue extends Traced {
  readonly kind: "date";
  readonly instant: Expression;
}

export interface ObjectValue extends Traced {
  readonly kind: "object";
  readonly fields: ReadonlyMap<string, Value>;
}

/** An array whose length is known. */
export interface ListValue extends Traced {
  readonly kind: "list";
  readonly items: readonly Value[];
}

/** An array with an item for each element of `elements`. An item is computed where it is used, so it may be any value. */
export interface ArrayValue extends Traced {
  readonly kind: "array";
  readonly elements: Expression;
  readonly itemOf: (element: Expression) => Value;
}

export type Sequence = ListValue | ArrayValue;

export interface MapValue extends Traced {
  readonly kind: "map";
  readonly keys: Sequence;
  readonly values: Sequence;
}

export interface SetValue extends Traced {
  readonly kind: "set";
  readonly keys: ListValue;
}

export interface FunctionValue extends Traced {
  readonly kind: "function";
  /** How many arguments it looks at. */
  readonly arity: number;
  readonly call: (args: readonly Value[]) => Value;
}

/** What every object inherits, and so what a lookup finds for a key such as "constructor". */
export interface Inherited extends Traced {
  readonly kind: "inherited";
  readonly text: StringValue;
}

/** It is neither null nor undefined, and can only be copied. */
export interface Opaque extends Traced {
  readonly kind: "opaque";
  readonly description: string;
}

/** A NULL where an encoder allows none. To look at it is an error. */
export interface Violation extends Traced {
  readonly kind: "violation";
  readonly column: Expression;
  readonly path: string;
}

/** A value of one known type. */
export type Definite =
  | Constant
  | BooleanValue
  | NumberValue
  | StringValue
  | DateValue
  | ObjectValue
  | Sequence
  | MapValue
  | SetValue
  | FunctionValue
  | Inherited
  | Opaque;

export type Value = Definite | Choice | Violation;

export const constant = (value: Primitive): Constant => ({ kind: "constant", value });
export const opaque = (description: string): Opaque => ({ kind: "opaque", description });
export const listOf = (items: readonly Value[]): ListValue => ({ kind: "list", items });

/** No string or array is longer. */
export const MAX_LENGTH: number = 2 ** 31 - 1;

export const UNDEFINED: Constant = constant(undefined);
export const NULL: Constant = constant(null);

export function booleanOf(expression: Expression): Constant | BooleanValue {
  return expression.kind === "literal" ? constant(expression.value as boolean) : { kind: "boolean", expression };
}

export function stringOf(expression: Expression, isUnits: boolean = false): StringValue {
  return { kind: "string", expression, isUnits };
}

/** Puts the keys that are indexes first, as JavaScript does. */
export function objectOf(entries: Iterable<readonly [string, Value]>): ObjectValue {
  return { kind: "object", fields: new Map(Object.entries(Object.fromEntries(entries))) };
}

export function choiceOf(test: Expression, whenTrue: Value, whenFalse: Value): Value {
  const areSame =
    whenTrue.kind === "constant" && whenFalse.kind === "constant"
      ? Object.is(whenTrue.value, whenFalse.value)
      : whenTrue === whenFalse;
  return areSame ? whenTrue : { kind: "choice", test, whenTrue, whenFalse };
}

/** All that a value may turn out to be. */
export function possibilitiesOf(value: Value): Definite[] {
  const values = new Set([value]);
  for (const each of values) if (each.kind === "choice") values.add(each.whenTrue).add(each.whenFalse);
  return [...values].filter((each) => each.kind !== "choice" && each.kind !== "violation");
}

export type Type = Exclude<Definite["kind"], "constant" | "list"> | "null" | "undefined";

export function typeOf(value: Definite): Type {
  if (value.kind === "constant") return value.value === null ? "null" : (typeof value.value as Type);
  return value.kind === "list" ? "array" : value.kind;
}

export function isNullish(value: Definite): boolean {
  return value.kind === "constant" && (value.value === null || value.value === undefined);
}

export function isPrimitive(value: Definite): value is Constant | BooleanValue | NumberValue | StringValue {
  return value.kind === "constant" || "expression" in value;
}

const DESCRIPTIONS: Readonly<Record<Exclude<Type, "opaque">, string>> = {
  null: "null",
  undefined: "undefined",
  boolean: "a boolean",
  number: "a number",
  string: "a string",
  date: "a Date",
  object: "an object",
  array: "an array",
  map: "a Map",
  set: "a Set",
  function: "a function",
  inherited: "what objects inherit",
};

export function describe(value: Definite): string {
  return value.kind === "opaque" ? value.description : DESCRIPTIONS[typeOf(value) as keyof typeof DESCRIPTIONS];
}
