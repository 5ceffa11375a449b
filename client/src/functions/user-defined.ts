import type { UserFunction } from "../../../schema/index.js";
import { Column, toExpression } from "../column.js";
import { invalidArgument } from "../errors.js";
import { type AnyOptions, type ArgsOption, toScript, toSource, toWireOptions, toZero } from "../scripts.js";
import type { ColumnOrName, RefsOf } from "../typing/columns.js";
import type { Fitting, ResultType, Returned, Same } from "../typing/functions.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- a UDF meets its columns later, so unannotated parameters take any */

/** Call it with a column, or the name of one, for each parameter. `spark.udf.register` lets SQL call it. */
export interface UserDefinedFunction<Params extends readonly unknown[] = any[], Result = unknown> {
  <const Given extends { readonly [Index in keyof Params]: ColumnOrName }>(
    ...columns: Given & readonly unknown[]
  ): Column<Result, string, RefsOf<Given[number & keyof Given]>>;

  /** @internal */
  readonly definition: UserFunction;
}

/** The four steps of an aggregate. A state may be any data that `args` may. */
export interface Aggregator<State, Params extends readonly unknown[], Result, Rest extends unknown[] = []> {
  /** The state of no rows, or a function that makes it. */
  readonly zero: State | ((...args: Rest) => State);
  /** Adds a row's values to a state. It may change the state in place, and return it. */
  readonly reduce: (state: State, ...values: [...Params, ...Rest]) => Same<State>;
  /** Combines the states of two partitions. */
  readonly merge: (a: State, b: State, ...args: Rest) => Same<State>;
  /** Makes the result. Without it, the result is the state. */
  readonly finish?: (state: State, ...args: Rest) => Result;
}

/** A type in SQL allows NULL. */
type UdfResult<Value, Returns> = Returned<Value, Returns> | (Returns extends string ? null : never);

/**
 * Makes a column function of a JavaScript function, which runs on the server and is called for NULLs too.
 *
 * @example
 * const initial = F.udf((name: string) => name.slice(0, 1), t.string);
 * people.select(initial("name"));
 */
export function udf<Params extends any[], Value extends Fitting<Returns>, Returns extends ResultType>(
  fn: (...values: Params) => Value,
  returns: Returns,
): UserDefinedFunction<Params, UdfResult<Value, Returns>>;
export function udf<Params extends any[], Value extends Fitting<Returns>, Returns extends ResultType, Args>(
  fn: (...values: [...Params, NoInfer<Args>]) => Value,
  returns: Returns,
  options: Required<ArgsOption<Args>>,
): UserDefinedFunction<Params, UdfResult<Value, Returns>>;
export function udf(
  fn: (...values: never[]) => unknown,
  returns: ResultType,
  options?: ArgsOption<unknown>,
): UserDefinedFunction {
  const scalar = toScript(fn, withReturns(options, returns));
  return toCallable({ name: fn.name || "UDF", scalar });
}

/**
 * Makes an aggregate function. Each partition's rows of a group are reduced to a state, and those are merged.
 *
 * @example
 * const average = F.udaf(
 *   {
 *     zero: { sum: 0, count: 0 },
 *     reduce: ({ sum, count }, value: number) => ({ sum: sum + value, count: count + 1 }),
 *     merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
 *     finish: ({ sum, count }) => sum / count,
 *   },
 *   t.double,
 * );
 */
export function udaf<State, Params extends any[], Returns extends ResultType, Value = State>(
  aggregator: Aggregator<State, Params, Value>,
  returns: Returns,
): UserDefinedFunction<Params, UdfResult<Value, Returns>>;
export function udaf<State, Params extends any[], Returns extends ResultType, Args, Value = State>(
  aggregator: Aggregator<State, Params, Value, [NoInfer<Args>]>,
  returns: Returns,
  options: Required<ArgsOption<Args>>,
): UserDefinedFunction<Params, UdfResult<Value, Returns>>;
export function udaf(
  steps: Partial<Record<keyof Aggregator<never, [], never>, unknown>>,
  returns: ResultType,
  options?: ArgsOption<unknown>,
): UserDefinedFunction {
  const missing = (["zero", "reduce", "merge"] as const).filter((step) => steps?.[step] === undefined);
  if (missing.length > 0)
    throw invalidArgument(`A UDAF needs zero, reduce and merge, and this one lacks ${missing.join(" and ")}.`);
  const { zero, reduce, merge, finish } = steps;
  const functions = {
    reduce: toSource(reduce),
    merge: toSource(merge),
    finish: finish === undefined ? undefined : toSource(finish),
  };
  return toCallable({
    name: "UDAF",
    aggregate: { ...toZero(zero), ...functions, ...toWireOptions(withReturns(options, returns)) },
  });
}

function withReturns(options: ArgsOption<unknown> | undefined, returns: ResultType | undefined): AnyOptions {
  if (returns === undefined)
    throw invalidArgument("Give the type of the results, such as t.string, as the second argument.");
  return { ...options, returns };
}

function toCallable(definition: UserFunction): UserDefinedFunction {
  const call = (...columns: readonly unknown[]): Column<never, never, never> =>
    new Column({ kind: "userCall", function: definition, args: columns.map(toExpression) });
  return Object.assign(call, { definition });
}
