// The rules about types that the functions on arrays and maps share.
import { commonType } from "../../../plan/coercion.js";
import type { Expression } from "../../../plan/expressions.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import {
  arrayOf,
  type ArrayType,
  childTypes,
  type DataType,
  INT,
  isIntegral,
  mapOf,
  type MapType,
  sameValues,
  VOID,
} from "../../../plan/types.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { matching, type Parameter } from "../../core/parameters.js";

interface Typed {
  readonly dataType: DataType;
}

export const arrayType = (value: Typed | undefined): ArrayType => value!.dataType as ArrayType;
export const mapType = (value: Typed | undefined): MapType => value!.dataType as MapType;
export const anyNullable = (args: readonly Expression[]): boolean => args.some((arg) => arg.nullable);

/** This kind of type or an untyped NULL, with no implicit cast. */
export function exactly(type: DataType, expects: string = sqlTypeName(type)): Parameter {
  return matching(
    expects,
    ({ kind }) => kind === type.kind,
    ({ kind }) => (kind === "void" ? type : undefined),
  );
}

export const arrayOrNull: Parameter = exactly(arrayOf(VOID), "an array");
export const mapOrNull: Parameter = exactly(mapOf(VOID, VOID), "a map");

/** A position in an array, counted from 1 or back from -1. */
export const ordinal: Parameter = matching(
  "an INT",
  ({ kind }) => kind === "integer",
  ({ kind }) => (kind === "byte" || kind === "short" ? INT : undefined),
);

/** The type that both widen to, where text mixes with nothing and a decimal only with whole numbers that fit it. */
export function tightestType(a: DataType, b: DataType): DataType | undefined {
  const common = commonType([a, b], { ansi: false }, false);
  return common && keepsDecimals(a, b, common) && keepsDecimals(b, a, common) ? common : undefined;
}

function keepsDecimals(type: DataType, other: DataType, common: DataType): boolean {
  if (other.kind === "void") return true;
  if (type.kind === "decimal") return sameValues(type, common) && (isIntegral(other) || sameValues(type, other));
  return childTypes(type).every((child, i) => keepsDecimals(child, childTypes(other)[i]!, childTypes(common)[i]!));
}

/** The type in which an array's elements meet another argument. */
export function sharedElementType(list: Expression, value: Expression, widen = tightestType): DataType {
  const shared = list.dataType.kind === "array" ? widen(list.dataType.element, value.dataType) : undefined;
  if (shared !== undefined) return shared;
  throw mismatch(
    "ARRAY_FUNCTION_DIFF_TYPES",
    `it takes an array and a value of its elements' type, and not ${listTypes([list, value])}`,
  );
}

export function withElement(list: Typed | undefined, element: DataType): ArrayType {
  return arrayOf(element, arrayType(list).containsNull);
}

export function withKey(map: Typed | undefined, key: DataType): MapType {
  return { ...mapType(map), key };
}

export function requireMapKey(type: DataType): DataType {
  const holdsMap = (each: DataType): boolean => each.kind === "map" || childTypes(each).some(holdsMap);
  if (holdsMap(type)) throw mismatch("INVALID_MAP_KEY_TYPE", `${sqlTypeName(type)} cannot be a map's key`);
  return type;
}

export function requireTyped(...args: Expression[]): void {
  if (args.every((arg) => arg.dataType.kind !== "void")) return;
  throw mismatch("NULL_TYPE", "a NULL here needs a type, which CAST(NULL AS …) gives it");
}
