// Expressions, from the loosest operator to the tightest.
import type * as wire from "../../../schema/index.js";
import { parseDataType } from "./data-types.js";
import { parseString } from "./literals.js";
import { call, itemsOf, literal } from "./nodes.js";
import type { Parser } from "./parser.js";
import { parsePrimary } from "./primary.js";
import { atQuery, parseSubquery } from "./queries.js";

/** Words that end an expression or a relation, and so are not taken for its alias without AS. */
const NOT_AN_ALIAS: ReadonlySet<string> = new Set(
  `FROM WHERE GROUP HAVING WINDOW QUALIFY ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET UNION INTERSECT EXCEPT MINUS ON USING
   JOIN INNER LEFT RIGHT FULL CROSS SEMI ANTI NATURAL LATERAL PIVOT UNPIVOT TABLESAMPLE FOR SELECT`.split(/\s+/),
);

/** What can follow an alias. A keyword before one of these cannot start its clause, so it is a name. */
const AFTER_ALIAS: ReadonlySet<string> = new Set([",", ")", "FROM", ""]);

export function parseAlias(parser: Parser): string | undefined {
  if (parser.accept("AS")) return parser.name();
  const { keyword } = parser.peek();
  const isName =
    !NOT_AN_ALIAS.has(keyword) ||
    (/^(OFFSET|WINDOW|PIVOT|SORT|CLUSTER)$/.test(keyword) && AFTER_ALIAS.has(parser.peek(1).keyword));
  return parser.atName() && isName ? parser.name() : undefined;
}

/** An expression with an optional alias. */
export function parseNamedExpression(parser: Parser): wire.Expression {
  const child = parseExpression(parser);
  if (parser.at("AS", "(") && parser.accept("AS")) return { kind: "multiAlias", child, names: parser.nameList() };
  const name = parseAlias(parser);
  return name === undefined ? child : { kind: "alias", child, name };
}

export function parseExpression(parser: Parser): wire.Expression {
  return parseConnected(parser, "OR", () => parseConnected(parser, "AND", () => parseNegation(parser)));
}

export function parseExpressions(parser: Parser): wire.Expression[] {
  return parser.commaSeparated(() => parseExpression(parser));
}

export function parseSortKeys(parser: Parser): wire.SortKey[] {
  return parser.commaSeparated(() => {
    const child = parseExpression(parser);
    const descending = parser.acceptAny("ASC", "DESC") === "DESC";
    const nullsFirst = parser.accept("NULLS", "FIRST") || (parser.accept("NULLS", "LAST") ? false : undefined);
    return { child, descending, nullsFirst };
  });
}

/** Builds a balanced tree, as Spark does, so that a long list of conditions is not a deep one. */
function parseConnected(parser: Parser, keyword: "AND" | "OR", operand: () => wire.Expression): wire.Expression {
  const operands = [operand()];
  while (parser.accept(keyword)) operands.push(operand());
  return connect(keyword.toLowerCase(), operands);
}

function connect(name: string, operands: readonly wire.Expression[]): wire.Expression {
  if (operands.length === 1) return operands[0]!;
  const half = Math.ceil(operands.length / 2);
  return call(name, connect(name, operands.slice(0, half)), connect(name, operands.slice(half)));
}

function parseNegation(parser: Parser): wire.Expression {
  if (parser.acceptAny("NOT", "!")) return call("not", parseNegation(parser));
  const value = parseValue(parser);
  if (parser.accept("IS")) return parseIsTest(parser, value);
  const isNegated =
    /^(BETWEEN|IN|I?LIKE|RLIKE|REGEXP)$/.test(parser.peek(1).keyword) && parser.acceptAny("NOT", "!") !== undefined;
  const negate = (test: wire.Expression): wire.Expression => (isNegated ? call("not", test) : test);

  if (parser.accept("BETWEEN")) {
    const lower = parseValue(parser);
    parser.expect("AND");
    return negate(call("between", value, lower, parseValue(parser)));
  }
  if (parser.at("IN", "(") && parser.accept("IN")) return negate(parseIn(parser, value));
  if (parser.acceptAny("RLIKE", "REGEXP")) return negate(call("rlike", value, parseValue(parser)));
  const like = parser.acceptAny("LIKE", "ILIKE")?.toLowerCase();
  if (like === undefined) return value;

  const quantifier = parser.peek(1).text === "(" ? parser.acceptAny("ANY", "SOME", "ALL") : undefined;
  if (quantifier !== undefined) {
    const tests = parser
      .inParentheses(() => parseExpressions(parser))
      .map((pattern) => negate(call(like, value, pattern)));
    return connect(quantifier === "ALL" ? "and" : "or", tests);
  }
  const pattern = parseValue(parser);
  return negate(
    call(like, value, pattern, ...(parser.accept("ESCAPE") ? [literal("string", parseString(parser))] : [])),
  );
}

function parseIsTest(parser: Parser, value: wire.Expression): wire.Expression {
  const isNegated = parser.accept("NOT");
  if (parser.acceptAny("NULL", "UNKNOWN")) return call(isNegated ? "isnotnull" : "isnull", value);
  const truth = parser.acceptAny("TRUE", "FALSE");
  if (truth === undefined) parser.expect("DISTINCT", "FROM");
  const isSame = call("<=>", value, truth === undefined ? parseValue(parser) : literal("boolean", truth === "TRUE"));
  return isNegated === (truth === undefined) ? isSame : call("not", isSame);
}

function parseIn(parser: Parser, value: wire.Expression): wire.Expression {
  if (!atQuery(parser, 1)) return call("in", value, ...parser.inParentheses(() => parseExpressions(parser)));
  return { kind: "subquery", form: "in", values: itemsOf(value), plan: parseSubquery(parser) };
}

const PRECEDENCE: readonly (readonly string[])[] = [
  ["=", "==", "<=>", "<>", "!=", "<", "<=", ">", ">=", "!<", "!>"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>", ">>>"],
  ["+", "-", "||"],
  ["*", "/", "%", "DIV"],
];

const FUNCTION_NAMES: Readonly<Record<string, string>> = { "||": "concat", DIV: "div", "!<": ">=", "!>": "<=" };

/** An expression without AND, OR, NOT or a predicate such as BETWEEN at its top. */
export function parseValue(parser: Parser, level: number = 0): wire.Expression {
  const operators = PRECEDENCE[level];
  if (operators === undefined) return parseUnary(parser);
  let left = parseValue(parser, level + 1);
  for (let operator; operators.includes((operator = peekOperator(parser)));) {
    parser.position += operator.startsWith(">>") ? operator.length : 1;
    const right = parseValue(parser, level + 1);
    left =
      operator === "<>" || operator === "!="
        ? call("not", call("=", left, right))
        : call(FUNCTION_NAMES[operator] ?? operator, left, right);
  }
  return left;
}

function peekOperator(parser: Parser): string {
  return parser.at(">", ">", ">") ? ">>>" : parser.at(">", ">") ? ">>" : parser.peek().keyword;
}

function parseUnary(parser: Parser): wire.Expression {
  // A minus before a number is part of the literal.
  const operator = parser.at("-") && parser.peek(1).kind === "number" ? undefined : parser.acceptAny("-", "+", "~");
  if (operator !== undefined) return call(operator, parseUnary(parser));

  for (let child = parsePrimary(parser); ;) {
    if (parser.accept("[")) {
      child = { kind: "extract", child, key: parseValue(parser) };
      parser.expect("]");
    } else if (parser.accept(".")) {
      child = { kind: "extract", child, key: literal("string", parser.name()) };
    } else if (parser.accept("::")) {
      child = { kind: "cast", child, to: parseDataType(parser) };
    } else if (parser.at("COLLATE")) {
      throw parser.unsupported("COLLATE");
    } else {
      return child;
    }
  }
}
