import type { Expression } from "../../plan/expressions.js";
import {
  asDouble,
  concatenate,
  doubleOf,
  knownNumber,
  rangeOf,
  toNumber,
  toPrimitive,
  wholeOf,
  widened,
} from "./convert.js";
import type { Flow } from "./flow.js";
import { refuse, SOURCE } from "./refusal.js";
import type { Terms } from "./terms.js";
import { constant, type NumberValue, possibilitiesOf, type Range, typeOf, type Value } from "./values.js";

const COMPUTE = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
} satisfies Record<string, (a: number, b: number) => number>;

export type ArithmeticOperator = keyof typeof COMPUTE;

export function isArithmetic(operator: string): operator is ArithmeticOperator {
  return Object.hasOwn(COMPUTE, operator);
}

export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value, flow: Flow): Value {
  return operator === "+" ? plus(left, right, flow) : onNumbers(operator, left, right, flow);
}

/** It joins if either operand is a string, which may differ from row to row. */
function plus(left: Value, right: Value, flow: Flow): Value {
  const [a, b] = [flow.narrow(left), flow.narrow(right)];
  const areStrings = [a, b].map((operand) =>
    possibilitiesOf(operand).map((each) => typeOf(toPrimitive(each, "as an operand of +")) === "string"),
  );
  if (areStrings.some((flags) => flags.every(Boolean))) return concatenate([a, b], flow);
  if (!areStrings.flat().includes(true)) return onNumbers("+", a, b, flow);
  return flow.map(a, (x) => flow.map(b, (y) => plus(x, y, flow)));
}

function onNumbers(operator: ArithmeticOperator, left: Value, right: Value, flow: Flow): Value {
  if (left.kind === "constant" && right.kind === "constant")
    return constant(COMPUTE[operator](Number(left.value), Number(right.value)));
  const { terms } = flow;
  const [a, b] = [toNumber(left, flow), toNumber(right, flow)];
  const inDoubles = (name: string): Expression => terms.call(name, asDouble(a, terms), asDouble(b, terms));
  const inLongs = (name: string, range: Range, mayBeNegativeZero: boolean): NumberValue => ({
    ...wholeOf(terms.call(name, widened(a, terms), widened(b, terms)), range),
    signed: mayBeNegativeZero ? inDoubles(name) : undefined,
  });

  switch (operator) {
    case "+":
    case "-":
    case "*": {
      const corners = a.range?.flatMap((x) => b.range?.map((y) => COMPUTE[operator](x, y)) ?? NaN) ?? [NaN];
      if (!corners.every(Number.isSafeInteger)) return doubleOf(inDoubles(operator));
      const makesNegativeZero = operator === "*" && (mayBeZeroBesideNegative(a, b) || mayBeZeroBesideNegative(b, a));
      return inLongs(operator, rangeOf(corners), makesNegativeZero || (a.signed ?? b.signed) !== undefined);
    }
    case "/":
      return doubleOf(inDoubles("$divide"));
    case "%": {
      if (a.range === undefined || b.range === undefined || b.range[0] <= 0) return doubleOf(inDoubles("$remainder"));
      const [largest, mayBeNegative] = [b.range[1] - 1, a.range[0] < 0];
      return inLongs("$remainder", [mayBeNegative ? -largest : 0, largest], mayBeNegative || a.signed !== undefined);
    }
    case "**":
      if (knownNumber(b) !== 2) refuse(`${SOURCE} is a power, whose last digit the engine may round differently`);
      return onNumbers("*", a, a, flow);
    default: {
      const range: Range = operator === ">>>" ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
      return wholeOf(terms.call(`$${operator}`, toInt32(a, terms), toInt32(b, terms)), range);
    }
  }
}

function mayBeZeroBesideNegative(zero: NumberValue, negative: NumberValue): boolean {
  return zero.range![0] <= 0 && zero.range![1] >= 0 && negative.range![0] < 0;
}

function toInt32(number: NumberValue, terms: Terms): Expression {
  const known = knownNumber(number);
  if (known !== undefined) return terms.long(known | 0);
  const fits = number.range?.every((bound) => (bound | 0) === bound);
  return fits ? widened(number, terms) : terms.call("$int32", widened(number, terms));
}
