// A FunctionStage to what a worker is told of it.
import { readFileSync } from "node:fs";
import type { Shape } from "../../../../schema/index.js";
import type { Attribute } from "../../plan/expressions.js";
import type { FunctionStage } from "../../plan/operators.js";
import type { Aggregator, Script, ScriptArgument, ScriptResult } from "../../plan/scripts.js";
import type { Settings } from "../../plan/settings.js";
import { fixedOffset } from "../../plan/time-zones.js";
import { toWireType } from "../../plan/type-names.js";
import type { Job, JobInput, JobTask, JobZero, Program } from "./protocol.js";

export interface StageProgram {
  readonly program: Program;
  /** The column of each of the job's inputs. */
  readonly columns: readonly Attribute[];
  /** The script of each of the program's functions. */
  readonly scripts: readonly Script[];
  readonly result: ScriptResult;
}

/** What stands before a function's code, on its first line. */
export const CODE_PREFIX: string = '"use strict"; () => (';

const STATE: ScriptResult = {
  kind: "value",
  shape: { kind: "atom", type: "string", nullable: true },
  isInferred: false,
};

let runtime: string | undefined;

export function programOf({ task, partitions }: FunctionStage, settings: Settings): StageProgram {
  const columns: Attribute[] = [];
  const inputs: JobInput[] = [];
  const scripts = [
    task.kind === "fold" ? task.aggregator.reduce : task.kind === "finish" ? task.aggregator.merge : task.script,
  ];

  function addInput(column: Attribute, shape?: Shape, only?: JobInput["only"]): number {
    columns.push(column);
    return inputs.push({ name: column.name, type: toWireType(column.dataType), shape, only }) - 1;
  }

  /** The condition comes right after the arguments. */
  function addArguments(
    args: readonly ScriptArgument[],
    when?: Attribute,
  ): { arity: number; when: number | undefined } {
    for (const { column, shape } of args) addInput(column, shape, when && { input: args.length, value: true });
    return { arity: args.length, when: when && addInput(when) };
  }

  const addScript = (script: Script): number => scripts.push(script) - 1;
  const addZero = ({ zero }: Aggregator): JobZero => (typeof zero === "object" ? addScript(zero) : zero);

  function describeTask(): JobTask {
    switch (task.kind) {
      case "call":
        return { kind: task.kind, ...addArguments(task.args, task.when) };
      case "fold":
        return { kind: task.kind, ...addArguments(task.args, task.when), zero: addZero(task.aggregator) };
      case "finish": {
        const { finish } = task.aggregator;
        addInput(task.states);
        return { kind: task.kind, finish: finish && addScript(finish), zero: addZero(task.aggregator) };
      }
      case "flatMap":
        addArguments([task.element]);
        return { kind: task.kind };
      case "partitions":
        addArguments([task.element]);
        return { kind: task.kind, withIndex: task.withIndex };
      case "groups": {
        const { key, sides, side, isFlat } = task;
        addArguments([key]);
        sides.forEach(({ column, shape }, value) =>
          addInput(column, shape, side && { input: 1 + sides.length, value }),
        );
        return { kind: task.kind, side: side && addInput(side), isFlat };
      }
    }
  }

  const job: Job = {
    task: describeTask(),
    partitionId: partitions && addInput(partitions.id),
    inputs,
    args: scripts.map((script) => script.args ?? null),
    result: task.kind === "fold" ? STATE : task.result,
    options: { int64: settings.int64, decimal: settings.decimal },
    timeoutMs: settings.lambdaTimeoutMs,
  };
  const program: Program = {
    runtime: (runtime ??= readFileSync(new URL("./runtime.bundle.js", import.meta.url), "utf8")),
    functions: scripts.map(({ code }) => `${CODE_PREFIX}${code}\n)`),
    recordMakers: `"use strict"; [${inputs.map(({ shape }) => recordMakerOf(shape)).join(", ")}]`,
    job: JSON.stringify(job),
    timeZone: zoneForDates(settings.timeZone),
  };
  return { program, columns, scripts, result: job.result };
}

/** A literal is several times quicker than filling an object key by key, and V8 can often do without the object. */
function recordMakerOf(shape: Shape | undefined): string {
  if (shape === undefined || !("fields" in shape)) return "null";
  const parameters = shape.fields.map((_, position) => `field${position}`);
  // Unless it is computed, `__proto__` as a key sets the prototype.
  const keyOf = (name: string): string => (name === "__proto__" ? '["__proto__"]' : JSON.stringify(name));
  const items = parameters.map((parameter) => `${parameter}[row]`);
  const entries = shape.fields.map(({ name }, position) => `${keyOf(name)}: ${items[position]}`);
  const record = shape.kind === "tuple" ? `[${items.join(", ")}]` : `({ ${entries.join(", ")} })`;
  return `(${parameters.join(", ")}) => (row) => ${record}`;
}

/** The zone of Date's local methods. V8 takes only names, and an offset has one if it is whole hours. */
function zoneForDates(zone: string): string {
  const offset = fixedOffset(zone);
  if (offset === undefined) return zone;
  const hours = offset / 3600;
  // Such a name has the opposite sign.
  const hasName = Number.isInteger(hours) && hours !== 0 && hours >= -12 && hours <= 14;
  return hasName ? `Etc/GMT${hours > 0 ? "-" : "+"}${Math.abs(hours)}` : "UTC";
}
