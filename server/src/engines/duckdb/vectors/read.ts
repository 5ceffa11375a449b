// DuckDB's vectors to Arrow.
import duckdb from "@duckdb/node-bindings";
import { type Data, type DataType, type Field, makeData, Type } from "apache-arrow";
import { getBit, isCalendarInterval, setBit } from "../../../../../schema/arrow.js";
import { CALENDAR_PARTS } from "../../../functions/core/duckdb-syntax.js";
import { arrowTypeOf, buildColumn, readValues } from "../../../plan/arrow-values.js";
import { QueryError } from "../../../plan/errors.js";
import { INLINE_BYTES, LIST_WORDS, NativeCopier, rowWidth, STRING_WORDS } from "./memory.js";

/** Rows of one vector. They are a single range for a column, and may be any ranges for the items of lists. */
interface Selection {
  readonly vector: duckdb.Vector;
  readonly size: number;
  readonly ranges: readonly Range[];
}

interface Range {
  readonly start: number;
  end: number;
}

/** One column of several chunks, as one Arrow column that owns its memory. */
export function readColumn(chunks: readonly duckdb.DataChunk[], position: number, type: DataType): Data {
  const selections = chunks.map((chunk) => {
    const size = duckdb.data_chunk_get_size(chunk);
    return { vector: duckdb.data_chunk_get_vector(chunk, position), size, ranges: [{ start: 0, end: size }] };
  });
  return read(selections, type);
}

function read(selections: readonly Selection[], type: DataType): Data {
  if (isCalendarInterval(type)) return buildColumn(readValues(read(selections, arrowTypeOf(CALENDAR_PARTS))), type);
  let length = 0;
  for (const { ranges } of selections) for (const { start, end } of ranges) length += end - start;
  if (type.typeId === Type.Null) return makeData({ type, length });

  const validity = readValidity(selections, length);
  const childType = (position: number): DataType => (type.children[position] as Field).type as DataType;
  const common = { type, length, ...validity };
  if (type.typeId === Type.Struct) {
    const children = type.children.map((_, position) => {
      const fields = selections.map((each) => ({
        ...each,
        vector: duckdb.struct_vector_get_child(each.vector, position),
      }));
      return read(fields, childType(position));
    });
    return makeData({ ...common, children } as typeof common);
  }

  // The rows as DuckDB lays them out, which for most types is Arrow's layout too.
  const rows = gather(selections, length, rowWidth(type));
  switch (type.typeId) {
    case Type.Bool:
      return makeData({ ...common, data: packBits(rows) } as typeof common);
    case Type.Decimal:
      return makeData({ ...common, data: widenDecimals(rows, rowWidth(type)) } as typeof common);
    case Type.Utf8:
    case Type.Binary:
      return makeData({ ...common, ...readStrings(rows, length, validity.nullBitmap) });
    case Type.List:
    case Type.Map: {
      const { valueOffsets, items } = selectItems(selections, rows, length, validity.nullBitmap);
      return makeData({ ...common, valueOffsets, child: read(items, childType(0)) } as typeof common);
    }
    default:
      return makeData({ ...common, data: rows } as typeof common);
  }
}

function gather(selections: readonly Selection[], length: number, width: number): Uint8Array {
  const rows = new Uint8Array(length * width);
  let offset = 0;
  for (const { vector, size, ranges } of selections) {
    if (ranges.length === 0) continue;
    const source = duckdb.vector_get_data(vector, size * width);
    for (const { start, end } of ranges) {
      rows.set(source.subarray(start * width, end * width), offset);
      offset += (end - start) * width;
    }
  }
  return rows;
}

function readValidity(
  selections: readonly Selection[],
  length: number,
): { nullCount: number; nullBitmap?: Uint8Array } {
  const nullBitmap = new Uint8Array(Math.ceil(length / 8)).fill(0xff);
  let nullCount = 0;
  let row = 0;
  for (const { vector, size, ranges } of selections) {
    const mask = duckdb.vector_get_validity(vector, Math.ceil(size / 8)) as Uint8Array | null;
    for (const { start, end } of ranges) {
      for (let index = start; mask !== null && index < end; index++) {
        if (getBit(mask, index)) continue;
        const target = row + index - start;
        nullBitmap[target >> 3]! &= ~(1 << (target & 7));
        nullCount++;
      }
      row += end - start;
    }
  }
  return nullCount === 0 ? { nullCount } : { nullCount, nullBitmap };
}

function packBits(bytes: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(bytes.length / 8));
  for (let index = 0; index < bytes.length; index++) if (bytes[index] !== 0) setBit(bits, index);
  return bits;
}

function widenDecimals(rows: Uint8Array, width: number): Uint32Array {
  if (width === 16) return new Uint32Array(rows.buffer);
  const narrow = width === 2 ? new Int16Array(rows.buffer) : new Int32Array(rows.buffer);
  const step = width === 8 ? 2 : 1;
  const wide = new Uint32Array((narrow.length / step) * 4);
  for (let from = 0, to = 0; from < narrow.length; from += step, to += 4) {
    const high = step === 2 ? narrow[from + 1]! : narrow[from]! >> 31;
    wide[to] = narrow[from]!;
    wide[to + 1] = high;
    wide[to + 2] = wide[to + 3] = high >> 31;
  }
  return wide;
}

/** What DuckDB leaves in a NULL row is arbitrary, so such a row is never read. */
function offsetsOf(words: Uint32Array, lengthWord: number, length: number, nulls: Uint8Array | undefined): Int32Array {
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    if (nulls === undefined || getBit(nulls, row)) total += words[row * 4 + lengthWord]!;
    offsets[row + 1] = total;
  }
  if (total < 2 ** 31) return offsets;
  throw new QueryError("LIMIT_EXCEEDED.BATCH_SIZE", `${length} rows of one column take more than 2 GB.`);
}

function readStrings(
  rows: Uint8Array,
  length: number,
  nulls: Uint8Array | undefined,
): { valueOffsets: Int32Array; data: Uint8Array } {
  const words = new Uint32Array(rows.buffer);
  const valueOffsets = offsetsOf(words, 0, length, nulls);
  const data = new Uint8Array(valueOffsets[length]!);
  const copier = new NativeCopier(data);
  for (let row = 0, word = 0; row < length; row++, word += STRING_WORDS) {
    const target = valueOffsets[row]!;
    const size = valueOffsets[row + 1]! - target;
    if (size > INLINE_BYTES) copier.copy(words[word + 2]!, words[word + 3]!, target, size);
    else for (let index = 0, source = word * 4 + 4; index < size; index++) data[target + index] = rows[source + index]!;
  }
  copier.flush();
  return { valueOffsets, data };
}

/** Unlike Arrow's, DuckDB's lists may overlap, leave gaps, and lie in any order. */
function selectItems(
  selections: readonly Selection[],
  rows: Uint8Array,
  length: number,
  nulls: Uint8Array | undefined,
): { valueOffsets: Int32Array; items: Selection[] } {
  const words = new Uint32Array(rows.buffer);
  const valueOffsets = offsetsOf(words, 2, length, nulls);
  let row = 0;
  const items = selections.map(({ vector, ranges }) => {
    const itemRanges: Range[] = [];
    let size = 0;
    const lastRow = row + ranges.reduce((total, { start, end }) => total + end - start, 0);
    for (; row < lastRow; row++) {
      const start = words[row * LIST_WORDS]!;
      const end = start + valueOffsets[row + 1]! - valueOffsets[row]!;
      if (end === start) continue;
      const previous = itemRanges.at(-1);
      if (previous?.end === start) previous.end = end;
      else itemRanges.push({ start, end });
      size = Math.max(size, end);
    }
    return { vector: duckdb.list_vector_get_child(vector), size, ranges: itemRanges };
  });
  return { valueOffsets, items: items.filter(({ size }) => size > 0) };
}
