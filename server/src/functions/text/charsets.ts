import { isAscii, isUtf8 } from "node:buffer";
import { QueryError } from "../../plan/errors.js";
import { asBuffer } from "./bytes.js";

/** Each direction gives undefined for what the character set cannot hold. */
interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Buffer): string | undefined;
}

const BYTE_ORDER_MARK = "\ufeff";
const LONE_SURROGATE: RegExp = /\p{Surrogate}/u;

const UTF_16LE: Charset = {
  encode: (text) => Buffer.from(text, "utf16le"),
  decode(bytes) {
    const text = bytes.toString("utf16le");
    return bytes.length % 2 === 0 && !LONE_SURROGATE.test(text) ? text : undefined;
  },
};

const UTF_16BE: Charset = {
  encode: (text) => Buffer.from(text, "utf16le").swap16(),
  decode: (bytes) => (bytes.length % 2 === 0 ? UTF_16LE.decode(Buffer.from(bytes).swap16()) : undefined),
};

const withoutMark = (text: string | undefined): string | undefined =>
  text?.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;

const UTF_16: Charset = {
  encode: (text) => UTF_16BE.encode(text && BYTE_ORDER_MARK + text),
  decode: (bytes) => withoutMark((bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE).decode(bytes)),
};

const UTF_32: Charset = {
  encode: (text) => asBytes(Uint32Array.from(text, (character) => character.codePointAt(0)!)).swap32(),
  decode(bytes) {
    if (bytes.length % 4 !== 0) return undefined;
    const isLittleEndian = bytes.length > 0 && bytes.readUInt32LE() === BYTE_ORDER_MARK.charCodeAt(0);
    let text = "";
    for (let offset = 0; offset < bytes.length; offset += 4) {
      const codePoint = isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
      if (codePoint > 0x10ffff) return undefined;
      text += String.fromCodePoint(codePoint);
    }
    return withoutMark(text);
  },
};

const asBytes = (words: Uint32Array): Buffer => Buffer.from(words.buffer);

function singleByte(outside: RegExp, isValid: (bytes: Buffer) => boolean): Charset {
  return {
    encode: (text) => (outside.test(text) ? undefined : Buffer.from(text, "latin1")),
    decode: (bytes) => (isValid(bytes) ? bytes.toString("latin1") : undefined),
  };
}

const CHARSETS: ReadonlyMap<string, Charset> = new Map([
  ["iso-8859-1", singleByte(/[\u0100-\uffff]/, () => true)],
  ["us-ascii", singleByte(/[\u0080-\uffff]/, isAscii)],
  ["utf-8", { encode: (text) => Buffer.from(text), decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined) }],
  ["utf-16", UTF_16],
  ["utf-16be", UTF_16BE],
  ["utf-16le", UTF_16LE],
  ["utf-32", UTF_32],
]);

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toLowerCase());
  if (charset !== undefined) return charset;
  const message = `There is no character set '${name}'. There are ${[...CHARSETS.keys()].join(", ")}.`;
  throw new QueryError("INVALID_PARAMETER_VALUE.CHARSET", message);
}

export function encodeText(text: string, charset: string): Uint8Array {
  const bytes = charsetNamed(charset).encode(text);
  if (bytes !== undefined) return bytes;
  throw new QueryError("MALFORMED_CHARACTER_CODING", `The text has a character that ${charset} lacks.`);
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  const text = charsetNamed(charset).decode(asBuffer(bytes));
  if (text !== undefined) return text;
  throw new QueryError("MALFORMED_CHARACTER_CODING", `The bytes are not valid ${charset}.`);
}
