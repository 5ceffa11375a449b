// Turns a wrong column name into a compile error that names it.
import type { AnyColumn, RefsOf, RefsOfOperand } from "./columns.js";
import type { ColumnName, Columns, Lookup, Missing } from "./rows.js";

/** What a parameter asks for when its argument names a column that is not there. Nothing has this type. */
export interface NoSuchColumn<Name, Available> {
  readonly noSuchColumn: Name;
  readonly available: Available;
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
    : NoSuchColumn<UnknownNames<Columns<T>, Names>, `${ColumnName<T>}`>;

/** A column or a name, if all that it refers to is in `T`. */
export type Checked<T, Argument> = Require<T, RefsOf<Argument>, Argument>;

export type CheckedAll<T, Arguments> = { [Index in keyof Arguments]: Checked<T, Arguments[Index]> };

/** The same where a string is not a column's name. */
export type CheckedOperand<T, Argument> = Require<T, RefsOfOperand<Argument>, Argument>;

/** The same where a string is a column's whole name, dots and all. */
export type CheckedName<T, Name> = Name extends string
  ? string extends Name
    ? Name
    : Name extends ColumnName<T>
      ? Name
      : NoSuchColumn<Name, `${ColumnName<T>}`>
  : Checked<T, Name>;

/** Any string, with the columns of `T` offered as completions. */
export type NameIn<T> = ColumnName<T> | (string & {});

export type ColumnIn<T> = NameIn<T> | AnyColumn;
