import { type DataType, isDatetime, isInterval } from "../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, infix, type Overload } from "../core/definition.js";
import { listTypes, mismatch } from "../core/mismatch.js";
import { castFunctions } from "./arithmetic/casts.js";
import { shifts, timeBetween } from "./arithmetic/datetimes.js";
import { intervalSum, scaledCalendarInterval, scaledInterval } from "./arithmetic/intervals.js";
import { intervalConstructors } from "./arithmetic/make-interval.js";
import {
  integralQuotient,
  numberDifference,
  numberProduct,
  numberQuotient,
  numberSum,
  positiveRemainder,
  remainder,
} from "./arithmetic/numbers.js";
import { flipped, type Operation, toOverload, toTryOverload } from "./arithmetic/operation.js";
import { oppositeSign, sameSign, withoutSign } from "./arithmetic/signs.js";

/** The operation on numbers comes last. Operands that Spark takes for arithmetic on time get another error from it. */
function unlessTime(operation: Operation, isTime: (left: DataType, right: DataType) => boolean): Operation {
  return {
    ...operation,
    operands(left, right, settings) {
      if (!isTime(left.dataType, right.dataType)) return operation.operands(left, right, settings);
      throw mismatch("UNEXPECTED_INPUT_TYPE", `it does not take the types ${listTypes([left, right])}`);
    },
  };
}

const hasDays = ({ kind }: DataType): boolean => kind === "dayTimeInterval" || kind === "calendarInterval";
const eitherWay = (operations: Operation[]): Operation[] => [...operations, ...operations.map(flipped)];

const SUMS: readonly Operation[] = [
  ...eitherWay(shifts("+")),
  intervalSum("+"),
  unlessTime(numberSum, (...types) => types.some((type) => type.kind === "date" || hasDays(type))),
];

const DIFFERENCES: readonly Operation[] = [
  ...shifts("-"),
  timeBetween,
  intervalSum("-"),
  unlessTime(numberDifference, (left, right) => isDatetime(left) || isDatetime(right) || hasDays(right)),
];

const PRODUCTS: readonly Operation[] = [
  ...eitherWay([scaledInterval("*"), scaledCalendarInterval("*")]),
  unlessTime(numberProduct, (...types) => types.some(isInterval)),
];

const QUOTIENTS: readonly Operation[] = [
  scaledInterval("/"),
  scaledCalendarInterval("/"),
  unlessTime(numberQuotient, isInterval),
];

function operator(symbol: string, doc: string, operations: readonly Operation[], unary?: Overload): FunctionDefinition {
  const prefix = unary === undefined ? [] : [{ ...unary, notation: prefixed(symbol) }];
  return { doc, client: false, notation: infix(symbol), overloads: [...operations.map(toOverload), ...prefix] };
}

function prefixed(symbol: string): (args: readonly string[]) => string {
  return ([value]) => `(${symbol} ${value})`;
}

function attempt(doc: string, operations: readonly Operation[]): FunctionDefinition {
  return { doc, overloads: operations.map(toTryOverload) };
}

export const arithmeticOperators: FunctionTable = {
  "+": operator("+", "The sum, or a time moved forward.", SUMS, sameSign),
  "-": operator("-", "The difference, or a time moved back.", DIFFERENCES, oppositeSign),
  "*": operator("*", "The product.", PRODUCTS),
  "/": operator("/", "The quotient. That of two numbers is a double unless they are decimals.", QUOTIENTS),
  "%": operator("%", "The remainder, which has the sign of the dividend.", [remainder]),
  div: operator("div", "The quotient without its fraction.", [integralQuotient]),
  mod: { doc: "The remainder, which has the sign of the dividend.", client: false, ...toOverload(remainder) },
  pmod: { doc: "The remainder, which is never negative if the divisor is positive.", ...toOverload(positiveRemainder) },

  abs: { doc: "The number or the interval without its sign.", ...withoutSign },
  negative: { doc: "The number or the interval with the opposite sign.", ...oppositeSign },
  positive: { doc: "The number or the interval as it is.", ...sameSign, notation: prefixed("+") },

  try_add: attempt("The sum, or NULL if it overflows.", SUMS),
  try_subtract: attempt("The difference, or NULL if it overflows.", DIFFERENCES),
  try_multiply: attempt("The product, or NULL if it overflows.", PRODUCTS),
  try_divide: attempt("The quotient, or NULL if the divisor is zero.", QUOTIENTS),
  try_mod: attempt("The remainder, or NULL if the divisor is zero.", [remainder]),

  ...intervalConstructors,
  ...castFunctions,
};
