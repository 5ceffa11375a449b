import { comparisonType } from "../../plan/coercion.js";
import { type Expression, literal } from "../../plan/expressions.js";
import { prettyName } from "../../plan/print-expression.js";
import type { Settings } from "../../plan/settings.js";
import { BOOLEAN, DOUBLE, FLOAT, INT } from "../../plan/types.js";
import { computed, type FunctionTable, type Overload, sameAs } from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { listTypes, mismatch, requireCommonType, requireOrderable, toCommonType } from "../core/mismatch.js";
import { any, matching, oneOf, type Parameter, rest } from "../core/parameters.js";
import { Sql } from "../core/sql.js";

const ZERO: Expression = literal(0, INT);

/** Unlike most functions that take a boolean, a condition does not take text. */
export const condition: Parameter = matching(
  "a boolean",
  ({ kind }) => kind === "boolean",
  ({ kind }) => (kind === "void" ? BOOLEAN : undefined),
);

const floating: Parameter = oneOf(DOUBLE, FLOAT);

/** A bare NULL stays untyped, so that it does not widen a float beside it. */
const floatingOrNull: Parameter = {
  ...floating,
  accept: (type, settings) => (type.kind === "void" ? type : floating.accept(type, settings)),
};

// The arguments of `when` are conditions and results in turn, and then perhaps a default.
const isCondition = (position: number, count: number): boolean => position % 2 === 0 && position < count - 1;
const resultsOf = (args: readonly Expression[]): Expression[] => args.filter((_, i) => !isCondition(i, args.length));

export function writeCase(args: readonly { toString(): string }[]): string {
  const keywordAt = (i: number): string => (isCondition(i, args.length) ? "WHEN" : i % 2 === 1 ? "THEN" : "ELSE");
  return `CASE ${args.map((arg, i) => `${keywordAt(i)} ${arg.toString()}`).join(" ")} END`;
}

/** For a function whose first argument chooses between the other two. */
const eitherBranch: Pick<Overload, "coerce" | "returns" | "nullable"> = {
  coerce: ([test, ...branches], settings) => [test!.dataType, ...toCommonType(branches, settings)],
  returns: computed("$1 | $2", (args, settings) => requireCommonType(args.slice(1), settings)),
  nullable: (args) => args.slice(1).some((arg) => arg.nullable),
};

function requireComparable(left: Expression, right: Expression, settings: Settings): void {
  const type = comparisonType(left, right, settings);
  if (type === undefined) throw mismatch("BINARY_OP_DIFF_TYPES", `${listTypes([left, right])} cannot be compared`);
  requireOrderable(type);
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
    nullable(args) {
      // A condition that is the literal `true` acts as the default.
      const last = args.findIndex((arg, i) => isCondition(i, args.length) && arg.kind === "literal" && arg.value);
      if (last < 0 && args.length % 2 === 0) return true;
      return resultsOf(last < 0 ? args : args.slice(0, last + 2)).some((arg) => arg.nullable);
    },
    sql: writeCase,
  },
  if: {
    doc: "The second argument if the condition is true, and otherwise the third.",
    notation: (args) => `(IF(${args.join(", ")}))`,
    params: { condition, whenTrue: any, otherwise: any },
    ...eitherBranch,
    sql: writeCase,
  },
  nvl: {
    doc: "The value, or the fallback if the value is NULL.",
    aliases: ["ifnull"],
    client: false,
    params: { value: any, fallback: any },
    coerce: toCommonType,
    returns: computed("$*", requireCommonType),
    nullable: (args) => args.every((arg) => arg.nullable),
    sql: "coalesce",
  },
  nvl2: {
    doc: "The second argument if the first is not NULL, and otherwise the third.",
    params: { value: any, whenPresent: any, whenNull: any },
    ...eitherBranch,
    sql: ([value, ...branches]) => writeCase([`${value} IS NOT NULL`, ...branches]),
  },
  nullif: {
    doc: "NULL if the arguments are equal, and otherwise the first.",
    params: { value: any, other: any },
    coerce(args, settings) {
      requireComparable(args[0]!, args[1]!, settings);
      return args.map((arg) => arg.dataType);
    },
    returns: sameAs(0),
    nullable: true,
    sql: ([value, other], context) => writeCase([context.call("=", value, other), "NULL", value]),
  },
  nullifzero: {
    doc: "NULL if the value is zero, and otherwise the value.",
    params: { value: any },
    coerce([value], settings) {
      requireComparable(value!, ZERO, settings);
      return [value!.dataType];
    },
    returns: sameAs(0),
    nullable: true,
    sql: ([value], context) => `${context.call("nullif", value, new Sql("0", INT, false, 0))}`,
  },
  zeroifnull: {
    doc: "Zero if the value is NULL, and otherwise the value.",
    params: { value: any },
    coerce: ([value], settings) => [requireCommonType([value!, ZERO], settings)],
    returns: { ...sameAs(0), typescript: "number" },
    nullable: false,
    sql: ([value], { type }) => `coalesce(${value}, ${nativeCast("0", type)})`,
  },
  isnan: {
    doc: "Whether the value is NaN. NULL is not.",
    params: { value: floating },
    returns: BOOLEAN,
    nullable: false,
    sql: ([value]) => `coalesce(isnan(${value}), false)`,
  },
  nanvl: {
    doc: "The value, or the fallback if the value is NaN.",
    params: { value: floating, fallback: floatingOrNull },
    coerce: toCommonType,
    returns: { ...sameAs(0), typescript: "number" },
    sql: ([value, fallback]) => writeCase([`isnan(${value})`, fallback, value]),
  },
};
