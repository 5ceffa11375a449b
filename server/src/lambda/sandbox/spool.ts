import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";

const MIB = 2 ** 20;

/** Enough to keep its reader busy. */
const AMPLE_BYTES = 2 * MIB;
const MEMORY_BYTES = 8 * MIB;
const FILE_BYTES = 1024 * MIB;

interface Stored {
  readonly position: number;
  readonly length: number;
}

/** A queue of frames that overflows to a file. The file has no name, so it goes when it is closed. */
export class Spool {
  private entries: (Uint8Array | Stored)[] = [];
  private memoryBytes = 0;
  private storedBytes = 0;
  private file: number | undefined;
  private fileEnd = 0;

  constructor(private readonly folder: string) {}

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** Whether its writer should go on. One that works ahead, so that workers run side by side, may fill the file. */
  hasRoom(isWorkingAhead: boolean): boolean {
    return this.memoryBytes + this.storedBytes < AMPLE_BYTES || (isWorkingAhead && this.fileEnd < FILE_BYTES);
  }

  push(frame: Uint8Array): void {
    if (this.memoryBytes < MEMORY_BYTES) {
      this.entries.push(frame);
      this.memoryBytes += frame.length;
      return;
    }
    const { length } = frame;
    this.file ??= this.open();
    for (let done = 0; done < length;) done += writeSync(this.file, frame, done, length - done, this.fileEnd + done);
    this.entries.push({ position: this.fileEnd, length });
    this.fileEnd += length;
    this.storedBytes += length;
  }

  shift(): Uint8Array | undefined {
    const entry = this.entries.shift();
    if (entry === undefined || entry instanceof Uint8Array) {
      this.memoryBytes -= entry?.length ?? 0;
      return entry;
    }
    const frame = new Uint8Array(entry.length);
    if (readSync(this.file!, frame, 0, entry.length, entry.position) < entry.length)
      throw new Error("A spool was cut short.");
    this.storedBytes -= entry.length;
    if (this.storedBytes === 0) this.fileEnd = 0;
    return frame;
  }

  clear(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.entries = [];
    this.memoryBytes = this.storedBytes = this.fileEnd = 0;
  }

  private open(): number {
    const path = join(this.folder, `spool-${randomUUID()}`);
    const file = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return file;
  }
}
