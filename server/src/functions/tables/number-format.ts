import { decimalFor, isExactNumber } from "../../plan/decimals.js";
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import { decimal, type DecimalType, isDatetime, STRING } from "../../plan/types.js";
import { constantOf } from "../constants.js";
import { computed, type FunctionTable, type Overload } from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { constant, matching, oftenConstant, type Parameter, string } from "../core/parameters.js";
import { type NumberFormat, parseNumberFormat } from "../formats/number/format.js";
import { numberReader } from "../formats/number/read.js";
import { writeNumber } from "../formats/number/write.js";

/** The decimal that Spark makes of a type that is not exact. */
const AS_DECIMAL: Readonly<Record<string, DecimalType>> = {
  float: decimal(14, 7),
  double: decimal(30, 15),
  string: decimal(38, 18),
  void: decimal(38, 18),
};

const number: Parameter = matching(
  "a number, a date, a timestamp or BINARY",
  ({ kind }) => kind === "decimal",
  (type) => (isExactNumber(type) ? decimalFor(type) : AS_DECIMAL[type.kind]),
);

/** The function that writes bytes in each format. */
const BINARY_FORMATS: ReadonlyMap<unknown, string> = new Map([
  ["base64", "base64"],
  ["hex", "hex"],
  ["utf-8", "decode"],
]);

function formatOf(argument: Expression): NumberFormat | undefined {
  const text = constantOf(argument);
  return typeof text === "string" ? parseNumberFormat(text) : undefined;
}

function binaryWriterOf(argument: Expression): string {
  const format = constantOf(argument);
  if (typeof format !== "string") {
    throw new QueryError("NON_FOLDABLE_ARGUMENT", "The format for BINARY must be a constant that is not NULL.");
  }
  const writer = BINARY_FORMATS.get(format.toLowerCase());
  if (writer !== undefined) return writer;
  const message = `The format for BINARY must be 'base64', 'hex' or 'utf-8', and not '${format}'.`;
  throw new QueryError("INVALID_PARAMETER_VALUE.BINARY_FORMAT", message);
}

function reading(onMismatch: (text: string, format: string) => null): Overload {
  return {
    params: { str: string, format: constant(string) },
    returns: computed("number", ([, format]) => {
      const { width, scale } = formatOf(format!) ?? { width: 10, scale: 0 };
      return decimal(width + scale, scale);
    }),
    sql([text, { constant: format }], context) {
      if (typeof format !== "string") return nativeCast("NULL", context.type);
      const read = numberReader(parseNumberFormat(format));
      return context.js([text], context.type, (each: string) => read(each) ?? onMismatch(each, format));
    },
  };
}

const writingNumber: Overload = {
  params: { value: number, format: constant(string) },
  returns: computed("string", ([, format]) => {
    formatOf(format!);
    return STRING;
  }),
  notation: (args) => `to_char(${args.join(", ")})`,
  sql([value, { constant: written }], context) {
    if (typeof written !== "string") return nativeCast("NULL", STRING);
    const [format, type] = [parseNumberFormat(written), value.dataType as DecimalType];
    return context.js([value], STRING, (unscaled: bigint) => writeNumber(unscaled, type, format));
  },
};

const writingDatetime: Overload = {
  params: { value: matching("a date or a timestamp", isDatetime), format: oftenConstant(string) },
  returns: STRING,
  notation: (args) => `date_format(${args.join(", ")})`,
  sql: ([value, format], context) => `${context.call("date_format", value, format)}`,
};

const writingBinary: Overload = {
  params: { value: matching("BINARY", ({ kind }) => kind === "binary"), format: oftenConstant(string) },
  returns: STRING,
  nullable: ([value, format]) => binaryWriterOf(format!) === "decode" || value!.nullable,
  notation([value, format], { name, args }) {
    const writer = binaryWriterOf(args[1]!);
    return `${name === "to_char" ? writer : name}(${writer === "decode" ? `${value}, ${format}` : value})`;
  },
  sql([value, format], context) {
    const writer = BINARY_FORMATS.get((format.constant as string).toLowerCase())!;
    return `${writer === "decode" ? context.call(writer, value, format) : context.call(writer, value)}`;
  },
};

export const numberFormatFunctions: FunctionTable = {
  to_number: {
    doc: "The decimal that text in a format such as `$9,999.99` stands for.",
    ...reading((text, format) => {
      const message = `'${text}' does not have the format '${format}'. try_to_number gives NULL instead.`;
      throw new QueryError("INVALID_FORMAT.MISMATCH_INPUT", message);
    }),
  },
  try_to_number: {
    doc: "Like to_number, but NULL for text that does not have the format.",
    ...reading(() => null),
    nullable: true,
  },
  to_char: {
    doc: "A number in a format such as `$9,999.99`, a date or a timestamp in a pattern, or bytes as base64, hex or utf-8.",
    aliases: ["to_varchar"],
    overloads: [writingNumber, writingDatetime, writingBinary],
  },
};
