import type { Expression } from "../../plan/expressions.js";
import { prettyName } from "../../plan/print-expression.js";
import { BOOLEAN } from "../../plan/types.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { mismatch, requireCommonType, toCommonType } from "../core/mismatch.js";
import { any, rest } from "../core/parameters.js";

// The arguments of `when` are conditions and results in turn, and then perhaps a default.
const isCondition = (position: number, count: number): boolean => position % 2 === 0 && position < count - 1;
const resultsOf = (args: readonly Expression[]): Expression[] => args.filter((_, i) => !isCondition(i, args.length));

function writeCase(args: readonly { toString(): string }[]): string {
  const keywordAt = (i: number): string => (isCondition(i, args.length) ? "WHEN" : i % 2 === 1 ? "THEN" : "ELSE");
  return `CASE ${args.map((arg, i) => `${keywordAt(i)} ${arg.toString()}`).join(" ")} END`;
}

export const conditionalFunctions: FunctionTable = {
  coalesce: {
    doc: "The first argument that is not NULL.",
    client: false,
    params: { values: rest(any, 1) },
    coerce: toCommonType,
    returns: computed("$*", requireCommonType),
    nullable: (args) => args.every((arg) => arg.nullable),
    sql: "coalesce",
  },
  when: {
    doc: "The result that follows the first true condition, or else the default.",
    client: false,
    notation: writeCase,
    params: { branches: rest(any, 2) },
    coerce(args, settings) {
      const wrong = args.find((arg, i) => isCondition(i, args.length) && arg.dataType.kind !== "boolean");
      if (wrong) throw mismatch("UNEXPECTED_INPUT_TYPE", `the condition "${prettyName(wrong)}" is not a boolean`);
      const result = requireCommonType(resultsOf(args), settings);
      return args.map((_, i) => (isCondition(i, args.length) ? BOOLEAN : result));
    },
    returns: computed("unknown", (args, settings) => requireCommonType(resultsOf(args), settings)),
    nullable: (args) => args.length % 2 === 0 || resultsOf(args).some((arg) => arg.nullable),
    sql: writeCase,
  },
};
