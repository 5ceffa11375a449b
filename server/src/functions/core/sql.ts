// What a function's DuckDB form is written with.
import type { ErrorClass } from "../../../../schema/error-classes.js";
import type { Aggregation, CastMode, Lambda } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import type { DataType } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";

/**
 * A DuckDB expression with its Spark type. Put it in a template as often as you like: if it is costly, the engine
 * computes it once.
 */
export class Sql {
  constructor(
    private readonly text: string,
    readonly dataType: DataType,
    readonly nullable: boolean = true,
    /** The value, if it is known before the query runs. */
    readonly constant?: Value,
    /** For an argument that is a lambda, which has no SQL until `SqlContext.apply` gives it arguments. */
    readonly lambda?: Lambda,
    /** Whether it holds a check of ours, or a call of JavaScript. */
    readonly mayFail: boolean = /\berror\(|\bplanwire_js_/.test(text),
  ) {}

  toString(): string {
    return this.text;
  }
}

export interface SqlContext {
  readonly settings: Settings;
  /** The type that the form must have. */
  readonly type: DataType;
  /** When the query started, in microseconds since 1970. */
  readonly now: bigint;
  /** What the call asked for, if it is an aggregate or a window function. */
  readonly aggregation: Aggregation & { readonly isWindow: boolean; readonly isFiltered: boolean };

  /** SQL that fails the query when it is evaluated. `detail` is SQL too, whose value the message can quote. */
  fail(errorClass: ErrorClass, message: string | ((detail: string) => string), detail?: string): string;

  /** Says what an error of DuckDB's own means, if this form causes one that matches. */
  translate(pattern: RegExp, errorClass: ErrorClass, message: (match: RegExpExecArray) => string): void;

  /** Calls JavaScript once per row; a NULL argument gives NULL without a call. It may throw a `QueryError`. */
  js<Values extends Value[]>(args: readonly Sql[], returns: DataType, compute: (...values: Values) => Value): string;

  /** Names a value that `body` uses more than once. */
  let(value: Sql, body: (value: Sql) => string): string;

  /** A name for a lambda's parameter that no other has. */
  variable(dataType: DataType): Sql;

  /** Spark's cast. The default mode is the session's. */
  cast(value: Sql, to: DataType, mode?: CastMode): Sql;

  /** Another built-in, with its coercions, so that one function can be written in terms of others. */
  call(name: string, ...args: Sql[]): Sql;

  /** The body of a lambda argument, for these values. Those that it does not take are ignored. */
  apply(lambda: Sql, ...args: Sql[]): Sql;

  /** One of DuckDB's aggregate or window functions over the rows that the call covers, with its DISTINCT, FILTER and OVER. */
  aggregate(name: string, ...args: (Sql | string)[]): string;

  /** The same, with more to say. */
  aggregateWith(call: NativeAggregate): string;
}

export interface NativeAggregate {
  readonly name: string;
  readonly args: readonly (Sql | string)[];
  /** Covers only the rows for which this is true as well. */
  readonly where?: string;
  /** What follows ORDER BY. */
  readonly orderBy?: string;
  /** The default is the call's. */
  readonly distinct?: boolean;
  /** Only DuckDB's window functions take it. */
  readonly ignoreNulls?: boolean;
}
