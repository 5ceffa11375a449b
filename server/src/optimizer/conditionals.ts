// The functions that evaluate only some of their arguments, and which rows reach each of those.
import type { Builder } from "../plan/builder.js";
import { type Call, type Expression, literal } from "../plan/expressions.js";
import { BOOLEAN } from "../plan/types.js";
import { conjunctsOf } from "../plan/walk-expression.js";

const BRANCHING: ReadonlySet<string> = new Set(["when", "if", "nvl2"]);
const TESTING_FOR_NULL: ReadonlySet<string> = new Set(["coalesce", "nvl", "nvl2"]);

export function isConditional({ name }: Call): boolean {
  return BRANCHING.has(name) || TESTING_FOR_NULL.has(name) || name === "and" || name === "or";
}

/** Whether an argument is the result where the one before it chooses that. Any other is tried in turn. */
export function isBranch({ name }: Call, position: number): boolean {
  return BRANCHING.has(name) && position % 2 === 1;
}

export function choosesBranch({ name }: Call, tried: Expression, builder: Builder): Expression {
  return TESTING_FOR_NULL.has(name) ? builder.call("isnotnull", [tried]) : tried;
}

/** True where the next argument is tried after this one. */
export function leavesOpen({ name }: Call, tried: Expression, builder: Builder): Expression {
  if (TESTING_FOR_NULL.has(name)) return builder.call("isnull", [tried]);
  return builder.call("not", [builder.call("<=>", [tried, literal(name !== "and", BOOLEAN)])]);
}

/** What is true of each row that reaches an argument, in parts that are as small as they can be. */
export function testsBefore(call: Call, position: number, builder: Builder): Expression[] {
  const joiner = TESTING_FOR_NULL.has(call.name) ? undefined : call.name === "and" ? "and" : "or";
  const partsOf = (node: Expression): Expression[] =>
    node.kind === "call" && node.name === joiner ? node.args.flatMap(partsOf) : [node];
  return call.args.slice(0, position).flatMap((tried, index) => {
    if (isBranch(call, index)) return [];
    if (isBranch(call, position) && index === position - 1) return conjunctsOf(choosesBranch(call, tried, builder));
    return partsOf(tried).map((part) => leavesOpen(call, part, builder));
  });
}
