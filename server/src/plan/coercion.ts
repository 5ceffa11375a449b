// The type that values of different types meet in, and the casts that Spark adds without being asked.
import { intervalSpanning } from "../../../schema/intervals.js";
import { canCastToNull, cast, castModeOf } from "./cast-rules.js";
import { decimalFor, isExactNumber, widerDecimal } from "./decimals.js";
import type { Expression } from "./expressions.js";
import { sameName } from "./names.js";
import type { Settings } from "./settings.js";
import {
  arrayOf,
  type DataType,
  decimal,
  DOUBLE,
  type Field,
  INTEGRAL_BITS,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  LONG,
  mapOf,
  sameValues,
  STRING,
  structOf,
  VOID,
} from "./types.js";

/** Casts an expression, unless its values already have the type. */
export function coerce(expression: Expression, to: DataType, settings: Settings, origin?: string): Expression {
  if (sameValues(expression.dataType, to)) return expression;
  if (expression.kind !== "lambda") return cast(expression, to, castModeOf(settings), origin);
  const body = coerce(expression.body, to, settings, origin);
  return { ...expression, body, dataType: to, nullable: body.nullable };
}

/** Whether a function that wants `to` accepts `from`. */
export function canCastImplicitly(from: DataType, to: DataType, settings: Settings): boolean {
  if (from.kind === "void" || sameValues(from, to)) return true;
  if (from.kind === "array" && to.kind === "array") return canCastImplicitly(from.element, to.element, settings);
  if (isNested(from) || isNested(to)) return false;
  if (isInterval(to)) return from.kind === to.kind;
  if (from.kind === "calendarInterval" && !settings.ansi) return false;
  if (from.kind === "string") return settings.ansi || to.kind !== "boolean";
  return to.kind === "string" || (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** The type of a union's column, a CASE or an array of these types. Without `promoteStrings`, text mixes with nothing. */
export function commonType(
  types: readonly DataType[],
  settings: Pick<Settings, "ansi">,
  promoteStrings: boolean = true,
): DataType | undefined {
  // Without ANSI, text takes over from any type, so it goes first: `int, date, string` has a common type.
  const isText = (type: DataType): number => Number(type.kind === "string");
  const ordered = settings.ansi ? types : types.toSorted((a, b) => isText(b) - isText(a));
  return ordered.reduce<DataType | undefined>((a, b) => a && widerType(a, b, settings, promoteStrings), VOID);
}

function widerType(
  a: DataType,
  b: DataType,
  settings: Pick<Settings, "ansi">,
  promoteStrings: boolean,
): DataType | undefined {
  if (a.kind === "void") return b;
  if (b.kind === "void") return a;
  if (isNested(a) || isNested(b)) return widerNested(a, b, (x, y) => widerType(x, y, settings, promoteStrings));
  if (sameValues(a, b)) return a;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b, settings);
  if (isDatetime(a) && isDatetime(b)) return a.kind === "timestamp" || b.kind === "date" ? a : b;
  if (isAnsiInterval(a) && isAnsiInterval(b)) return intervalSpanning([a.start, a.end, b.start, b.end]);
  if (!promoteStrings || (a.kind !== "string" && b.kind !== "string")) return undefined;

  const other = a.kind === "string" ? b : a;
  if (other.kind === "calendarInterval" || (settings.ansi && isInterval(other))) return undefined;
  if (settings.ansi) return isIntegral(other) ? LONG : isNumeric(other) ? DOUBLE : other;
  return other.kind === "boolean" || other.kind === "binary" ? undefined : STRING;
}

function widerNumber(a: DataType, b: DataType, { ansi }: Pick<Settings, "ansi">): DataType {
  if (isIntegral(a) && isIntegral(b)) return INTEGRAL_BITS[a.kind] > INTEGRAL_BITS[b.kind] ? a : b;
  if (isExactNumber(a) && isExactNumber(b)) return widerDecimal(decimalFor(a), decimalFor(b));
  if (ansi || !(isIntegral(a) || isIntegral(b))) return DOUBLE;
  return isFloating(a) ? a : b;
}

function widerNested(
  a: DataType,
  b: DataType,
  widen: (a: DataType, b: DataType) => DataType | undefined,
): DataType | undefined {
  const merge = (x: DataType, y: DataType, nullable: boolean): Omit<Field, "name"> | undefined => {
    const dataType = widen(x, y);
    return dataType && { dataType, nullable: nullable || canCastToNull(x, dataType) || canCastToNull(y, dataType) };
  };
  if (a.kind === "array" && b.kind === "array") {
    const element = merge(a.element, b.element, a.containsNull || b.containsNull);
    return element && arrayOf(element.dataType, element.nullable);
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = merge(a.key, b.key, false);
    const value = merge(a.value, b.value, a.valueContainsNull || b.valueContainsNull);
    return key?.nullable === false && value ? mapOf(key.dataType, value.dataType, value.nullable) : undefined;
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.map(({ name, dataType, nullable }, index) => {
    const other = b.fields[index]!;
    const merged = sameName(name, other.name) ? merge(dataType, other.dataType, nullable || other.nullable) : undefined;
    return merged && { name, ...merged };
  });
  return fields.every((field) => field !== undefined) ? structOf(fields) : undefined;
}

/** Beside a decimal, a whole-number constant counts only the digits that it has: 100 is a decimal(3,0). */
export function operandType(operand: Expression, other: Expression): DataType {
  const { dataType } = operand;
  if (other.dataType.kind !== "decimal" || !isIntegral(dataType)) return dataType;
  if (operand.kind !== "literal" || operand.value === null || dataType.kind === "byte") return decimalFor(dataType);
  return decimal(String(operand.value).replace("-", "").length, 0);
}

/** The type in which `=` and `<` compare two operands. */
export function comparisonType(left: Expression, right: Expression, settings: Settings): DataType | undefined {
  const [a, b] = [operandType(left, right), operandType(right, left)];
  if (isNested(a) && isNested(b)) return sameValues(a, b) ? a : commonType([a, b], settings, false);
  if (isInterval(a) || isInterval(b)) return commonType([a, b], settings, false);
  if (settings.ansi || isNested(a) || isNested(b)) return commonType([a, b], settings);

  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    if (one.kind === "string" && other.kind !== "void") return other.kind === "decimal" ? DOUBLE : other;
    if (one.kind === "boolean" && isNumeric(other)) return other;
  }
  return commonType([a, b], settings);
}
