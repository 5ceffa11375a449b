// One run of a FunctionStage: its input is cut into units, which workers run side by side and its reader gets in order.
import type { Batch } from "../../plan/batch.js";
import type { FunctionStage } from "../../plan/operators.js";
import type { Settings } from "../../plan/settings.js";
import { Assembler } from "./assembler.js";
import { Condition } from "./condition.js";
import { Cutter } from "./cutter.js";
import { errorOfEnd, WorkerEnded } from "./errors.js";
import type { WorkerPool } from "./pool.js";
import { programOf } from "./program.js";
import { Unit, type UnitContext } from "./unit.js";

/** Units start at one row, and are then sized by the time that rows have taken. */
const UNIT_MS = 50;
const MAX_GROWTH = 16;
const MAX_UNIT_ROWS = 2 ** 17;

/** A stage that is done this soon is not worth a second worker. */
const SOLO_MS = 30;
const COLD_SOLO_MS = 120;

/** For each worker, how many units may be unread while the reader waits for a slow one. */
const UNITS_AHEAD = 4;

export class StageRun {
  private readonly context: UnitContext;
  private readonly changed = new Condition();
  /** Those that the reader has not finished, in order. */
  private readonly units: Unit[] = [];
  /** The last of them, while it takes more input. */
  private open: Unit | undefined;
  private unitRows = 1;
  private width = 1;
  private widening: NodeJS.Timeout | undefined;
  /** The first partition that no unit has yet. */
  private nextPartition = 0;
  private inputEnd: { readonly error?: unknown } | undefined;
  private isStopped = false;

  constructor(
    private readonly stage: FunctionStage,
    private readonly settings: Settings,
    private readonly pool: WorkerPool,
    scratch: string,
  ) {
    this.context = { program: programOf(stage, settings), settings, scratch, changed: this.changed, isAwaited: false };
  }

  /** An error comes in its place among the rows, so a reader that stops before it never sees it. */
  async *batches(input: AsyncIterable<Batch>, signal: AbortSignal): AsyncGenerator<Batch> {
    signal.throwIfAborted();
    const stop = (): void => this.stop();
    signal.addEventListener("abort", stop);
    void this.distribute(input);
    const assembler = new Assembler(this.stage);
    try {
      for (;;) {
        await this.awaitOutput();
        signal.throwIfAborted();
        const [unit] = this.units;
        if (unit === undefined) break;
        const frame = unit.output.shift();
        this.changed.notify();
        if (frame !== undefined) {
          yield assembler.batchOf(frame, unit.kept);
        } else {
          if (unit.failure !== undefined) throw unit.failure.error;
          assembler.endUnit(unit.kept);
          this.units.shift()!.discard();
        }
      }
      if ("error" in this.inputEnd!) throw this.inputEnd.error;
    } catch (error) {
      throw error instanceof WorkerEnded ? errorOfEnd(error, this.context.program.scripts[0]!, this.settings) : error;
    } finally {
      signal.removeEventListener("abort", stop);
      stop();
    }
  }

  private async awaitOutput(): Promise<void> {
    const isReady = (): boolean => {
      const [unit] = this.units;
      return (
        this.isStopped || (unit === undefined ? this.inputEnd !== undefined : !unit.output.isEmpty || !unit.isRunning)
      );
    };
    if (isReady()) return;
    this.context.isAwaited = true;
    this.changed.notify();
    await this.changed.until(isReady);
    this.context.isAwaited = false;
  }

  private stop(): void {
    this.isStopped = true;
    clearTimeout(this.widening);
    for (const unit of this.units.splice(0)) unit.discard();
    this.pool.finish(this.context);
    this.changed.notify();
  }

  /** Whether more input could still reach the reader. */
  private get wantsInput(): boolean {
    return !this.isStopped && this.units.every((unit) => unit.failure === undefined);
  }

  private get hasFreeWorker(): boolean {
    const maxUnits = this.context.isAwaited ? UNITS_AHEAD * this.width : this.width + 1;
    return this.units.length < maxUnits && this.units.filter((unit) => unit.isRunning).length < this.width;
  }

  private async distribute(input: AsyncIterable<Batch>): Promise<void> {
    try {
      const cutter = new Cutter(this.stage, this.context.program.columns);
      for await (const batch of input) {
        if (batch.length > 0) cutter.load(batch);
        while (cutter.hasRows && this.wantsInput) await this.sendPiece(cutter);
        if (!this.wantsInput) return;
        if (!cutter.hasRuns) this.closeUnit();
      }
      // The empty partitions at the end are the last unit's.
      if (this.stage.task.kind === "partitions") {
        if (this.open === undefined) await this.openUnit();
        this.nextPartition = this.partitionCount;
      }
      this.closeUnit();
      this.inputEnd = {};
    } catch (error) {
      this.open?.fail(error);
      this.inputEnd = { error };
    } finally {
      this.changed.notify();
    }
  }

  private get partitionCount(): number {
    return this.stage.partitions?.count ?? 1;
  }

  private async sendPiece(cutter: Cutter): Promise<void> {
    if (this.open !== undefined && this.open.rows >= this.unitRows && cutter.isAtBoundary) this.closeUnit();
    const unit = this.open ?? (await this.openUnit());
    if (unit === undefined) return;

    // Reading past what this unit needs is the only way to reach the next, and pays only if a worker could take that.
    const isLast = this.stage.task.kind === "partitions" && this.nextPartition === this.partitionCount;
    const readsAhead = (): boolean => !isLast && this.context.isAwaited && this.hasFreeWorker;
    await this.changed.until(() => !this.wantsInput || unit.input.hasRoom(readsAhead()));
    if (!this.wantsInput) return;
    const piece = cutter.cut(this.unitRows - unit.rows);
    this.nextPartition = piece.partition + 1;
    unit.add(piece);
  }

  private async openUnit(): Promise<Unit | undefined> {
    await this.changed.until(() => !this.wantsInput || this.hasFreeWorker);
    const worker = this.wantsInput ? await this.pool.lease(this.context, this.settings.lambdaMemoryBytes) : undefined;
    if (worker === undefined) return undefined;
    if (this.isStopped) return void this.pool.release(worker);

    this.widening ??= setTimeout(() => this.widen(), worker.isWarm ? SOLO_MS : COLD_SOLO_MS);
    const unit = (this.open = new Unit(worker, this.context));
    this.units.push(unit);
    void unit.run(this.nextPartition).then((busyMs) => {
      unit.isRunning = false;
      if (busyMs !== undefined) this.resizeUnits(unit.rows, busyMs);
      this.pool.release(worker);
      this.changed.notify();
    });
    return unit;
  }

  private closeUnit(): void {
    this.open?.endInput(this.nextPartition);
    this.open = undefined;
  }

  private widen(): void {
    this.width = this.settings.lambdaWorkers;
    this.changed.notify();
  }

  private resizeUnits(rows: number, busyMs: number): void {
    const ceiling = Math.min(Math.max(this.unitRows, rows * MAX_GROWTH), MAX_UNIT_ROWS);
    this.unitRows = busyMs > 1 ? Math.min(Math.ceil((rows * UNIT_MS) / busyMs), ceiling) : ceiling;
  }
}
