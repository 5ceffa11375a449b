// Spark's decimal arithmetic: the exact result, rounded half up to the result's scale.
import { fitsPrecision, formatDecimal, rescale } from "../../../../schema/decimal.js";
import { type DecimalOperator, exactDigits, wholeDigits } from "../../plan/decimals.js";
import { QueryError } from "../../plan/errors.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { decimal, type DecimalType, LONG, MAX_PRECISION } from "../../plan/types.js";
import { nativeCast } from "./duckdb-syntax.js";
import type { Sql, SqlContext } from "./sql.js";

/** DuckDB computes in 64 bits up to here, and does not move to 128 bits unless an operand has them. */
export const INT64_PRECISION: number = 18;

/**
 * DuckDB does the work when every intermediate value fits its 128 bits. For the rare rows that are too large, bigints
 * do. A divisor must not be zero.
 */
export function decimalArithmetic(
  operator: DecimalOperator,
  left: Sql,
  right: Sql,
  result: DecimalType,
  context: SqlContext,
  failOnOverflow: boolean = context.settings.ansi,
): string {
  const [a, b] = [left.dataType, right.dataType] as [DecimalType, DecimalType];
  const { sql, fits } = nativeForm(operator, left, right, result);
  if (fits === true) return sql;

  const exact = context.js([left, right], result, (x: bigint, y: bigint) => {
    const unscaled = computeExactly(operator, [x, a.scale], [y, b.scale], result.scale);
    if (fitsPrecision(unscaled, result.precision)) return unscaled;
    if (!failOnOverflow) return null;
    const message = `${formatDecimal(unscaled, result.scale)} does not fit in ${sqlTypeName(result)}.`;
    throw new QueryError("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", message);
  });
  // Beside a NULL, neither branch runs: the other operand could still be too large for DuckDB to widen.
  return fits === false ? exact : `CASE WHEN ${fits} THEN ${sql} WHEN NOT (${fits}) THEN ${exact} END`;
}

/** The quotient without its fraction, of which Spark keeps the low 64 bits. The divisor must not be zero. */
export function decimalQuotient(left: Sql, right: Sql, context: SqlContext): string {
  const [a, b] = [left.dataType, right.dataType] as [DecimalType, DecimalType];
  if (Math.max(a.precision + b.scale, b.precision + a.scale) <= INT64_PRECISION) {
    const shifted = (operand: Sql, digits: number): string => `(${unscaled(operand)} * ${10n ** BigInt(digits)})`;
    return nativeCast(`${shifted(left, b.scale)} // ${shifted(right, a.scale)}`, LONG);
  }
  return context.js([left, right], LONG, (x: bigint, y: bigint) => {
    const quotient = rescale(x, 0, b.scale) / rescale(y, 0, a.scale);
    if (fitsPrecision(quotient, MAX_PRECISION)) return BigInt.asIntN(64, quotient);
    if (!context.settings.ansi) return null;
    throw new QueryError("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", `The quotient ${quotient} has too many digits.`);
  });
}

/** `fits` says when `sql` is right: always, never, or on the rows where a condition holds. */
function nativeForm(
  operator: DecimalOperator,
  left: Sql,
  right: Sql,
  result: DecimalType,
): { sql: string; fits: boolean | string } {
  const [a, b] = [left.dataType, right.dataType] as [DecimalType, DecimalType];
  if (operator === "/") return nativeDivision(left, right, result);

  const [whole, scale] = exactDigits(operator, a, b);
  if (scale >= MAX_PRECISION - 1) return { sql: "", fits: false };
  const needed = operator === "%" ? Math.max(wholeDigits(a), wholeDigits(b)) + scale : whole + scale;
  const widen = (operand: Sql, type: DecimalType): string =>
    needed <= INT64_PRECISION
      ? `${operand}`
      : nativeCast(operand, decimal(MAX_PRECISION, operator === "*" ? type.scale : scale));
  // Widening is slow, and a product is wide as soon as one factor is.
  const isWideProduct = operator === "*" && Math.max(a.precision, b.precision) > INT64_PRECISION;
  const sql = nativeCast(
    isWideProduct ? `${left} * ${right}` : `${widen(left, a)} ${operator} ${widen(right, b)}`,
    result,
  );
  if (needed <= MAX_PRECISION) return { sql, fits: true };

  const magnitude = `${size(left)} ${operator === "*" ? "*" : "+"} ${size(right)}`;
  return { sql, fits: `${magnitude} < 9e${MAX_PRECISION - scale - 1}` };
}

/** Divides the unscaled values as integers, since DuckDB's own `/` gives a double. */
function nativeDivision(left: Sql, right: Sql, result: DecimalType): { sql: string; fits: boolean | string } {
  const [a, b] = [left.dataType, right.dataType] as [DecimalType, DecimalType];
  const shift = result.scale - a.scale + b.scale;
  const spare = MAX_PRECISION - 1;
  if (shift < 0 || Math.max(shift, result.scale, 2 * a.scale, 2 * b.scale) >= spare) return { sql: "", fits: false };

  const dividend = `${unscaled(left)} * ${10n ** BigInt(shift)}`;
  const divisor = unscaled(right);
  const quotient = `(${dividend} + sign(${left}) * (abs(${divisor}) // 2)) // ${divisor}`;
  const unit = nativeCast(`'${formatDecimal(1n, result.scale)}'`, decimal(result.scale + 1, result.scale));
  const sql = nativeCast(`CAST(${quotient} AS DECIMAL(38,0)) * ${unit}`, result);

  const dividendDigits = Math.min(spare - a.scale - Math.max(a.scale, shift), wholeDigits(result) - b.scale);
  const limits = [
    [left, dividendDigits],
    [right, spare - 2 * b.scale],
  ] as const;
  const conditions = limits
    .filter(([operand, digits]) => wholeDigits(operand.dataType as DecimalType) > digits)
    .map(([operand, digits]) => `${size(operand)} < 9e${digits - 1}`);
  return { sql, fits: conditions.length === 0 || conditions.join(" AND ") };
}

function size(operand: Sql): string {
  return `abs(CAST(${operand} AS DOUBLE))`;
}

function unscaled(operand: Sql): string {
  const { scale } = operand.dataType as DecimalType;
  const factor = nativeCast(10n ** BigInt(scale), decimal(MAX_PRECISION, 0));
  return `CAST(${scale === 0 ? operand : `${operand} * ${factor}`} AS HUGEINT)`;
}

type Scaled = readonly [unscaled: bigint, scale: number];

function computeExactly(operator: DecimalOperator, [x, xScale]: Scaled, [y, yScale]: Scaled, scale: number): bigint {
  if (operator === "*") return rescale(x * y, xScale + yScale, scale);
  const common = Math.max(xScale, yScale);
  const [a, b] = [rescale(x, xScale, common), rescale(y, yScale, common)];
  // One digit more than is kept decides the rounding.
  if (operator === "/") return rescale(rescale(a, 0, scale + 1) / b, scale + 1, scale);
  return rescale(operator === "+" ? a + b : operator === "-" ? a - b : a % b, common, scale);
}
