import { formatDecimal, rescale } from "../../../../schema/decimal.js";
import { FIELD_SIZES, resolutionOf, toIntervalValue } from "../../../../schema/intervals.js";
import { parsePositional, parseUnits } from "../../../../schema/parse-interval.js";
import { QueryError } from "../../plan/errors.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { type AnsiIntervalType, decimal, isAnsiInterval, LONG } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import { CALENDAR_PARTS, duckdbType, nativeCast, sqlLiteral } from "../core/duckdb-syntax.js";
import { Sql } from "../core/sql.js";
import { type Conversion, rejection, TRY_CAST_HINT } from "./conversion.js";
import { trimControl } from "./parse-text.js";

/** Spark's casts of intervals fail even when ANSI is off. */
export function castInterval(given: Conversion): string {
  const conversion: Conversion = { ...given, mode: given.mode === "try" ? "try" : "ansi" };
  const { value, to } = conversion;
  const from = value.dataType;
  if (from.kind === "string") return fromText(conversion);
  if (!isAnsiInterval(to)) return toNumber(given, from as AnsiIntervalType);
  if (!isAnsiInterval(from)) return fromNumber({ ...conversion, to });
  return resolutionOf(to) === 1n ? `${value}` : nativeCast(`${value} - ${value} % ${resolutionOf(to)}`, to);
}

function fromText({ value, to, mode, context }: Conversion): string {
  const parse = (text: string): Value | QueryError => {
    if (!isAnsiInterval(to)) {
      const parsed = parseUnits(text);
      return "fault" in parsed ? null : parsed.interval;
    }
    const parsed = parsePositional(trimControl(text), to);
    if (typeof parsed !== "object") return parsed;
    const message = `The text '${text.slice(0, 200)}' is not a valid ${sqlTypeName(to)}. ${TRY_CAST_HINT}`;
    return mode === "try" ? null : new QueryError(`INVALID_INTERVAL_FORMAT.${parsed.fault}`, message);
  };
  const known = typeof value.constant === "string" ? parse(value.constant) : undefined;
  if (known !== undefined && !(known instanceof QueryError)) return sqlLiteral(known, to);
  return context.js([value], isAnsiInterval(to) ? to : CALENDAR_PARTS, (text: string) => {
    const parsed = parse(text);
    if (parsed instanceof QueryError) throw parsed;
    return parsed;
  });
}

/** The number counts the type's last field. */
function toNumber({ value, to, mode, context }: Conversion, { end }: AnsiIntervalType): string {
  const count =
    end === "second" && to.kind === "decimal"
      ? new Sql(nativeCast(`CAST(${value} AS DECIMAL(19,0)) * 0.000001`, decimal(19, 6)), decimal(19, 6))
      : new Sql(nativeCast(`${value} // ${FIELD_SIZES[end]}`, LONG), LONG);
  return `${context.cast(count, to, mode === "try" ? mode : "ansi")}`;
}

function fromNumber(conversion: Conversion<AnsiIntervalType>): string {
  const { value, to, mode, context } = conversion;
  const from = value.dataType;
  const problem = (text: string): string => `${text} does not fit in ${sqlTypeName(to)}.`;
  if (from.kind !== "decimal") {
    const rejected = `CASE WHEN ${value} IS NOT NULL THEN ${rejection(conversion, "CAST_OVERFLOW", problem)} END`;
    const amount = `TRY_CAST(CAST(${value} AS HUGEINT) * ${FIELD_SIZES[to.end]} AS ${duckdbType(to)})`;
    return `coalesce(${amount}, ${nativeCast(rejected, to)})`;
  }
  return context.js([value], to, (unscaled: bigint) => {
    const amount = toIntervalValue(rescale(unscaled * FIELD_SIZES[to.end], from.scale, 0), to);
    if (amount !== undefined || mode === "try") return amount ?? null;
    throw new QueryError("CAST_OVERFLOW", `${problem(formatDecimal(unscaled, from.scale))} ${TRY_CAST_HINT}`);
  });
}
