import { commonType, operandType } from "../../../plan/coercion.js";
import { type DecimalOperator, decimalResult } from "../../../plan/decimals.js";
import type { Expression } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import {
  type DataType,
  decimal,
  type DecimalType,
  DOUBLE,
  INTEGRAL_BITS,
  isAnsiInterval,
  isFloating,
  isIntegral,
  isNumeric,
  LONG,
  MAX_PRECISION,
  sameValues,
} from "../../../plan/types.js";
import { wrapAround } from "../../cast/numbers.js";
import { decimalArithmetic, decimalQuotient } from "../../core/decimal-arithmetic.js";
import { duckdbType, nativeCast } from "../../core/duckdb-syntax.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { Sql } from "../../core/sql.js";
import type { BinaryForm, Operation, OperationContext, Pair } from "./operation.js";

/** Two decimals keep their own types, which decide the result's. Anything else meets in one type. */
function meet(
  left: Expression,
  right: Expression,
  settings: Settings,
  accepts: (type: DataType) => boolean = isNumeric,
): Pair<DataType> {
  const asNumber = (type: DataType): DataType => (type.kind === "string" && !settings.ansi ? DOUBLE : type);
  const [a, b] = [asNumber(operandType(left, right)), asNumber(operandType(right, left))];
  if (a.kind === "decimal" && b.kind === "decimal") return [a, b];

  const common = commonType([a, b], settings);
  const type = common?.kind === "void" ? [DOUBLE, LONG].find(accepts) : common;
  if (type !== undefined && accepts(type)) return [type, type];

  const isPromoted = [a, b].some(({ kind }) => kind === "string" || kind === "decimal");
  if (type !== undefined && (isPromoted || sameValues(a, b))) {
    throw mismatch("BINARY_OP_WRONG_TYPE", `it does not take ${sqlTypeName(type)}`);
  }
  throw mismatch("BINARY_OP_DIFF_TYPES", `the types ${listTypes([left, right])} do not mix`);
}

function onNumbers(operator: DecimalOperator, sql: BinaryForm): Operation {
  const divides = operator === "/" || operator === "%";
  return {
    operands: meet,
    result: (a, b) => (a.kind === "decimal" ? decimalResult(operator, a, b as DecimalType) : a),
    addsNulls: ({ kind }, { ansi }) => divides || (!ansi && kind === "decimal"),
    startsOnRight: divides,
    sql,
  };
}

const OPERATION_NAMES = { "+": "addition", "-": "subtraction", "*": "multiplication" } as const;

function overflowing(operator: keyof typeof OPERATION_NAMES): Operation {
  return onNumbers(operator, (a, b, context) => {
    const { type, mode } = context;
    if (type.kind === "decimal") return decimalArithmetic(operator, a, b, type, context, mode === "ansi");
    if (!isIntegral(type)) return `${a} ${operator} ${b}`;

    const bits = INTEGRAL_BITS[type.kind];
    const wide = `CAST(${a} AS ${bits < 64 ? "BIGINT" : "HUGEINT"}) ${operator} ${b}`;
    if (mode === "legacy") return wrapAround(wide, type);
    if (mode === "try") return `TRY_CAST(${wide} AS ${duckdbType(type)})`;
    context.translate(
      new RegExp(String.raw`Overflow in ${OPERATION_NAMES[operator]} of INT${bits} \((.*?)\)`),
      bits < 32 ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW",
      ([, operation]) => `${operation} overflows ${sqlTypeName(type)}. Cast an operand to a wider type.`,
    );
    return `${a} ${operator} ${b}`;
  });
}

function isPositive({ constant }: Sql): boolean {
  return Number(constant) > 0;
}

function unlessZero(errorClass: "DIVIDE_BY_ZERO" | "REMAINDER_BY_ZERO", form: BinaryForm): BinaryForm {
  return (a, b, context) => {
    const result = form(a, b, context);
    if (isPositive(b)) return result;
    const onZero = context.mode === "ansi" ? context.fail(errorClass, "Division by zero.") : "NULL";
    return `CASE WHEN ${b} = 0 AND ${a} IS NOT NULL THEN ${onZero} ELSE ${result} END`;
  };
}

function divide(operator: "/" | "%", a: Sql, b: Sql, context: OperationContext): string {
  const { type, mode } = context;
  if (type.kind === "decimal") return decimalArithmetic(operator, a, b, type, context, mode === "ansi");
  // DuckDB fails on the smallest integer % -1.
  return `${a} ${operator} ${isIntegral(type) && !isPositive(b) ? `CASE WHEN ${b} = -1 THEN 1 ELSE ${b} END` : b}`;
}

/** `(remainder + divisor) % divisor`, for a negative remainder. */
function raiseRemainder(remainder: Sql, divisor: Sql, context: OperationContext): string {
  const { type, mode } = context;
  const bySign = (positive: Sql | string, negative: Sql | string): string =>
    isPositive(divisor) ? `${positive}` : `CASE WHEN ${divisor} > 0 THEN ${positive} ELSE ${negative} END`;
  if (type.kind === "decimal") {
    const wide = decimal(MAX_PRECISION, type.scale);
    const sum = new Sql(decimalArithmetic("+", remainder, divisor, wide, context), wide);
    return bySign(context.cast(sum, type, mode), remainder);
  }
  if (!isIntegral(type)) return `(${remainder} + ${divisor}) % ${divisor}`;
  // Java adds in 32 bits or more, and lets two negative numbers overflow.
  const wrapped = `${wrapAround(`CAST(${remainder} AS HUGEINT) + ${divisor}`, type)} % ${divisor}`;
  return bySign(`${remainder} + ${divisor}`, INTEGRAL_BITS[type.kind] < 32 ? remainder : wrapped);
}

function wholeQuotient(a: Sql, b: Sql, context: OperationContext): string {
  const { dataType } = a;
  if (dataType.kind === "decimal") return decimalQuotient(a, b, context);
  if (isPositive(b)) return nativeCast(`${a} // ${b}`, LONG);
  if (dataType.kind === "long" && context.mode === "ansi") return `${a} // ${b}`;
  const wide = `CAST(${a} AS HUGEINT) // ${b}`;
  return nativeCast(wrapAround(wide, { kind: dataType.kind === "yearMonthInterval" ? "integer" : "long" }), LONG);
}

export const numberSum: Operation = overflowing("+");
export const numberDifference: Operation = overflowing("-");
export const numberProduct: Operation = overflowing("*");

export const numberQuotient: Operation = {
  ...onNumbers(
    "/",
    unlessZero("DIVIDE_BY_ZERO", (a, b, context) => divide("/", a, b, context)),
  ),
  operands(left, right, settings) {
    const types = meet(left, right, settings);
    return types[0].kind === "decimal" ? types : [DOUBLE, DOUBLE];
  },
};

export const remainder: Operation = onNumbers(
  "%",
  unlessZero("REMAINDER_BY_ZERO", (a, b, context) => divide("%", a, b, context)),
);

export const positiveRemainder: Operation = onNumbers(
  "%",
  unlessZero("REMAINDER_BY_ZERO", (a, b, context) =>
    context.let(
      new Sql(`(${divide("%", a, b, context)})`, context.type),
      (rest) => `CASE WHEN ${rest} < 0 THEN ${raiseRemainder(rest, b, context)} ELSE ${rest} END`,
    ),
  ),
);

export const integralQuotient: Operation = {
  operands(left, right, settings) {
    const types = meet(left, right, settings, (type) => (isNumeric(type) && !isFloating(type)) || isAnsiInterval(type));
    return isIntegral(types[0]) ? [LONG, LONG] : types;
  },
  result: () => LONG,
  addsNulls: () => true,
  startsOnRight: true,
  sql: unlessZero("DIVIDE_BY_ZERO", wholeQuotient),
};
