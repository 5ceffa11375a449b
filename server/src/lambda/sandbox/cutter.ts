// Cuts a stage's input into frames, at the places where a unit may end.
import type { Data } from "apache-arrow";
import type { Column } from "../../../../schema/columns.js";
import type { Batch } from "../../plan/batch.js";
import type { Attribute } from "../../plan/expressions.js";
import type { FunctionStage } from "../../plan/operators.js";
import { isRowByRow } from "../../plan/scripts.js";
import { packFrame } from "./frames.js";
import { FRAME_BYTES, FRAME_ROWS, type UnitInput } from "./protocol.js";
import { RunFinder, sliceColumn } from "./slices.js";

/** Some rows of the input. */
export interface Piece {
  readonly length: number;
  /** The frame for a worker. */
  readonly input: Uint8Array;
  /** For a task that goes row by row, a frame of the kept columns, whose message is its length. */
  readonly kept: Uint8Array | undefined;
  /** Of its last row. */
  readonly partition: number;
}

export class Cutter {
  /** Whether a unit must hold whole runs, and so may go on into the next batch. */
  readonly hasRuns: boolean;
  private readonly runColumn: Attribute | undefined;
  private readonly runs = new RunFinder();
  private readonly positions: ReadonlyMap<number, number>;

  private batch: Batch = { length: 0, columns: [] };
  private row = 0;
  private rowsPerFrame = 0;
  private runStarts: number[] = [];
  /** The first of `runStarts` that is not before `row`. */
  private nextRun = 0;

  constructor(
    private readonly stage: FunctionStage,
    private readonly sent: readonly Attribute[],
  ) {
    const { task, partitions, input } = stage;
    this.runColumn = task.kind === "partitions" ? partitions?.id : "run" in task ? task.run : undefined;
    this.hasRuns = this.runColumn !== undefined || task.kind === "partitions";
    this.positions = new Map(input.output.map(({ id }, position) => [id, position]));
  }

  get hasRows(): boolean {
    return this.row < this.batch.length;
  }

  /** Whether a unit may end before the next row. At the end of a batch, that is not known of a run. */
  get isAtBoundary(): boolean {
    return !this.hasRuns || this.runStarts[this.nextRun] === this.row;
  }

  load(batch: Batch): void {
    const isFirst = this.batch.length === 0;
    this.batch = batch;
    this.row = this.nextRun = 0;
    const bytes = [...this.sent, ...this.stage.kept].reduce((total, each) => total + this.dataOf(each).byteLength, 1);
    const frames = Math.ceil(Math.max(batch.length / FRAME_ROWS, bytes / FRAME_BYTES));
    this.rowsPerFrame = Math.ceil(batch.length / frames);

    if (this.runColumn !== undefined) this.runStarts = this.runs.startsIn(this.dataOf(this.runColumn));
    else if (this.stage.task.kind === "fold") this.runStarts = Array.from({ length: batch.length }, (_, row) => row);
    else this.runStarts = this.hasRuns && isFirst ? [0] : [];
  }

  /** The next frame's rows. It ends early at the first boundary after `wanted` rows. */
  cut(wanted: number): Piece {
    const { row: start, runStarts, stage } = this;
    const limit = Math.min(start + this.rowsPerFrame, this.batch.length);
    const target = Math.min(start + Math.max(wanted, 1), limit);
    const firstRun = this.nextRun;
    while (this.nextRun < runStarts.length && runStarts[this.nextRun]! < target) this.nextRun++;
    const end = (this.row = this.hasRuns ? Math.min(runStarts[this.nextRun] ?? limit, limit) : target);

    const length = end - start;
    const slice = (column: Attribute): Column => sliceColumn(this.dataOf(column), start, end);
    const values = new Int32Array(this.nextRun - firstRun).map((_, index) => runStarts[firstRun + index]! - start);
    const starts = { length: values.length, nullCount: 0, values, children: [] };
    return {
      length,
      input: packFrame<UnitInput>({ kind: "rows", length }, [...this.sent.map(slice), starts]),
      kept: isRowByRow(stage.task) ? packFrame(length, stage.kept.map(slice)) : undefined,
      partition: stage.partitions === undefined ? 0 : (this.dataOf(stage.partitions.id).values as Int32Array)[end - 1]!,
    };
  }

  private dataOf({ id }: Attribute): Data {
    return this.batch.columns[this.positions.get(id)!]!;
  }
}
