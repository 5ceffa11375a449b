import type { Data, DataType } from "apache-arrow";
import { toArrowData } from "../../../../schema/arrow.js";
import { arrowTypeOf } from "../../plan/arrow-values.js";
import type { Batch } from "../../plan/batch.js";
import { check, checkColumn } from "../../plan/check-column.js";
import type { FunctionStage } from "../../plan/operators.js";
import { isRowByRow } from "../../plan/scripts.js";
import { untrusted, WorkerEnded } from "./errors.js";
import { decodeWithNode, unpackFrame } from "./frames.js";
import { FRAME_ROWS } from "./protocol.js";
import { sliceColumn } from "./slices.js";
import type { Spool } from "./spool.js";

/** Checks a worker's results, and puts the kept columns back beside them. Throws WorkerEnded for bad ones. */
export class Assembler {
  private readonly keptTypes: DataType[];
  private readonly resultTypes: DataType[];
  private kept: Batch = { length: 0, columns: [] };
  private keptRow = 0;

  constructor(private readonly stage: FunctionStage) {
    const results = stage.partitions === undefined ? [stage.result] : [stage.result, stage.partitions.id];
    this.keptTypes = stage.kept.map(({ dataType }) => arrowTypeOf(dataType));
    this.resultTypes = results.map(({ dataType }) => arrowTypeOf(dataType));
  }

  batchOf(frame: Uint8Array, keptFrames: Spool): Batch {
    const results = untrusted(() => this.readResults(frame));
    const { length } = results[0]!;
    if (!isRowByRow(this.stage.task)) return { length, columns: results };

    if (this.keptRow === this.kept.length) this.loadKept(keptFrames.shift());
    const start = this.keptRow;
    this.keptRow += length;
    if (this.keptRow > this.kept.length) throw new WorkerEnded("nonsense");
    const kept = this.kept.columns.map((data) => toArrowData(sliceColumn(data, start, start + length), data.type));
    return { length, columns: [...kept, ...results] };
  }

  /** Every row of a unit must have had its result. */
  endUnit(keptFrames: Spool): void {
    if (this.keptRow < this.kept.length || !keptFrames.isEmpty) throw new WorkerEnded("nonsense");
  }

  private readResults(frame: Uint8Array): Data[] {
    const { columns } = unpackFrame(frame, decodeWithNode);
    const { length } = columns[0]!;
    return this.resultTypes.map((type, position) => {
      const data = toArrowData(columns[position]!, type);
      check(data.length === length && length > 0 && length <= FRAME_ROWS, "a column has the wrong length");
      checkColumn(data, type, position === 0);
      return data;
    });
  }

  private loadKept(frame: Uint8Array | undefined): void {
    if (frame === undefined) throw new WorkerEnded("nonsense");
    const { message: length, columns } = unpackFrame<number>(frame, decodeWithNode);
    this.kept = { length, columns: this.keptTypes.map((type, position) => toArrowData(columns[position]!, type)) };
    this.keptRow = 0;
  }
}
