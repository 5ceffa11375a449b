import type { Column } from "../../../../../schema/columns.js";
import { type Frame, packFrame, readFrame, unpackFrame } from "../frames.js";
import type { Host, HostAction, Reply, UnitInput } from "../protocol.js";

/** Taken before a function can replace it. */
export const now: () => number = Date.now;

/** The runtime's way to the tenant. */
export class Channel {
  readonly #host: Host;
  private startedAt = 0;
  private waitedMs = 0;

  constructor(host: Host) {
    this.#host = host;
  }

  readonly decodeUtf8 = (bytes: Uint8Array): string => this.#call("decode", bytes) as string;
  readonly encodeUtf8 = (text: string, target: Uint8Array): number => this.#call("encode", target, text) as number;

  startUnit(): void {
    this.startedAt = now();
    this.waitedMs = 0;
  }

  endUnit(): void {
    this.send({ kind: "done", busyMs: now() - this.startedAt - this.waitedMs });
  }

  send(reply: Reply, columns?: readonly Column[]): void {
    this.wait("write", packFrame(reply, columns));
  }

  receive(): Frame<UnitInput> {
    this.send({ kind: "want" });
    const frame = readFrame((target) => this.wait("read", target));
    return unpackFrame(frame, this.decodeUtf8);
  }

  exit(): never {
    return this.#call("exit", new Uint8Array()) as never;
  }

  private wait(action: HostAction, bytes: Uint8Array): void {
    const before = now();
    this.#call(action, bytes);
    this.waitedMs += now() - before;
  }

  #call(action: HostAction, { buffer, byteOffset, byteLength }: Uint8Array, text?: string): ReturnType<Host> {
    try {
      return this.#host(action, buffer, byteOffset, byteLength, text);
    } catch {
      // The host throws only when the stack is full, and that error is an object of the worker's.
      throw new RangeError("Maximum call stack size exceeded");
    }
  }
}
