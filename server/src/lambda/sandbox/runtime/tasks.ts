// The tasks that plan/scripts.ts defines, each over one unit of rows.
import { fromTaggedJson } from "../../../../../schema/values/tagged-json.js";
import type { Job, JobTask, JobZero } from "../protocol.js";
import type { UserFunction } from "./functions.js";
import type { Input } from "./input.js";
import type { Output } from "./output.js";
import { Rows } from "./rows.js";

interface Unit {
  readonly job: Job;
  readonly functions: readonly UserFunction[];
  readonly input: Input;
  readonly output: Output;
  readonly firstPartition: number;
}

type TaskOf<Kind> = Extract<JobTask, { kind: Kind }>;

const NO_STATE: unique symbol = Symbol("no state");

export function runTask(unit: Unit): void {
  const { task } = unit.job;
  switch (task.kind) {
    case "call":
      return runCall(task, unit);
    case "fold":
      return runFold(task, unit);
    case "finish":
      return runFinish(task, unit);
    case "flatMap":
      return runFlatMap(unit);
    case "partitions":
      return runPartitions(task, unit);
    case "groups":
      return runGroups(task, unit);
  }
}

function readArguments(input: Input, arity: number): unknown[] {
  const values = new Array<unknown>(arity);
  for (let index = 0; index < arity; index++) values[index] = input.read(index);
  return values;
}

function runCall({ arity, when }: TaskOf<"call">, { functions, input, output }: Unit): void {
  const call = functions[0]!;
  for (; input.hasRow(); input.row++) {
    if (when !== undefined && input.read(when) !== true) output.giveNull();
    else output.give(arity === 1 ? call(input.read(0)) : call(...readArguments(input, arity)));
  }
}

function runFold({ arity, when, zero }: TaskOf<"fold">, unit: Unit): void {
  const { input, output } = unit;
  const reduce = unit.functions[0]!;
  const step = (state: unknown): unknown =>
    arity === 1 ? reduce(state, input.read(0)) : reduce(state, ...readArguments(input, arity));

  while (input.nextRun()) {
    let state: unknown = NO_STATE;
    for (let isLast = false; !isLast;) {
      if (when === undefined || input.read(when) === true) {
        if (state !== NO_STATE) state = step(state);
        else state = zero === undefined ? input.read(0) : step(makeZero(zero, unit));
      }
      input.row++;
      isLast = !input.peekRow();
      if (isLast && state !== NO_STATE) output.give(output.toJson(state, "state"));
      else output.giveNull();
      // A frame of results lies within one frame of input.
      if (input.row === 0) output.flush();
    }
  }
}

function runFinish({ zero, finish }: TaskOf<"finish">, unit: Unit): void {
  const { input, output } = unit;
  const merge = unit.functions[0]!;
  const toResult = finish === undefined ? (state: unknown): unknown => state : unit.functions[finish]!;
  for (; input.hasRow(); input.row++) {
    let state: unknown = NO_STATE;
    output.script = 0;
    for (const json of (input.read(0) ?? []) as (string | null)[]) {
      if (json !== null) state = state === NO_STATE ? fromTaggedJson(json) : merge(state, fromTaggedJson(json));
      output.tick();
    }
    if (state === NO_STATE && zero !== undefined) state = makeZero(zero, unit);
    output.script = finish ?? 0;
    if (state === NO_STATE) output.giveNull();
    else output.give(toResult(state));
  }
}

/** A new one each time, as a function may change its state in place. */
function makeZero(zero: NonNullable<JobZero>, { functions, output }: Unit): unknown {
  if (typeof zero === "string") return fromTaggedJson(zero);
  const make = functions[zero]!;
  output.script = zero;
  const state = make();
  output.script = 0;
  return state;
}

function runFlatMap({ job: { partitionId }, functions, input, output }: Unit): void {
  const call = functions[0]!;
  for (; input.hasRow(); input.row++) {
    if (partitionId !== undefined) output.partition = input.read(partitionId) as number;
    output.giveAll(call(input.read(0)));
    output.tick();
  }
}

function runPartitions({ withIndex }: TaskOf<"partitions">, unit: Unit): void {
  const { job, input, output } = unit;
  const call = unit.functions[0]!;
  let next = unit.firstPartition;

  function runNext(isEmpty: boolean): void {
    const rows = new Rows(input, output, 0);
    if (isEmpty) rows.close();
    output.partition = next;
    output.giveAll(withIndex ? call(next, rows.iterator()) : call(rows.iterator()));
    rows.close();
    output.tick();
    next++;
  }

  while (input.nextRun()) {
    const id = job.partitionId === undefined ? 0 : (input.read(job.partitionId) as number);
    while (next < id) runNext(true);
    runNext(false);
  }
  while (next < input.endPartition!) runNext(true);
}

function runGroups({ side, isFlat }: TaskOf<"groups">, { functions, input, output }: Unit): void {
  const call = functions[0]!;
  const sideAt = (index: number, earlier?: Rows): Rows =>
    new Rows(input, output, 1 + index, side === undefined ? undefined : { input: side, index, earlier });

  while (input.nextRun()) {
    const key = input.read(0);
    const left = sideAt(0);
    const right = side === undefined ? undefined : sideAt(1, left);
    const result = right === undefined ? call(key, left.iterator()) : call(key, left.iterator(), right.iterator());
    if (isFlat) output.giveAll(result);
    else output.give(result);
    left.close();
    right?.close();
    output.tick();
  }
}
