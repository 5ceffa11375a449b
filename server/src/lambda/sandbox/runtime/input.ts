import { type Column, viewAs } from "../../../../../schema/columns.js";
import type { StructType } from "../../../../../schema/index.js";
import { decodeColumn, decodeFields } from "../../../../../schema/values/decode-column.js";
import { ValueError } from "../../../../../schema/values/value-error.js";
import type { Job, RecordMaker } from "../protocol.js";
import type { Channel } from "./channel.js";
import type { Output } from "./output.js";

type Reader = (row: number) => unknown;

/** A cursor over a unit's rows, which holds one frame of them. A task that has no runs sees them all as one. */
export class Input {
  /** The current row, in the current frame. */
  row: number = 0;
  /** Known once there are no more rows. */
  endPartition: number | undefined;

  private length = 0;
  private columns: readonly Column[] = [];
  /** A column is decoded when it is first read, so rows that a function skips cost little. */
  private readers: (Reader | undefined)[] = [];
  private runStarts: Int32Array = new Int32Array();
  private nextRunIndex = 0;
  /** Where the current run leaves the current frame. */
  private runEnd = 0;

  constructor(
    private readonly job: Job,
    private readonly recordMakers: readonly (RecordMaker | null)[],
    private readonly channel: Channel,
    private readonly output: Output,
  ) {}

  /** Whether the current run has a current row. It may wait for a frame, and first sends the results so far. */
  hasRow(): boolean {
    return this.row < this.runEnd || this.continueRun(true);
  }

  /** As `hasRow`, for a caller that has yet to give the result of the row before. */
  peekRow(): boolean {
    return this.row < this.runEnd || this.continueRun(false);
  }

  /** Skips what is left of the current run. False if there is no other. */
  nextRun(): boolean {
    do this.row = this.runEnd;
    while (this.continueRun(true));
    if (this.row === this.length) return false;
    this.runEnd = this.runStarts[++this.nextRunIndex] ?? this.length;
    return true;
  }

  /** The current row's value of one of the job's inputs. */
  read(input: number): unknown {
    return this.readerOf(input)(this.row);
  }

  private readerOf(input: number): Reader {
    return (this.readers[input] ??= this.decode(input));
  }

  private continueRun(flushes: boolean): boolean {
    if (this.runEnd < this.length || this.endPartition !== undefined) return false;
    if (flushes) this.output.flush();
    const { message, columns } = this.channel.receive();
    this.columns = columns;
    this.readers = [];
    this.row = this.nextRunIndex = 0;
    if (message.kind === "end") {
      this.endPartition = message.endPartition;
      this.length = this.runEnd = 0;
    } else {
      this.length = message.length;
      this.runStarts = viewAs(Int32Array, columns.at(-1)!.values!);
      this.runEnd = this.runStarts[0] ?? this.length;
    }
    return this.runEnd > 0;
  }

  private decode(input: number): Reader {
    const { name, type, shape, only } = this.job.inputs[input]!;
    const column = this.columns[input]!;
    const makeRecords = this.recordMakers[input];
    const context = {
      options: { ...this.job.options, decodeUtf8: this.channel.decodeUtf8 },
      path: makeRecords ? "" : name,
      isPresent: (row: number): boolean => only === undefined || this.readerOf(only.input)(row) === only.value,
    };
    try {
      if (makeRecords && column.nullCount === 0)
        return makeRecords(...decodeFields(column, type as StructType, shape, context).map(([, values]) => values));
      const values = decodeColumn(column, type, shape, context);
      return (row) => values[row];
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const isNull = error.errorClass === "NOT_NULL_ASSERT_VIOLATION";
      return this.output.fail({ kind: "input", isNull, message: error.message });
    }
  }
}
