import type { AnsiIntervalType, DayTimeIntervalType, YearMonthIntervalType } from "../../../schema/intervals.js";
import { QueryError } from "./errors.js";

export type { AnsiIntervalType, DayTimeIntervalType, YearMonthIntervalType };
export type { IntervalField } from "../../../schema/intervals.js";

export type IntegralKind = "byte" | "short" | "integer" | "long";

export type PrimitiveKind =
  IntegralKind | "void" | "boolean" | "float" | "double" | "string" | "binary" | "date" | "timestamp" | "timestamp_ntz";

export type PrimitiveType<Kind extends PrimitiveKind = PrimitiveKind> = Kind extends unknown
  ? { readonly kind: Kind }
  : never;

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

/** Months, days and microseconds, each counted on its own. */
export interface CalendarIntervalType {
  readonly kind: "calendarInterval";
}

export type IntervalType = AnsiIntervalType | CalendarIntervalType;

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;
}

export type DataType = PrimitiveType | DecimalType | IntervalType | ArrayType | MapType | StructType;

export const VOID: DataType = { kind: "void" };
export const BOOLEAN: DataType = { kind: "boolean" };
export const BYTE: DataType = { kind: "byte" };
export const SHORT: DataType = { kind: "short" };
export const INT: DataType = { kind: "integer" };
export const LONG: DataType = { kind: "long" };
export const FLOAT: DataType = { kind: "float" };
export const DOUBLE: DataType = { kind: "double" };
export const STRING: DataType = { kind: "string" };
export const BINARY: DataType = { kind: "binary" };
export const DATE: DataType = { kind: "date" };
export const TIMESTAMP: DataType = { kind: "timestamp" };
export const TIMESTAMP_NTZ: DataType = { kind: "timestamp_ntz" };
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: "yearMonthInterval", start: "year", end: "month" };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: "dayTimeInterval", start: "day", end: "second" };
export const CALENDAR_INTERVAL: CalendarIntervalType = { kind: "calendarInterval" };

export const MAX_PRECISION: number = 38;
export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { byte: 8, short: 16, integer: 32, long: 64 };

export function decimal(precision: number, scale: number): DecimalType {
  if (precision > MAX_PRECISION) {
    const message = `A decimal holds at most ${MAX_PRECISION} digits, and this one has ${precision}.`;
    throw new QueryError("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", message);
  }
  if (precision < 1 || scale > precision) {
    throw new QueryError("UNSUPPORTED_DATATYPE", `decimal(${precision},${scale}) has too few digits for its scale.`);
  }
  return { kind: "decimal", precision, scale };
}

export function arrayOf(element: DataType, containsNull: boolean = true): ArrayType {
  return { kind: "array", element, containsNull };
}

export function mapOf(key: DataType, value: DataType, valueContainsNull: boolean = true): MapType {
  return { kind: "map", key, value, valueContainsNull };
}

export function structOf(fields: readonly Field[]): StructType {
  return { kind: "struct", fields: fields.map(({ name, dataType, nullable }) => ({ name, dataType, nullable })) };
}

export function isIntegral(type: DataType): type is PrimitiveType<IntegralKind> {
  return type.kind in INTEGRAL_BITS;
}

export function isFloating(type: DataType): type is PrimitiveType<"float" | "double"> {
  return type.kind === "float" || type.kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isDatetime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
}

export function isAnsiInterval(type: DataType): type is AnsiIntervalType {
  return type.kind === "yearMonthInterval" || type.kind === "dayTimeInterval";
}

export function isInterval(type: DataType): type is IntervalType {
  return isAnsiInterval(type) || type.kind === "calendarInterval";
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === "array" || type.kind === "map" || type.kind === "struct";
}

export function childTypes(type: DataType): DataType[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((field) => field.dataType) : [];
}

/** Maps and calendar intervals have no order, and neither has anything that holds one. */
export function isOrderable(type: DataType): boolean {
  return type.kind !== "map" && type.kind !== "calendarInterval" && childTypes(type).every(isOrderable);
}

/** Whether the values are the same: nullability and the names of fields are not compared. */
export function sameValues(a: DataType, b: DataType): boolean {
  if (a.kind === "decimal" && b.kind === "decimal") return a.precision === b.precision && a.scale === b.scale;
  if (isAnsiInterval(a) && isAnsiInterval(b)) return a.start === b.start && a.end === b.end;
  const [ours, theirs] = [childTypes(a), childTypes(b)];
  return a.kind === b.kind && ours.length === theirs.length && ours.every((type, i) => sameValues(type, theirs[i]!));
}

export function holdsMap(type: DataType): boolean {
  return type.kind === "map" || childTypes(type).some(holdsMap);
}

/** Allows NULL at every level. */
export function asNullable<Type extends DataType>(type: Type): Type;
export function asNullable(type: DataType): DataType {
  if (type.kind === "array") return arrayOf(asNullable(type.element));
  if (type.kind === "map") return mapOf(asNullable(type.key), asNullable(type.value));
  if (type.kind !== "struct") return type;
  return structOf(type.fields.map(({ name, dataType }) => ({ name, dataType: asNullable(dataType), nullable: true })));
}
