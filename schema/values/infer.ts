import type { AtomicType } from "../index.js";
import { describeValue, ValueError } from "./value-error.js";
import { type Shape, type ShapeField, tupleFields } from "./shape.js";

type Kind = AtomicType | "array" | "map" | "struct";

/** Finds the type of local rows that came without one. Arrays that all have one length are tuples. */
export function inferRowShape(rows: readonly unknown[]): Shape {
  if (rows.length === 0) {
    throw new ValueError("CANNOT_INFER_EMPTY_SCHEMA", "There are no rows to infer a schema from. Pass a schema.");
  }
  const width = Array.isArray(rows[0]) ? rows[0].length : 0;
  const isTuple = (row: unknown): row is unknown[] => Array.isArray(row) && row.length === width;
  if (width === 0 || !rows.every(isTuple)) return inferShape(rows, "");
  const shapes = rows[0]!.map((_, index) =>
    inferShape(
      rows.map((row): unknown => row[index]),
      `_${index + 1}`,
    ),
  );
  return { kind: "tuple", fields: tupleFields(shapes), nullable: false };
}

/** Looks at every value, so that a late fraction or a late field is not lost. */
function inferShape(values: readonly unknown[], path: string): Shape {
  const present = values.filter((value) => value !== null && value !== undefined);
  const kind = commonKind(present, path || "value");
  switch (kind) {
    case "array":
      return { kind, element: inferShape(present.flat(), `${path || "value"}[]`), nullable: true };
    case "map": {
      const maps = present as Map<unknown, unknown>[];
      const part = (name: "keys" | "values"): Shape =>
        inferShape(
          maps.flatMap((map) => [...map[name]()]),
          `${path || "value"}.${name}()`,
        );
      return { kind, key: { ...part("keys"), nullable: false }, value: part("values"), nullable: true };
    }
    case "struct":
      return { kind, fields: inferFields(present as Record<string, unknown>[], path), nullable: true };
    default:
      return { kind: "atom", type: kind, nullable: true };
  }
}

function inferFields(objects: readonly Record<string, unknown>[], path: string): ShapeField[] {
  const valuesByName = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const name of Object.keys(object)) {
      const values = valuesByName.get(name);
      if (values === undefined) valuesByName.set(name, [object[name]]);
      else values.push(object[name]);
    }
  }
  return [...valuesByName].map(([name, values]) => ({
    name,
    shape: inferShape(values, path ? `${path}.${name}` : name),
  }));
}

function commonKind(values: readonly unknown[], path: string): Kind {
  let common: Kind = "void";
  for (const value of values) {
    const kind = kindOf(value, path);
    if (kind === common) continue;
    if (common === "void") common = kind;
    else if (isNumeric(kind) && isNumeric(common)) common = "double";
    else throw cannotMerge(path, values[0], value);
  }
  return common;
}

function isNumeric(kind: Kind): boolean {
  return kind === "long" || kind === "double";
}

function kindOf(value: unknown, path: string): Kind {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "long" : "double";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "long";
  if (Array.isArray(value)) return "array";
  if (value instanceof Date) return "timestamp";
  if (value instanceof Uint8Array) return "binary";
  if (value instanceof Map) return "map";
  if (isRecord(value)) return "struct";
  throw new ValueError("INVALID_LOCAL_DATA", `\`${path}\` holds ${describeValue(value)}, which has no SQL type.`);
}

/** A plain object or a class instance, as opposed to a built-in such as a Set or a Promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function cannotMerge(path: string, first: unknown, other: unknown): ValueError {
  return new ValueError(
    "CANNOT_MERGE_TYPE",
    `\`${path}\` holds both ${describeValue(first)} and ${describeValue(other)}. A column has one type.`,
  );
}
