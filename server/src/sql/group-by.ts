import { cubeSets, rollupSets } from "../../../schema/grouping-sets.js";
import type * as wire from "../../../schema/index.js";
import { parseExpression } from "./expressions.js";
import { itemsOf } from "./nodes.js";
import type { Parser } from "./parser.js";

type Grouping = Pick<wire.Aggregate, "groupBy" | "groupByAll" | "groupingSets">;

/** Each set lists positions among the keys. */
type Sets = number[][];

const MAX_SETS = 4096;

/** After GROUP BY. */
export function parseGroupBy(parser: Parser): Grouping {
  if (parser.peek(1).text !== "," && parser.accept("ALL")) return { groupBy: [], groupByAll: true };

  const groupBy: wire.Expression[] = [];
  let hasSets = false;
  const key = (expression: wire.Expression): number => groupBy.push(expression) - 1;
  const bounded = (count: number): void => {
    if (count > MAX_SETS)
      throw parser.error("LIMIT_EXCEEDED.GROUPING_SETS", `There are more than ${MAX_SETS} grouping sets`);
  };

  /** `a`, `(a, b)` or `()`. */
  function parseUnit(): number[] {
    return parser.accept("(", ")") ? [] : itemsOf(parseExpression(parser)).map(key);
  }

  function expand(form: "ROLLUP" | "CUBE", units: Sets): Sets {
    if (form === "CUBE") bounded(2 ** units.length);
    return (form === "ROLLUP" ? rollupSets : cubeSets)(units.length).map((set) => set.flatMap((unit) => units[unit]!));
  }

  function parseElement(otherwise: () => number[]): Sets {
    const form = parser.peek(1).text === "(" ? parser.acceptAny("ROLLUP", "CUBE") : undefined;
    if (form === undefined && !parser.accept("GROUPING", "SETS")) return [otherwise()];
    hasSets = true;
    return parser.inParentheses(() =>
      form
        ? expand(form, parser.commaSeparated(parseUnit))
        : parser.commaSeparated(() => parseElement(parseUnit)).flat(),
    );
  }

  const elements = parser.commaSeparated(() =>
    parseElement(() => (parser.accept("(", ")") ? [] : [key(parseExpression(parser))])),
  );
  if (parser.at("GROUPING", "SETS")) return { groupBy, groupingSets: parseElement(parseUnit) };
  const suffix = parser.accept("WITH", "ROLLUP") ? "ROLLUP" : parser.accept("WITH", "CUBE") ? "CUBE" : undefined;
  if (suffix !== undefined) return { groupBy, groupingSets: expand(suffix, elements.flat()) };
  if (!hasSets) return { groupBy };

  bounded(elements.reduce((count, sets) => count * sets.length, 1));
  return { groupBy, groupingSets: elements.reduce((all, sets) => all.flatMap((a) => sets.map((b) => [...a, ...b]))) };
}
