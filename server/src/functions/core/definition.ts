// What a row of a function table may say.
import type { Aggregation, Expression, WindowFrame } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import type { DataType } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import type { Parameter } from "./parameters.js";
import type { Sql, SqlContext } from "./sql.js";

/** A rule that sees a call's arguments. */
export type ArgumentRule<Result> = (args: readonly Expression[], settings: Settings) => Result;

/** A result type that depends on the arguments. */
export interface ComputedType {
  readonly type: (args: readonly Expression[], settings: Settings, aggregation?: Aggregation) => DataType;
  /** The client's type: `$0` is the first argument's without null, `$*` any argument's, and `$?` any argument's null. */
  readonly typescript: string;
}

export interface Overload {
  /** By name, in order. The client's function has the same parameters. */
  readonly params: Readonly<Record<string, Parameter>>;
  /**
   * The types to cast the arguments to, where they depend on each other. Undefined means that the overload does not
   * apply. It may also throw a `mismatch`.
   */
  readonly coerce?: ArgumentRule<readonly DataType[] | undefined>;
  readonly returns: DataType | ComputedType;
  /** By default the result is nullable if any argument is. */
  readonly nullable?: boolean | ArgumentRule<boolean>;
  /** The DuckDB form: the name of a function that takes the same arguments, or the SQL. It has the result's type. */
  readonly sql: string | SqlForm;
  readonly notation?: Notation;
  /** It applies only with WITHIN GROUP (ORDER BY …), whose keys arrive as its last arguments. */
  readonly withinGroup?: true;
}

/** How a column's name shows a call, given how it shows the arguments. The default is `name(a, b)`. */
export type Notation = (args: readonly string[], call: WrittenCall) => string;

export interface WrittenCall extends Aggregation {
  /** The name that the user called it by, in lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
}

export type SqlForm = (args: Arguments, context: SqlContext) => string;

/** Typed as four or more for easy destructuring; it has as many as the call. */
export type Arguments = readonly [Sql, Sql, Sql, Sql, ...Sql[]];

interface Description {
  /** One line, for the client's function and the reference page. */
  readonly doc: string;
  /** Other names in SQL and in the client. */
  readonly aliases?: readonly string[];
  readonly aggregate?: true;
  /** It needs OVER. `frame` is the one that it always has, as offsets in rows: Spark shows it in the column's name. */
  readonly window?: { readonly frame?: (args: readonly Expression[]) => WindowFrame };
  /** It takes IGNORE NULLS. */
  readonly canIgnoreNulls?: true;
  /** It returns an array of structs, which become rows. */
  readonly generator?: "inner" | "outer";
  /** It gives another value each time. */
  readonly volatile?: true;
  readonly notation?: Notation;
  /** False for an operator, or if the client's function is written by hand. */
  readonly client?: false;
}

/** Overloads are tried in order, first without changing any argument's type. */
export type FunctionDefinition = Description & (Overload | { readonly overloads: readonly Overload[] });

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

export function overloadsOf(definition: FunctionDefinition): readonly Overload[] {
  return "overloads" in definition ? definition.overloads : [definition];
}

export const infix =
  (symbol: string) =>
  (args: readonly string[]): string =>
    `(${args.join(` ${symbol} `)})`;

export function sameAs(position: number): ComputedType {
  return { type: (args) => args[position]!.dataType, typescript: `$${position}` };
}

export function computed(typescript: string, type: ComputedType["type"]): ComputedType {
  return { type, typescript };
}

/** The form of a function that DuckDB lacks. It is called once per row, unless an argument is NULL. */
export function inJavaScript<Values extends Value[]>(compute: (...values: Values) => Value): SqlForm {
  return (args, context) => context.js(args, context.type, compute);
}
