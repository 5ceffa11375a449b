import type * as wire from "../../../schema/index.js";
import { parseExpression, parseExpressions, parseNamedExpression } from "./expressions.js";
import { parseFrom } from "./from.js";
import { parseGroupBy } from "./group-by.js";
import { column } from "./nodes.js";
import type { Parser } from "./parser.js";
import { fillInWindows, parseWindowDefinitions } from "./windows.js";

/** The condition of QUALIFY is one more column of the select, where it sees both the input and the aliases. */
const QUALIFIES = "__qualifies";

type Hint = Pick<wire.Hint, "name" | "parameters">;

/** `SELECT … FROM …`, or `FROM … SELECT …`, or a SELECT of the rows that are `piped` to it. */
export function parseSelect(parser: Parser, piped?: wire.NodeId): wire.NodeId {
  const firstWindowUse = parser.windowUses.length;
  const leadingFrom = parser.accept("FROM") ? parseFrom(parser) : piped;
  if (leadingFrom !== undefined && !parser.at("SELECT")) return leadingFrom;

  parser.expect("SELECT");
  if (parser.at("TRANSFORM", "(") && usesScript(parser)) throw parser.unsupported("SELECT TRANSFORM");
  const hints = parseHints(parser);
  const isDistinct = parser.acceptAny("DISTINCT", "ALL") === "DISTINCT";
  const columns = parser.commaSeparated(() => parseNamedExpression(parser));

  let input = leadingFrom ?? (parser.accept("FROM") ? parseFrom(parser) : parser.add({ kind: "values", rows: [[]] }));
  if (parser.accept("WHERE")) input = parser.add({ kind: "filter", input, condition: parseExpression(parser) });
  const grouping = parser.accept("GROUP", "BY") ? parseGroupBy(parser) : undefined;
  const having = parser.accept("HAVING") ? parseExpression(parser) : undefined;
  const windows = parseWindowDefinitions(parser);
  const qualify = parser.accept("QUALIFY") ? parseExpression(parser) : undefined;
  if (qualify !== undefined) columns.push({ kind: "alias", child: qualify, name: QUALIFIES });
  fillInWindows(parser, windows, firstWindowUse);

  const isGrouped = grouping !== undefined || having !== undefined;
  input = parser.add(
    isGrouped
      ? { kind: "aggregate", input, groupBy: [], ...grouping, columns, having }
      : { kind: "project", input, columns },
  );
  if (qualify !== undefined) {
    input = parser.add({ kind: "filter", input, condition: column(QUALIFIES) });
    input = parser.add({ kind: "project", input, columns: [{ kind: "star", except: [QUALIFIES] }] });
  }
  if (isDistinct) input = parser.add({ kind: "deduplicate", input });
  return hints.reduceRight((hinted, hint) => parser.add({ kind: "hint", input: hinted, ...hint }), input);
}

/** Tells `TRANSFORM(…) USING 'script'` from the function of that name. */
function usesScript(parser: Parser): boolean {
  for (let ahead = 0; parser.peek(ahead).kind !== "end"; ahead++) {
    if (parser.peek(ahead).keyword === "USING" && parser.peek(ahead + 1).kind === "string") return true;
  }
  return false;
}

function parseHints(parser: Parser): Hint[] {
  const hints: Hint[] = [];
  while (parser.accept("/*+")) {
    while (!parser.accept("*/")) {
      const name = parser.name();
      hints.push({ name, parameters: parser.at("(") ? parser.inParentheses(() => parseExpressions(parser)) : [] });
      parser.accept(",");
    }
  }
  return hints;
}
