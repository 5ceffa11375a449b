import type { CalendarInterval } from "../../../../../schema/iso-duration.js";
import { type DataType, DOUBLE, isAnsiInterval, isIntegral, isInterval, isNumeric } from "../../../plan/types.js";
import { wrapAround } from "../../cast/numbers.js";
import { type ComputedType, type Overload, sameAs } from "../../core/definition.js";
import { duckdbType } from "../../core/duckdb-syntax.js";
import { matching, type Parameter } from "../../core/parameters.js";
import { checkedCalendar, checkedInterval } from "./intervals.js";
import { exactly, inSessionMode } from "./operation.js";

function numberOr(isSigned: (type: DataType) => boolean): Parameter {
  return matching(
    "a number or an interval",
    (type) => isNumeric(type) || isSigned(type),
    ({ kind }) => (kind === "string" || kind === "void" ? DOUBLE : undefined),
  );
}

const returns: ComputedType = { ...sameAs(0), typescript: "($0 extends string ? number | string : number)" };

export const sameSign: Overload = { params: { value: numberOr(isInterval) }, returns, sql: ([value]) => `${value}` };

export const oppositeSign: Overload = {
  ...sameSign,
  sql([value], sqlContext) {
    const context = inSessionMode(sqlContext);
    const { type } = context;
    if (type.kind === "calendarInterval") {
      const negate = (part: number | bigint): bigint => -BigInt(part);
      return exactly([value], context, (parts: CalendarInterval) => checkedCalendar(parts.map(negate), context));
    }
    const wide = `-CAST(${value} AS HUGEINT)`;
    if (isAnsiInterval(type)) {
      const negate = (amount: number | bigint): number | bigint =>
        checkedInterval(-BigInt(amount), type, "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION");
      return exactly([value], context, negate, `TRY_CAST(${wide} AS ${duckdbType(type)})`);
    }
    if (isIntegral(type) && context.mode === "legacy") return wrapAround(wide, type);
    context.translate(/Overflow in negation/, "ARITHMETIC_OVERFLOW", () => "The smallest integer has no negative.");
    return `-(${value})`;
  },
};

export const withoutSign: Overload = {
  params: { value: numberOr(isAnsiInterval) },
  returns,
  sql: ([value], { type, settings }) =>
    isIntegral(type) && !settings.ansi ? wrapAround(`abs(CAST(${value} AS HUGEINT))`, type) : `abs(${value})`,
};
