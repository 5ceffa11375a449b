// Powers, logarithms and trigonometry. Outside a function's domain DuckDB fails, where Spark gives NaN or NULL.
import { DOUBLE, LONG } from "../../../plan/types.js";
import {
  type FunctionDefinition,
  type FunctionTable,
  inJavaScript,
  type Notation,
  type Overload,
  type SqlForm,
} from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import { double, int } from "../../core/parameters.js";
import type { Sql } from "../../core/sql.js";

const doubleSql = (value: number): string => sqlLiteral(value, DOUBLE);
const NAN: string = doubleSql(NaN);

const inCapitals: Notation = (args, { name }) => `${name.toUpperCase()}(${args.join(", ")})`;

/** Spark writes a function's main name in capitals, and its aliases as they are. */
export function capitalized(mainName: string): Notation {
  return (args, call) => (call.name === mainName ? inCapitals(args, call) : `${call.name}(${args.join(", ")})`);
}

function unary(doc: string, sql: Overload["sql"]): FunctionDefinition {
  return { doc, notation: inCapitals, params: { value: double }, returns: DOUBLE, nullable: true, sql };
}

function nanWhere(isOutside: (value: Sql) => string, form: (value: Sql) => string): SqlForm {
  return ([value]) => `CASE WHEN ${isOutside(value)} THEN ${NAN} ELSE ${form(value)} END`;
}

const ofAngle = (form: (angle: Sql) => string): SqlForm => nanWhere((angle) => `isinf(${angle})`, form);
const ofRatio = (name: string): SqlForm =>
  nanWhere(
    (ratio) => `abs(${ratio}) > 1`,
    (ratio) => `${name}(${ratio})`,
  );
const logarithm = (value: Sql, name: string = "ln"): string => `CASE WHEN ${value} > 0 THEN ${name}(${value}) END`;

export const elementaryFunctions: FunctionTable = {
  e: { doc: "Euler's number.", notation: inCapitals, params: {}, returns: DOUBLE, sql: () => doubleSql(Math.E) },
  pi: { doc: "The number π.", notation: inCapitals, params: {}, returns: DOUBLE, sql: "pi" },

  sqrt: unary(
    "The square root, or NaN for a negative number.",
    nanWhere(
      (value) => `${value} < 0`,
      (value) => `sqrt(${value})`,
    ),
  ),
  cbrt: unary("The cube root.", "cbrt"),
  exp: unary("Euler's number to this power.", "exp"),
  expm1: unary("`exp(value) - 1`, precise near zero.", inJavaScript(Math.expm1)),
  power: {
    doc: "The base to the power of the exponent.",
    aliases: ["pow"],
    client: false,
    notation: capitalized("power"),
    params: { base: double, exponent: double },
    returns: DOUBLE,
    // In C, 1 to any power is 1.
    sql: ([base, exponent]) =>
      Number.isFinite(exponent.constant)
        ? `pow(${base}, ${exponent})`
        : `CASE WHEN abs(${base}) = 1 AND NOT isfinite(${exponent}) THEN ${NAN} ELSE pow(${base}, ${exponent}) END`,
  },
  factorial: {
    doc: "The product of the whole numbers from 1 to this one, or NULL outside 0 to 20.",
    params: { value: int },
    returns: LONG,
    nullable: true,
    sql: ([value]) => `CASE WHEN ${value} BETWEEN 0 AND 20 THEN CAST(factorial(${value}) AS BIGINT) END`,
  },
  hypot: {
    doc: "`sqrt(a² + b²)`, without overflow on the way.",
    notation: inCapitals,
    params: { a: double, b: double },
    returns: DOUBLE,
    sql([a, b], context) {
      const canSquare = `abs(${a}) + abs(${b}) BETWEEN 1e-150 AND 1e150`;
      return `CASE WHEN ${canSquare} THEN sqrt(${a} * ${a} + ${b} * ${b}) ELSE ${context.js([a, b], DOUBLE, Math.hypot)} END`;
    },
  },

  ln: {
    ...unary("The natural logarithm, or NULL unless the number is positive.", ([value]) => logarithm(value)),
    notation: undefined,
  },
  log: {
    doc: "The logarithm to a base, or NULL unless both are positive. With one argument, the natural logarithm.",
    client: false,
    overloads: [
      {
        notation: ([value]) => `LOG(E(), ${value})`,
        params: { value: double },
        returns: DOUBLE,
        nullable: true,
        sql: ([value]) => logarithm(value),
      },
      {
        notation: inCapitals,
        params: { base: double, value: double },
        returns: DOUBLE,
        nullable: true,
        sql: ([base, value]) => `${logarithm(value)} / ${logarithm(base)}`,
      },
    ],
  },
  log10: unary("The logarithm to base 10, or NULL unless the number is positive.", ([value]) =>
    logarithm(value, "log10"),
  ),
  log2: unary(
    "The logarithm to base 2, or NULL unless the number is positive.",
    ([value]) => `${logarithm(value)} / ln(2)`,
  ),
  log1p: unary("`ln(1 + value)`, precise near zero.", ([value]) => {
    const sum = `(1 + ${value})`;
    // The second term makes up for what rounding the sum lost.
    const corrected = `ln(${sum}) - (${sum} - 1 - ${value}) / ${sum}`;
    return `CASE WHEN ${value} <= -1 THEN NULL WHEN ${sum} = 1 OR isinf(${value}) THEN ${value} ELSE ${corrected} END`;
  }),

  sin: unary(
    "The sine of an angle in radians.",
    ofAngle((angle) => `sin(${angle})`),
  ),
  cos: unary(
    "The cosine of an angle in radians.",
    ofAngle((angle) => `cos(${angle})`),
  ),
  tan: unary(
    "The tangent of an angle in radians.",
    ofAngle((angle) => `tan(${angle})`),
  ),
  csc: unary(
    "The cosecant of an angle in radians.",
    ofAngle((angle) => `1 / sin(${angle})`),
  ),
  sec: unary(
    "The secant of an angle in radians.",
    ofAngle((angle) => `1 / cos(${angle})`),
  ),
  cot: unary(
    "The cotangent of an angle in radians.",
    ofAngle((angle) => `1 / tan(${angle})`),
  ),
  asin: unary("The angle in radians that has this sine, or NaN.", ofRatio("asin")),
  acos: unary("The angle in radians that has this cosine, or NaN.", ofRatio("acos")),
  atan: unary("The angle in radians that has this tangent.", "atan"),
  atan2: {
    doc: "The angle in radians from the x axis to the point (x, y).",
    notation: inCapitals,
    params: { y: double, x: double },
    returns: DOUBLE,
    // Adding zero turns -0.0 into 0.0.
    sql: ([y, x]) => `atan2(${y} + 0e0, ${x} + 0e0)`,
  },
  degrees: unary("An angle in radians, in degrees.", ([angle]) => `${angle} * ${doubleSql(180 / Math.PI)}`),
  radians: unary("An angle in degrees, in radians.", ([angle]) => `${angle} * ${doubleSql(Math.PI / 180)}`),

  sinh: unary("The hyperbolic sine.", "sinh"),
  cosh: unary("The hyperbolic cosine.", "cosh"),
  tanh: unary("The hyperbolic tangent.", "tanh"),
  asinh: unary("The inverse hyperbolic sine.", "asinh"),
  acosh: unary("The inverse hyperbolic cosine, or NaN below 1.", "acosh"),
  atanh: unary(
    "The inverse hyperbolic tangent, or NaN outside -1 to 1.",
    // DuckDB's atanh(-1) has the wrong sign.
    nanWhere(
      (value) => `abs(${value}) > 1`,
      (value) => `CASE WHEN ${value} = -1 THEN ${doubleSql(-Infinity)} ELSE atanh(${value}) END`,
    ),
  ),
};
