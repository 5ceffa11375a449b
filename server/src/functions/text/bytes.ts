// The string functions' counterparts for binary values, which DuckDB lacks.
import { requireTextLength } from "./limits.js";

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** `position` counts from 1, or from the end if it is negative. */
export function sliceBytes(bytes: Uint8Array, position: number, length: number): Uint8Array {
  const start = position < 0 ? bytes.length + position : Math.max(position - 1, 0);
  return bytes.subarray(Math.max(start, 0), Math.max(start + length, 0));
}

export function overlayBytes(bytes: Uint8Array, insert: Uint8Array, position: number, length: number): Uint8Array {
  const after = position + (length < 0 ? insert.length : length);
  return Buffer.concat([sliceBytes(bytes, 1, position - 1), insert, sliceBytes(bytes, after, Infinity)]);
}

export function padBytes(side: "left" | "right", bytes: Uint8Array, length: number, pad: Uint8Array): Uint8Array {
  if (length <= bytes.length || pad.length === 0) return sliceBytes(bytes, 1, length);
  const padding = Buffer.alloc(requireTextLength(length) - bytes.length, pad);
  return Buffer.concat(side === "left" ? [padding, bytes] : [bytes, padding]);
}

export function containsBytes(bytes: Uint8Array, part: Uint8Array): boolean {
  return asBuffer(bytes).includes(asBuffer(part));
}

export function startsWithBytes(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return Buffer.compare(bytes.subarray(0, prefix.length), prefix) === 0;
}

export function endsWithBytes(bytes: Uint8Array, suffix: Uint8Array): boolean {
  return suffix.length <= bytes.length && Buffer.compare(bytes.subarray(bytes.length - suffix.length), suffix) === 0;
}
