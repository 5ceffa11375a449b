import { QueryError } from "../../plan/errors.js";
import { DOUBLE, isDatetime, isIntegral, LONG } from "../../plan/types.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { Sql } from "../core/sql.js";
import { type Conversion, TRY_CAST_HINT } from "./conversion.js";
import { instantOf, wallClock } from "./wall-clock.js";

export function castFromDatetime({ value, to, mode, context }: Conversion): string {
  const isInstant = value.dataType.kind === "timestamp";
  if (isDatetime(to)) {
    if (to.kind === "timestamp") return instantOf(`CAST(${value} AS TIMESTAMP)`, context);
    return nativeCast(isInstant ? wallClock(value, context) : value, to);
  }
  if (!isInstant) return nativeCast("NULL", to);

  const micros = `epoch_us(${value})`;
  if (to.kind === "boolean") return `${micros} <> 0`;
  if (!isIntegral(to)) return `${context.cast(new Sql(`(${micros} / 1e6)`, DOUBLE), to, mode)}`;
  const seconds = new Sql(`(${micros} // 1000000 - CAST(${micros} % 1000000 < 0 AS BIGINT))`, LONG);
  return `${context.cast(seconds, to, mode === "legacy" ? "try" : mode)}`;
}

/** A number counts seconds since 1970. */
export function castToTimestamp({ value, to, mode, context }: Conversion): string {
  const from = value.dataType;
  if (from.kind === "boolean") return `make_timestamptz(${nativeCast(value, LONG)})`;
  if (from.kind === "decimal") {
    const unit = 10n ** BigInt(from.scale);
    return context.js([value], to, (unscaled: bigint) => BigInt.asIntN(64, (unscaled * 1_000_000n) / unit));
  }

  const exact = context.js([value], to, (seconds: number | bigint) => {
    const isFinite = Number.isFinite(Number(seconds));
    const micros = Number(seconds) * 1e6;
    if (isFinite && Math.abs(micros) < 2 ** 63) return isIntegral(from) ? BigInt(seconds) * 1_000_000n : BigInt(micros);
    if (isIntegral(from) || (isFinite && mode === "legacy")) return micros < 0 ? -(2n ** 63n) : 2n ** 63n - 1n;
    if (mode !== "ansi") return null;
    const message = `${seconds} is not a valid TIMESTAMP. ${TRY_CAST_HINT}`;
    throw new QueryError(isFinite ? "CAST_OVERFLOW" : "CAST_INVALID_INPUT", message);
  });
  const seconds = nativeCast(value, DOUBLE);
  const micros = isIntegral(from)
    ? `${nativeCast(value, LONG)} * 1000000`
    : nativeCast(`trunc(${seconds} * 1e6)`, LONG);
  return `CASE WHEN NOT (abs(${seconds}) < 9e12) THEN ${exact} ELSE make_timestamptz(${micros}) END`;
}
