// Functions that run on the server travel as source.
import type * as wire from "../../schema/index.js";
import { fromDataType } from "../../schema/values/shape.js";
import { toTaggedJson } from "../../schema/values/tagged-json.js";
import { type Schema, shapeOf } from "./encoders.js";
import { converting, describeValue, invalidArgument } from "./errors.js";
import type { ResultType } from "./typing/functions.js";

export interface ArgsOption<Args> {
  /**
   * Values from your program, which the function gets as its last parameter. They are copied when the method is called:
   * plain data, with any of Date, Map, Set, RegExp, bigint and typed arrays.
   */
  readonly args?: Args;
}

export interface FunctionOptions<Args, Returns> extends ArgsOption<Args> {
  /** The type of the results. Without it, it is inferred from the source, or else by running it on the first rows. */
  readonly returns?: Returns;
}

/** @internal */
export type AnyOptions = FunctionOptions<unknown, ResultType | undefined>;

/** @internal */
export function requireFunction(fn: unknown): void {
  if (typeof fn !== "function") throw invalidArgument(`Expected a function, and got ${describeValue(fn)}.`);
}

/** @internal */
export function toSource(fn: unknown): string {
  requireFunction(fn);
  return Function.prototype.toString.call(fn);
}

/** @internal */
export function toScript(fn: unknown, options?: AnyOptions): wire.Script {
  return { source: toSource(fn), ...toWireOptions(options) };
}

/** @internal */
export function toWireOptions(options: AnyOptions = {}): Omit<wire.Script, "source"> {
  if (typeof options !== "object" || Object.keys(options).some((key) => key !== "args" && key !== "returns"))
    throw invalidArgument("A function's options are { args, returns }. Outside values go inside args.");
  const { args, returns } = options;
  return {
    args: args === undefined ? undefined : toData(args, "args"),
    returns: returns === undefined ? undefined : toResultType(returns),
  };
}

/** A function that makes the first state, or that state itself. @internal */
export function toZero(zero: unknown): Pick<wire.Aggregator, "zero" | "zeroValue"> {
  return typeof zero === "function" ? { zero: toSource(zero) } : { zeroValue: toData(zero, "zero") };
}

function toData(value: unknown, name: string): string {
  return converting(() => toTaggedJson(value, name));
}

function toResultType(type: ResultType): wire.ResultType {
  return typeof type === "string" ? { type: "ddl", text: type } : toShape(type, true);
}

/** `nullable` is for a schema in Spark's JSON form, which does not say it of the whole. @internal */
export function toShape(schema: Schema | wire.StructType, nullable: boolean): wire.Shape {
  const isJsonForm = (schema as Partial<wire.StructType> | null)?.type === "struct" && !("~standard" in schema);
  return isJsonForm ? fromDataType(schema as wire.StructType, nullable) : shapeOf(schema);
}
