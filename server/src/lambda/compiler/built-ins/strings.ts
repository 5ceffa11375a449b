import type { Expression } from "../../../plan/expressions.js";
import { callOnStrings, concatenate, toOffset, toString, unitsOf, wholeOf } from "../convert.js";
import type { Flow } from "../flow.js";
import { refuse, SOURCE } from "../refusal.js";
import { isWithin, positionOf } from "../sequences.js";
import type { Terms } from "../terms.js";
import {
  booleanOf,
  constant,
  MAX_LENGTH,
  type NumberValue,
  stringOf,
  type StringValue,
  UNDEFINED,
  type Value,
} from "../values.js";
import { constantArgument, countArgument, type Method, type Methods, requireAtMost } from "./method.js";

const MAX_COUNT = 10_000;

export function lengthOfString({ expression, isUnits }: StringValue, terms: Terms): NumberValue {
  return wholeOf(terms.call(isUnits ? "$size" : "$length", expression), [0, MAX_LENGTH]);
}

function slice(string: StringValue, start: Expression, end: Expression, terms: Terms): StringValue {
  return stringOf(terms.call("$subsequence", unitsOf(string, terms), start, end), true);
}

/** `use` gets the unit at a result of `toOffset`, if there is one. */
export function unitAt(
  string: StringValue,
  offset: Expression,
  otherwise: Value,
  flow: Flow,
  use = (unit: StringValue): Value => unit,
): Value {
  const { terms } = flow;
  const next =
    offset.kind === "literal" ? terms.long(Number(offset.value) + 1) : terms.call("+", offset, terms.long(1));
  return flow.branch(
    isWithin(offset, lengthOfString(string, terms).expression, terms),
    () => use(slice(string, offset, next, terms)),
    () => otherwise,
  );
}

/** The offset that `at` reads, where a negative one counts from the end. */
export function offsetForAt(index: Value | undefined, length: Expression, flow: Flow): Expression {
  const { terms } = flow;
  const offset = toOffset(index, flow);
  const fromEnd = terms.call("+", length, offset);
  if (offset.kind === "literal") return (offset.value as bigint) < 0n ? fromEnd : offset;
  return terms.ifElse(terms.call("<", offset, terms.long(0)), fromEnd, offset);
}

function extreme(name: "least" | "greatest", a: Expression, b: Expression, terms: Terms): Expression {
  if (a.kind !== "literal" || b.kind !== "literal") return terms.call(name, a, b);
  return (a.value as bigint) < (b.value as bigint) === (name === "least") ? a : b;
}

function partTest(name: string): Method<StringValue> {
  return (string, args, flow) => {
    requireAtMost(args, 1);
    return booleanOf(callOnStrings(name, [string, toString(args[0] ?? UNDEFINED, flow)], flow.terms).expression);
  };
}

function caseMapping(name: string): Method<StringValue> {
  return ({ expression, isUnits }, _, { terms }) =>
    stringOf(terms.call(isUnits ? `$${name}` : name, expression), isUnits);
}

function trimming(name: string): Method<StringValue> {
  return ({ expression, isUnits }, _, { terms }) =>
    stringOf(terms.call(name, expression, terms.boolean(isUnits)), isUnits);
}

function padding(name: string): Method<StringValue> {
  return (string, [length, filler], { terms }) => {
    const target = terms.long(countArgument(length, "length", MAX_COUNT));
    const given = constantArgument(filler, "filler");
    if (given === "") return stringOf(string.expression, string.isUnits);
    const units = unitsOf(stringOf(terms.string(given === undefined ? " " : String(given))), terms);
    return stringOf(terms.call(name, unitsOf(string, terms), target, units), true);
  };
}

function replacing(name: string): Method<StringValue> {
  return (string, args, { terms }) => {
    const [part, other] = ["pattern", "replacement"].map((role, index) => String(constantArgument(args[index], role)));
    if (part === "") refuse(`${SOURCE} replaces the empty string`);
    if (/\$[$&`']/.test(other!)) refuse(`the replacement in ${SOURCE} has a $ pattern`);
    return callOnStrings(name, [string, stringOf(terms.string(part!)), stringOf(terms.string(other!))], terms);
  };
}

export const STRING_METHODS: Methods<StringValue> = {
  toString: ({ expression, isUnits }: StringValue) => stringOf(expression, isUnits),
  toUpperCase: caseMapping("upper"),
  toLowerCase: caseMapping("lower"),
  trim: trimming("$trim"),
  trimStart: trimming("$trim_start"),
  trimEnd: trimming("$trim_end"),
  startsWith: partTest("startswith"),
  endsWith: partTest("endswith"),
  includes: partTest("contains"),
  padStart: padding("$pad_start"),
  padEnd: padding("$pad_end"),
  replace: replacing("$replace_first"),
  replaceAll: replacing("replace"),
  concat: (string, args, flow) => concatenate([string, ...args], flow),
  charAt: (string, [index], flow) => unitAt(string, toOffset(index, flow), constant(""), flow),

  charCodeAt(string, [index], flow) {
    const codeOf = (unit: StringValue): Value => wholeOf(flow.terms.call("$char_code", unit.expression), [0, 0xffff]);
    return unitAt(string, toOffset(index, flow), constant(NaN), flow, codeOf);
  },
  at(string, [index], flow) {
    return unitAt(string, offsetForAt(index, lengthOfString(string, flow.terms).expression, flow), UNDEFINED, flow);
  },
  indexOf(string, args, flow) {
    requireAtMost(args, 1);
    const operands = [string, toString(args[0] ?? UNDEFINED, flow)].map((each) => unitsOf(each, flow.terms));
    return positionOf(flow.terms.call("$find", ...operands));
  },
  slice(string, [start, end], flow) {
    return slice(string, toOffset(start, flow), toOffset(end, flow, MAX_LENGTH), flow.terms);
  },
  substring(string, [start, end], flow) {
    const { terms } = flow;
    const notNegative = (offset: Expression): Expression => extreme("greatest", offset, terms.long(0), terms);
    const [a, b] = [notNegative(toOffset(start, flow)), notNegative(toOffset(end, flow, MAX_LENGTH))];
    return slice(string, extreme("least", a, b, terms), extreme("greatest", a, b, terms), terms);
  },
  repeat({ expression, isUnits }, [count], { terms }) {
    return stringOf(terms.call("$repeat", expression, terms.long(countArgument(count, "count", 100))), isUnits);
  },
  split(string, [separator, limit], { terms }) {
    const given = constantArgument(separator, "separator");
    if (given === undefined) refuse(`${SOURCE} has no separator`);
    const whole = given === "" ? stringOf(unitsOf(string, terms), true) : string;
    const { expression, isUnits } = callOnStrings("$split", [whole, stringOf(terms.string(String(given)))], terms);
    const count =
      constantArgument(limit, "limit") === undefined ? undefined : countArgument(limit, "limit", MAX_LENGTH);
    const elements =
      count === undefined ? expression : terms.call("$subsequence", expression, terms.long(0), terms.long(count));
    return { kind: "array", elements, itemOf: (element) => stringOf(element, isUnits) };
  },
};
