import { Packr } from "msgpackr";
import type { ClientMessage, ServerMessage } from "./generated.js";

// These options keep msgpackr to what every msgpack library reads: no records, and no extension for `undefined`.
// Its types do not list them all.
const options: object = {
  useRecords: false,
  variableMapSize: true,
  skipValues: [undefined],
  int64AsType: "auto",
};
const codec: Packr = new Packr(options);

export function encodeMessage(message: ClientMessage | ServerMessage): Uint8Array {
  return codec.pack(message);
}

export function decodeMessage(frame: Uint8Array): unknown {
  return codec.unpack(frame);
}
