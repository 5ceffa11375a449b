import { sqlTypeName } from "../../plan/type-names.js";
import { decimal, DOUBLE, isDatetime, isFloating, isIntegral, LONG } from "../../plan/types.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { Sql } from "../core/sql.js";
import { type Conversion, rejection } from "./conversion.js";
import { instantOf, wallClock } from "./wall-clock.js";

/** DuckDB keeps the two outermost values for its infinities. */
const LAST_MICROS = 2n ** 63n - 2n;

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
export function castToTimestamp(conversion: Conversion): string {
  const { value, to, context } = conversion;
  const from = value.dataType;
  if (from.kind === "boolean") return `make_timestamptz(${nativeCast(value, LONG)})`;

  const fromMicros = (micros: string): string =>
    `make_timestamptz(CAST(CASE WHEN ${micros} > ${LAST_MICROS} THEN ${LAST_MICROS} WHEN ${micros} < -${LAST_MICROS} THEN -${LAST_MICROS} ELSE ${micros} END AS BIGINT))`;
  if (isIntegral(from)) return fromMicros(`CAST(${value} AS HUGEINT) * 1000000`);
  if (!isFloating(from)) {
    const whole = `CAST(trunc(${value}) AS HUGEINT) * 1000000`;
    const fraction = nativeCast(`${value} - trunc(${value})`, decimal(31, 30));
    return context.let(new Sql(`(${whole} + CAST(trunc(${fraction} * 1000000) AS HUGEINT))`, LONG), (micros) =>
      fromMicros(`${micros}`),
    );
  }
  const describe = (text: string): string => `${text} is not a valid ${sqlTypeName(to)}.`;
  const micros = `TRY_CAST(trunc(CAST(${value} AS DOUBLE) * 1e6) AS BIGINT)`;
  return `CASE WHEN NOT isfinite(${value}) THEN ${rejection(conversion, "CAST_INVALID_INPUT", describe)} WHEN ${value} IS NOT NULL AND ${micros} IS NULL THEN ${rejection(conversion, "CAST_OVERFLOW", describe)} ELSE ${fromMicros(micros)} END`;
}
