import type * as wire from "../../../schema/index.js";
import { parseAlias, parseNamedExpression } from "./expressions.js";
import { parseString } from "./literals.js";
import { call, column } from "./nodes.js";
import type { Parser } from "./parser.js";

/** After PIVOT. */
export function parsePivot(parser: Parser, input: wire.NodeId): wire.NodeId {
  const namedExpressions = (): wire.Expression[] => parser.commaSeparated(() => parseNamedExpression(parser));
  return parser.inParentheses(() => {
    const aggregates = namedExpressions();
    parser.expect("FOR");
    const columns = parseColumns(parser);
    parser.expect("IN");
    const values = parser.inParentheses(namedExpressions);
    return parser.add({
      kind: "pivot",
      input,
      aggregates,
      values,
      column: columns.length === 1 ? columns[0]! : call("struct", ...columns),
    });
  });
}

/** After UNPIVOT. */
export function parseUnpivot(parser: Parser, input: wire.NodeId): wire.NodeId {
  const dropNulls = parser.accept("EXCLUDE", "NULLS") || !parser.accept("INCLUDE", "NULLS");
  return parser.inParentheses(() => {
    const valueColumns = parser.at("(") ? parser.nameList() : [parser.name()];
    parser.expect("FOR");
    const nameColumn = parser.name();
    parser.expect("IN");
    const groups = parser.inParentheses(() =>
      parser.commaSeparated(() => ({ columns: parseColumns(parser), name: parseLabel(parser) })),
    );
    return parser.add({ kind: "unpivot", input, groups, nameColumn, valueColumns, dropNulls });
  });
}

/** `a` or `(a, b)`. */
function parseColumns(parser: Parser): wire.Expression[] {
  const one = (): wire.Expression => column(...parser.path());
  return parser.at("(") ? parser.inParentheses(() => parser.commaSeparated(one)) : [one()];
}

function parseLabel(parser: Parser): string | undefined {
  if (parser.at("AS") && parser.peek(1).kind === "string") parser.next();
  return parser.peek().kind === "string" ? parseString(parser) : parseAlias(parser);
}
