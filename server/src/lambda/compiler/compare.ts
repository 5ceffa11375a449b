import { parseIsoDate } from "../../../../schema/iso-time.js";
import type { Expression } from "../../plan/expressions.js";
import { DATE, TIMESTAMP } from "../../plan/types.js";
import * as convert from "./convert.js";
import type { Flow } from "./flow.js";
import { refuse, SOURCE } from "./refusal.js";
import { argumentsOf, FALSE, type Terms, TRUE } from "./terms.js";
import {
  type Definite,
  describe,
  isNullish,
  isPrimitive,
  type NumberValue,
  type StringValue,
  typeOf,
  type Value,
} from "./values.js";

export type Comparison = "<" | "<=" | ">" | ">=" | "=";

const MIRRORED: Readonly<Record<Comparison, Comparison>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=" };

const LAST_PLAIN_DAY: number = parseIsoDate("9999-12-31")!;

function decide<Operand extends number | string>(comparison: Comparison, a: Operand, b: Operand): Expression {
  return { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b, "=": a === b }[comparison] ? TRUE : FALSE;
}

function foldPair(left: Value, right: Value, flow: Flow, visit: (a: Definite, b: Definite) => Expression): Expression {
  return flow.fold(left, (a) => flow.fold(right, (b) => visit(a, b)));
}

export function compare(comparison: Comparison, left: Value, right: Value, flow: Flow): Expression {
  return foldPair(left, right, flow, (a, b) => comparePrimitives(comparison, a, b, flow));
}

export function strictlyEqual(left: Value, right: Value, flow: Flow): Expression {
  return foldPair(left, right, flow, (a, b) => {
    if (isNullish(a) || isNullish(b)) return typeOf(a) === typeOf(b) ? TRUE : FALSE;
    if (a.kind === "opaque" || b.kind === "opaque" || (!isPrimitive(a) && !isPrimitive(b)))
      return refuse(`${SOURCE} compares ${describe(a)} with ${describe(b)}`);
    return typeOf(a) === typeOf(b) ? comparePrimitives("=", a, b, flow) : FALSE;
  });
}

export function looselyEqual(left: Value, right: Value, flow: Flow): Expression {
  return foldPair(left, right, flow, (a, b) => {
    if (isNullish(a) || isNullish(b)) return isNullish(a) && isNullish(b) ? TRUE : FALSE;
    if (!isPrimitive(a) && !isPrimitive(b)) return strictlyEqual(a, b, flow);
    return comparePrimitives("=", convert.toPrimitive(a, "with =="), convert.toPrimitive(b, "with =="), flow);
  });
}

/** The equality of `includes`, Map and Set, where NaN is itself. */
export function sameValueZero(left: Value, right: Value, flow: Flow): Expression {
  const { terms } = flow;
  return foldPair(left, right, flow, (a, b) => {
    const areEqual = strictlyEqual(a, b, flow);
    if (typeOf(a) !== "number" || typeOf(b) !== "number") return areEqual;
    const areNaN = [a, b].map((each) => terms.not(convert.isNotNaN(convert.exactNumber(each, terms), terms)));
    return terms.or(areEqual, terms.and(...areNaN));
  });
}

function comparePrimitives(comparison: Comparison, left: Definite, right: Definite, flow: Flow): Expression {
  const { terms } = flow;
  const [a, b] = [left, right].map((each) => (each.kind === "inherited" ? each.text : each)) as [Definite, Definite];
  if (typeOf(a) === "string" && typeOf(b) === "string")
    return compareStrings(comparison, convert.toString(a, flow), convert.toString(b, flow), terms);
  if (comparison === "=" && a.kind === "boolean" && b.kind === "constant" && typeof b.value === "boolean")
    return b.value ? a.expression : terms.not(a.expression);
  return compareNumbers(comparison, convert.exactNumber(a, terms), convert.exactNumber(b, terms), flow);
}

function compareStrings(comparison: Comparison, a: StringValue, b: StringValue, terms: Terms): Expression {
  const [x, y] = [a.expression, b.expression];
  if (x.kind === "literal" && y.kind === "literal" && !a.isUnits && !b.isUnits)
    return decide(comparison, x.value as string, y.value as string);
  if (x.kind === "literal" && y.kind !== "literal") return compareStrings(MIRRORED[comparison], b, a, terms);

  const [date] = argumentsOf(x, "$iso_date") ?? [];
  const day = y.kind === "literal" && /^\d/.test(y.value as string) ? parseIsoDate(y.value as string) : undefined;
  if (date !== undefined && day !== undefined) return compareDate(comparison, date, day, terms);

  // Characters and units are in the same order until both strings reach the surrogates.
  if (comparison === "=" || convert.isPlainLiteral(y))
    return convert.callOnStrings(comparison, [a, b], terms).expression;
  return terms.call(comparison, convert.unitsOf(a, terms), convert.unitsOf(b, terms));
}

/** The text of a year after 9999 starts with a plus, which comes before the digits. */
function compareDate(comparison: Comparison, date: Expression, day: number, terms: Terms): Expression {
  const asDates = terms.call(comparison, date, terms.literal(day, DATE));
  if (comparison === "=") return asDates;
  const last = terms.literal(LAST_PLAIN_DAY, DATE);
  return comparison.startsWith(">")
    ? terms.and(asDates, terms.call("<=", date, last))
    : terms.or(asDates, terms.call(">", date, last));
}

function compareNumbers(comparison: Comparison, a: NumberValue, b: NumberValue, flow: Flow): Expression {
  const { terms } = flow;
  const [x, y] = [convert.knownNumber(a), convert.knownNumber(b)];
  if (x !== undefined)
    return y === undefined ? compareNumbers(MIRRORED[comparison], b, a, flow) : decide(comparison, x, y);
  if (Number.isNaN(y)) return FALSE;
  if (a.range !== undefined && y !== undefined) return compareWhole(comparison, a, y, terms);
  if (a.range !== undefined && b.range !== undefined) return terms.call(comparison, a.expression, b.expression);

  const doubles = [a, b].map((each) => convert.asDouble(convert.safeNumber(each, flow), terms));
  // The engine takes NaN for the largest number, so only the side that should be the larger can pass by being NaN.
  return terms.and(terms.call(comparison, ...doubles), convert.isNotNaN(comparison.startsWith(">") ? a : b, terms));
}

/** Compares in the column's own type, which is exact and which a scan can do. */
function compareWhole(comparison: Comparison, whole: NumberValue, bound: number, terms: Terms): Expression {
  const { expression, instant } = whole;
  const [min, max] = whole.range!;
  if (bound < min || bound > max || bound >= 2 ** 63) return decide(comparison, 0, bound < min ? -1 : 1);
  if (comparison === "=" && !Number.isInteger(bound)) return FALSE;
  const rounded = (comparison === ">" || comparison === "<=" ? Math.floor(bound) : Math.ceil(bound)) + 0;
  if (instant !== undefined && comparison !== "=") {
    const micros = BigInt(rounded) * 1000n + (comparison === ">" || comparison === "<=" ? 999n : 0n);
    return terms.call(comparison, instant, terms.literal(micros, TIMESTAMP));
  }
  const { dataType } = expression;
  return terms.call(
    comparison,
    expression,
    terms.literal(dataType.kind === "long" ? BigInt(rounded) : rounded || 0, dataType),
  );
}
