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

/** The logarithm to a base, or NULL unless both are positive. With one argument, the natural logarithm. */
export function log<const A extends Operand, const B extends Operand = never>(
  base: A,
  value?: B,
): Column<number | null, string, RefsOf<A> | RefsOf<B>> {
  return invoke("log", [base, value]);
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

/** The base to the power of the exponent. */
export function pow<const A extends Operand, const B extends Operand>(
  base: A,
  exponent: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("pow", [base, exponent]);
}

/** The base to the power of the exponent. */
export function power<const A extends Operand, const B extends Operand>(
  base: A,
  exponent: B,
): Column<number | NullIn<ValueOf<A> | ValueOf<B>>, string, RefsOf<A> | RefsOf<B>> {
  return invoke("power", [base, exponent]);
}

/** An angle in degrees, in radians. */
export function radians<const A extends Operand>(value: A): Column<number | null, string, RefsOf<A>> {
  return invoke("radians", [value]);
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
