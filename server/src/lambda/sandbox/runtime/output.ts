import { ColumnWriter, type EncodeContext, type Mismatch } from "../../../../../schema/values/encode-column.js";
import { type Shape, toDataType } from "../../../../../schema/values/shape.js";
import { toTaggedJson } from "../../../../../schema/values/tagged-json.js";
import { describeValue, ValueError } from "../../../../../schema/values/value-error.js";
import { type Fault, FRAME_BYTES, FRAME_ROWS, type Job } from "../protocol.js";
import { type Channel, now } from "./channel.js";

const SAMPLE_ITEMS = 1000;

/** The longest that results, or a sign of life, are held back while rows move. */
const BEAT_MS = 50;

/** Reading the clock costs as much as a simple function, so among quick rows it is read once in this many. */
const MAX_STRIDE = 16;

const atom = (type: "boolean" | "integer" | "string"): Shape => ({ kind: "atom", type, nullable: true });

/** All that goes to the tenant while a function runs: results, signs of life, and a failure. */
export class Output {
  /** The function that an error is put down to. */
  script: number = 0;
  /** The partition that results belong to. */
  partition: number = 0;
  /** An error, such as a full stack, that stopped our own code halfway. Catching it does not mend that. */
  interruption: { readonly error: unknown } | undefined;

  private readonly kind: Job["result"]["kind"];
  private readonly shape: Shape;
  private readonly context: EncodeContext;
  private results!: ColumnWriter;
  private partitionIds: ColumnWriter | undefined;
  /** A getter of a result can read the input, which must not then send half a row. */
  private isWriting = false;
  private fault: Fault | undefined;
  /** Starts small, so that the first results are not held back. */
  private frameRows = 1;

  private readonly maxStride: number;
  private stride = 1;
  private countdown = 1;
  private checkedAt = now();
  private sentAt = now();

  constructor(
    private readonly job: Job,
    private readonly channel: Channel,
  ) {
    const { result } = job;
    this.kind = result.kind;
    this.shape = result.kind === "value" ? result.shape : atom(result.kind === "truth" ? "boolean" : "string");
    const isExact = result.kind === "value" && result.isInferred;
    this.context = { isExact, bytes: 0, encodeUtf8: channel.encodeUtf8, reject: (mismatch) => this.reject(mismatch) };
    // Rows that each take under a second then never add up to a timeout unseen.
    this.maxStride = Math.max(1, Math.min(MAX_STRIDE, Math.floor(job.timeoutMs / 1100)));
    this.reset();
  }

  give(value: unknown): void {
    this.isWriting = true;
    this.results.append(this.kind === "value" ? value : this.kind === "truth" ? Boolean(value) : this.sample(value));
    this.isWriting = false;
    this.endRow();
  }

  giveNull(): void {
    this.results.appendNull();
    this.endRow();
  }

  giveAll(values: unknown): void {
    const isIterable = typeof values === "object" && values !== null && Symbol.iterator in values;
    if (!isIterable) this.fail({ kind: "notIterable", value: describeValue(values) });
    for (const value of values as Iterable<unknown>) this.give(value);
  }

  /** Notes that a row was taken or given. */
  tick(): void {
    if (--this.countdown === 0) this.checkClock();
  }

  flush(): void {
    if (this.interruption !== undefined) throw this.interruption.error;
    if (this.results.length > 0 && !this.isWriting) this.sendRows();
  }

  /** `name` is what an error calls the value. */
  toJson(value: unknown, name: string, maxItems?: number): string {
    try {
      return toTaggedJson(value, name, maxItems);
    } catch (error) {
      if (error instanceof ValueError) this.fail({ kind: "notData", message: error.message });
      throw error;
    }
  }

  /** Sends the rows so far and ends the process, so that no `catch` of the user's gets to see the failure. */
  fail(fault: Fault): never {
    this.fault ??= fault;
    if (this.results.length > 0 && this.interruption === undefined) this.sendRows();
    this.channel.send({ kind: "failed", script: this.script, fault: this.fault });
    return this.channel.exit();
  }

  failWith(thrown: unknown): never {
    return this.fail(describeThrown(thrown));
  }

  private endRow(): void {
    this.partitionIds?.append(this.partition);
    if (this.results.length >= this.frameRows || this.context.bytes >= FRAME_BYTES) this.flush();
    this.tick();
  }

  private checkClock(): void {
    this.countdown = 1;
    const time = now();
    this.countdown = this.stride = time - this.checkedAt > 1 ? 1 : Math.min(this.stride + 1, this.maxStride);
    this.checkedAt = time;
    if (Math.abs(time - this.sentAt) < Math.min(BEAT_MS, this.job.timeoutMs / 8)) return;
    this.sentAt = time;
    if (this.results.length > 0 && !this.isWriting) this.flush();
    else this.channel.send({ kind: "alive" });
  }

  private sendRows(): void {
    const columns = [this.results, this.partitionIds].flatMap((writer) => writer?.finish() ?? []);
    this.channel.send({ kind: "rows" }, columns);
    this.sentAt = now();
    this.frameRows = Math.min(this.frameRows * 16, FRAME_ROWS);
    this.reset();
  }

  private reset(): void {
    this.context.bytes = 0;
    this.results = new ColumnWriter(this.shape, "", this.context);
    if (this.job.partitionId !== undefined) this.partitionIds = new ColumnWriter(atom("integer"), "", this.context);
  }

  private sample(value: unknown): string | null {
    return value === null || value === undefined ? null : this.toJson(value, "result", SAMPLE_ITEMS);
  }

  private reject({ path, shape, expected, value }: Mismatch): never {
    return this.fail({
      kind: "mismatch",
      path,
      type: shape && toDataType(shape),
      expected,
      value: describeValue(value),
    });
  }
}

/** Anything can be thrown, and looking at it can throw again. */
function describeThrown(thrown: unknown): Fault {
  try {
    if (thrown instanceof Error)
      return { kind: "thrown", error: `${thrown.name}: ${thrown.message}`, stack: String(thrown.stack) };
    const json = typeof thrown === "object" || typeof thrown === "string" ? JSON.stringify(thrown) : undefined;
    return { kind: "thrown", error: json ?? describeValue(thrown), stack: "" };
  } catch {
    return { kind: "thrown", error: "a value that cannot be printed", stack: "" };
  }
}
