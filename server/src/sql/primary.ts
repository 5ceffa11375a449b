// The expressions that need no operator: names, calls, CASE, and whatever is in parentheses.
import type * as wire from "../../../schema/index.js";
import { parseCall } from "./calls.js";
import { parseExpression, parseNamedExpression } from "./expressions.js";
import { parseLiteral } from "./literals.js";
import { call, column, row, writePath } from "./nodes.js";
import type { Parser } from "./parser.js";
import { atQuery, parseSubquery } from "./queries.js";

export function parsePrimary(parser: Parser): wire.Expression {
  const literal = parseLiteral(parser);
  if (literal !== undefined) return literal;
  if (parser.at("?") || parser.at(":")) return parser.parameter();
  if (parser.at("*")) return parseStar(parser, []);
  if (atLambda(parser)) return parseLambda(parser);
  if (parser.at("(")) return parseParenthesized(parser);
  if (parser.accept("CASE")) return parseCase(parser);
  if (parser.at("EXISTS", "(") && atQuery(parser, 2) && parser.accept("EXISTS")) {
    return { kind: "subquery", form: "exists", plan: parseSubquery(parser) };
  }
  if (!parser.atName() || (parser.at("FROM") && parser.atName(1))) throw parser.unexpected("an expression");

  const path = parser.path();
  if (parser.at("(")) return parseCall(parser, path.join("."));
  return parser.at(".", "*") && parser.accept(".") ? parseStar(parser, path) : column(...path);
}

function parseStar(parser: Parser, target: readonly string[]): wire.Star {
  parser.expect("*");
  const hasExceptions = parser.at("EXCEPT", "(") && !atQuery(parser, 2) && parser.accept("EXCEPT");
  const except = hasExceptions
    ? parser.inParentheses(() => parser.commaSeparated(() => writePath(parser.path())))
    : undefined;
  return { kind: "star", target: target.length > 0 ? writePath(target) : undefined, except };
}

function atLambda(parser: Parser): boolean {
  if (parser.atName()) return parser.peek(1).text === "->";
  let ahead = 0;
  while (parser.peek(ahead).text === (ahead === 0 ? "(" : ",") && parser.atName(ahead + 1)) ahead += 2;
  return ahead > 0 && parser.peek(ahead).text === ")" && parser.peek(ahead + 1).text === "->";
}

function parseLambda(parser: Parser): wire.Lambda {
  const params = parser.at("(") ? parser.nameList() : [parser.name()];
  parser.expect("->");
  return { kind: "lambda", params, body: parseExpression(parser) };
}

function parseParenthesized(parser: Parser): wire.Expression {
  if (atQuery(parser, 1)) return { kind: "subquery", form: "scalar", plan: parseSubquery(parser) };
  const items = parser.inParentheses(() => parser.commaSeparated(() => parseNamedExpression(parser)));
  return items.length === 1 ? items[0]! : row(items);
}

function parseCase(parser: Parser): wire.Call {
  const subject = parser.at("WHEN") ? undefined : parseExpression(parser);
  const branches: wire.Expression[] = [];
  parser.expect("WHEN");
  do {
    const test = parseExpression(parser);
    parser.expect("THEN");
    branches.push(subject === undefined ? test : call("=", subject, test), parseExpression(parser));
  } while (parser.accept("WHEN"));
  if (parser.accept("ELSE")) branches.push(parseExpression(parser));
  parser.expect("END");
  return call("when", ...branches);
}
