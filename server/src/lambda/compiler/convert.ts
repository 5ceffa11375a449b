// JavaScript's conversions between types.
import type { Expression } from "../../plan/expressions.js";
import { DOUBLE, LONG } from "../../plan/types.js";
import { unsafeLong } from "./failures.js";
import type { Flow } from "./flow.js";
import { refuse, SOURCE } from "./refusal.js";
import { FALSE, type Terms, TRUE } from "./terms.js";
import * as values from "./values.js";
import type { BooleanValue, Constant, Definite, NumberValue, Range, StringValue, Value } from "./values.js";

/** A number holds every whole number up to this one. */
const EXACT_LIMIT: number = 2 ** 53;
const DATE_LIMIT = 8.64e15;

export function cannotUse(value: Definite, purpose: string): never {
  return refuse(`${SOURCE} uses ${values.describe(value)} ${purpose}`);
}

export function truthOf(value: Value, flow: Flow): Expression {
  const { terms } = flow;
  return flow.fold(value, (each) => {
    switch (each.kind) {
      case "constant":
        return each.value ? TRUE : FALSE;
      case "boolean":
        return each.expression;
      case "number": {
        const isZero = terms.call("=", each.expression, terms.long(0));
        return terms.and(terms.not(isZero), isNotNaN(each, terms));
      }
      case "string":
        return terms.not(terms.call("=", each.expression, terms.string("")));
      case "opaque":
        return cannotUse(each, "as a condition");
      default:
        return TRUE;
    }
  });
}

export function isNotNaN({ expression, range }: NumberValue, terms: Terms): Expression {
  if (expression.kind === "literal") return Number.isNaN(expression.value) ? FALSE : TRUE;
  return range === undefined ? terms.not(terms.call("$is_nan", expression)) : TRUE;
}

export function whetherNullish(value: Value, flow: Flow): Expression {
  return flow.fold(value, (each) => (values.isNullish(each) ? TRUE : FALSE));
}

/** For a place that the value cannot reach if it is null or undefined. */
export function withoutNullish(value: Value, flow: Flow): Value {
  return flow.only(value, (each) => !values.isNullish(each));
}

export function wholeOf(expression: Expression, range: Range): NumberValue {
  return { kind: "number", expression, range };
}

export function doubleOf(expression: Expression): NumberValue {
  return { kind: "number", expression };
}

/** The number, if it is known before the query runs. */
export function knownNumber({ expression, signed }: NumberValue): number | undefined {
  const exact = signed ?? expression;
  return exact.kind === "literal" ? Number(exact.value) : undefined;
}

function numberLiteral(value: number, terms: Terms): NumberValue {
  if (!Number.isSafeInteger(value)) return doubleOf(terms.double(value));
  const whole = wholeOf(terms.long(value), [value + 0, value + 0]);
  return Object.is(value, -0) ? { ...whole, signed: terms.double(value) } : whole;
}

/** A long stays exact here, even past 2^53. */
export function exactNumber(value: Definite, terms: Terms): NumberValue {
  switch (value.kind) {
    case "constant":
      return numberLiteral(Number(value.value), terms);
    case "number":
      return value;
    case "boolean":
      return wholeOf(terms.cast(value.expression, LONG), [0, 1]);
    case "string":
      return doubleOf(terms.call("$number", textOf(value, terms)));
    case "date": {
      const { instant } = value;
      if (instant.kind === "literal") return numberLiteral(Number((instant.value as bigint) / 1000n), terms);
      return { ...wholeOf(terms.call("$gettime", instant), [-DATE_LIMIT, DATE_LIMIT]), instant };
    }
    case "inherited":
      return numberLiteral(NaN, terms);
    default:
      return cannotUse(value, "as a number");
  }
}

/** Fails the rows with a long that a number cannot hold. */
export function safeNumber(number: NumberValue, flow: Flow): NumberValue {
  const { terms } = flow;
  const { expression, range, path = "value" } = number;
  if (range === undefined || range[1] <= EXACT_LIMIT) return number;
  flow.failIf(terms.call("$is_unsafe", expression), unsafeLong(path, expression));
  return { ...number, range: [-EXACT_LIMIT, EXACT_LIMIT] };
}

/** One number for all that the value may be, fit for arithmetic. */
export function toNumber(value: Value, flow: Flow): NumberValue {
  const { terms } = flow;
  const numbers = flow.map(value, (each) => safeNumber(exactNumber(each, terms), flow));
  if (numbers.kind === "number") return numbers;

  const all = values.possibilitiesOf(numbers) as NumberValue[];
  const double = (): Expression => flow.fold(numbers, (each) => asDouble(each as NumberValue, terms));
  const bounds = all.flatMap(({ range }) => range ?? NaN);
  if (bounds.includes(NaN)) return doubleOf(double());
  const whole = flow.fold(numbers, (each) => (each as NumberValue).expression);
  const signed = all.some((each) => each.signed) ? double() : undefined;
  return { ...wholeOf(whole, rangeOf(bounds)), signed };
}

export function rangeOf(bounds: readonly number[]): Range {
  return [Math.min(...bounds), Math.max(...bounds)];
}

export function asDouble(number: NumberValue, terms: Terms): Expression {
  const known = knownNumber(number);
  return known === undefined ? (number.signed ?? terms.cast(number.expression, DOUBLE)) : terms.double(known);
}

/** The number in the widest type of its kind: a long or a double. */
export function widened({ expression, range }: NumberValue, terms: Terms): Expression {
  return range === undefined ? expression : terms.cast(expression, LONG);
}

/** A position as methods take it. `fallback` stands for undefined. */
export function toOffset(value: Value | undefined, flow: Flow, fallback: number = 0): Expression {
  const { terms } = flow;
  const bounded = (offset: number): number =>
    Math.min(Math.max(Math.trunc(offset) || 0, -values.MAX_LENGTH), values.MAX_LENGTH);
  return flow.fold(value ?? values.UNDEFINED, (each) => {
    if (each.kind === "constant") return terms.long(bounded(each.value === undefined ? fallback : Number(each.value)));
    return terms.call("$offset", widened(exactNumber(each, terms), terms));
  });
}

/** What `+` and `==` make of a value. A Date is left out, as its text depends on the process's zone. */
export function toPrimitive(value: Definite, purpose: string): Constant | BooleanValue | NumberValue | StringValue {
  if (value.kind === "inherited") return value.text;
  return values.isPrimitive(value) ? value : cannotUse(value, purpose);
}

export function toString(value: Value, flow: Flow): StringValue {
  const { terms } = flow;
  const strings = flow.map(value, (each) => stringify(each, terms));
  if (strings.kind === "string") return strings;
  const isUnits = (values.possibilitiesOf(strings) as StringValue[]).some((each) => each.isUnits);
  const expression = flow.fold(strings, (each) => inForm(each as StringValue, isUnits, terms));
  return values.stringOf(expression, isUnits);
}

function stringify(given: Definite, terms: Terms): StringValue {
  const value = toPrimitive(given, "as a string");
  switch (value.kind) {
    case "constant":
      return values.stringOf(terms.string(String(value.value)));
    case "string":
      return value;
    case "boolean":
      return values.stringOf(terms.call("$string", value.expression));
    case "number":
      return values.stringOf(terms.call(value.range ? "$string" : "$digits", value.expression));
  }
}

/** As it is stored, where half of a surrogate pair is U+FFFD. */
export function textOf({ expression, isUnits }: StringValue, terms: Terms): Expression {
  return isUnits ? terms.call("$text", expression) : expression;
}

export function unitsOf({ expression, isUnits }: StringValue, terms: Terms): Expression {
  return isUnits || isPlainLiteral(expression) ? expression : terms.call("$units", expression);
}

/** Whether it is a constant that is its own units. */
export function isPlainLiteral(expression: Expression): boolean {
  return expression.kind === "literal" && !/[\ud800-\uffff]/.test(expression.value as string);
}

export function inForm(string: StringValue, isUnits: boolean, terms: Terms): Expression {
  return isUnits ? unitsOf(string, terms) : string.expression;
}

/** Calls a function that works on either form of text, with all the strings in one. */
export function callOnStrings(name: string, strings: readonly StringValue[], terms: Terms): StringValue {
  const isUnits = strings.some((string) => string.isUnits);
  return values.stringOf(terms.call(name, ...strings.map((string) => inForm(string, isUnits, terms))), isUnits);
}

export function concatenate(parts: readonly Value[], flow: Flow): Value {
  const known = parts.flatMap((part) => (part.kind === "constant" ? String(part.value) : []));
  if (known.length === parts.length && known.every(({ length }) => length < 1000))
    return values.constant(known.join(""));
  const strings = parts
    .filter((part) => part.kind !== "constant" || part.value !== "")
    .map((part) => toString(part, flow));
  return strings.length === 1 ? { ...strings[0]!, source: undefined } : callOnStrings("$concat", strings, flow.terms);
}
