import { formatDecimal } from "../../../../../schema/decimal.js";
import { QueryError } from "../../../plan/errors.js";
import {
  type DataType,
  DATE,
  type DecimalType,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  LONG,
  TIMESTAMP,
} from "../../../plan/types.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import { int, matching, type Parameter } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { expectOverflow, floorDivide } from "./clock.js";
import { exactly } from "./parameters.js";

const nullAsLong = ({ kind }: DataType): DataType | undefined => (kind === "void" ? LONG : undefined);

const wholeNumber: Parameter = matching("a whole number", isIntegral, nullAsLong);

function toCount(unit: string, micros: number): FunctionDefinition {
  return {
    doc: `The whole ${unit} from the start of 1970 in UTC to a timestamp.`,
    params: { timestamp: exactly("TIMESTAMP", TIMESTAMP) },
    returns: LONG,
    sql: ([time]) => (micros === 1 ? `epoch_us(${time})` : floorDivide(`epoch_us(${time})`, micros)),
  };
}

function fromCount(count: Sql, micros: number, context: SqlContext): string {
  expectOverflow(context, "DATETIME_OVERFLOW");
  return `make_timestamptz(CAST(${count} AS BIGINT) * ${micros})`;
}

function fromDecimalSeconds(seconds: Sql, { precision, scale }: DecimalType, context: SqlContext): string {
  if (scale <= 6 && precision - scale <= 12) {
    return `make_timestamptz(CAST(CAST(${seconds} AS DECIMAL(38,6)) * 1000000 AS BIGINT))`;
  }
  const unit = 10n ** BigInt(scale);
  return context.js([seconds], TIMESTAMP, (unscaled: bigint) => {
    const micros = (unscaled * 1_000_000n) / unit;
    if (BigInt.asIntN(64, micros) * unit === unscaled * 1_000_000n) return micros;
    const message = `${formatDecimal(unscaled, scale)} seconds are too many or too precise for a timestamp.`;
    throw new QueryError("DATETIME_OVERFLOW", message);
  });
}

export const epochFunctions: FunctionTable = {
  unix_date: {
    doc: "The days from 1970-01-01 to a date.",
    params: { date: exactly("DATE", DATE) },
    returns: INT,
    sql: ([value]) => `CAST(${value} - DATE '1970-01-01' AS INTEGER)`,
  },
  date_from_unix_date: {
    doc: "The date some days after 1970-01-01.",
    params: { days: int },
    returns: DATE,
    sql: "make_date",
  },
  unix_seconds: toCount("seconds", 1_000_000),
  unix_millis: toCount("milliseconds", 1_000),
  unix_micros: toCount("microseconds", 1),
  timestamp_seconds: {
    doc: "The timestamp some seconds after the start of 1970 in UTC. They may have a fraction.",
    params: { seconds: matching("a number", isNumeric, nullAsLong) },
    returns: TIMESTAMP,
    nullable: ([seconds]) => seconds!.nullable || isFloating(seconds!.dataType),
    sql([seconds], context) {
      const { dataType } = seconds;
      if (dataType.kind === "decimal") return fromDecimalSeconds(seconds, dataType, context);
      return isFloating(dataType) ? `${context.cast(seconds, TIMESTAMP, "legacy")}` : fromCount(seconds, 1e6, context);
    },
  },
  timestamp_millis: {
    doc: "The timestamp some milliseconds after the start of 1970 in UTC.",
    params: { milliseconds: wholeNumber },
    returns: TIMESTAMP,
    sql: ([count], context) => fromCount(count, 1_000, context),
  },
  timestamp_micros: {
    doc: "The timestamp some microseconds after the start of 1970 in UTC.",
    params: { microseconds: wholeNumber },
    returns: TIMESTAMP,
    sql: ([count], context) => fromCount(count, 1, context),
  },
};
