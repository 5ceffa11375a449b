// Between texts and bytes.
import { QueryError } from "../../../plan/errors.js";
import { BINARY, BOOLEAN, STRING } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import type { FunctionTable, Overload } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { mismatch } from "../../core/mismatch.js";
import { binary, constant, oftenConstant, oneOf, optional, string } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { readLenientBase64, readStrictBase64 } from "../../text/base64.js";
import { asBuffer } from "../../text/bytes.js";
import { decodeText, encodeText } from "../../text/charsets.js";
import { decodeByCases } from "./decode-by-cases.js";
import { unless } from "./forms.js";

const BINARY_FORMATS: readonly string[] = ["hex", "base64", "utf-8", "utf8"];
/** MIME breaks a line of Base64 after 76 digits. */
const BYTES_PER_LINE = 57;

const namesUtf8 = (charset: Sql): boolean => String(charset.constant).toLowerCase() === "utf-8";

/** The text, where the bytes are UTF-8, and otherwise `invalid`. */
function utf8Or(bytes: Sql, invalid: string): string {
  // TRY would take an error in the argument for bad UTF-8, and refuses a volatile one.
  const isValid = `encode(decode(${bytes}, 'replace')) = ${bytes}`;
  return unless(`NOT ${isValid}`, invalid, `decode(${bytes})`);
}

/** DuckDB reads only Base64 that is padded and has nothing else in it. */
function fromBase64(text: Sql, context: SqlContext, readOthers: (text: string) => Uint8Array | null): string {
  const isCanonical = `strlen(${text}) % 4 = 0 AND regexp_full_match(${text}, '[A-Za-z0-9+/]*={0,2}')`;
  return unless(`NOT (${isCanonical})`, context.js([text], BINARY, readOthers), `from_base64(${text})`);
}

function rejectBase64(text: string): never {
  throw new QueryError("CONVERSION_INVALID_INPUT", `'${text}' is not valid Base64. try_to_binary gives NULL instead.`);
}

function toBinary(isTry: boolean): Overload {
  const formatOf = (value: unknown): string | undefined =>
    typeof value === "string" ? value.toLowerCase() : undefined;
  return {
    params: { str: string, format: optional(constant(string)) },
    coerce(args) {
      const format = formatOf(args[1] && constantOf(args[1]));
      if (isTry || format === undefined || BINARY_FORMATS.includes(format)) return args.map(() => STRING);
      throw mismatch("INVALID_ARG_VALUE", `the format is one of ${BINARY_FORMATS.join(", ")}`);
    },
    returns: BINARY,
    nullable: ([text, format]) => isTry || text!.nullable || formatOf(format && constantOf(format)) !== "base64",
    sql([text, ...given], context) {
      switch (given.length === 0 ? "hex" : formatOf(given[0].constant)) {
        case "hex": {
          const message = (value: string): string => `'${value}' is not hexadecimal. try_to_binary gives NULL instead.`;
          const invalid = isTry ? "NULL" : context.fail("CONVERSION_INVALID_INPUT", message, `${text}`);
          return unless(`regexp_matches(${text}, '[^0-9a-fA-F]')`, invalid, `from_hex(${text})`);
        }
        case "base64":
          return fromBase64(text, context, (each) => readStrictBase64(each) ?? (isTry ? null : rejectBase64(each)));
        case "utf-8":
        case "utf8":
          return `encode(${text})`;
        default:
          return nativeCast("NULL", BINARY);
      }
    },
  };
}

/** A text is always valid UTF-8 here, so only bytes need a check. */
function validating(invalid: (bytes: Sql, context: SqlContext) => string): Overload {
  return {
    params: { str: oneOf(STRING, BINARY) },
    returns: STRING,
    nullable: true,
    sql: ([value], context) => (value.dataType.kind === "binary" ? utf8Or(value, invalid(value, context)) : `${value}`),
  };
}

export const encodingFunctions: FunctionTable = {
  encode: {
    doc: "The text's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.",
    params: { str: string, charset: oftenConstant(string) },
    returns: BINARY,
    nullable: true,
    sql: (args, context) => (namesUtf8(args[1]) ? `encode(${args[0]})` : context.js(args, BINARY, encodeText)),
  },
  decode: {
    doc: "The text that the bytes are in a character set, as `encode` names them.",
    client: false,
    overloads: [
      {
        params: { bin: binary, charset: oftenConstant(string) },
        returns: STRING,
        nullable: true,
        sql(args, context) {
          const exact = context.js(args, STRING, decodeText);
          return namesUtf8(args[1]) ? utf8Or(args[0], exact) : exact;
        },
      },
      decodeByCases,
    ],
  },

  base64: {
    doc: "The bytes in Base64, in lines of 76 digits.",
    params: { bin: binary },
    returns: STRING,
    sql([bytes]) {
      const lines = `array_to_string(regexp_extract_all(to_base64(${bytes}), '.{1,76}'), '\r\n')`;
      return unless(`octet_length(${bytes}) > ${BYTES_PER_LINE}`, lines, `to_base64(${bytes})`);
    },
  },
  unbase64: {
    doc: "The bytes that a text in Base64 stands for. It skips other characters.",
    params: { str: string },
    returns: BINARY,
    sql: ([text], context) => fromBase64(text, context, (each) => readLenientBase64(each) ?? rejectBase64(each)),
  },
  to_binary: {
    doc: "The bytes that a text stands for in `hex` (the default), `base64` or `utf-8`.",
    ...toBinary(false),
  },
  try_to_binary: { doc: "Like `to_binary`, but NULL where that fails.", ...toBinary(true) },

  is_valid_utf8: {
    doc: "Whether the bytes are valid UTF-8.",
    params: { str: oneOf(STRING, BINARY) },
    returns: BOOLEAN,
    nullable: true,
    sql: ([value], context) =>
      unless(`${value} IS NULL`, "NULL", `${context.call("try_validate_utf8", value)} IS NOT NULL`),
  },
  make_valid_utf8: {
    doc: "The bytes as text, with U+FFFD for what is not valid UTF-8.",
    ...validating((bytes, context) => context.js([bytes], STRING, (each: Uint8Array) => asBuffer(each).toString())),
  },
  validate_utf8: {
    doc: "The bytes as text. It fails if they are not valid UTF-8.",
    ...validating((bytes, context) =>
      context.fail("INVALID_UTF8_STRING", (hex) => `The bytes X'${hex}' are not valid UTF-8.`, `hex(${bytes})`),
    ),
  },
  try_validate_utf8: { doc: "The bytes as text, or NULL if they are not valid UTF-8.", ...validating(() => "NULL") },
};
