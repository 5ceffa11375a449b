// The pipe syntax: `FROM t |> WHERE … |> AGGREGATE …`.
import type * as wire from "../../../schema/index.js";
import { parseExpression, parseNamedExpression } from "./expressions.js";
import { parseSample, parseTableSuffixes } from "./from.js";
import { column, writePath } from "./nodes.js";
import type { Parser } from "./parser.js";
import { parseOrganization, parseUnions } from "./queries.js";
import { parseSelect } from "./select.js";

/** After `|>`. */
export function parsePipeOperator(parser: Parser, input: wire.NodeId): wire.NodeId {
  const namedExpressions = (): wire.Expression[] => parser.commaSeparated(() => parseNamedExpression(parser));
  if (parser.at("SELECT")) return parseSelect(parser, input);
  if (parser.accept("EXTEND"))
    return parser.add({ kind: "project", input, columns: [{ kind: "star" }, ...namedExpressions()] });
  if (parser.accept("SET")) return parseAssignments(parser, input);
  if (parser.accept("DROP")) {
    const except = parser.commaSeparated(() => writePath(parser.path()));
    return parser.add({ kind: "project", input, columns: [{ kind: "star", except }] });
  }
  if (parser.accept("AS")) return parser.add({ kind: "subqueryAlias", input, name: parser.name() });
  if (parser.accept("WHERE")) return parser.add({ kind: "filter", input, condition: parseExpression(parser) });
  if (parser.accept("AGGREGATE")) {
    const aggregates = parser.at("GROUP", "BY") ? [] : namedExpressions();
    const keys = parser.accept("GROUP", "BY") ? namedExpressions() : [];
    if (keys.some((key) => key.kind === "literal")) throw parser.unsupported("A position in the GROUP BY of a pipe");
    const groupBy = keys.map((key) => (key.kind === "alias" ? key.child : key));
    return parser.add({ kind: "aggregate", input, groupBy, columns: [...keys, ...aggregates] });
  }
  const rules = [parseSample, parseTableSuffixes, parseUnions, parseOrganization];
  for (const rule of rules) {
    const output = rule(parser, input);
    if (output !== input) return output;
  }
  throw parser.unexpected("a pipe operator");
}

/** Each assignment sees the ones before it. */
function parseAssignments(parser: Parser, table: wire.NodeId): wire.NodeId {
  let input = table;
  do {
    const name = parser.name();
    parser.expect("=");
    // Nothing reads this node. Resolving it checks that the column exists.
    parser.add({ kind: "project", input, columns: [column(name)] });
    input = parser.add({
      kind: "withColumns",
      input,
      columns: [{ kind: "alias", name, child: parseExpression(parser) }],
    });
  } while (parser.accept(","));
  return input;
}
