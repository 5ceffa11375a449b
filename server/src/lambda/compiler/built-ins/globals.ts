// The built-ins that have a global name.
import type { Expression } from "../../../plan/expressions.js";
import * as convert from "../convert.js";
import type { Flow } from "../flow.js";
import { readConstant } from "../read.js";
import { refuse, SOURCE } from "../refusal.js";
import { FALSE, type Terms, TRUE } from "../terms.js";
import * as values from "../values.js";
import type { NumberValue, ObjectValue, Value } from "../values.js";
import { newDate } from "./dates.js";
import { type BuiltIn, MATH_FUNCTIONS } from "./math.js";
import { constantArgument, entryOf } from "./method.js";

function constantsOf(owner: string, holder: object): [string, number][] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name]) => name === name.toUpperCase() || name === "NaN")
    .map(([name, { value }]) => [`${owner}.${name}`, value as number]);
}

const CONSTANTS: ReadonlyMap<string, values.Primitive> = new Map<string, values.Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ...constantsOf("Math", Math),
  ...constantsOf("Number", Number),
]);

type NumberTest = (number: NumberValue, terms: Terms) => Expression;

function isBelow({ expression }: NumberValue, limit: number, terms: Terms): Expression {
  return terms.call("<", terms.call("$abs", expression), terms.double(limit));
}

function isWholeBelow(limit: number): NumberTest {
  return (number, terms) =>
    terms.and(
      isBelow(number, limit, terms),
      terms.call("=", number.expression, terms.call("$trunc", number.expression)),
    );
}

const isNaN: NumberTest = (number, terms) => terms.not(convert.isNotNaN(number, terms));
const isFinite: NumberTest = (number, terms) => (number.range ? TRUE : isBelow(number, Infinity, terms));
const isInteger: NumberTest = (number, terms) => (number.range ? TRUE : isWholeBelow(Infinity)(number, terms));
const isSafeInteger: NumberTest = (number, terms) =>
  isWholeBelow(2 ** 53)(convert.doubleOf(convert.asDouble(number, terms)), terms);

/** As `Number.isNaN` tests: anything but a number fails. */
function ofNumbers(test: NumberTest): BuiltIn {
  return ([value = values.UNDEFINED], flow) =>
    values.booleanOf(
      flow.fold(value, (each) =>
        values.typeOf(each) === "number" ? test(convert.exactNumber(each, flow.terms), flow.terms) : FALSE,
      ),
    );
}

/** As the global `isNaN` tests: after a conversion. */
function ofConverted(test: NumberTest): BuiltIn {
  return ([value = values.UNDEFINED], flow) => values.booleanOf(test(convert.toNumber(value, flow), flow.terms));
}

function reading(name: string, value: Value | undefined, flow: Flow): Value {
  const text = convert.textOf(convert.toString(value ?? values.UNDEFINED, flow), flow.terms);
  return convert.doubleOf(flow.terms.call(name, text));
}

const parseFloat: BuiltIn = ([value], flow) => reading("$parse_float", value, flow);

const parseInt: BuiltIn = ([value, radix], flow) => {
  const base = constantArgument(radix, "radix");
  if (base !== undefined && base !== 10) refuse(`${SOURCE} has a radix other than 10`);
  return reading(base === 10 ? "$parse_decimal_int" : "$parse_int", value, flow);
};

function ofObject(pick: (object: ObjectValue) => Value[]): BuiltIn {
  return ([value = values.UNDEFINED], flow) =>
    flow.map(value, (each) =>
      each.kind === "object" ? values.listOf(pick(each)) : convert.cannotUse(each, "as an object"),
    );
}

const FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  ...MATH_FUNCTIONS,
  Boolean: ([value = values.UNDEFINED], flow) => values.booleanOf(convert.truthOf(value, flow)),
  Number: ([value = values.constant(0)], flow) => ({ ...convert.toNumber(value, flow), source: undefined }),
  String: (args, flow) => convert.concatenate(args.slice(0, 1), flow),
  isNaN: ofConverted(isNaN),
  isFinite: ofConverted(isFinite),
  parseFloat,
  parseInt,
  "Number.parseFloat": parseFloat,
  "Number.parseInt": parseInt,
  "Number.isNaN": ofNumbers(isNaN),
  "Number.isFinite": ofNumbers(isFinite),
  "Number.isInteger": ofNumbers(isInteger),
  "Number.isSafeInteger": ofNumbers(isSafeInteger),
  "Array.isArray": ([value = values.UNDEFINED], flow) =>
    values.booleanOf(flow.fold(value, (each) => flow.terms.boolean(values.typeOf(each) === "array"))),
  "Object.keys": ofObject(({ fields }) => [...fields.keys()].map(values.constant)),
  "Object.values": ofObject(({ fields }) => [...fields.values()]),
};

/** The functions that would look at the index, if an array's method called them. */
const TAKES_SEVERAL = /parseInt|min|max|pow/;

/** `name` may have a dot, as in `Math.PI`. */
export function globalNamed(name: string, flow: Flow): Value | undefined {
  if (CONSTANTS.has(name)) return values.constant(CONSTANTS.get(name));
  const builtIn = entryOf(FUNCTIONS, name);
  return (
    builtIn && { kind: "function", arity: TAKES_SEVERAL.test(name) ? Infinity : 1, call: (args) => builtIn(args, flow) }
  );
}

export const CONSTRUCTORS: Readonly<Record<string, BuiltIn>> = {
  Date: newDate,
  Set([items = values.listOf([])], { terms }) {
    if (items.kind !== "list") refuse(`the items of ${SOURCE} are not constants`);
    return readConstant(new Set(items.items.map((item) => constantArgument(item, "item"))), terms);
  },
};
