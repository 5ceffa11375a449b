// Lengths, and parts of a text by their position.
import { BINARY, INT, LONG, STRING } from "../../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, inJavaScript } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { int, oneOf, optional, type Parameter, string } from "../../core/parameters.js";
import { Sql } from "../../core/sql.js";
import { overlayBytes, sliceBytes } from "../../text/bytes.js";
import { asInt, intLiteral, isBelow, isZero, notNegative, onlyBinary, unless } from "./forms.js";

const toTheEnd: Parameter = optional(int, intLiteral(2 ** 31 - 1));
const stringOrBinary: Parameter = oneOf(STRING, BINARY);

function measure(doc: string, ofText: (text: Sql) => string, ofBytes: (bytes: Sql) => string): FunctionDefinition {
  return {
    doc,
    params: { str: stringOrBinary },
    returns: INT,
    sql: ([value]) => asInt(value.dataType.kind === "binary" ? ofBytes(value) : ofText(value)),
  };
}

/** To DuckDB, position 0 is before the text. To Spark it is the first character. */
const startAt = (position: Sql): string => unless(isZero(position), "1", position);

export const sliceFunctions: FunctionTable = {
  length: {
    ...measure(
      "The number of characters in a text, or of bytes in a binary value.",
      (text) => `length(${text})`,
      (bytes) => `octet_length(${bytes})`,
    ),
    aliases: ["len", "char_length", "character_length"],
  },
  octet_length: measure(
    "The number of bytes in a binary value, or in a text as UTF-8.",
    (text) => `strlen(${text})`,
    (bytes) => `octet_length(${bytes})`,
  ),
  bit_length: measure(
    "The number of bits in a binary value, or in a text as UTF-8.",
    (text) => `8 * strlen(${text})`,
    (bytes) => `8 * octet_length(${bytes})`,
  ),

  substring: {
    doc: "`len` characters or bytes from the position `pos`, which counts from 1, or from the end if it is negative.",
    aliases: ["substr"],
    overloads: [
      { params: { str: onlyBinary, pos: int, len: toTheEnd }, returns: BINARY, sql: inJavaScript(sliceBytes) },
      {
        params: { str: string, pos: int, len: toTheEnd },
        returns: STRING,
        sql: ([text, position, length]) => `substring(${text}, ${startAt(position)}, ${notNegative(length)})`,
      },
    ],
  },
  left: {
    doc: "The first `len` characters or bytes.",
    overloads: [
      {
        params: { str: onlyBinary, len: int },
        returns: BINARY,
        sql: inJavaScript((bytes: Uint8Array, length: number) => sliceBytes(bytes, 1, length)),
      },
      {
        params: { str: string, len: int },
        returns: STRING,
        sql: ([text, length]) => `substring(${text}, 1, ${notNegative(length)})`,
      },
    ],
  },
  right: {
    doc: "The last `len` characters.",
    params: { str: string, len: int },
    returns: STRING,
    nullable: true,
    sql: ([text, length]) => `right(${text}, ${notNegative(length)})`,
  },
  overlay: {
    doc: "Puts `replace` in the place of `len` characters or bytes from `pos`; by default, of as many as it has.",
    params: { src: stringOrBinary, replace: stringOrBinary, pos: int, len: optional(int, intLiteral(-1)) },
    coerce(args) {
      if (args[0]!.dataType.kind === args[1]!.dataType.kind) return args.map((arg) => arg.dataType);
      throw mismatch("DATA_DIFF_TYPES", `it takes two texts or two binary values, not ${listTypes(args.slice(0, 2))}`);
    },
    returns: { type: ([source]) => source!.dataType, typescript: "$0" },
    sql(args, context) {
      if (context.type.kind === "binary") return context.js(args, BINARY, overlayBytes);
      const [text, insert, position, length] = args;
      const replaced = unless(isBelow(length, 0), `length(${insert})`, length);
      const after = new Sql(`(${nativeCast(position, LONG)} + ${replaced})`, LONG);
      const before = `substring(${text}, 1, ${unless(isBelow(position, 1), "0", `${position} - 1`)})`;
      return `${before} || ${insert} || substring(${text}, ${startAt(after)})`;
    },
  },
};
