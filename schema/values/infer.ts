import type { AtomicType } from "../index.js";
import { describeValue, ValueError } from "./value-error.js";
import { type Shape, tupleFields } from "./shape.js";

type Kind = AtomicType | "array" | "map" | "struct";

/** What is known of some values besides themselves. */
export interface Hints {
  /** Whether the values, if they are arrays that all have this length, are tuples. */
  isTuple(length: number): boolean;
  /** Whether arrays of one length are tuples, at any depth, if their items have several types. */
  readonly allowsMixedArrays?: boolean;
  /** Has the last word on each atom, given its values and the name of its field. */
  refine?(shape: Shape, values: readonly unknown[], name: string | undefined): Shape;
}

/** Finds the type of local rows that came without one. Arrays that all have one length are tuples. */
export function inferRowShape(rows: readonly unknown[]): Shape {
  if (rows.length > 0) return inferShape(rows, { isTuple: () => true });
  throw new ValueError("CANNOT_INFER_EMPTY_SCHEMA", "There are no rows to infer a schema from. Pass a schema.");
}

/** Looks at every value, so that a late fraction or a late field is not lost. */
export function inferShape(roots: readonly unknown[], hints: Hints): Shape {
  function infer(values: readonly unknown[], path: string, name?: string): Shape {
    const present = values.filter((value) => value !== null && value !== undefined);
    const kind = commonKind(present, path || "value");
    switch (kind) {
      case "array":
        return inferArrays(present as unknown[][], path);
      case "map": {
        const maps = present as Map<unknown, unknown>[];
        const part = (method: "keys" | "values"): Shape =>
          infer(
            maps.flatMap((map) => [...map[method]()]),
            `${path || "value"}.${method}()`,
          );
        return { kind, key: { ...part("keys"), nullable: false }, value: part("values"), nullable: true };
      }
      case "struct": {
        const fields = [...valuesByField(present as Record<string, unknown>[])].map(([field, items]) => ({
          name: field,
          shape: infer(items, path ? `${path}.${field}` : field, field),
        }));
        return { kind, fields, nullable: true };
      }
      default: {
        const atom: Shape = { kind: "atom", type: kind, nullable: true };
        return hints.refine?.(atom, present, name) ?? atom;
      }
    }
  }

  function inferArrays(arrays: readonly unknown[][], path: string): Shape {
    const { length } = arrays[0]!;
    const haveOneLength = length > 0 && arrays.every((array) => array.length === length);
    const asTuples = (): Shape => {
      const items = arrays[0]!.map((_, index) =>
        infer(
          arrays.map((array) => array[index]),
          `${path && `${path}.`}_${index + 1}`,
        ),
      );
      return { kind: "tuple", fields: tupleFields(items), nullable: true };
    };
    if (path === "" && haveOneLength && arrays.length === roots.length && hints.isTuple(length)) return asTuples();
    try {
      return { kind: "array", element: infer(arrays.flat(), `${path || "value"}[]`), nullable: true };
    } catch (error) {
      if (haveOneLength && hints.allowsMixedArrays) return asTuples();
      throw error;
    }
  }

  return infer(roots, "");
}

function valuesByField(objects: readonly Record<string, unknown>[]): Map<string, unknown[]> {
  const valuesByName = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const name of Object.keys(object)) {
      const values = valuesByName.get(name);
      if (values === undefined) valuesByName.set(name, [object[name]]);
      else values.push(object[name]);
    }
  }
  return valuesByName;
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
  if (typeof value === "number") return Number.isSafeInteger(value) && !Object.is(value, -0) ? "long" : "double";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "long";
  if (Array.isArray(value)) return "array";
  if (value instanceof Date) return "timestamp";
  if (value instanceof Uint8Array) return "binary";
  if (value instanceof Map) return "map";
  if (isRecord(value)) return "struct";
  const advice = Symbol.iterator in Object(value) ? " An array of its items has one." : "";
  const message = `\`${path}\` holds ${describeValue(value)}, which has no SQL type.${advice}`;
  throw new ValueError("INVALID_LOCAL_DATA", message);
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
