// How a Dataset's row type follows its transformations.
import type { ArrayOf, Encoded, ItemOf, NameOf, NullOf, PathOf, SumOf, TypeOf, ValueOf } from "./columns.js";

/** A row whose columns the compiler does not know. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would need a cast at each use
export type Row = Record<string, any>;

/** Makes editors and error messages print the properties, rather than how they were derived. */
export type Simplify<T> = { [Key in keyof T]: T[Key] } & {};

type NotAStruct = string | number | bigint | boolean | Date | Uint8Array | ReadonlyMap<unknown, unknown> | unknown[];
type Successors = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22];
type TupleName<Index> = Index extends `${infer N extends number}` ? `_${Successors[N]}` : never;

/** The columns that hold elements of type `T`. */
export type Columns<T> = [T] extends [readonly [unknown, ...unknown[]]]
  ? { -readonly [Index in keyof T as TupleName<Index>]: T[Index] }
  : [T] extends [NotAStruct | null]
    ? { value: T }
    : T;

export type ColumnName<T> = keyof Columns<T> & string;

/** `Typed`, unless the compiler does not know the columns of `T` or one of `Names`. */
export type IfKnown<T, Names, Typed> = string extends keyof Columns<T> | Names ? Row : Typed;

export interface Missing {
  readonly missingColumn: true;
}

/** The type of a column. After a join a name may be there twice; the second is `name_1` in rows. */
type Column<R, Name extends string> = R[(Name | `${Name}_1`) & keyof R];

type Field<Value, Name> = Value extends null | undefined
  ? null
  : Value extends readonly [unknown, ...unknown[]]
    ? Field<Columns<Value>, Name>
    : Value extends readonly (infer Element)[]
      ? Missing extends Field<Element, Name>
        ? Missing
        : Field<Element, Name>[]
      : Value extends ReadonlyMap<unknown, infer Item>
        ? Item | null
        : Value extends NotAStruct
          ? Missing
          : Name extends keyof Value
            ? Value[Name]
            : Missing;

type Walk<Value, Path> = unknown extends Value
  ? Value
  : Path extends [infer Name, ...infer Rest]
    ? Name extends "*"
      ? Value
      : Walk<Field<Value, Name>, Rest>
    : Value;

type LookupPath<R, Path> = Path extends ["*"]
  ? R
  : Path extends [infer Head extends string, ...infer Rest]
    ? Head extends keyof R
      ? Walk<Rest extends [] ? Column<R, Head> : R[Head], Rest>
      : LookupPath<R, Rest> // The head is no column, so it may be a qualifier.
    : Missing;

/** The type of what a name such as `t.address.city` refers to, or `Missing`. */
export type Lookup<R, Name> = string extends Name ? unknown : LookupPath<R, PathOf<Name & string>>;

type Item<Container, Key> = Container extends readonly (infer Element)[] ? Element : Found<Field<Container, Key>>;
type Found<Value> = Value extends Missing ? unknown : Value;

/** Fills in the placeholders of a column's value type from the columns `R`. */
export type Resolve<R, Value> =
  Value extends TypeOf<infer Name>
    ? Exclude<Found<Lookup<R, Name>>, null | undefined>
    : Value extends NullOf<infer Name>
      ? null extends Lookup<R, Name>
        ? null
        : never
      : Value extends SumOf<infer Operands>
        ? Resolve<R, Operands> extends number
          ? number
          : unknown
        : Value extends ArrayOf<infer Element>
          ? Resolve<R, Element>[]
          : Value extends ItemOf<infer Container, infer Key>
            ? Item<Resolve<R, Container>, Key>
            : Value;

type Star = "*" | `${string}.*`;

/** `t.*` could be either side of a join, so only a struct's star is known. */
type StarColumns<R, Name> = Name extends "*"
  ? R
  : Name extends `${infer Struct extends keyof R & string}.*`
    ? NonNullable<R[Struct]> extends infer Fields
      ? { [Key in keyof Fields]: Fields[Key] | Extract<R[Struct], null> }
      : never
    : Row;

type Intersection<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

type Picked<R, Items> = { [X in Items as Exclude<NameOf<X>, Star>]: Resolve<R, ValueOf<X>> } & Intersection<
  StarColumns<R, Extract<NameOf<Items>, Star>>
>;

/** The row that a list of columns and names makes from elements of type `T`. */
export type Selected<T, Items> = IfKnown<T, keyof Picked<Columns<T>, Items>, Simplify<Picked<Columns<T>, Items>>>;

/** The elements of a `select`: rows, unless each column has an encoder. */
export type Projected<T, Items extends readonly unknown[]> = Items extends readonly [Encoded<infer Only>]
  ? Only
  : Items extends readonly [Encoded<unknown>, ...Encoded<unknown>[]]
    ? { -readonly [Index in keyof Items]: Items[Index] extends Encoded<infer Value> ? Value : never }
    : Selected<T, Items[number]>;

/** The columns of both, of which those that one side lacks are nullable. */
export type UnitedByName<A, B> = IfKnown<
  A,
  keyof Columns<B>,
  Simplify<{
    [Key in keyof Columns<A> | keyof Columns<B>]: ValueOrNull<Columns<A>, Key> | ValueOrNull<Columns<B>, Key>;
  }>
>;

type ValueOrNull<R, Key> = Key extends keyof R ? R[Key] : null;

/** The elements after the columns `Names` have had their NULLs filled. */
export type Filled<T, Names> =
  Columns<T> extends T
    ? IfKnown<T, Names, Simplify<{ [Key in keyof T]: Key extends Names ? NonNullable<T[Key]> : T[Key] }>>
    : T;

/** The row after adding or replacing the columns of `Added`. */
export type Extended<T, Added> = IfKnown<T, keyof Added, Simplify<Omit<Columns<T>, keyof Added> & Added>>;

/** The row after renaming, where `Renames` maps old names to new ones. */
export type Renamed<T, Renames extends Record<string, string>> = IfKnown<
  T,
  keyof Renames | Renames[keyof Renames],
  Simplify<{ [Key in keyof Columns<T> as Key extends keyof Renames ? Renames[Key] : Key]: Columns<T>[Key] }>
>;

/** A name drops every column that has it. A Column drops one: if there were two, the other stays. */
type DroppedKeys<R, X> = X extends string
  ? X | `${X}_1`
  : `${NameOf<X>}_1` extends keyof R
    ? `${NameOf<X>}_1`
    : NameOf<X>;

export type Dropped<T, Items> = IfKnown<
  T,
  NameOf<Items>,
  Simplify<{
    [Key in keyof Columns<T> as Exclude<Key, DroppedKeys<Columns<T>, Items>>]: Key extends NameOf<Items>
      ? Column<Columns<T>, Key>
      : Columns<T>[Key];
  }>
>;
