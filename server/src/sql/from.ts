// The FROM clause: tables, joins, and what may follow them.
import type * as wire from "../../../schema/index.js";
import { parseArguments } from "./calls.js";
import { parseAlias, parseExpression } from "./expressions.js";
import { itemsOf, writePath } from "./nodes.js";
import type { Parser } from "./parser.js";
import { parsePivot, parseUnpivot } from "./pivots.js";
import { atQuery, parseQuery, withNames } from "./queries.js";

/** What Spark calls a subquery that has no alias. */
const UNNAMED = "__auto_generated_subquery_name";

const JOIN_TYPES: readonly (readonly [keywords: string, joinType: wire.JoinType])[] = [
  ["JOIN", "inner"],
  ["INNER JOIN", "inner"],
  ["CROSS JOIN", "cross"],
  ["LEFT JOIN", "leftOuter"],
  ["LEFT OUTER JOIN", "leftOuter"],
  ["RIGHT JOIN", "rightOuter"],
  ["RIGHT OUTER JOIN", "rightOuter"],
  ["FULL JOIN", "fullOuter"],
  ["FULL OUTER JOIN", "fullOuter"],
  ["SEMI JOIN", "leftSemi"],
  ["LEFT SEMI JOIN", "leftSemi"],
  ["ANTI JOIN", "leftAnti"],
  ["LEFT ANTI JOIN", "leftAnti"],
];

/** After FROM. As in Spark, a comma is a join like any other, so a later ON sees the tables before it. */
export function parseFrom(parser: Parser): wire.NodeId {
  return parseTableSuffixes(parser, parseTable(parser));
}

/** Joins, lateral views and pivots. */
export function parseTableSuffixes(parser: Parser, table: wire.NodeId): wire.NodeId {
  for (let input = table; ;) {
    const natural = parser.accept("NATURAL");
    const joinType = JOIN_TYPES.find(([keywords]) => parser.accept(...keywords.split(" ")))?.[1];
    if (joinType !== undefined) input = parseJoin(parser, input, joinType, natural);
    else if (natural) throw parser.unexpected("JOIN");
    else if (parser.accept(",")) input = parseJoin(parser, input, "inner", false);
    else if (parser.accept("LATERAL", "VIEW")) input = parseLateralView(parser, input);
    else if (parser.accept("PIVOT")) input = parseTableAlias(parser, parsePivot(parser, input));
    else if (parser.accept("UNPIVOT")) input = parseTableAlias(parser, parseUnpivot(parser, input));
    else return input;
  }
}

function parseJoin(parser: Parser, left: wire.NodeId, joinType: wire.JoinType, natural: boolean): wire.NodeId {
  const parseCondition = (): wire.Expression | undefined =>
    !natural && parser.accept("ON") ? parseExpression(parser) : undefined;
  if (parser.accept("LATERAL")) {
    if (natural) throw parser.unsupported("A natural lateral join");
    const right = parser.plan(() => parseTable(parser));
    return parser.add({ kind: "lateralJoin", input: left, right, joinType, condition: parseCondition() });
  }
  const right = parseTable(parser);
  const using = !natural && parser.accept("USING") ? parser.nameList() : undefined;
  return parser.add({
    kind: "join",
    left,
    right,
    joinType,
    natural,
    using,
    condition: using ? undefined : parseCondition(),
  });
}

function parseTable(parser: Parser): wire.NodeId {
  if (parser.at("VALUES")) return parseInlineTable(parser);
  if (parser.at("(")) {
    const isQuery = atQuery(parser, 1);
    const input = parseSample(
      parser,
      parser.inParentheses(() => (isQuery ? parseQuery(parser) : parseFrom(parser))),
    );
    const aliased = parseTableAlias(parser, input);
    return isQuery && aliased === input ? parser.add({ kind: "subqueryAlias", input, name: UNNAMED }) : aliased;
  }
  const path = parser.path();
  const call = parser.at("(") ? parser.inParentheses(() => parseArguments(parser, path.join("."))) : undefined;
  const input = parser.add(call ? { kind: "tableFunction", call } : { kind: "table", name: writePath(path) });
  return parseTableAlias(parser, parseSample(parser, input));
}

function parseTableAlias(parser: Parser, input: wire.NodeId): wire.NodeId {
  const name = parseAlias(parser);
  if (name === undefined) return input;
  return parser.add({
    kind: "subqueryAlias",
    input: withNames(parser, input, parser.at("(") ? parser.nameList() : undefined),
    name,
  });
}

export function parseInlineTable(parser: Parser): wire.NodeId {
  parser.expect("VALUES");
  const rows = parser.commaSeparated(() => itemsOf(parseExpression(parser)));
  return parseTableAlias(parser, parser.add({ kind: "values", rows }));
}

export function parseSample(parser: Parser, input: wire.NodeId): wire.NodeId {
  if (!parser.accept("TABLESAMPLE")) return input;
  const size = parser.inParentheses(() => {
    if (parser.accept("BUCKET")) {
      const part = parser.integer();
      parser.expect("OUT", "OF");
      return part / parser.integer();
    }
    if (parser.peek(1).keyword === "PERCENT") return Number(parser.next().text) / (parser.next() && 100);
    const count = parseExpression(parser);
    parser.expect("ROWS");
    return count;
  });
  const seed = parser.accept("REPEATABLE")
    ? parser.inParentheses(() => parser.integer())
    : Math.floor(Math.random() * 2 ** 31);
  return parser.add(
    typeof size === "number"
      ? { kind: "sample", input, lower: 0, upper: size, seed }
      : { kind: "limit", input, count: size },
  );
}

function parseLateralView(parser: Parser, input: wire.NodeId): wire.NodeId {
  const outer = parser.accept("OUTER");
  const name = parser.name();
  const generator = parser.inParentheses(() => parseArguments(parser, name));
  const qualifier = parser.at("AS") && parser.peek(2).keyword !== "AS" ? undefined : parseAlias(parser);
  const first = parseAlias(parser);
  const names =
    first === undefined
      ? undefined
      : [first, ...(parser.accept(",") ? parser.commaSeparated(() => parser.name()) : [])];
  return parser.add({ kind: "generate", input, generator, outer, qualifier, names });
}
