// Turns a wrong column name into a compile error that names it.
import type { AnyColumn, RefsOf } from "./columns.js";
import type { ColumnName, Columns, Lookup, Missing } from "./rows.js";

/** What a parameter asks for when its argument names a column that is not there. Nothing has this type. */
export interface NoSuchColumn<Name, Row> {
  readonly noSuchColumn: Name;
  readonly in: Row;
}

type UnknownNames<R, Names> = Names extends unknown
  ? unknown extends Lookup<R, Names>
    ? never
    : Missing extends Extract<Lookup<R, Names>, Missing>
      ? Names
      : never
  : never;

type Require<T, Names, Argument> = string extends keyof Columns<T>
  ? Argument
  : [UnknownNames<Columns<T>, Names>] extends [never]
    ? Argument
    : NoSuchColumn<UnknownNames<Columns<T>, Names>, Columns<T>>;

/** A column or a name, if all that it refers to is in `T`. */
export type Checked<T, Argument> = Require<T, RefsOf<Argument>, Argument>;

export type CheckedAll<T, Arguments> = { [Index in keyof Arguments]: Checked<T, Arguments[Index]> };

/** `Argument`, if each of `Names` is the whole name of a column, dots and all. */
export type RequireNames<T, Names, Argument> = string extends Names
  ? Argument
  : [Names] extends [ColumnName<T>]
    ? Argument
    : NoSuchColumn<Exclude<Names, ColumnName<T>>, Columns<T>>;

/** A column or a name, where a name is a column's whole name. */
export type CheckedName<T, Item> = Item extends string ? RequireNames<T, Item, Item> : Checked<T, Item>;

/** Any string, with the columns of `T` offered as completions. */
export type NameIn<T> = ColumnName<T> | (string & {});

export type ColumnIn<T> = NameIn<T> | AnyColumn;
