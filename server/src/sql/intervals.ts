import type * as wire from "../../../schema/index.js";
import type { Parser } from "./parser.js";

/** At the word INTERVAL. Undefined if that is a name, and starts no literal. */
export function parseInterval(parser: Parser): wire.Expression | undefined {
  const { kind } = parser.peek(parser.peek(1).text === "-" || parser.peek(1).text === "+" ? 2 : 1);
  if (kind !== "string" && kind !== "number") return undefined;
  throw parser.unsupported("INTERVAL");
}
