// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type {
  CallName,
  NonNullIn,
  NullIn,
  OnlyItem,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
} from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The angle in radians that has this cosine, or NaN. */
export function acos<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("acos", [value]);
}

/** The inverse hyperbolic cosine, or NaN below 1. */
export function acosh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("acosh", [value]);
}

/** The angle in radians that has this sine, or NaN. */
export function asin<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("asin", [value]);
}

/** The inverse hyperbolic sine. */
export function asinh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("asinh", [value]);
}

/** The angle in radians that has this tangent. */
export function atan<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("atan", [value]);
}

/** The angle in radians from the x axis to the point (x, y). */
export function atan2<const A extends Operand, const B extends Operand>(
  y: A,
  x: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("atan2", [y, x]);
}

/** The inverse hyperbolic tangent, or NaN outside -1 to 1. */
export function atanh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("atanh", [value]);
}

/** A long in binary digits. A negative one is in two's complement. */
export function bin<const A extends Operand>(
  value: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"bin", A>, RefsOf<A>> {
  return invoke("bin", [value]);
}

/** The number rounded to `scale` decimal places. A tie goes to the even neighbour. */
export function bround<const A extends Operand, const B extends Operand = never>(
  value: A,
  scale?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("bround", [value, scale], [1]);
}

/** The cube root. */
export function cbrt<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("cbrt", [value]);
}

/** The number rounded up, to a whole number or to `scale` decimal places. */
export function ceil<const A extends Operand, const B extends Operand = never>(
  value: A,
  scale?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("ceil", [value, scale], [1]);
}

/** The number rounded up, to a whole number or to `scale` decimal places. */
export function ceiling<const A extends Operand, const B extends Operand = never>(
  value: A,
  scale?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("ceiling", [value, scale], [1]);
}

/** A 64-bit number's digits in another base, from 2 to 36. The result is unsigned, unless `toBase` is negative. */
export function conv<const A extends Operand, const B extends Operand, const C extends Operand>(
  digits: A,
  fromBase: B,
  toBase: C,
): Column<string | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C>> {
  return invoke("conv", [digits, fromBase, toBase]);
}

/** The cosine of an angle in radians. */
export function cos<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("cos", [value]);
}

/** The hyperbolic cosine. */
export function cosh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("cosh", [value]);
}

/** The cotangent of an angle in radians. */
export function cot<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("cot", [value]);
}

/** The cosecant of an angle in radians. */
export function csc<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("csc", [value]);
}

/** An angle in radians, in degrees. */
export function degrees<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("degrees", [value]);
}

/** Euler's number. */
export function e(): Column<number, string, never> {
  return invoke("e", []);
}

/** Euler's number to this power. */
export function exp<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("exp", [value]);
}

/** `exp(value) - 1`, precise near zero. */
export function expm1<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("expm1", [value]);
}

/** The product of the whole numbers from 1 to this one, or NULL outside 0 to 20. */
export function factorial<const A extends Operand>(
  value: A,
): Column<number | null, CallName<"factorial", A>, RefsOf<A>> {
  return invoke("factorial", [value]);
}

/** The number rounded down, to a whole number or to `scale` decimal places. */
export function floor<const A extends Operand, const B extends Operand = never>(
  value: A,
  scale?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("floor", [value, scale], [1]);
}

/** The largest of the arguments that are not NULL. */
export function greatest<const A extends Operand[]>(
  ...values: A
): Column<NonNullIn<ValueOf<A[number]>> | null, CallName<"greatest", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("greatest", [...values]);
}

/** A long, or the bytes of a text or a binary value, in hexadecimal digits. */
export function hex<const A extends Operand>(
  value: A,
): Column<string | NullIn<ValueOf<A>>, CallName<"hex", A>, RefsOf<A>> {
  return invoke("hex", [value]);
}

/** `sqrt(a² + b²)`, without overflow on the way. */
export function hypot<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("hypot", [a, b]);
}

/** The smallest of the arguments that are not NULL. */
export function least<const A extends Operand[]>(
  ...values: A
): Column<NonNullIn<ValueOf<A[number]>> | null, CallName<"least", OnlyItem<A>>, RefsOf<A[number]>> {
  return invoke("least", [...values]);
}

/** The natural logarithm, or NULL unless the number is positive. */
export function ln<const A extends Operand>(value: A): Column<number | null, CallName<"ln", A>, RefsOf<A>> {
  return invoke("ln", [value]);
}

/** The logarithm to base 10, or NULL unless the number is positive. */
export function log10<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("log10", [value]);
}

/** `ln(1 + value)`, precise near zero. */
export function log1p<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("log1p", [value]);
}

/** The logarithm to base 2, or NULL unless the number is positive. */
export function log2<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("log2", [value]);
}

/** The number π. */
export function pi(): Column<number, string, never> {
  return invoke("pi", []);
}

/** An angle in degrees, in radians. */
export function radians<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("radians", [value]);
}

/** A random number from 0 up to 1, evenly distributed. */
export function rand<const A extends Operand = never>(seed?: A): Column<number, string, RefsOfOperand<A>> {
  return invoke("rand", [seed], [0]);
}

/** A random number from the standard normal distribution. */
export function randn<const A extends Operand = never>(seed?: A): Column<number, string, RefsOfOperand<A>> {
  return invoke("randn", [seed], [0]);
}

/** A random number from 0 up to 1, evenly distributed. */
export function random<const A extends Operand = never>(seed?: A): Column<number, string, RefsOfOperand<A>> {
  return invoke("random", [seed], [0]);
}

/** The nearest whole number, as a double. A tie goes to the even neighbour. */
export function rint<const A extends Operand>(value: A): Column<number | null, CallName<"rint", A>, RefsOf<A>> {
  return invoke("rint", [value]);
}

/** The number rounded to `scale` decimal places. A tie goes away from zero. */
export function round<const A extends Operand, const B extends Operand = never>(
  value: A,
  scale?: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("round", [value, scale], [1]);
}

/** The secant of an angle in radians. */
export function sec<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("sec", [value]);
}

/** -1, 0 or 1, as the number or the interval is negative, zero or positive. */
export function sign<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("sign", [value]);
}

/** -1, 0 or 1, as the number or the interval is negative, zero or positive. */
export function signum<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("signum", [value]);
}

/** The sine of an angle in radians. */
export function sin<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("sin", [value]);
}

/** The hyperbolic sine. */
export function sinh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("sinh", [value]);
}

/** The square root, or NaN for a negative number. */
export function sqrt<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("sqrt", [value]);
}

/** The tangent of an angle in radians. */
export function tan<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("tan", [value]);
}

/** The hyperbolic tangent. */
export function tanh<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("tanh", [value]);
}

/** The bytes that hexadecimal digits stand for, or NULL if the text holds anything else. */
export function unhex<const A extends Operand>(digits: A): Column<Uint8Array | null, CallName<"unhex", A>, RefsOf<A>> {
  return invoke("unhex", [digits]);
}

/** A random number between two constants, evenly distributed. It is whole if both are. */
export function uniform<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  min: A,
  max: B,
  seed?: C,
): Column<number | null, string, RefsOfOperand<A> | RefsOfOperand<B> | RefsOfOperand<C>> {
  return invoke("uniform", [min, max, seed], [0, 1, 2]);
}

/** Which of `numBucket` equal ranges from `min` to `max` holds the value, counting from 1. Outside them, 0 or one more. */
export function width_bucket<
  const A extends Operand,
  const B extends Operand,
  const C extends Operand,
  const D extends Operand,
>(
  value: A,
  min: B,
  max: C,
  numBucket: D,
): Column<number | null, string, RefsOf<A> | RefsOf<B> | RefsOf<C> | RefsOf<D>> {
  return invoke("width_bucket", [value, min, max, numBucket]);
}
