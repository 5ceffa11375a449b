import { type Data, Type } from "apache-arrow";
import { type Column, getBit, viewAs } from "../../../../schema/columns.js";

/** Some rows of a column, with bitmaps and offsets that start at 0, which those of Arrow's own slices do not. */
export function sliceColumn(data: Data, start: number, end: number): Column {
  const length = end - start;
  if (length === data.length) return data;
  if (data.typeId === Type.Null) return { length, nullCount: length, children: [] };

  const nullBitmap = data.nullCount > 0 ? sliceBits(data.nullBitmap, start, length) : undefined;
  let nullCount = 0;
  for (let row = 0; nullBitmap !== undefined && row < length; row++) if (!getBit(nullBitmap, row)) nullCount++;
  const common = { length, nullCount, nullBitmap, children: [] };
  const values = data.values as Uint8Array;

  switch (data.typeId) {
    case Type.Struct:
      return { ...common, children: data.children.map((child) => sliceColumn(child, start, end)) };
    case Type.Bool:
      return { ...common, values: sliceBits(values, start, length) };
    case Type.Utf8:
    case Type.Binary:
    case Type.List:
    case Type.Map: {
      const valueOffsets = (data.valueOffsets as Int32Array).slice(start, end + 1);
      const [first, last] = [valueOffsets[0]!, valueOffsets[length]!];
      for (let row = 0; first > 0 && row <= length; row++) valueOffsets[row]! -= first;
      return data.children.length > 0
        ? { ...common, valueOffsets, children: [sliceColumn(data.children[0]!, first, last)] }
        : { ...common, valueOffsets, values: values.subarray(first, last) };
    }
    default:
      return { ...common, values: values.subarray(start * data.stride, end * data.stride) };
  }
}

function sliceBits(bits: Uint8Array, start: number, length: number): Uint8Array {
  const [first, shift] = [start >> 3, start & 7];
  const sliced = new Uint8Array(Math.ceil(length / 8));
  for (let index = 0; index < sliced.length; index++)
    sliced[index] = (bits[first + index]! | ((bits[first + index + 1] ?? 0) << 8)) >> shift;
  return sliced;
}

/** Finds where runs of equal values start in a column of strings or ints, which arrives in batches. */
export class RunFinder {
  private lastValue: Uint8Array | undefined;

  startsIn(data: Data): number[] {
    const bytes = viewAs(Uint8Array, data.values as ArrayBufferView);
    const offsets = data.typeId === Type.Utf8 ? (data.valueOffsets as Int32Array) : undefined;
    const startOf = (row: number): number => (offsets === undefined ? row * 4 : offsets[row]!);
    const valueAt = (row: number): Uint8Array => bytes.subarray(startOf(row), startOf(row + 1));

    function areEqual(a: number, b: number): boolean {
      const [left, right] = [startOf(a), startOf(b)];
      const size = startOf(a + 1) - left;
      if (size !== startOf(b + 1) - right) return false;
      // Sorted neighbours differ at the end.
      for (let index = size - 1; index >= 0; index--) if (bytes[left + index] !== bytes[right + index]) return false;
      return true;
    }

    /** Gallops and then bisects, so a short run and a long one are both cheap. */
    function endOfRun(start: number): number {
      let step = 1;
      while (start + step < data.length && areEqual(start, start + step)) step *= 2;
      let inside = start + (step >> 1);
      let outside = Math.min(start + step, data.length);
      while (outside - inside > 1) {
        const middle = (inside + outside) >> 1;
        if (areEqual(start, middle)) inside = middle;
        else outside = middle;
      }
      return outside;
    }

    const continues = this.lastValue !== undefined && Buffer.compare(this.lastValue, valueAt(0)) === 0;
    const starts: number[] = [];
    for (let row = continues ? endOfRun(0) : 0; row < data.length; row = endOfRun(row)) starts.push(row);
    this.lastValue = valueAt(data.length - 1).slice();
    return starts;
  }
}
