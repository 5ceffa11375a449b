import type * as wire from "../../../schema/index.js";
import { parseIsoDuration, parseIsoMicros, parseIsoMonths } from "../../../schema/iso-duration.js";
import { currentInstant, parseSpecialDatetime } from "../functions/cast/parse-datetime.js";
import { parseText } from "../functions/cast/parse-text.js";
import { QueryError } from "../plan/errors.js";
import { type Literal, literal } from "../plan/expressions.js";
import type { Settings } from "../plan/settings.js";
import { toLocalTime } from "../plan/time-zones.js";
import { fromWireType, sqlTypeName } from "../plan/type-names.js";
import { type DataType, isNumeric } from "../plan/types.js";
import { formatLocalTimestamp, type Value } from "../plan/values.js";

export function resolveLiteral({ dataType, value }: wire.Literal, { timeZone }: Settings): Literal {
  const type = fromWireType(dataType);
  const parsed = value === null ? null : parseValue(value, type, timeZone);
  if (parsed === undefined) {
    const written = value instanceof Uint8Array ? "A binary value" : JSON.stringify(value);
    throw new QueryError("INVALID_TYPED_LITERAL", `${written} is not a valid ${sqlTypeName(type)}.`);
  }
  if (type.kind !== "timestamp" || parsed === null) return literal(parsed, type);
  const spelling = `TIMESTAMP '${formatLocalTimestamp(toLocalTime(parsed as bigint, timeZone))}'`;
  return { ...literal(parsed, type), spelling };
}

function parseValue(value: NonNullable<wire.Literal["value"]>, type: DataType, timeZone: string): Value | undefined {
  if (value instanceof Uint8Array) return type.kind === "binary" ? value : undefined;
  if (typeof value === "boolean") return type.kind === "boolean" ? value : undefined;
  if (typeof value === "string") return parseString(value, type, timeZone);
  return isNumeric(type) ? parseText(Object.is(value, -0) ? "-0" : String(value), type, timeZone) : undefined;
}

function parseString(text: string, type: DataType, timeZone: string): Value | undefined {
  switch (type.kind) {
    case "yearMonthInterval":
      return parseIsoMonths(text);
    case "dayTimeInterval":
      return parseIsoMicros(text);
    case "calendarInterval":
      return parseIsoDuration(text);
    default:
      return parseText(text, type, timeZone) ?? parseSpecialDatetime(text, type, timeZone, currentInstant());
  }
}
