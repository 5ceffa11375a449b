// Users' JavaScript, as plans hold it.
import type { Shape } from "../../../schema/index.js";
import { toDataType } from "../../../schema/values/shape.js";
import type { Attribute, Call, Expression } from "./expressions.js";
import { fromWireType } from "./type-names.js";
import { BOOLEAN, type Field, STRING } from "./types.js";

export interface Script {
  /** What the user knows it by: `map`, or the name of a UDF. */
  readonly name: string;
  /** An expression that gives the function and needs only built-ins. It has the lines of `source`. */
  readonly code: string;
  readonly source: string;
  /** Tagged JSON. If there is any, each call gets its value after the other arguments. */
  readonly args: string | undefined;
  readonly origin: string | undefined;
}

export interface Aggregator {
  /** A function, or a value in tagged JSON. Without it the first value is the first state. */
  readonly zero: Script | string | undefined;
  /** Gets the state, then the values of a row. */
  readonly reduce: Script;
  readonly merge: Script;
  readonly finish: Script | undefined;
}

/** How a function's results are stored. */
export type ScriptResult =
  /** A result that does not fit is an error. So is a field that an inferred shape lacks. */
  | { readonly kind: "value"; readonly shape: Shape; readonly isInferred: boolean }
  /** A boolean: whether the result is truthy. */
  | { readonly kind: "truth" }
  /** A string of tagged JSON with long arrays cut, to infer a shape from. NULL for null and undefined. */
  | { readonly kind: "sample" };

/** What `explain` says of a function. */
export interface ScriptReport {
  readonly script: Script;
  /** Why it runs in the sandbox. Undefined if it was compiled. */
  readonly reason: string | undefined;
}

/** What a Call of a function that runs in the sandbox holds. The optimizer moves each into a FunctionStage. */
export type SandboxCall = { readonly shapes: readonly Shape[]; readonly result: ScriptResult } & (
  { readonly script: Script } | { readonly aggregator: Aggregator }
);

/** A column that a function gets. Of a struct it gets the fields that the shape has. */
export interface ScriptArgument {
  readonly column: Attribute;
  readonly shape: Shape;
}

/** What the sandbox does with the rows of a FunctionStage. */
export type Task = CallTask | FoldTask | FinishTask | FlatMapTask | PartitionsTask | GroupsTask;

interface Called {
  readonly script: Script;
  readonly result: ScriptResult;
}

/** One result for each row. Where `when` is not true there is no call, and the result is NULL. */
export interface CallTask extends Called {
  readonly kind: "call";
  readonly args: readonly ScriptArgument[];
  readonly when: Attribute | undefined;
}

/**
 * Reduces each run of rows that have the same `run`, skipping those where `when` is not true. The result is the state
 * in tagged JSON on the run's last row, if any row counted, and NULL on the others. Without `run` each row is a run.
 */
export interface FoldTask {
  readonly kind: "fold";
  readonly aggregator: Aggregator;
  readonly args: readonly ScriptArgument[];
  readonly when: Attribute | undefined;
  /** A string that is never NULL. */
  readonly run: Attribute | undefined;
}

/** Merges each row's array of states, in order, and finishes it. With no state it finishes the zero, or gives NULL. */
export interface FinishTask {
  readonly kind: "finish";
  readonly aggregator: Aggregator;
  readonly states: Attribute;
  readonly result: ScriptResult;
}

/** The items of the iterable that the function returns for each row. */
export interface FlatMapTask extends Called {
  readonly kind: "flatMap";
  readonly element: ScriptArgument;
}

/** The items of the iterable that the function returns for each partition, empty ones too. */
export interface PartitionsTask extends Called {
  readonly kind: "partitions";
  readonly element: ScriptArgument;
  /** Whether the partition's index comes before its elements. */
  readonly withIndex: boolean;
}

/** A call for each run of rows that have the same `run`, with its first row's key and an iterable for each side. */
export interface GroupsTask extends Called {
  readonly kind: "groups";
  /** A string that is never NULL. */
  readonly run: Attribute;
  readonly key: ScriptArgument;
  /** One, or two for a cogroup. */
  readonly sides: readonly ScriptArgument[];
  /** For a cogroup, an int: which of `sides` a row belongs to. It ascends within a run. */
  readonly side: Attribute | undefined;
  /** Whether the function returns an iterable of results, rather than one. */
  readonly isFlat: boolean;
}

/** Whether the task gives one result for each row, so that other columns can stay beside it. */
export function isRowByRow(task: Task): task is CallTask | FoldTask | FinishTask {
  return task.kind === "call" || task.kind === "fold" || task.kind === "finish";
}

/** The columns that the sandbox is sent. */
export function columnsOfTask(task: Task): Attribute[] {
  const columns = (...items: (ScriptArgument | Attribute | undefined)[]): Attribute[] =>
    items.flatMap((item) => (item === undefined ? [] : "column" in item ? item.column : item));
  switch (task.kind) {
    case "call":
      return columns(...task.args, task.when);
    case "fold":
      return columns(...task.args, task.when, task.run);
    case "finish":
      return [task.states];
    case "flatMap":
    case "partitions":
      return [task.element.column];
    case "groups":
      return columns(task.run, task.key, ...task.sides, task.side);
  }
}

/** The function that a task is known by. */
export function scriptOfTask(task: Task): Script {
  return "script" in task ? task.script : task.aggregator.reduce;
}

/** The column that holds a function's results. */
export function resultField(result: ScriptResult, name: string): Field {
  if (result.kind !== "value") return { name, dataType: result.kind === "truth" ? BOOLEAN : STRING, nullable: true };
  return { name, dataType: fromWireType(toDataType(result.shape)), nullable: result.shape.nullable };
}

export function sandboxCall(
  name: string,
  args: readonly Expression[],
  sandboxed: SandboxCall,
  origin: string | undefined,
): Call {
  const { dataType, nullable } = resultField(sandboxed.result, name);
  const notation = [`${name}(`, ...args.flatMap((_, position) => (position > 0 ? [", ", position] : position)), ")"];
  const aggregate = "aggregator" in sandboxed ? { distinct: false, ignoreNulls: undefined, order: [] } : undefined;
  return {
    kind: "call",
    name: "$sandbox",
    overload: 0,
    args,
    notation,
    dataType,
    nullable,
    aggregate,
    sandboxed,
    origin,
  };
}
