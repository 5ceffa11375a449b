// DuckDB's memory layout. The binding has no Arrow output, and going through JavaScript values is ten times slower
// than copying the vectors. This folder holds all such access, and is why the binding's version is pinned.
import duckdb from "@duckdb/node-bindings";
import { type DataType, type Decimal, Type } from "apache-arrow";

export const CHUNK_ROWS: number = duckdb.vector_size();

/** A string takes 16 bytes: its length, then its first 12 bytes or, if it is longer, 4 of them and a pointer. */
export const STRING_WORDS: number = 4;
export const INLINE_BYTES: number = 12;

/** A list takes two 64-bit numbers: where its items start in the child vector, and how many there are. */
export const LIST_WORDS: number = 4;

/** The bytes that a row takes in a vector. A decimal is the narrowest integer that holds its digits. */
export function rowWidth(type: DataType): number {
  switch (type.typeId) {
    case Type.Bool:
      return 1;
    case Type.Utf8:
    case Type.Binary:
    case Type.List:
    case Type.Map:
      return 16;
    case Type.Decimal: {
      const { precision } = type as Decimal;
      return precision <= 4 ? 2 : precision <= 9 ? 4 : precision <= 18 ? 8 : 16;
    }
    default:
      return (type.ArrayType as { BYTES_PER_ELEMENT: number }).BYTES_PER_ELEMENT;
  }
}

const PAGE_BYTES = 4096;

/** An address is two 32-bit words. It fits a number, since it has only 48 bits. */
export const WORD: number = 2 ** 32;

/** Copies from native addresses in as few calls to the binding as it can, since each costs about a microsecond. */
export class NativeCopier {
  private readonly pointer = new Uint32Array(2);
  private readonly pages = new Map<number, Uint8Array>();
  private source = 0;
  private target = 0;
  private length = 0;

  constructor(private readonly output: Uint8Array) {}

  /** Strings mostly lie one after the other, and then make one copy. Call `flush` after the last. */
  copy(low: number, high: number, target: number, length: number): void {
    const source = high * WORD + low;
    if (source !== this.source + this.length || target !== this.target + this.length) {
      this.flush();
      this.source = source;
      this.target = target;
    }
    this.length += length;
  }

  flush(): void {
    const { source, target, length, output } = this;
    this.length = 0;
    if (length === 0) return;
    const offset = source % PAGE_BYTES;
    if (length > 256 || offset + length > PAGE_BYTES) return output.set(this.view(source, length), target);

    // Scattered strings, such as a dictionary's, share few pages. A page that holds a live byte is readable whole.
    const pageNumber = (source - offset) / PAGE_BYTES;
    let page = this.pages.get(pageNumber);
    if (page === undefined) this.pages.set(pageNumber, (page = this.view(source - offset, PAGE_BYTES)));
    for (let index = 0; index < length; index++) output[target + index] = page[offset + index]!;
  }

  private view(address: number, length: number): Uint8Array {
    this.pointer[0] = address % WORD;
    this.pointer[1] = Math.floor(address / WORD);
    return duckdb.get_data_from_pointer(this.pointer.buffer, 0, length);
  }
}
