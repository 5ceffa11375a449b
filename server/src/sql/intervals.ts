import type { ErrorClass } from "../../../schema/error-classes.js";
import type * as wire from "../../../schema/index.js";
import { type AnsiIntervalType, intervalSpanning, intervalTypeName, qualifierOf } from "../../../schema/intervals.js";
import { formatIsoDuration, parseIsoMicros } from "../../../schema/iso-duration.js";
import { parsePositional, parseUnits } from "../../../schema/parse-interval.js";
import { parseIntervalQualifier } from "./data-types.js";
import { parseString } from "./literals.js";
import { literal } from "./nodes.js";
import type { Token, TokenStream } from "./tokens.js";

const UNIT: RegExp = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO|NANO)?SECOND)S?$/;

/** At the word INTERVAL. Undefined if that is a name, and starts no literal. */
export function parseInterval(tokens: TokenStream): wire.Expression | undefined {
  if (!atAmountWithUnit(tokens, 1) && tokens.peek(1).kind !== "string") return undefined;
  const start = tokens.next();
  if (!atAmountWithUnit(tokens, 0)) return unitsLiteral(parseString(tokens), tokens, start, "INVALID_TYPED_LITERAL");

  const terms: string[] = [];
  do {
    const isNegative = tokens.acceptAny("-", "+") === "-";
    const isQuoted = tokens.peek().kind === "string";
    const written = isQuoted ? parseString(tokens).trim() : tokens.next().text;
    const amount = isNegative ? `-${written}`.replace(/^--/, "") : written;
    if (tokens.peek(1).keyword === "TO") {
      if (!isQuoted || terms.length > 0) throw tokens.unexpected("one value in quotes before a range of units");
      return positionalLiteral(amount, tokens, start);
    }
    if (/[a-z]/i.test(amount)) throw tokens.error("PARSE_SYNTAX_ERROR", `'${amount}' is not a number`, start);
    terms.push(`${amount} ${tokens.next().text}`);
  } while (atAmountWithUnit(tokens, 0));
  return unitsLiteral(terms.join(" "), tokens, start);
}

function atAmountWithUnit(tokens: TokenStream, ahead: number): boolean {
  const position = ahead + Number(["-", "+"].includes(tokens.peek(ahead).text));
  const { kind } = tokens.peek(position);
  return (kind === "string" || kind === "number") && UNIT.test(tokens.peek(position + 1).keyword);
}

function positionalLiteral(text: string, tokens: TokenStream, start: Token): wire.Literal {
  const type = parseIntervalQualifier(tokens, "INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION");
  if (type === undefined) throw tokens.unexpected("YEAR, DAY, HOUR or MINUTE");
  const value = parsePositional(text, type);
  if (typeof value === "object") {
    const problem = `'${text}' is not a valid interval ${qualifierOf(type)}`;
    throw tokens.error(`INVALID_INTERVAL_FORMAT.${value.fault}`, problem, start);
  }
  return intervalLiteral(type, formatIsoDuration(typeof value === "number" ? [value, 0, 0n] : [0, 0, value]));
}

function unitsLiteral(text: string, tokens: TokenStream, start: Token, errorClass?: ErrorClass): wire.Literal {
  const parsed = parseUnits(text);
  if ("fault" in parsed) {
    throw tokens.error(
      errorClass ?? `INVALID_INTERVAL_FORMAT.${parsed.fault}`,
      `'${text}' is not a valid interval`,
      start,
    );
  }
  const type = intervalSpanning(parsed.fields);
  if (type === undefined) {
    const problem = "An interval literal cannot mix years or months with smaller units. Use make_interval";
    throw tokens.error("PARSE_SYNTAX_ERROR", problem, start);
  }
  const duration = formatIsoDuration(parsed.interval);
  if (type.kind === "dayTimeInterval" && parseIsoMicros(duration) === undefined) {
    throw tokens.error(
      "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION",
      `'${text}' is too long for an interval`,
      start,
    );
  }
  return intervalLiteral(type, duration);
}

function intervalLiteral(type: AnsiIntervalType, duration: string): wire.Literal {
  return literal(intervalTypeName(type), duration);
}
