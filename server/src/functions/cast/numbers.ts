import { fitsPrecision, parseDecimal } from "../../../../schema/decimal.js";
import { QueryError } from "../../plan/errors.js";
import { canUpCast } from "../../plan/cast-rules.js";
import { holdsAllOf, wholeDigits } from "../../plan/decimals.js";
import { sqlTypeName } from "../../plan/type-names.js";
import {
  type DataType,
  type DecimalType,
  DOUBLE,
  INT,
  INTEGRAL_BITS,
  type IntegralKind,
  isFloating,
  isIntegral,
  LONG,
  type PrimitiveType,
} from "../../plan/types.js";
import { INT64_PRECISION } from "../core/decimal-arithmetic.js";
import { duckdbType, nativeCast } from "../core/duckdb-syntax.js";
import type { Sql } from "../core/sql.js";
import { type Conversion, rejection, TRY_CAST_HINT } from "./conversion.js";

type IntegralType = PrimitiveType<IntegralKind>;

const OUT_OF_RANGE = "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION";

/** A double holds every number of this many digits, so DuckDB's division by the scale rounds only once. */
const EXACT_DIGITS = 15;

/** The largest double that rounds to a finite float. */
const FLOAT_LIMIT = "3.4028235677973362e38";

export function castNumber(conversion: Conversion): string {
  const { value, to } = conversion;
  if (to.kind === "decimal") return toDecimal({ ...conversion, to });
  if (isIntegral(to)) return toIntegral({ ...conversion, to });
  return toFloating(value, to);
}

/** Keeps the low bits of a whole number of up to 128, as Java's narrowing does. */
export function wrapAround(whole: Sql | string, to: IntegralType): string {
  const half = 1n << BigInt(INTEGRAL_BITS[to.kind] - 1);
  return nativeCast(`((CAST(${whole} AS HUGEINT) + ${half}) & ${half * 2n - 1n}) - ${half}`, to);
}

function toIntegral(conversion: Conversion<IntegralType>): string {
  const { value, to, mode } = conversion;
  const from = value.dataType;
  if (from.kind === "boolean" || (isIntegral(from) && canUpCast(from, to))) return nativeCast(value, to);

  // Spark's checked cast takes a wide decimal through a double, so twenty nines after the point make 1.
  const roundsFirst =
    from.kind === "decimal" && from.precision > INT64_PRECISION && to.kind !== "long" && mode !== "legacy";
  const whole = isIntegral(from) ? `${value}` : `trunc(${roundsFirst ? toFloating(value, DOUBLE) : value})`;
  if (mode === "legacy") return isFloating(from) ? saturate(value, to) : wrapAround(whole, to);

  // The largest long is 2^63 as a double, and Spark lets that double through.
  const isLargestLong = isFloating(from) && to.kind === "long";
  const edge = isLargestLong ? `CASE WHEN ${value} = 9223372036854775808e0 THEN 9223372036854775807 END, ` : "";
  const overflow = rejection(conversion, "CAST_OVERFLOW", (text) => `${text} does not fit in ${sqlTypeName(to)}.`);
  const rejected = `CASE WHEN ${value} IS NOT NULL THEN ${overflow} END`;
  return `coalesce(TRY_CAST(${whole} AS ${duckdbType(to)}), ${edge}${nativeCast(rejected, to)})`;
}

/** Java turns NaN into 0 and clamps to an int or a long, before it narrows any further. */
function saturate(value: Sql, to: IntegralType): string {
  const [clamped, bits] = to.kind === "long" ? [LONG, 63n] : [INT, 31n];
  const nearest = `CASE WHEN isnan(${value}) THEN 0 WHEN ${value} > 0 THEN ${(1n << bits) - 1n} WHEN ${value} < 0 THEN ${-(1n << bits)} END`;
  return wrapAround(`coalesce(TRY_CAST(trunc(${value}) AS ${duckdbType(clamped)}), ${nearest})`, to);
}

function toDecimal(conversion: Conversion<DecimalType>): string {
  const { value, to } = conversion;
  const from = value.dataType;
  if (holdsAllOf(to, from) || (from.kind === "decimal" && wholeDigits(to) > wholeDigits(from))) {
    return nativeCast(value, to);
  }
  if (isFloating(from)) return floatingToDecimal(conversion);
  const overflow = rejection(conversion, OUT_OF_RANGE, (text) => `${text} does not fit in ${sqlTypeName(to)}.`);
  const source = from.kind === "boolean" ? nativeCast(value, INT) : value;
  const rejected = nativeCast(`CASE WHEN ${value} IS NOT NULL THEN ${overflow} END`, to);
  return `coalesce(TRY_CAST(${source} AS ${duckdbType(to)}), ${rejected})`;
}

/** Spark rounds the digits that a double prints as, so 0.285 gives 0.29. DuckDB misreads those with an exponent. */
function floatingToDecimal({ value, to, mode, context }: Conversion<DecimalType>): string {
  const exact = context.js([value], to, (number: number) => {
    const unscaled = parseDecimal(String(number), to.scale);
    if (unscaled !== undefined && fitsPrecision(unscaled, to.precision)) return unscaled;
    if (unscaled === undefined || mode !== "ansi") return null;
    throw new QueryError(OUT_OF_RANGE, `${number} does not fit in ${sqlTypeName(to)}. ${TRY_CAST_HINT}`);
  });
  const isPlain = `${value} = 0 OR abs(${value}) BETWEEN 1e-3 AND 1e14`;
  const quick = `TRY_CAST(CAST(CAST(${value} AS DOUBLE) AS VARCHAR) AS ${duckdbType(to)})`;
  return `coalesce(CASE WHEN ${isPlain} THEN ${quick} END, CASE WHEN ${value} IS NOT NULL THEN ${exact} END)`;
}

function toFloating(value: Sql, to: DataType): string {
  const from = value.dataType;
  if (from.kind === "decimal" && (from.precision > EXACT_DIGITS || to.kind === "float")) {
    const parsed = nativeCast(`CAST(${value} AS VARCHAR)`, to);
    if (to.kind === "float" || from.scale > EXACT_DIGITS) return parsed;
    const divided = nativeCast(value, to);
    return `CASE WHEN abs(${divided}) < 1e${EXACT_DIGITS - from.scale} THEN ${divided} ELSE ${parsed} END`;
  }
  if (from.kind !== "double") return nativeCast(value, to);
  return nativeCast(
    `CASE WHEN abs(${value}) > ${FLOAT_LIMIT} THEN ${value} * CAST('inf' AS DOUBLE) ELSE ${value} END`,
    to,
  );
}
