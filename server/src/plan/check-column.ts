// Checks Arrow buffers that come from a client or a worker, before an engine copies them into its memory.
import { isAscii, isUtf8 } from "node:buffer";
import { type Data, type DataType, type Field, Type } from "apache-arrow";

export function check(condition: boolean, problem: string): void {
  if (!condition) throw new Error(problem);
}

/** Throws a plain Error that says what is wrong. */
export function checkColumn(data: Data, expected: DataType, mayHaveNulls: boolean): void {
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
    checkColumn(data.children[index]!, field.type as DataType, field.nullable || isUnderNull);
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
      return checkOffsets(data, data.children[0]!.length);
    case Type.Binary:
      return checkOffsets(data, values.length);
    case Type.Utf8:
      return checkText(data, values);
    default:
      return check(
        values.length * (data.typeId === Type.Bool ? 8 : 1) >= data.length * data.stride,
        "a column is too short",
      );
  }
}

function checkOffsets(data: Data, limit: number): void {
  const { length } = data;
  const offsets = data.valueOffsets as Int32Array;
  let areInOrder = offsets.length > length && offsets[0]! >= 0 && offsets[length]! <= limit;
  for (let row = 0; areInOrder && row < length; row++) areInOrder = offsets[row]! <= offsets[row + 1]!;
  check(areInOrder, "its offsets point outside the data");
}

function checkText(data: Data, bytes: Uint8Array): void {
  checkOffsets(data, bytes.length);
  const { length } = data;
  const offsets = data.valueOffsets as Int32Array;
  const end = offsets[length]!;
  const text = bytes.subarray(offsets[0], end);
  if (isAscii(text)) return;
  let isValid = isUtf8(text);
  // No string may start in the middle of a character.
  for (let row = 0; isValid && offsets[row]! < end; row++) isValid = (bytes[offsets[row]!]! & 0xc0) !== 0x80;
  check(isValid, "a string is not UTF-8");
}
