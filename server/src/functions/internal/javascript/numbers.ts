import { BOOLEAN, DOUBLE, LONG, STRING } from "../../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, infix, inJavaScript, sameAs } from "../../core/definition.js";
import { sqlLiteral } from "../../core/duckdb-syntax.js";
import type { Sql } from "../../core/sql.js";
import { calling, method, operation, unseen } from "./operation.js";

const NAN: string = sqlLiteral(NaN, DOUBLE);
const LONGEST: number = 2 ** 31 - 1;

const DECIMAL = String.raw`-?[0-9]{1,15}(\.[0-9]{1,15})?`;

const int32 = (whole: Sql | string): string => `xor(${whole} & 4294967295, 2147483648) - 2147483648`;

/** DuckDB puts NaN above all, as Math.max does, but takes 0 and -0 for the same. */
const larger = (a: Sql | string, b: Sql | string): string =>
  `CASE WHEN ${a} = 0 AND ${b} = 0 THEN ${a} + ${b} ELSE greatest(${a}, ${b}) END`;

function math(name: string, sql: string | ((x: Sql) => string)): FunctionDefinition {
  const doc = `Math.${name} of a double.`;
  return operation(calling(`Math.${name}`), DOUBLE, doc, typeof sql === "string" ? sql : ([x]) => sql(x));
}

function bitwise(symbol: string, sql: (a: Sql, b: Sql) => string): FunctionDefinition {
  return operation(infix(symbol), LONG, `${symbol} of two results of $int32.`, ([a, b]) => sql(a, b));
}

/** DuckDB reads the text that matches `plain`, and JavaScript reads the rest. */
function reading(name: string, plain: string, read: (text: string) => number): FunctionDefinition {
  return operation(calling(name), DOUBLE, `${name} of a text.`, ([text], context) => {
    const exact = context.js([text], DOUBLE, read);
    return `CASE WHEN regexp_full_match(${text}, '${plain}') THEN TRY_CAST(${text} AS DOUBLE) ELSE ${exact} END`;
  });
}

export const numberOperations: FunctionTable = {
  $divide: operation(infix("/"), DOUBLE, "A quotient, which may be infinite or NaN.", ([a, b]) => `${a} / ${b}`),
  $remainder: operation(infix("%"), sameAs(0), "Of doubles, or of longs by a positive one.", ([a, b]) => `${a} % ${b}`),
  $is_nan: operation(calling("isNaN"), BOOLEAN, "Unlike `isnan`, it keeps NULL, which a scan tests sooner.", "isnan"),
  $is_unsafe: operation(calling("isUnsafe"), BOOLEAN, "Whether a long is past ±2^53. NULL is not.", ([x]) => {
    // With no NULL in it, a file's statistics can make this a constant.
    const value = x.nullable ? `coalesce(${x}, 0)` : x;
    return `${value} > ${2 ** 53} OR ${value} < -${2 ** 53}`;
  }),
  $abs: math("abs", "abs"),
  $floor: math("floor", "floor"),
  $ceil: math("ceil", "ceil"),
  $trunc: math("trunc", "trunc"),
  $round: math("round", (x) => `ceil(${x}) - CAST(ceil(${x}) - 0.5e0 > ${x} AS DOUBLE)`),
  $sign: math("sign", (x) => `CASE WHEN ${x} = 0 OR isnan(${x}) THEN ${x} ELSE CAST(sign(${x}) AS DOUBLE) END`),
  $sqrt: math("sqrt", (x) => `sqrt(CASE WHEN ${x} < 0 THEN ${NAN} ELSE ${x} END)`),
  $max: operation(calling("Math.max"), DOUBLE, "The larger of two doubles.", ([a, b]) => larger(a, b)),
  $min: operation(calling("Math.min"), DOUBLE, "The smaller of two doubles.", ([a, b]) => {
    return `-(${larger(`(-${a})`, `(-${b})`)})`;
  }),

  $long: operation(unseen, LONG, "A double that is known to be whole.", ([x]) => `TRY_CAST(${x} AS BIGINT)`),
  $offset: operation(unseen, LONG, "A number as methods take a position: whole, bounded, and 0 for NaN.", ([x]) => {
    const bounded = `least(greatest(${x}, -${LONGEST}), ${LONGEST})`;
    if (x.dataType.kind !== "double") return bounded;
    return `CASE WHEN isnan(${x}) THEN 0 ELSE CAST(trunc(${bounded}) AS BIGINT) END`;
  }),
  $int32: operation(unseen, LONG, "The low 32 bits of a number's whole part, with a sign.", ([x]) =>
    int32(x.dataType.kind === "double" ? `coalesce(TRY_CAST(trunc(${x}) % 4294967296 AS BIGINT), 0)` : x),
  ),
  "$&": bitwise("&", (a, b) => `${a} & ${b}`),
  "$|": bitwise("|", (a, b) => `${a} | ${b}`),
  "$^": bitwise("^", (a, b) => `xor(${a}, ${b})`),
  "$<<": bitwise("<<", (a, b) => int32(`(${a} * (CAST(1 AS BIGINT) << (${b} & 31)))`)),
  "$>>": bitwise(">>", (a, b) => `${a} >> (${b} & 31)`),
  "$>>>": bitwise(">>>", (a, b) => `(${a} & 4294967295) >> (${b} & 31)`),

  $number: reading("Number", DECIMAL, Number),
  $parse_float: reading("parseFloat", DECIMAL, parseFloat),
  $parse_int: reading("parseInt", "-?[0-9]{1,15}", (text) => parseInt(text)),
  $parse_decimal_int: reading("parseInt", "-?[0-9]{1,15}", (text) => parseInt(text, 10)),
  $digits: operation(calling("String"), STRING, "The text of a double.", ([x], context) => {
    // Outside this range, one of the two writes an exponent.
    const isPlain = `abs(${x}) >= 1e-4 AND abs(${x}) < 1e15`;
    return `CASE WHEN ${x} = trunc(${x}) AND abs(${x}) < 1e15 THEN CAST(TRY_CAST(${x} AS BIGINT) AS VARCHAR)
      WHEN ${isPlain} THEN CAST(${x} AS VARCHAR) ELSE ${context.js([x], STRING, String)} END`;
  }),
  $to_fixed: operation(
    method("toFixed"),
    STRING,
    "The text of a double, with from 0 to 100 digits after the point.",
    inJavaScript((x: number, digits: bigint) => x.toFixed(Number(digits))),
  ),
};
