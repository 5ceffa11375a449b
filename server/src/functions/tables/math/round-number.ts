// Rounds a number of any type to a count of decimal places, which may be negative.
import { fitsPrecision, formatDecimal } from "../../../../../schema/decimal.js";
import { decimalFor, wholeDigits } from "../../../plan/decimals.js";
import { QueryError } from "../../../plan/errors.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import { decimal, type DecimalType, DOUBLE, isIntegral, LONG, MAX_PRECISION } from "../../../plan/types.js";
import { wrapAround } from "../../cast/numbers.js";
import { duckdbType, nativeCast, sqlLiteral } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";

export type RoundingMode = "halfUp" | "halfEven" | "ceil" | "floor";

interface Rounding {
  readonly value: Sql;
  readonly places: number;
  readonly mode: RoundingMode;
  readonly context: SqlContext;
}

/** A double has no digit further than this from the point, so rounding any further away changes nothing more. */
const MAX_PLACES = 400;

/** 10^22 is the last power of ten that a double holds exactly. */
const MAX_EXACT_POWER = 22;

export function roundNumber(rounding: Rounding): string {
  const { dataType } = rounding.value;
  const bounded = { ...rounding, places: Math.max(-MAX_PLACES, Math.min(rounding.places, MAX_PLACES)) };
  if (dataType.kind === "decimal") return roundDecimal(bounded, dataType);
  if (isIntegral(dataType)) return roundIntegral(bounded);
  if (dataType.kind === "double") return roundDouble(bounded);
  const { value, context } = rounding;
  const rounded = roundDouble({ ...bounded, value: context.cast(value, DOUBLE) });
  return `${context.cast(new Sql(`(${rounded})`, DOUBLE), dataType)}`;
}

/** It has one more whole digit, for the carry. */
export function roundedDecimalType(type: DecimalType, places: number): DecimalType {
  const scale = Math.max(Math.min(type.scale, places), 0);
  return decimal(Math.min(Math.max(wholeDigits(type), -places) + 1 + scale, MAX_PRECISION), scale);
}

/** A double as a long, as Java narrows it: NaN gives 0, and what is out of range gives the nearest long. */
export function saturatedLong(toWhole: "ceil" | "floor" | "trunc", value: Sql, context: SqlContext): string {
  return `coalesce(TRY_CAST(${toWhole}(${value}) AS BIGINT), ${context.cast(value, LONG, "legacy")})`;
}

function roundIntegral({ value, places, mode, context }: Rounding): string {
  const { type } = context;
  if (places >= 0 || !isIntegral(type)) return `${value}`;
  const unit = 10n ** BigInt(Math.min(-places, decimalFor(type).precision + 1));
  const step = `${unit} * (${carry(value, mode, (halves) => String((halves * unit) / 2n))})`;
  const rounded = `CAST(${value} - ${value} % ${unit} AS HUGEINT) + ${step}`;
  if (!context.settings.ansi) return wrapAround(rounded, type);
  const message = (text: string): string => `${text} does not fit in ${sqlTypeName(type)} once it is rounded.`;
  const overflow = `CASE WHEN ${value} IS NOT NULL THEN ${context.fail("ARITHMETIC_OVERFLOW", message, `${value}`)} END`;
  return `coalesce(TRY_CAST(${rounded} AS ${duckdbType(type)}), ${nativeCast(overflow, type)})`;
}

function roundDecimal({ value, places, mode, context }: Rounding, from: DecimalType): string {
  const to = roundedDecimalType(from, places);
  if (places >= from.scale) return nativeCast(value, to);
  if (mode === "halfUp" && places >= 0) return nativeCast(`round(${value}, ${places})`, to);
  if ((mode === "ceil" || mode === "floor") && places === 0) return nativeCast(`${mode}(${value})`, to);

  const unit = 10n ** BigInt(from.scale - places);
  const unitInResult = 10n ** BigInt(to.scale - places);
  if (fitsPrecision(unit, from.precision) && wholeDigits(from) < MAX_PRECISION) {
    const halfUnits = (halves: bigint): string => sqlLiteral((halves * unit) / 2n, from);
    const truncated = nativeCast(`${value} - ${value} % ${halfUnits(2n)}`, to);
    const step = nativeCast(`${sqlLiteral(unitInResult, to)} * ${carry(value, mode, halfUnits)}`, to);
    return nativeCast(`${truncated} + ${step}`, to);
  }
  return context.js([value], to, (unscaled: bigint) => {
    const rounded = divide(unscaled, unit, mode) * unitInResult;
    if (fitsPrecision(rounded, to.precision)) return rounded;
    const message = `${formatDecimal(unscaled, from.scale)} does not fit in ${sqlTypeName(to)} once it is rounded.`;
    throw new QueryError("NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION", message);
  });
}

/** SQL for the units, -1, 0 or 1, to add to an exact number after it is cut to a whole count of units. */
function carry(value: Sql, mode: RoundingMode, halfUnits: (halves: bigint) => string): string {
  const rest = `${value} % ${halfUnits(2n)}`;
  if (mode === "ceil") return `CAST(${rest} > 0 AS TINYINT)`;
  if (mode === "floor") return `-CAST(${rest} < 0 AS TINYINT)`;
  const isEvenTie = `abs(${value} % ${halfUnits(4n)}) = ${halfUnits(1n)}`;
  const goesAway = `abs(${rest}) >= ${halfUnits(1n)}${mode === "halfEven" ? ` AND NOT ${isEvenTie}` : ""}`;
  return `sign(${value}) * CAST(${goesAway} AS TINYINT)`;
}

/**
 * Spark rounds the digits that a double prints as, so 1.005 goes up though its binary value is below the tie. A tie
 * of up to 15 digits is what the double nearest to it prints as, so comparing with that double decides it exactly.
 */
function roundDouble({ value, places, mode, context }: Rounding): string {
  const byDigits = context.js([value], DOUBLE, (number: number) => roundDigits(number, places, mode));
  if (Math.abs(places) > MAX_EXACT_POWER) return byDigits;

  const power = `1e${Math.abs(places)}`;
  const [toUnits, fromUnits] = places < 0 ? [`/ ${power}`, `* ${power}`] : [`* ${power}`, `/ ${power}`];
  const below = `floor(abs(${value}) ${toUnits})`;
  const tie = `(${below} + 5e-1) ${fromUnits}`;
  const goesAway =
    mode === "halfUp"
      ? `abs(${value}) >= ${tie}`
      : `abs(${value}) > ${tie} OR abs(${value}) = ${tie} AND ${below} % 2 = 1`;
  // Adding zero turns -0.0 into 0.0.
  const rounded = `sign(${value}) * (${below} + CAST(${goesAway} AS DOUBLE)) ${fromUnits} + 0e0`;
  return `CASE WHEN abs(${value}) < 1e${14 - places} THEN ${rounded} WHEN abs(${value}) < 1e${17 - places} THEN ${byDigits} ELSE ${value} END`;
}

function roundDigits(number: number, places: number, mode: RoundingMode): number {
  if (!Number.isFinite(number)) return number;
  const [mantissa = "", exponent] = number.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const dropped = fraction.length - Number(exponent) - places;
  if (dropped <= 0) return number + 0;
  return Number(`${divide(BigInt(whole + fraction), 10n ** BigInt(dropped), mode)}e${-places}`);
}

function divide(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const [quotient, rest] = [dividend / divisor, dividend % divisor];
  const sign = rest < 0n ? -1n : 1n;
  const pastHalf = 2n * rest * sign - divisor;
  const goesAway = {
    ceil: rest > 0n,
    floor: rest < 0n,
    halfUp: pastHalf >= 0n,
    halfEven: pastHalf > 0n || (pastHalf === 0n && quotient % 2n !== 0n),
  }[mode];
  return goesAway ? quotient + sign : quotient;
}
