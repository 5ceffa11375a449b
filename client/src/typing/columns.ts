// What the compiler knows about a Column.
//
// `F.col("delay")` is built before it meets a Dataset, so its type cannot be known yet. It is written as a union with
// placeholders, `TypeOf<"delay"> | NullOf<"delay">`, which `Resolve` in rows.ts fills in from the Dataset's row type.
import type { LiteralValue } from "../data/literal.js";

/** Stands for the type of the named column, without its null. */
export interface TypeOf<Name> {
  readonly typeOfColumn: Name;
}

/** Stands for `null` if the named column is nullable, and for nothing if it is not. */
export interface NullOf<Name> {
  readonly nullOfColumn: Name;
}

/** Stands for `number` if `Operands` are numbers. With dates and text, `+` and `-` give other types. */
export interface SumOf<Operands> {
  readonly sumOf: Operands;
}

/** Stands for an array of `Element`, which may hold placeholders. */
export interface ArrayOf<Element> {
  readonly arrayOf: Element;
}

/** Stands for a field, an element or a map's value of `Container`. */
export interface ItemOf<Container, Key> {
  readonly itemOf: Container;
  readonly key: Key;
}

/**
 * A column's value type, its name in a result, and the column names that it refers to.
 * They are a method's parameters so that `condition = condition.and(…)` compiles: those compare in both directions.
 */
export interface ColumnTypes<Value, Name, Refs> {
  of(value: Value, name: Name, refs: Refs): void;
}

/** Any Column. Parameters ask for this rather than the class, which is much slower to compare. */
export interface AnyColumn {
  readonly "~types": ColumnTypes<never, never, never>;
}

/** A column, or the name of one. */
export type ColumnOrName = AnyColumn | string;

/** A column or a constant. A string is a constant here, and not a name. */
export type Operand = AnyColumn | LiteralValue;

type TypesOf<Column extends AnyColumn> = Parameters<Column["~types"]["of"]>;

type Widen<Constant> = Constant extends string
  ? string
  : Constant extends number | bigint
    ? number
    : Constant extends boolean
      ? boolean
      : Constant extends readonly (infer Element)[]
        ? Widen<Element>[]
        : Constant;

export type ValueOfOperand<X> = X extends AnyColumn ? TypesOf<X>[0] : Widen<X>;
export type RefsOfOperand<X> = X extends AnyColumn ? TypesOf<X>[2] & string : never;

// The same for an argument in which a string names a column.
export type ValueOf<X> = X extends string ? TypeOf<X> | NullOf<X> : ValueOfOperand<X>;
export type RefsOf<X> = X extends string ? X : RefsOfOperand<X>;
export type NameOf<X> = X extends string ? ResultName<X> : X extends AnyColumn ? TypesOf<X>[1] & string : string;

/** The parts of a name, split at the dots outside backticks. */
export type PathOf<Name extends string> = Name extends `\`${infer Quoted}\`.${infer Rest}`
  ? [Quoted, ...PathOf<Rest>]
  : Name extends `\`${infer Quoted}\``
    ? [Quoted]
    : Name extends `${infer Head}.${infer Rest}`
      ? [Head, ...PathOf<Rest>]
      : [Name];

/** `address.city` is called `city` in a result. A star stays whole, for `Selected` to expand. */
export type ResultName<Name extends string> = Name extends `${string}*`
  ? Name
  : PathOf<Name> extends [...string[], infer Last extends string]
    ? Last
    : string;

/** The name that Spark gives to `sum("delay")`: `sum(delay)`. Unknown for anything but a plain column name. */
export type CallName<Fn extends string, Argument> = Argument extends `${string}${"." | "`" | "*"}${string}`
  ? string
  : Argument extends string
    ? string extends Argument
      ? string
      : `${Fn}(${Argument})`
    : string;

/** The part of a value type that says whether it can be NULL. */
export type NullIn<Value> = unknown extends Value ? null : Extract<Value, null | NullOf<unknown>>;

/** The rest of it. */
export type NonNullIn<Value> = Exclude<Value, null | NullOf<unknown>>;

/** The item of a list that has exactly one. */
export type OnlyItem<Items> = Items extends readonly [infer Item] ? Item : unknown;

/** A column or a name, as a column that can be NULL. */
export type OrNull<X> = X extends unknown
  ? { readonly "~types": ColumnTypes<ValueOf<X> | null, NameOf<X>, never> }
  : never;

/** A column that has an encoder. */
export interface Encoded<Value> {
  readonly "~encoded": { readonly value: Value };
}
