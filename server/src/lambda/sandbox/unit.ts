import type { Settings } from "../../plan/settings.js";
import type { Condition } from "./condition.js";
import type { Piece } from "./cutter.js";
import { errorOfEnd, errorOfFault, untrusted, WorkerEnded } from "./errors.js";
import { decodeWithNode, packFrame, unpackFrame } from "./frames.js";
import type { StageProgram } from "./program.js";
import type { Reply, UnitInput, UnitStart } from "./protocol.js";
import { Spool } from "./spool.js";
import type { WorkerProcess } from "./worker-process.js";

/** What the units of one run of a stage share. */
export interface UnitContext {
  readonly program: StageProgram;
  readonly settings: Settings;
  readonly scratch: string;
  readonly changed: Condition;
  /** Whether the stage's reader is waiting for rows. */
  isAwaited: boolean;
}

/** Frames of input that are sent before they are asked for. */
const FRAMES_AHEAD = 2;

const WATCH_MS = 20;

/** The time limit does not count Node's start, which this bounds. */
const START_MS = 60_000;

/** Starting another worker takes longer than this, so a unit that is no longer needed gets as long to end. */
const GRACE_MS = 30;

/** A range of rows, on its way through one worker. */
export class Unit {
  readonly input: Spool;
  readonly kept: Spool;
  readonly output: Spool;
  rows: number = 0;
  isRunning: boolean = true;
  failure: { readonly error: unknown } | undefined;

  /** Undefined while more input may come. */
  private endPartition: number | undefined;
  private hasSentEnd = false;
  /** The frames that the worker has asked for, less those it was sent. */
  private owed = 0;
  private isListening = false;
  private stalledMs = 0;
  private isAbandoned = false;

  constructor(
    private readonly worker: WorkerProcess,
    private readonly context: UnitContext,
  ) {
    this.input = new Spool(context.scratch);
    this.kept = new Spool(context.scratch);
    this.output = new Spool(context.scratch);
  }

  /** Resolves, with the time that the work took unless it failed, once the worker is free or dead. */
  async run(firstPartition: number): Promise<number | undefined> {
    const { worker, context } = this;
    const program = worker.owner === context ? undefined : context.program.program;
    worker.owner = context;
    worker.send(packFrame<UnitStart>({ program, firstPartition }));
    const watch = this.watch();
    try {
      return await this.listen();
    } catch (error) {
      worker.kill();
      const script = context.program.scripts[0]!;
      this.failure ??= { error: error instanceof WorkerEnded ? errorOfEnd(error, script, context.settings) : error };
      return undefined;
    } finally {
      clearInterval(watch);
    }
  }

  add({ length, input, kept }: Piece): void {
    this.rows += length;
    this.input.push(input);
    if (kept !== undefined) this.kept.push(kept);
    this.feed();
  }

  endInput(endPartition: number): void {
    this.endPartition ??= endPartition;
    this.feed();
  }

  /** For when its input cannot be completed. */
  fail(error: unknown): void {
    this.failure ??= { error };
    if (this.isRunning) this.worker.kill();
  }

  /** Frees all that it holds, and stops its work. */
  discard(): void {
    this.isAbandoned = true;
    for (const spool of [this.input, this.kept, this.output]) spool.clear();
    if (!this.isRunning) return;
    this.endInput(0);
    setTimeout(() => this.isRunning && this.worker.kill(), GRACE_MS);
  }

  private feed(): void {
    for (; this.owed > -FRAMES_AHEAD && !this.hasSentEnd; this.owed--) {
      const { endPartition } = this;
      if (this.input.isEmpty && endPartition === undefined) return;
      this.hasSentEnd = this.input.isEmpty;
      this.worker.send(this.input.shift() ?? packFrame<UnitInput>({ kind: "end", endPartition: endPartition! }));
    }
  }

  private async listen(): Promise<number> {
    const { context, output } = this;
    for (;;) {
      await context.changed.until(() => output.hasRoom(context.isAwaited) || !this.worker.isAlive);
      this.isListening = true;
      const frame = await this.worker.receive();
      this.isListening = false;
      this.stalledMs = 0;

      const reply = untrusted(() => ({ ...unpackFrame<Reply>(frame, decodeWithNode).message }));
      switch (reply.kind) {
        case "alive":
          continue;
        case "rows":
          if (!this.isAbandoned) output.push(frame);
          break;
        case "want":
          this.owed++;
          this.feed();
          break;
        case "done":
          if (!this.hasSentEnd || this.owed !== 0) throw new WorkerEnded("nonsense");
          // The watch misses a short unit.
          if (this.worker.memoryUse > 1) throw new WorkerEnded("memory");
          return Number(reply.busyMs) || 0;
        case "failed": {
          const { scripts, result } = context.program;
          throw untrusted(() => errorOfFault(reply.fault, scripts[reply.script]!, result));
        }
        default:
          throw new WorkerEnded("nonsense");
      }
      context.changed.notify();
    }
  }

  /** Time counts only while the worker waits neither for input nor for us to take its output. */
  private watch(): NodeJS.Timeout {
    const { worker, context } = this;
    let last = performance.now();
    return setInterval(() => {
      const time = performance.now();
      // After a long pause of our own, the worker's answer may be waiting in the pipe.
      if (this.isListening && this.owed <= 0) this.stalledMs += Math.min(time - last, 2 * WATCH_MS);
      last = time;
      if (worker.memoryUse > 1) worker.kill("memory");
      else if (!worker.isWarm && this.stalledMs > START_MS) worker.kill("crash");
      else if (worker.isWarm && this.stalledMs > context.settings.lambdaTimeoutMs + 2 * WATCH_MS) worker.kill("time");
      if (!worker.isAlive) context.changed.notify();
    }, WATCH_MS);
  }
}
