// The ways in which a function fails, as its user reads them.
import type { ErrorClass } from "../../../../schema/error-classes.js";
import { QueryError } from "../../plan/errors.js";
import type { Script, ScriptResult } from "../../plan/scripts.js";
import type { Settings } from "../../plan/settings.js";
import { fromWireType } from "../../plan/type-names.js";
import { linesOf } from "../lines.js";
import { atLine, doesNotFit, MAX_LINE, returnedNoIterable } from "../wording.js";
import { CODE_PREFIX } from "./program.js";
import { type Fault, FUNCTION_FILE } from "./protocol.js";

/** Why a worker ended, when it did not say so itself. */
export class WorkerEnded extends Error {
  constructor(readonly reason: "time" | "memory" | "crash" | "nonsense") {
    super(`A worker ended: ${reason}`);
  }
}

/** Reads something that a worker sent. */
export function untrusted<Value>(read: () => Value): Value {
  try {
    return read();
  } catch {
    throw new WorkerEnded("nonsense");
  }
}

const MAX_TEXT = 2000;

const clip = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

function errorIn(script: Script): (errorClass: ErrorClass, problem: string) => QueryError {
  return (errorClass, problem) =>
    new QueryError(errorClass, `The function \`${script.name}\` ${problem}`, script.origin);
}

export function errorOfEnd({ reason }: WorkerEnded, script: Script, settings: Settings): QueryError {
  const error = errorIn(script);
  switch (reason) {
    case "time":
      return error(
        "LIMIT_EXCEEDED.FUNCTION_TIME",
        `ran past its time limit: ${settings.lambdaTimeoutMs} ms without taking or giving a row. If it is not an endless loop, raise planwire.lambda.timeout.`,
      );
    case "memory":
      return error(
        "LIMIT_EXCEEDED.FUNCTION_MEMORY",
        `ran out of memory: its limit is ${Math.round(settings.lambdaMemoryBytes / 2 ** 20)} MiB. Hold fewer values at a time, or raise planwire.lambda.memory.`,
      );
    case "crash":
      return error("FAILED_EXECUTE_UDF", "failed: its worker process ended unexpectedly.");
    case "nonsense":
      return error(
        "FAILED_EXECUTE_UDF",
        "failed: its worker sent results that are not valid. Does it change a built-in?",
      );
  }
}

/** `fault` is a worker's word, so this may throw. */
export function errorOfFault(fault: Fault, script: Script, result: ScriptResult): QueryError {
  const error = errorIn(script);
  switch (fault.kind) {
    case "thrown":
      return error("FAILED_EXECUTE_UDF", `threw ${clip(fault.error)}${describeLine(fault.stack, script)}`);
    case "input":
      return error(
        fault.isNull ? "NOT_NULL_ASSERT_VIOLATION" : "VALUE_OUT_OF_RANGE",
        `cannot be called: ${clip(fault.message)}`,
      );
    case "mismatch":
      return error("INVALID_EXTERNAL_TYPE", describeMismatch(fault, result.kind === "value" && result.isInferred));
    case "notData":
      return error("INVALID_EXTERNAL_TYPE", `returned a value that has no SQL type: ${clip(fault.message)}`);
    case "notIterable":
      return error("INVALID_EXTERNAL_TYPE", returnedNoIterable(clip(fault.value)));
  }
}

function describeMismatch(
  { path, type, expected, value }: Extract<Fault, { kind: "mismatch" }>,
  isInferred: boolean,
): string {
  return `returned ${clip(value)}${doesNotFit(clip(path), type && fromWireType(type), clip(expected), isInferred)}`;
}

/** The innermost frame in the function. A thrown value that is not an Error has no stack, and so no known line. */
function describeLine(stack: string, { source, code }: Script): string {
  const frame = new RegExp(`^ +at .*${FUNCTION_FILE}\\d+:(\\d+):(\\d+)\\)?$`, "m").exec(stack);
  const lines = linesOf(source);
  const number = frame !== null ? Number(frame[1]) : lines.length === 1 ? 1 : 0;
  const line = lines[number - 1];
  if (line === undefined) return "";

  const indent = Math.max(0, linesOf(CODE_PREFIX + code)[number - 1]?.indexOf(line) ?? 0);
  const column = Number(frame?.[2] ?? 0) - indent;
  const start = Math.max(0, Math.min(column - MAX_LINE / 2, line.length - MAX_LINE));
  const text = `${start > 0 ? "…" : ""}${line.slice(start, start + MAX_LINE).trim()}${start + MAX_LINE < line.length ? "…" : ""}`;
  return atLine(number, text);
}
