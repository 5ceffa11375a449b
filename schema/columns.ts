// Arrow's memory layout without Arrow's library, which the sandbox lacks.
import type { CalendarInterval } from "./iso-duration.js";

/** The buffers of a column whose type is known from elsewhere. Arrow's `Data` is one, unless it was sliced. */
export interface Column {
  readonly length: number;
  readonly nullCount: number;
  /** Has no meaning if there are no NULLs, or if the type is void. */
  readonly nullBitmap?: Uint8Array;
  readonly valueOffsets?: Int32Array;
  readonly values?: ArrayBufferView;
  readonly children: readonly Column[];
}

export interface ViewType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
}

/** The same memory, read as another type. */
export function viewAs<View>(Type: ViewType<View>, { buffer, byteOffset, byteLength }: ArrayBufferView): View {
  return new Type(buffer, byteOffset, Math.floor(byteLength / Type.BYTES_PER_ELEMENT));
}

export function getCalendarInterval(words: Int32Array, index: number): CalendarInterval {
  const nanos = (BigInt(words[index * 4 + 3]!) << 32n) | BigInt(words[index * 4 + 2]! >>> 0);
  return [words[index * 4]!, words[index * 4 + 1]!, nanos / 1000n];
}

/** False if the time is too long to count in nanoseconds, which is about 292 years. */
export function setCalendarInterval(
  words: Int32Array,
  index: number,
  [months, days, micros]: CalendarInterval,
): boolean {
  const nanos = micros * 1000n;
  words.set([months, days, Number(BigInt.asIntN(32, nanos)), Number(nanos >> 32n)], index * 4);
  return BigInt.asIntN(64, nanos) === nanos;
}

/** Reads one bit of a validity bitmap or of a boolean column. */
export function getBit(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >> 3]! & (1 << (index & 7))) !== 0;
}

export function setBit(bitmap: Uint8Array, index: number): void {
  bitmap[index >> 3]! |= 1 << (index & 7);
}
