// The aggregates over truth values, the bits of whole numbers, and bitmaps.
import { QueryError } from "../../../plan/errors.js";
import { BINARY, BOOLEAN } from "../../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, sameAs } from "../../core/definition.js";
import { boolean, long, matching } from "../../core/parameters.js";
import { integral, listOf } from "./common.js";

const BITMAP_BYTES = 4096;

const filledBitmap = (byte: "00" | "FF"): string => `from_hex(repeat('${byte}', ${BITMAP_BYTES}))`;

function logical(name: "bool_and" | "bool_or", doc: string, aliases: readonly string[]): FunctionDefinition {
  return { doc, aliases, aggregate: true, params: { condition: boolean }, returns: BOOLEAN, nullable: true, sql: name };
}

function bitwise(name: "bit_and" | "bit_or" | "bit_xor", doc: string): FunctionDefinition {
  return { doc, aggregate: true, params: { value: integral }, returns: sameAs(0), nullable: true, sql: name };
}

function combiningBitmaps(name: "bit_and" | "bit_or", doc: string): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    params: { bitmap: matching("BINARY", ({ kind }) => kind === "binary") },
    returns: BINARY,
    nullable: false,
    sql([bitmap], context) {
      const bits = `CAST((${bitmap} || ${filledBitmap("00")})[1:${BITMAP_BYTES}] AS BIT)`;
      return `coalesce(CAST(${context.aggregate(name, bits)} AS BLOB), ${filledBitmap(name === "bit_and" ? "FF" : "00")})`;
    },
  };
}

function toBitmap(positions: readonly bigint[]): Uint8Array {
  const bitmap = new Uint8Array(BITMAP_BYTES);
  for (const position of positions) {
    if (position < 0 || position >= BITMAP_BYTES * 8) {
      const message = `A bitmap's positions run from 0 to ${BITMAP_BYTES * 8 - 1}, so it has no ${position}.`;
      throw new QueryError("INVALID_BITMAP_POSITION", message);
    }
    bitmap[Number(position) >> 3]! |= 1 << (Number(position) & 7);
  }
  return bitmap;
}

export const bitAggregates: FunctionTable = {
  bool_and: logical("bool_and", "Whether the condition is true in every row where it is not NULL.", ["every"]),
  bool_or: logical("bool_or", "Whether the condition is true in any row.", ["any", "some"]),
  bit_and: bitwise("bit_and", "The bits that are set in every value."),
  bit_or: bitwise("bit_or", "The bits that are set in any value."),
  bit_xor: bitwise("bit_xor", "The bits that are set in an odd number of the values."),
  bitmap_and_agg: combiningBitmaps("bit_and", "A bitmap of the positions that are set in every bitmap."),
  bitmap_or_agg: combiningBitmaps("bit_or", "A bitmap of the positions that are set in any bitmap."),
  bitmap_construct_agg: {
    doc: "A bitmap of 4096 bytes in which these positions, from 0 to 32767, are set.",
    aggregate: true,
    params: { position: long },
    returns: BINARY,
    nullable: false,
    sql: ([position], context) =>
      `coalesce(${context.js([listOf(position, context, true)], BINARY, toBitmap)}, ${filledBitmap("00")})`,
  },
};
