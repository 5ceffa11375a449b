// A frame is a message in JSON and some columns, as bytes. It is a list of sections, each of which has its size in
// front and starts at a multiple of 8, so that a column's buffers are read where they lie.
import { type Column, viewAs } from "../../../../schema/columns.js";
import { writeUtf8 } from "../../../../schema/values/utf8.js";

export interface Frame<Message> {
  readonly message: Message;
  readonly columns: readonly Column[];
}

/** Of a frame, and of each section. */
export const HEADER_BYTES: number = 8;

/** A column's length, its count of NULLs, and its children. */
type Outline = [length: number, nullCount: number, children: Outline[]];

const NO_BYTES = new Uint8Array();

const padded = (size: number): number => Math.ceil(size / 8) * 8;

export function packFrame<Message>(message: Message, columns: readonly Column[] = []): Uint8Array {
  const buffers: ArrayBufferView[] = [];
  const outline = ({ length, nullCount, nullBitmap, valueOffsets, values, children }: Column): Outline => {
    buffers.push(nullBitmap ?? NO_BYTES, valueOffsets ?? NO_BYTES, values ?? NO_BYTES);
    return [length, nullCount, children.map(outline)];
  };
  const json = JSON.stringify([message, columns.map(outline)]);
  const text = new Uint8Array(json.length * 3);
  const sections = [text.subarray(0, writeUtf8(json, text, 0)), ...buffers];

  const size = sections.reduce((total, { byteLength }) => total + HEADER_BYTES + padded(byteLength), HEADER_BYTES);
  const frame = new Uint8Array(size);
  const words = new Uint32Array(frame.buffer);
  words[0] = size;
  let offset = HEADER_BYTES;
  for (const section of sections) {
    words[offset / 4] = section.byteLength;
    frame.set(viewAs(Uint8Array, section), offset + HEADER_BYTES);
    offset += HEADER_BYTES + padded(section.byteLength);
  }
  return frame;
}

/** The size of the whole frame that starts with this header. */
export function frameSize(header: Uint8Array): number {
  return viewAs(Uint32Array, header)[0]!;
}

/** Waits for one frame. `fill` reads just enough bytes for its target. */
export function readFrame(fill: (target: Uint8Array) => void): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  fill(header);
  const frame = new Uint8Array(frameSize(header));
  frame.set(header);
  fill(frame.subarray(HEADER_BYTES));
  return frame;
}

/** Of a frame that is not well formed it gives nonsense or throws, but never reads outside it. */
export function unpackFrame<Message>(frame: Uint8Array, decodeUtf8: (bytes: Uint8Array) => string): Frame<Message> {
  const words = viewAs(Uint32Array, frame);
  let offset = HEADER_BYTES;
  const section = (): Uint8Array => {
    const start = offset + HEADER_BYTES;
    const size = words[offset / 4]!;
    if (!(start + size <= frame.length)) throw new RangeError("a frame is cut short");
    offset = start + padded(size);
    return frame.subarray(start, start + size);
  };
  const column = ([length, nullCount, children]: Outline): Column => ({
    length: length >>> 0,
    nullCount: nullCount >>> 0,
    nullBitmap: section(),
    valueOffsets: viewAs(Int32Array, section()),
    values: section(),
    children: children.map(column),
  });
  const [message, outlines] = JSON.parse(decodeUtf8(section())) as [Message, Outline[]];
  return { message, columns: outlines.map(column) };
}

/** Node's decoder, for outside a context. */
export function decodeWithNode({ buffer, byteOffset, byteLength }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString();
}
