// Arrow to DuckDB's vectors.
import duckdb from "@duckdb/node-bindings";
import { type Data, Type } from "apache-arrow";
import { getBit, getCalendarInterval, isCalendarInterval, setBit } from "../../../../../schema/arrow.js";
import { CALENDAR_PARTS } from "../../../functions/core/duckdb-syntax.js";
import { arrowTypeOf, buildColumn } from "../../../plan/arrow-values.js";
import { INLINE_BYTES, LIST_WORDS, rowWidth, STRING_WORDS, WORD } from "./memory.js";

/**
 * Fills a vector with `count` rows of a column, from the row `start`.
 * `parentMask` is the validity of the enclosing struct: DuckDB wants the fields of a NULL struct to be NULL too.
 */
export function writeVector(
  vector: duckdb.Vector,
  data: Data,
  start: number,
  count: number,
  parentMask?: Uint8Array,
): void {
  if (count === 0) return;
  const mask = validityMask(data, start, count, parentMask);
  if (mask !== undefined) {
    duckdb.vector_ensure_validity_writable(vector);
    duckdb.copy_data_to_vector_validity(vector, 0, mask.buffer as ArrayBuffer, 0, mask.length);
  }

  if (isCalendarInterval(data.type)) return writeCalendarIntervals(vector, data, start, count, mask);
  switch (data.typeId) {
    case Type.Null:
      return;
    case Type.Struct:
      return writeFields(vector, data, start, count, mask);
    case Type.Bool:
      return fill(
        vector,
        new Uint8Array(count).map((_, row) => Number(getBit(data.values as Uint8Array, start + row))),
      );
    case Type.Utf8:
    case Type.Binary:
      return writeStrings(vector, data, start, count);
    case Type.List:
    case Type.Map:
      return writeLists(vector, data, start, count);
    default:
      return fill(vector, fixedWidthRows(data, start, count));
  }
}

function fill(vector: duckdb.Vector, rows: ArrayBufferView): void {
  duckdb.copy_data_to_vector(vector, 0, rows.buffer as ArrayBuffer, rows.byteOffset, rows.byteLength);
}

function validityMask(
  data: Data,
  start: number,
  count: number,
  parentMask: Uint8Array | undefined,
): Uint8Array | undefined {
  if (data.nullCount === 0) return parentMask;
  const mask = new Uint8Array(Math.ceil(count / 8));
  for (let row = 0; row < count && data.typeId !== Type.Null; row++) {
    if (getBit(data.nullBitmap, start + row) && (parentMask === undefined || getBit(parentMask, row)))
      setBit(mask, row);
  }
  return mask;
}

function writeFields(
  vector: duckdb.Vector,
  data: Data,
  start: number,
  count: number,
  mask: Uint8Array | undefined,
): void {
  data.children.forEach((field, position) => {
    writeVector(duckdb.struct_vector_get_child(vector, position), field, start, count, mask);
  });
  // The placeholder field of a struct that has none.
  if (data.children.length === 0) fill(duckdb.struct_vector_get_child(vector, 0), new Int32Array(count));
}

function writeCalendarIntervals(
  vector: duckdb.Vector,
  data: Data,
  start: number,
  count: number,
  mask: Uint8Array | undefined,
): void {
  const intervals = Array.from({ length: count }, (_, row) =>
    getCalendarInterval(data.values as Int32Array, start + row),
  );
  writeFields(vector, buildColumn(intervals, arrowTypeOf(CALENDAR_PARTS)), 0, count, mask);
}

function fixedWidthRows(data: Data, start: number, count: number): Uint8Array {
  const { buffer, byteOffset } = data.values as ArrayBufferView;
  const width = rowWidth(data.type);
  const arrowWidth = data.typeId === Type.Decimal ? 16 : width;
  const rows = new Uint8Array(buffer, byteOffset + start * arrowWidth, count * arrowWidth);
  if (width === arrowWidth) return rows;
  return new Uint8Array(count * width).map((_, byte) => rows[Math.floor(byte / width) * arrowWidth + (byte % width)]!);
}

/** DuckDB is given all the bytes as one string, and each long string then points into its copy of that. */
function writeStrings(vector: duckdb.Vector, data: Data, start: number, count: number): void {
  const offsets = (data.valueOffsets as Int32Array).subarray(start);
  const bytes = data.values as Uint8Array;
  const rows = new Uint8Array(count * STRING_WORDS * 4);
  const words = new Uint32Array(rows.buffer);
  let address: number | undefined;
  for (let row = 0, word = 0; row < count; row++, word += STRING_WORDS) {
    const source = offsets[row]!;
    const size = (words[word] = offsets[row + 1]! - source);
    const inline = size > INLINE_BYTES ? 4 : size;
    for (let index = 0; index < inline; index++) rows[word * 4 + 4 + index] = bytes[source + index]!;
    if (size <= INLINE_BYTES) continue;
    address ??= copyToHeap(vector, bytes.subarray(source, offsets[count])) - source;
    words[word + 2] = (address + source) % WORD;
    words[word + 3] = Math.floor((address + source) / WORD);
  }
  fill(vector, rows);
}

/** Gives the address of the copy, which lives as long as the vector's rows do. It overwrites the first row. */
function copyToHeap(vector: duckdb.Vector, bytes: Uint8Array): number {
  duckdb.vector_assign_string_element_len(vector, 0, bytes);
  const [, , low, high] = new Uint32Array(Uint8Array.from(duckdb.vector_get_data(vector, STRING_WORDS * 4)).buffer);
  return high! * WORD + low!;
}

function writeLists(vector: duckdb.Vector, data: Data, start: number, count: number): void {
  const offsets = (data.valueOffsets as Int32Array).subarray(start);
  const first = offsets[0]!;
  const entries = new Uint32Array(count * LIST_WORDS);
  for (let row = 0; row < count; row++) {
    entries[row * LIST_WORDS] = offsets[row]! - first;
    entries[row * LIST_WORDS + 2] = offsets[row + 1]! - offsets[row]!;
  }
  fill(vector, entries);

  const total = offsets[count]! - first;
  duckdb.list_vector_reserve(vector, total);
  duckdb.list_vector_set_size(vector, total);
  writeVector(duckdb.list_vector_get_child(vector), data.children[0]!, first, total);
}
