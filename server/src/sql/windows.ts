import type * as wire from "../../../schema/index.js";
import { parseExpressions, parseSortKeys, parseValue } from "./expressions.js";
import { call } from "./nodes.js";
import type { Parser, WindowSpec } from "./parser.js";

type NamedWindows = ReadonlyMap<string, WindowSpec | string>;

/** After OVER. */
export function parseOver(parser: Parser, child: wire.Call): wire.Window {
  const spec = parseSpec(parser);
  if (typeof spec !== "string") return { kind: "window", child, ...spec };
  const target: wire.Window = { kind: "window", child, partitionBy: [], orderBy: [] };
  parser.windowUses.push({ name: spec, target });
  return target;
}

/** Reads a WINDOW clause, if one comes next, and fills in the windows that were used by its names. */
export function parseWindowClause(parser: Parser, firstUse: number): void {
  fillInWindows(parser, parseWindowDefinitions(parser), firstUse);
}

export function parseWindowDefinitions(parser: Parser): NamedWindows {
  const specs = new Map<string, WindowSpec | string>();
  if (parser.accept("WINDOW")) {
    parser.commaSeparated(() => {
      const name = parser.name().toLowerCase();
      parser.expect("AS");
      specs.set(name, parseSpec(parser));
    });
  }
  return specs;
}

export function fillInWindows(parser: Parser, specs: NamedWindows, firstUse: number): void {
  for (const { name, target } of parser.windowUses.splice(firstUse)) {
    const named = specs.get(name);
    const spec = typeof named === "string" ? specs.get(named) : named;
    if (typeof spec !== "object") throw parser.error("MISSING_WINDOW_SPECIFICATION", `No window is called ${name}`);
    Object.assign(target, spec);
  }
}

/** A window, or the name of one. */
function parseSpec(parser: Parser): WindowSpec | string {
  if (parser.atName()) return parser.name().toLowerCase();
  return parser.inParentheses(() => {
    if (parser.atName() && parser.peek(1).text === ")") return parser.name().toLowerCase();
    const isPartitioned = ["PARTITION", "DISTRIBUTE", "CLUSTER"].some((keyword) => parser.accept(keyword, "BY"));
    const partitionBy = isPartitioned ? parseExpressions(parser) : [];
    const orderBy = parser.accept("ORDER", "BY") || parser.accept("SORT", "BY") ? parseSortKeys(parser) : [];
    return { partitionBy, orderBy, frame: parseFrame(parser) };
  });
}

function parseFrame(parser: Parser): wire.WindowFrame | undefined {
  const keyword = parser.acceptAny("ROWS", "RANGE");
  if (keyword === undefined) return undefined;
  const unit = keyword === "ROWS" ? "rows" : "range";
  if (!parser.accept("BETWEEN")) return { unit, start: parseBound(parser, "PRECEDING"), end: "currentRow" };
  const start = parseBound(parser, "PRECEDING");
  parser.expect("AND");
  return { unit, start, end: parseBound(parser, "FOLLOWING") };
}

function parseBound(parser: Parser, unboundedDirection: string): wire.FrameBound | undefined {
  if (parser.accept("CURRENT", "ROW")) return "currentRow";
  if (parser.accept("UNBOUNDED")) return void parser.expect(unboundedDirection);
  const offset = parseValue(parser);
  if (parser.accept("PRECEDING")) return call("-", offset);
  parser.expect("FOLLOWING");
  return offset;
}
