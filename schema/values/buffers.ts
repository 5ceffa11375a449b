// Buffers for columns whose length is not known at the start.

export interface TypedArray extends ArrayBufferView {
  readonly length: number;
  set(source: never): void;
  subarray(start: number, end: number): TypedArray;
}

const LEAST_CAPACITY = 64;

/** Below this, making a buffer costs more than the room it wastes. */
const SMALL_CAPACITY = 2 ** 15;

/** A copy with room for more than `needed` elements. */
export function grown<Data extends TypedArray>(data: Data, needed: number): Data {
  return resized(data, Math.max(needed * (needed < SMALL_CAPACITY ? 4 : 2), LEAST_CAPACITY));
}

/** Cut, or filled up with zeros. */
export function resized<Data extends TypedArray>(data: Data, length: number): Data {
  if (length <= data.length) return data.subarray(0, length) as Data;
  const larger = new (data.constructor as new (length: number) => Data)(length);
  larger.set(data as never);
  return larger;
}

/** The offsets of `length` rows. A row that was skipped is empty: it ends where the one before it does. */
export function sealOffsets(written: Int32Array, length: number): Int32Array {
  const offsets = resized(written, length + 1);
  for (let index = 1; index <= length; index++) offsets[index] ||= offsets[index - 1]!;
  return offsets;
}
