// Numbers written in other bases.
import { QueryError } from "../../../plan/errors.js";
import { BINARY, LONG, STRING } from "../../../plan/types.js";
import type { FunctionTable } from "../../core/definition.js";
import { int, long, oneOf, type Parameter, string } from "../../core/parameters.js";

const MAX_UNSIGNED: bigint = 2n ** 64n - 1n;

const longOrBytes: Parameter = oneOf(LONG, BINARY, STRING);

export const digitFunctions: FunctionTable = {
  bin: {
    doc: "A long in binary digits. A negative one is in two's complement.",
    params: { value: long },
    returns: STRING,
    sql: "bin",
  },
  hex: {
    doc: "A long, or the bytes of a text or a binary value, in hexadecimal digits.",
    params: { value: longOrBytes },
    returns: STRING,
    sql: "hex",
  },
  unhex: {
    doc: "The bytes that hexadecimal digits stand for, or NULL if the text holds anything else.",
    params: { digits: string },
    returns: BINARY,
    nullable: true,
    sql: ([digits]) => `CASE WHEN regexp_full_match(${digits}, '[0-9A-Fa-f]*') THEN unhex(${digits}) END`,
  },
  conv: {
    doc: "A 64-bit number's digits in another base, from 2 to 36. The result is unsigned, unless `toBase` is negative.",
    params: { digits: string, fromBase: int, toBase: int },
    returns: STRING,
    nullable: true,
    sql: (args, context) =>
      context.js(args, STRING, (digits: string, from: number, to: number) =>
        convertBase(digits, from, to, context.settings.ansi),
      ),
  },
};

function convertBase(text: string, from: number, to: number, ansi: boolean): string | null {
  const start = text.search(/[^ ]/);
  if (start < 0 || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const hasMinus = text[start] === "-";
  const magnitude = readUnsigned(text.slice(hasMinus ? start + 1 : start), from, ansi);
  const signed = BigInt.asIntN(64, magnitude);
  if (to < 0)
    return `${hasMinus || signed < 0n ? "-" : ""}${(signed < 0n ? -signed : signed).toString(-to).toUpperCase()}`;
  const negated = signed < 0n ? MAX_UNSIGNED : BigInt.asUintN(64, -signed);
  return (hasMinus ? negated : magnitude).toString(to).toUpperCase();
}

/** Reads up to the first character that is not a digit of the base. */
function readUnsigned(digits: string, base: number, ansi: boolean): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value <= MAX_UNSIGNED) continue;
    if (ansi) throw new QueryError("ARITHMETIC_OVERFLOW", "The number given to conv does not fit in 64 bits.");
    return MAX_UNSIGNED;
  }
  return value;
}
