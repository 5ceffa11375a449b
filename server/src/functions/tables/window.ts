import { type Expression, literal, type WindowFrame } from "../../plan/expressions.js";
import { prettyName } from "../../plan/print-expression.js";
import { type DataType, DOUBLE, INT, VOID } from "../../plan/types.js";
import { constantOf } from "../constants.js";
import { type FunctionDefinition, type FunctionTable, type Notation, sameAs } from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { any, constant, int, oneOf, optional, text } from "../core/parameters.js";
import { timeWindowFunctions } from "./time-window.js";

const UP_TO_THIS_ROW: WindowFrame = { unit: "rows", start: undefined, end: "currentRow" };

function ranking(
  name: string,
  doc: string,
  returns: DataType = INT,
  frame: WindowFrame = UP_TO_THIS_ROW,
): FunctionDefinition {
  return {
    doc,
    window: { frame: () => frame },
    // Spark shows only these three in upper case.
    notation: () => `${name.endsWith("rank") ? name.toUpperCase() : name}()`,
    params: {},
    returns,
    nullable: false,
    sql: (_, context) => nativeCast(context.aggregate(name), returns),
  };
}

function neighbor(name: "lag" | "lead", doc: string): FunctionDefinition {
  return {
    doc,
    canIgnoreNulls: true,
    window: {
      frame([, offset]) {
        const rows = (constantOf(offset!) as number) * (name === "lag" ? -1 : 1);
        const bound = literal(rows + 0, INT);
        return { unit: "rows", start: bound, end: bound };
      },
    },
    params: {
      value: any,
      offset: optional(constant(int), literal(1, INT)),
      fallback: optional(text(any), literal(null, VOID)),
    },
    coerce([value, , fallback], settings) {
      const fallbackType = oneOf(value!.dataType).accept(fallback!.dataType, settings);
      return fallbackType && [value!.dataType, INT, fallbackType];
    },
    returns: sameAs(0),
    nullable: ([value, , fallback]) => value!.nullable || fallback!.nullable,
    sql: (args, context) => context.aggregateWith({ name, args, ignoreNulls: context.aggregation.ignoreNulls }),
  };
}

function requirePositive(count: Expression): void {
  if (Number(constantOf(count) ?? 1) <= 0)
    throw mismatch("VALUE_OUT_OF_RANGE", `${prettyName(count)} must be 1 or more`);
}

const showsIgnoreNulls: Notation = (args, { name, ignoreNulls }) =>
  `${name}(${args.join(", ")})${ignoreNulls ? " ignore nulls" : ""}`;

export const windowFunctions: FunctionTable = {
  ...timeWindowFunctions,
  row_number: ranking("row_number", "The row's position in its partition, from 1."),
  rank: ranking("rank", "The row's rank in its partition. Ties share a rank, and leave a gap."),
  dense_rank: ranking("dense_rank", "The row's rank in its partition. Ties share a rank, and leave no gap."),
  percent_rank: ranking("percent_rank", "The row's rank, scaled to run from 0 to 1.", DOUBLE),
  cume_dist: ranking("cume_dist", "The share of the partition that comes no later than the row.", DOUBLE, {
    ...UP_TO_THIS_ROW,
    unit: "range",
  }),
  lag: neighbor("lag", "The value some rows earlier in the partition, or else the fallback."),
  lead: neighbor("lead", "The value some rows later in the partition, or else the fallback."),
  ntile: {
    doc: "Which of so many equal parts of the partition the row is in, from 1.",
    window: { frame: () => UP_TO_THIS_ROW },
    params: { parts: optional(constant(int), literal(1, INT)) },
    coerce: ([parts]) => (requirePositive(parts!), [INT]),
    returns: INT,
    nullable: false,
    sql: ([parts], context) => nativeCast(context.aggregate("ntile", parts), INT),
  },
  nth_value: {
    doc: "The value in the frame's row at a position, counted from 1.",
    window: {},
    canIgnoreNulls: true,
    notation: showsIgnoreNulls,
    params: { value: any, position: constant(int) },
    coerce: ([value, position]) => (requirePositive(position!), [value!.dataType, INT]),
    returns: sameAs(0),
    nullable: true,
    sql: (args, context) =>
      context.aggregateWith({ name: "nth_value", args, ignoreNulls: context.aggregation.ignoreNulls }),
  },
};
