import { coerce, comparisonType } from "../../plan/coercion.js";
import type { Expression } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import { BOOLEAN, type DataType, isNested, isNumeric, sameValues } from "../../plan/types.js";
import { type FunctionDefinition, type FunctionTable, infix, type Overload } from "../core/definition.js";
import { listTypes, mismatch, requireCommonType, requireOrderable, toCommonType } from "../core/mismatch.js";
import { hasNativeOrder, orderKey } from "../core/ordering.js";
import { any, boolean, rest, text } from "../core/parameters.js";
import { tightestType } from "./array/typing.js";
import { type Inequality, withRoundedBound } from "./predicate/rounded-bound.js";

function comparedAs(args: readonly Expression[], settings: Settings): DataType[] {
  const type = comparisonType(args[0]!, args[1]!, settings);
  const [left, right] = [args[0]!.dataType, args[1]!.dataType];
  // Inside arrays and structs, Spark widens less than it does for plain values.
  const fits = !isNested(left) || sameValues(left, right) || tightestType(left, right) !== undefined;
  if (type === undefined || !fits) throw mismatch("BINARY_OP_DIFF_TYPES", `${listTypes(args)} cannot be compared`);
  return [requireOrderable(type), type];
}

/** Without ANSI a boolean may equal a number, but it is never less or greater than one. */
function orderedAs(args: readonly Expression[], settings: Settings): DataType[] {
  const types = args.map((arg) => arg.dataType);
  if (!types.some(isNumeric) || !types.some(({ kind }) => kind === "boolean")) return comparedAs(args, settings);
  throw mismatch("BINARY_OP_DIFF_TYPES", `${listTypes(args)} cannot be compared`);
}

/** The operands of BETWEEN's two comparisons, each cast as its comparison needs. */
function operandsOfBetween([value, ...bounds]: readonly Expression[], settings: Settings): Expression[] {
  return bounds.flatMap((bound) => {
    const [type] = orderedAs([value!, bound], settings);
    return [value!, bound].map((operand) => coerce(operand, type!, settings));
  });
}

const compared: Omit<Overload, "sql"> = { params: { left: any, right: any }, coerce: comparedAs, returns: BOOLEAN };

const nullSafeEquality: Overload = { ...compared, nullable: false, sql: ([a, b]) => `${a} IS NOT DISTINCT FROM ${b}` };

function inequality(symbol: Inequality, doc: string): FunctionDefinition {
  const general: Overload = {
    ...compared,
    coerce: orderedAs,
    sql: (operands, context) =>
      operands.every(({ dataType }) => hasNativeOrder(dataType))
        ? operands.join(` ${symbol} `)
        : operands.map((operand) => orderKey(operand, context)).join(` ${symbol} `),
  };
  return { doc, client: false, notation: infix(symbol), overloads: [withRoundedBound(symbol), general] };
}

function connective(keyword: "AND" | "OR", doc: string): FunctionDefinition {
  return {
    doc,
    client: false,
    notation: infix(keyword),
    params: { left: any, right: any },
    coerce(args, settings) {
      const type = comparisonType(args[0]!, args[1]!, { ...settings, ansi: true });
      if (type?.kind === "boolean" || type?.kind === "void") return [BOOLEAN, BOOLEAN];
      const subclass = type === undefined ? "BINARY_OP_DIFF_TYPES" : "BINARY_OP_WRONG_TYPE";
      throw mismatch(subclass, `it takes booleans, and not ${listTypes(args)}`);
    },
    returns: BOOLEAN,
    sql([a, b]) {
      if (!b.mayFail) return `${a} ${keyword} ${b}`;
      // DuckDB computes both operands, but the left one may be what keeps the right from failing.
      const decisive = keyword === "OR";
      return `CASE WHEN ${a} = ${decisive} THEN ${decisive} ELSE ${a} ${keyword} ${b} END`;
    },
  };
}

export const predicates: FunctionTable = {
  "=": {
    doc: "Whether the operands are equal.",
    aliases: ["=="],
    client: false,
    notation: infix("="),
    ...compared,
    sql: ([a, b]) => `${a} = ${b}`,
  },
  "<=>": {
    doc: "Whether the operands are equal, or both NULL.",
    client: false,
    notation: infix("<=>"),
    ...nullSafeEquality,
  },
  equal_null: { doc: "Whether the arguments are equal, or both NULL.", ...nullSafeEquality },
  "<": inequality("<", "Whether the left operand is less."),
  "<=": inequality("<=", "Whether the left operand is less or equal."),
  ">": inequality(">", "Whether the left operand is greater."),
  ">=": inequality(">=", "Whether the left operand is greater or equal."),
  and: connective("AND", "Whether both operands are true."),
  or: connective("OR", "Whether either operand is true."),

  not: {
    doc: "The opposite of a condition. NULL stays NULL.",
    notation: ([value]) => `(NOT ${value})`,
    params: { condition: boolean },
    returns: BOOLEAN,
    sql: ([value]) => `NOT ${value}`,
  },
  in: {
    doc: "Whether the value equals one of the others.",
    client: false,
    notation: ([value, ...others]) => `(${value} IN (${others.join(", ")}))`,
    params: { value: any, others: rest(text(any)) },
    coerce(args, settings) {
      // Structs that differ only in their fields' names compare as they are.
      const first = args[0]!.dataType;
      if (args.every((arg) => sameValues(arg.dataType, first))) return args.map(() => requireOrderable(first));
      requireOrderable(requireCommonType(args, settings));
      return toCommonType(args, settings);
    },
    returns: BOOLEAN,
    sql: ([value, ...others]) => (others.length === 0 ? "false" : `${value} IN (${others.join(", ")})`),
  },
  between: {
    doc: "Whether the value lies from the lower bound to the upper, both included.",
    client: false,
    params: { value: any, lower: any, upper: any },
    returns: BOOLEAN,
    nullable: (args, settings) => operandsOfBetween(args, settings).some((operand) => operand.nullable),
    sql: ([value, lower, upper], context) =>
      `${context.call(">=", value, lower)} AND ${context.call("<=", value, upper)}`,
  },
  isnull: {
    doc: "Whether the value is NULL.",
    notation: ([value]) => `(${value} IS NULL)`,
    params: { value: any },
    returns: BOOLEAN,
    nullable: false,
    sql: ([value]) => `${value} IS NULL`,
  },
  isnotnull: {
    doc: "Whether the value is not NULL.",
    notation: ([value]) => `(${value} IS NOT NULL)`,
    params: { value: any },
    returns: BOOLEAN,
    nullable: false,
    sql: ([value]) => `${value} IS NOT NULL`,
  },
};
