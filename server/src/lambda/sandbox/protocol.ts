// What a tenant, a worker and the runtime in the worker's context say to each other.
import type { DataType, Shape } from "../../../../schema/index.js";
import type { ValueOptions } from "../../../../schema/values/shape.js";
import type { ScriptResult } from "../../plan/scripts.js";

/** A FunctionStage as the runtime sees it. Columns are named by their place in a frame, and functions by theirs. */
export interface Job {
  readonly task: JobTask;
  readonly inputs: readonly JobInput[];
  /** For each function, its `args` in tagged JSON. */
  readonly args: readonly (string | null)[];
  readonly result: ScriptResult;
  /** The input that holds partition ids. If there is one, each result is followed by its id. */
  readonly partitionId: number | undefined;
  readonly options: ValueOptions;
  readonly timeoutMs: number;
}

export interface JobInput {
  readonly name: string;
  readonly type: DataType;
  readonly shape: Shape | undefined;
  /** Only the rows where another input has this value are read. */
  readonly only: { readonly input: number; readonly value: unknown } | undefined;
}

/** The functions' arguments are the first inputs, and a task's only function is the first. */
export type JobTask =
  | { readonly kind: "call"; readonly arity: number; readonly when: number | undefined }
  | { readonly kind: "fold"; readonly arity: number; readonly when: number | undefined; readonly zero: JobZero }
  | { readonly kind: "finish"; readonly finish: number | undefined; readonly zero: JobZero }
  | { readonly kind: "flatMap" }
  | { readonly kind: "partitions"; readonly withIndex: boolean }
  | { readonly kind: "groups"; readonly side: number | undefined; readonly isFlat: boolean };

/** A function, or a value in tagged JSON. */
export type JobZero = number | string | undefined;

/** What a worker needs to make a context. The first three are scripts. */
export interface Program {
  readonly runtime: string;
  /** Each gives a function that gives the user's. */
  readonly functions: readonly string[];
  /** Gives a RecordMaker, or null, for each input. */
  readonly recordMakers: string;
  /** A Job in JSON, as no object may pass into a context. */
  readonly job: string;
  readonly timeZone: string;
}

/** Given the values of a record's fields, makes the object or tuple of one row. */
export type RecordMaker = (...fields: unknown[][]) => (row: number) => unknown;

/** Read by the worker itself. A unit runs in the context of the last program. */
export interface UnitStart {
  readonly program: Program | undefined;
  readonly firstPartition: number;
}

/** Read by the runtime. The columns of `rows` are the job's inputs, and then the rows at which a run starts. */
export type UnitInput =
  | { readonly kind: "rows"; readonly length: number }
  /** The unit's partitions are those before `endPartition`. */
  | { readonly kind: "end"; readonly endPartition: number };

export type Reply =
  | { readonly kind: "rows" }
  /** It is about to wait for a frame of input. */
  | { readonly kind: "want" }
  | { readonly kind: "alive" }
  | { readonly kind: "done"; readonly busyMs: number }
  | { readonly kind: "failed"; readonly script: number; readonly fault: Fault };

/** Values are described in words. */
export type Fault =
  | { readonly kind: "thrown"; readonly error: string; readonly stack: string }
  | { readonly kind: "input"; readonly isNull: boolean; readonly message: string }
  | {
      readonly kind: "mismatch";
      readonly path: string;
      readonly type: DataType | undefined;
      readonly expected: string;
      readonly value: string;
    }
  | { readonly kind: "notData"; readonly message: string }
  | { readonly kind: "notIterable"; readonly value: string };

/** The one function of the worker that the runtime holds. It works on some bytes, and gives only a primitive. */
export type Host = (
  action: HostAction,
  buffer: ArrayBufferLike,
  start: number,
  length: number,
  text?: string,
) => string | number | undefined;

/** `read` and `write` block until all the bytes have moved. `decode` gives their text, and `encode` the size of its text. */
export type HostAction = "read" | "write" | "decode" | "encode" | "exit";

/** A function's file name in stack traces is this and its number. */
export const FUNCTION_FILE: string = "planwire-function-";

/** The most rows in a frame, either way. */
export const FRAME_ROWS: number = 8192;

/** About the most bytes in a frame, unless one row is larger. */
export const FRAME_BYTES: number = 512 * 1024;
