// Spark gives `price * (1 - discount)` 32 digits, and DuckDB is twenty times slower beyond 18. Real values are seldom
// that large, so the rows whose operands are small are computed in 64 bits.
import { constantOf } from "../../functions/constants.js";
import { INT64_PRECISION } from "../../functions/core/decimal-arithmetic.js";
import { nativeCast, sqlLiteral } from "../../functions/core/duckdb-syntax.js";
import { Sql } from "../../functions/core/sql.js";
import { exactDigits, holdsAllOf, wholeDigits } from "../../plan/decimals.js";
import type { Call, Expression } from "../../plan/expressions.js";
import { decimal, type DecimalType, isIntegral } from "../../plan/types.js";

/** With fewer digits than this before the point, too few rows would gain. */
const MIN_WHOLE_DIGITS = 6;

type Lower = (expression: Expression) => Sql;

/** A decimal that is `narrow` on the rows where `isSmall` holds, and `wide` on the others. */
export class SplitDecimal extends Sql {
  constructor(
    private readonly isSmall: string,
    private readonly narrow: string,
    private readonly wide: Sql,
  ) {
    const { dataType, nullable } = wide;
    super(`(CASE WHEN ${isSmall} THEN ${nativeCast(narrow, dataType)} ELSE ${wide} END)`, dataType, nullable);
  }

  /** Adds up each kind of row on its own, which spares widening them one by one. */
  total(sum: (value: string) => string): string {
    const small = sum(`CASE WHEN ${this.isSmall} THEN ${this.narrow} END`);
    const large = sum(`CASE WHEN NOT (${this.isSmall}) THEN ${this.wide} END`);
    return `coalesce(${small} + ${large}, ${small}, ${large})`;
  }
}

/** `wide` is the call's ordinary SQL, which is returned as it is unless the call is wide decimal arithmetic. */
export function splitDecimal(call: Call, wide: Sql, lower: Lower): Sql {
  const type = call.dataType;
  if (type.kind !== "decimal" || type.precision <= INT64_PRECISION) return wide;
  const digits = INT64_PRECISION - type.scale;
  if (digits < MIN_WHOLE_DIGITS || !isPolynomial(call)) return wide;
  return new SplitDecimal(limitsFor(call, digits, lower).join(" AND ") || "true", narrowForm(call, lower), wide);
}

function typeOf({ dataType }: Expression): DecimalType {
  return dataType as DecimalType;
}

function isConstant(expression: Expression): boolean {
  return constantOf(expression) !== undefined;
}

/** The whole number under a cast that only makes it a decimal. */
function sourceOf(operand: Expression): Expression {
  const isWhole = operand.kind === "cast" && isIntegral(operand.child.dataType) && typeOf(operand).scale === 0;
  return isWhole && holdsAllOf(typeOf(operand), operand.child.dataType) ? operand.child : operand;
}

/** Whether it only adds, subtracts and multiplies constants and 64-bit columns, and rounds nowhere. */
function isPolynomial(expression: Expression): boolean {
  if (expression.dataType.kind !== "decimal") return false;
  if (expression.kind !== "call") {
    const source = sourceOf(expression);
    const isNarrow = isIntegral(source.dataType) || typeOf(source).precision <= INT64_PRECISION;
    return isNarrow && (source.kind === "attribute" || isConstant(source));
  }
  const { name, args } = expression;
  if ((name !== "+" && name !== "-" && name !== "*") || args.length !== 2 || !args.every(isPolynomial)) return false;
  return exactDigits(name, typeOf(args[0]!), typeOf(args[1]!))[1] === typeOf(expression).scale;
}

function narrowForm(expression: Expression, lower: Lower): string {
  if (expression.kind === "call") {
    return `(${expression.args.map((arg) => narrowForm(arg, lower)).join(` ${expression.name} `)})`;
  }
  const { precision, scale } = typeOf(expression);
  return nativeCast(lower(sourceOf(expression)), decimal(Math.min(precision, INT64_PRECISION), scale));
}

/** Conditions on the columns under which the value has at most this many digits before the point. */
function limitsFor(expression: Expression, digits: number, lower: Lower): string[] {
  if (wholeDigits(typeOf(expression)) <= digits) return [];
  if (expression.kind !== "call") {
    const source = sourceOf(expression);
    const largest = 10n ** BigInt(Math.max(digits + typeOf(expression).scale, 0)) - 1n;
    const [low, high] = [-largest, largest].map((limit) => sqlLiteral(limit, source.dataType));
    return [`${lower(source)} BETWEEN ${low} AND ${high}`];
  }
  const [left, right] = expression.args as [Expression, Expression];
  if (expression.name !== "*") return [left, right].flatMap((term) => limitsFor(term, digits - 1, lower));
  const share = shareOfRight(left, right, digits);
  return [...limitsFor(left, digits - share, lower), ...limitsFor(right, share, lower)];
}

/** Factors share the digits. The amount usually comes first and a rate second, so the second gets a third. */
function shareOfRight(left: Expression, right: Expression, digits: number): number {
  const [leftNeeds, rightNeeds] = [wholeDigits(typeOf(left)), wholeDigits(typeOf(right))];
  if (isConstant(right)) return rightNeeds;
  if (isConstant(left)) return digits - leftNeeds;
  return Math.max(Math.min(rightNeeds, Math.floor(digits / 3)), digits - leftNeeds);
}
