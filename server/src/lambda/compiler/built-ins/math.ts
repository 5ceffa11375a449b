// Only what IEEE 754 defines to the last bit. The engine's logarithms, powers and sines may differ from V8's.
import { DOUBLE, FLOAT } from "../../../plan/types.js";
import { arithmetic } from "../arithmetic.js";
import { asDouble, doubleOf, rangeOf, toNumber, toString, wholeOf } from "../convert.js";
import type { Flow } from "../flow.js";
import { refuse, SOURCE } from "../refusal.js";
import { constant, type NumberValue, stringOf, UNDEFINED, type Value } from "../values.js";
import { constantArgument, countArgument, type Methods } from "./method.js";

export type BuiltIn = (args: readonly Value[], flow: Flow) => Value;

/** `whole` may know better for a whole number. */
function unary(
  name: "abs" | "ceil" | "floor" | "round" | "sign" | "sqrt" | "trunc",
  whole?: (x: NumberValue, result: NumberValue, flow: Flow) => Value,
): BuiltIn {
  return ([value = UNDEFINED], flow) => {
    if (value.kind === "constant") return constant(Math[name](Number(value.value)));
    const x = toNumber(value, flow);
    const result = doubleOf(flow.terms.call(`$${name}`, asDouble(x, flow.terms)));
    return x.range === undefined || whole === undefined ? result : whole(x, result, flow);
  };
}

const unchanged = (x: NumberValue): Value => ({ ...x, source: undefined });

function extreme(name: "min" | "max"): BuiltIn {
  return (args, flow) => {
    const { terms } = flow;
    const [first, ...others] = args.map((arg) => toNumber(arg, flow));
    if (first === undefined) return constant(Math[name]());
    const pick = (a: NumberValue, b: NumberValue): NumberValue => {
      if (a.range === undefined || b.range === undefined || (a.signed ?? b.signed) !== undefined)
        return doubleOf(terms.call(`$${name}`, asDouble(a, terms), asDouble(b, terms)));
      const range = [Math[name](a.range[0], b.range[0]), Math[name](a.range[1], b.range[1])] as const;
      return wholeOf(terms.call(name === "min" ? "least" : "greatest", a.expression, b.expression), range);
    };
    return unchanged(others.reduce(pick, first));
  };
}

export const MATH_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  "Math.floor": unary("floor", unchanged),
  "Math.ceil": unary("ceil", unchanged),
  "Math.round": unary("round", unchanged),
  "Math.trunc": unary("trunc", unchanged),
  "Math.sqrt": unary("sqrt"),
  "Math.abs": unary("abs", (x, result, { terms }) =>
    wholeOf(terms.call("$long", result.expression), rangeOf([0, ...x.range!.map(Math.abs)])),
  ),
  "Math.sign": unary("sign", (x, result, { terms }) =>
    x.signed ? result : wholeOf(terms.call("$long", result.expression), [-1, 1]),
  ),
  "Math.min": extreme("min"),
  "Math.max": extreme("max"),
  "Math.pow": ([base = UNDEFINED, exponent = UNDEFINED], flow) => arithmetic("**", base, exponent, flow),
  "Math.fround": ([value = UNDEFINED], flow) => {
    const { terms } = flow;
    return doubleOf(terms.cast(terms.cast(asDouble(toNumber(value, flow), terms), FLOAT), DOUBLE));
  },
};

export const NUMBER_METHODS: Methods<NumberValue> = {
  toString(number: NumberValue, [radix]: readonly Value[], flow: Flow) {
    const base = constantArgument(radix, "radix");
    return base === undefined || base === 10 ? toString(number, flow) : refuse(`${SOURCE} has a radix`);
  },
  toFixed(number, [digits], flow) {
    const { terms } = flow;
    const count = terms.long(countArgument(digits, "number of digits", 100));
    return stringOf(terms.call("$to_fixed", asDouble(toNumber(number, flow), terms), count));
  },
};
