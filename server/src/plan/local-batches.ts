// Local data is copied into an engine's memory as it is, so every buffer is checked first.
import { isUtf8 } from "node:buffer";
import { type Data, type DataType, type Field, RecordBatchReader, Struct, Type } from "apache-arrow";
import { toArrowSchema } from "../../../schema/arrow.js";
import { QueryError } from "./errors.js";
import { checkIpcMetadata } from "./ipc-metadata.js";
import type { LocalRelation } from "./operators.js";
import { toWireSchema } from "./type-names.js";

/** The record batches of local data, each as a struct of its columns. */
export function readLocalBatches({ arrow, output, origin }: LocalRelation): Data[] {
  try {
    const expected = new Struct(toArrowSchema(toWireSchema(output)).fields);
    checkIpcMetadata(arrow);
    const batches = RecordBatchReader.from(arrow).readAll();
    check(batches.length > 0, "it is not an Arrow IPC stream");
    const filled = batches.map((batch) => batch.data).filter((data) => data.length > 0);
    for (const data of filled) validate(data, expected, false);
    return filled;
  } catch (cause) {
    throw invalid(cause, origin);
  }
}

/** Reads only the stream's metadata. */
export function countLocalRows(arrow: Uint8Array): number {
  try {
    return checkIpcMetadata(arrow);
  } catch (cause) {
    throw invalid(cause);
  }
}

function invalid(cause: unknown, origin?: string): QueryError {
  return new QueryError("INVALID_LOCAL_DATA", `The local data is not valid: ${(cause as Error).message}.`, origin);
}

function check(condition: boolean, problem: string): void {
  if (!condition) throw new Error(problem);
}

function validate(data: Data, expected: DataType, mayHaveNulls: boolean): void {
  const fields = (expected.children as Field[] | null) ?? [];
  const actual = data.type;
  const hasSameType = fields.length > 0 ? actual.typeId === expected.typeId : String(actual) === String(expected);
  check(
    hasSameType && data.children.length === fields.length,
    `it has ${String(actual)} in place of ${String(expected)}`,
  );
  if (data.typeId === Type.Null || data.length === 0) return;

  check(mayHaveNulls || data.nullCount === 0, "it has a NULL where the schema allows none");
  check(data.nullCount === 0 || data.nullBitmap.length * 8 >= data.length, "a validity bitmap is too short");
  fields.forEach((field, index) => {
    // The fields of a NULL struct may be NULL themselves.
    const isUnderNull = data.typeId === Type.Struct && data.nullCount > 0;
    validate(data.children[index]!, field.type as DataType, field.nullable || isUnderNull);
  });

  const values = data.values as Uint8Array;
  switch (data.typeId) {
    case Type.Struct:
      return check(
        data.children.every((child) => child.length >= data.length),
        "a column is too short",
      );
    case Type.List:
    case Type.Map:
      return validateOffsets(data, data.children[0]!.length);
    case Type.Binary:
      return validateOffsets(data, values.length);
    case Type.Utf8:
      return validateText(data, values);
    default:
      return check(
        values.length * (data.typeId === Type.Bool ? 8 : 1) >= data.length * data.stride,
        "a column is too short",
      );
  }
}

function validateOffsets(data: Data, limit: number): void {
  const offsets = (data.valueOffsets as Int32Array).subarray(0, data.length + 1);
  const areInOrder = offsets.every((offset, index) => offset >= (offsets[index - 1] ?? 0) && offset <= limit);
  check(offsets.length > data.length && areInOrder, "its offsets point outside the data");
}

function validateText(data: Data, bytes: Uint8Array): void {
  validateOffsets(data, bytes.length);
  const offsets = (data.valueOffsets as Int32Array).subarray(0, data.length + 1);
  const text = bytes.subarray(0, offsets.at(-1));
  const splitsCharacter = offsets.some((offset) => ((text[offset] ?? 0) & 0xc0) === 0x80);
  check(isUtf8(text.subarray(offsets[0])) && !splitsCharacter, "a string is not UTF-8");
}
