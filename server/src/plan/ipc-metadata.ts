// Arrow's reader trusts the lengths of the lists in a stream's metadata, so a damaged one can make it fill the heap.
import type { Field } from "apache-arrow/fb/field";
import { Message } from "apache-arrow/fb/message";
import { MessageHeader } from "apache-arrow/fb/message-header";
import { RecordBatch } from "apache-arrow/fb/record-batch";
import { Schema } from "apache-arrow/fb/schema";
import { ByteBuffer } from "flatbuffers";

const CONTINUATION = -1;

/** Checks that the bytes are a schema and record batches, none claiming more items than it has bytes. Counts the rows. */
export function checkIpcMetadata(stream: Uint8Array): number {
  let rows = 0;
  const view = new DataView(stream.buffer, stream.byteOffset, stream.byteLength);
  for (let position = 0; position < stream.length;) {
    if (position + 8 > stream.length || view.getInt32(position, true) !== CONTINUATION) throw damaged();
    const size = view.getUint32(position + 4, true);
    if (size === 0) break;

    const message = Message.getRootAsMessage(new ByteBuffer(stream.subarray(position + 8, position + 8 + size)));
    if (message.headerType() !== (position === 0 ? MessageHeader.Schema : MessageHeader.RecordBatch)) throw damaged();
    position += 8 + size + Number(message.bodyLength());
    if (message.bodyLength() < 0 || position > stream.length) throw damaged();
    checkLengths(message, size);
    if (message.headerType() === MessageHeader.RecordBatch)
      rows += Number((message.header(new RecordBatch()) as RecordBatch).length());
  }
  return rows;
}

function checkLengths(message: Message, size: number): void {
  let budget = size;
  const spend = (count: number): number => {
    if (count < 0 || (budget -= count) < 0) throw damaged();
    return count;
  };
  const checkFields = (count: number, fieldAt: (index: number) => Field | null): void => {
    for (let index = 0, end = spend(count); index < end; index++) {
      const field = fieldAt(index)!;
      spend(field.customMetadataLength());
      checkFields(field.childrenLength(), (child) => field.children(child));
    }
  };

  spend(message.customMetadataLength());
  if (message.headerType() === MessageHeader.Schema) {
    const schema = message.header(new Schema()) as Schema;
    spend(schema.customMetadataLength());
    checkFields(schema.fieldsLength(), (index) => schema.fields(index));
  } else {
    const batch = message.header(new RecordBatch()) as RecordBatch;
    [batch.nodesLength(), batch.buffersLength(), batch.variadicBufferCountsLength()].forEach(spend);
    // A short column would be padded to the batch's length, whatever that claims to be.
    const rows = batch.length();
    if (rows < 0 || rows >= 2 ** 31 || (batch.nodesLength() > 0 && batch.nodes(0)!.length() !== rows)) throw damaged();
  }
}

function damaged(): Error {
  return new Error("it is not an Arrow IPC stream, or is damaged");
}
