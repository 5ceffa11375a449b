import type * as wire from "../../../schema/index.js";
import { parseDataType } from "./data-types.js";
import { parseExpression, parseExpressions, parseNamedExpression, parseSortKeys, parseValue } from "./expressions.js";
import { call, literal } from "./nodes.js";
import type { Parser } from "./parser.js";
import { parseOver } from "./windows.js";

/** Reads what is between the parentheses. Undefined if those are ordinary arguments after all. */
type SpecialForm = (parser: Parser, name: string) => wire.Expression | undefined;

const TIME_UNIT: RegExp = /^(YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND)$/;

const parseCast: SpecialForm = (parser, name) => {
  const child = parseExpression(parser);
  parser.expect("AS");
  return { kind: "cast", child, to: parseDataType(parser), try: name === "try_cast" };
};

/** `name(a KEYWORD b KEYWORD c)`, which calls `target`. With commas for the keywords, it is an ordinary call. */
function withKeywords(target: string, ...keywords: string[]): SpecialForm {
  return (parser, name) => {
    const args = [parseValue(parser)];
    const hasKeywords = parser.at(keywords[0]!);
    for (const keyword of keywords) if (parser.acceptAny(keyword, ",")) args.push(parseValue(parser));
    while (parser.accept(",")) args.push(parseValue(parser));
    return call(hasKeywords ? target : name, ...args);
  };
}

/** `timestampadd(DAY, 1, x)` becomes a call whose first argument is the text `DAY`. */
function withUnit(target: string): SpecialForm {
  return (parser) => {
    const start = parser.position;
    const unit = parser.next().text;
    const args = TIME_UNIT.test(unit.toUpperCase()) && parser.accept(",") ? parseExpressions(parser) : [];
    if (args.length === 2) return call(target, literal("string", unit), ...args);
    parser.position = start;
    return undefined;
  };
}

const parseExtract: SpecialForm = (parser) => {
  if (!parser.atName() || parser.peek(1).keyword !== "FROM") return undefined;
  const field = parser.name();
  parser.expect("FROM");
  return call("extract", literal("string", field), parseValue(parser));
};

/** Spark's own order of arguments is `trim(characters, text)`. */
const parseTrim: SpecialForm = (parser) => {
  const side = [",", ")"].includes(parser.peek(1).text) ? undefined : parser.acceptAny("BOTH", "LEADING", "TRAILING");
  const args = parser.at("FROM") ? [] : parseExpressions(parser);
  if (parser.accept("FROM")) args.push(parseValue(parser));
  return call(side === "LEADING" ? "ltrim" : side === "TRAILING" ? "rtrim" : "trim", ...args);
};

const parseStruct: SpecialForm = (parser) =>
  call("struct", ...(parser.at(")") ? [] : parser.commaSeparated(() => parseNamedExpression(parser))));

/** Spark accepts arguments here, and ranks by the window's order all the same. */
const parseRank: SpecialForm = (parser, name) => ({ ...parseArguments(parser, name), args: [] });

const SPECIAL_FORMS: ReadonlyMap<string, SpecialForm> = new Map([
  ["cast", parseCast],
  ["try_cast", parseCast],
  ["extract", parseExtract],
  ["trim", parseTrim],
  ["struct", parseStruct],
  ...["rank", "dense_rank", "percent_rank"].map((name) => [name, parseRank] as const),
  ["position", withKeywords("locate", "IN")],
  ["substr", withKeywords("substring", "FROM", "FOR")],
  ["substring", withKeywords("substring", "FROM", "FOR")],
  ["overlay", withKeywords("overlay", "PLACING", "FROM", "FOR")],
  ...["timestampadd", "dateadd", "date_add"].map((name) => [name, withUnit("timestampadd")] as const),
  ...["timestampdiff", "datediff", "date_diff", "timediff"].map((name) => [name, withUnit("timestampdiff")] as const),
]);

/** At the parenthesis after a function's name. */
export function parseCall(parser: Parser, name: string): wire.Expression {
  const lowerCase = name.toLowerCase();
  const inside = parser.inParentheses(
    () => SPECIAL_FORMS.get(lowerCase)?.(parser, lowerCase) ?? parseArguments(parser, name),
  );
  if (inside.kind !== "call") return inside;

  const withinGroup = parser.accept("WITHIN", "GROUP")
    ? afterKeywords(parser, ["ORDER", "BY"], parseSortKeys)
    : undefined;
  const filter =
    parser.at("FILTER", "(") && parser.accept("FILTER") ? afterKeywords(parser, ["WHERE"], parseExpression) : undefined;
  const child = { ...inside, withinGroup, filter, ignoreNulls: parseNullTreatment(parser) ?? inside.ignoreNulls };
  return parser.accept("OVER") ? parseOver(parser, child) : child;
}

function afterKeywords<Content>(
  parser: Parser,
  keywords: readonly string[],
  rule: (parser: Parser) => Content,
): Content {
  return parser.inParentheses(() => {
    parser.expect(...keywords);
    return rule(parser);
  });
}

export function parseArguments(parser: Parser, name: string): wire.Call {
  const distinct = [",", ")"].includes(parser.peek(1).text)
    ? false
    : parser.acceptAny("DISTINCT", "ALL") === "DISTINCT";
  const args: wire.Expression[] = [];
  const named = new Map<string, wire.Expression>();
  const parseArgument = (): void => {
    const start = parser.peek();
    if (parser.atName() && parser.peek(1).text === "=>") {
      const parameter = parser.name();
      if (named.has(parameter)) {
        throw parser.error(
          "DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.DOUBLE_NAMED_ARGUMENT_REFERENCE",
          `${parameter} is given twice`,
          start,
        );
      }
      parser.expect("=>");
      named.set(parameter, parseExpression(parser));
    } else if (named.size > 0) {
      throw parser.error("UNEXPECTED_POSITIONAL_ARGUMENT", "After a named argument, each needs a name");
    } else {
      args.push(parseExpression(parser));
    }
  };
  if (!parser.at(")")) parser.commaSeparated(parseArgument);
  const namedArgs = named.size > 0 ? Object.fromEntries(named) : undefined;
  return { kind: "call", name, args, namedArgs, distinct, ignoreNulls: parseNullTreatment(parser) };
}

function parseNullTreatment(parser: Parser): boolean | undefined {
  return parser.accept("IGNORE", "NULLS") || (parser.accept("RESPECT", "NULLS") ? false : undefined);
}
