import type { Expression } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import { type DataType, DOUBLE, isAnsiInterval, LONG } from "../../../plan/types.js";
import { computed, type FunctionDefinition, type FunctionTable, type SqlForm } from "../../core/definition.js";
import { makeStruct, nativeCast, structField } from "../../core/duckdb-syntax.js";
import { listTypes, mismatch, requireStrictCommonType, requireOrderable } from "../../core/mismatch.js";
import { hasNativeOrder, orderKey } from "../../core/ordering.js";
import { any, double, long, type Parameter, rest } from "../../core/parameters.js";
import { Sql } from "../../core/sql.js";
import { capitalized } from "./elementary.js";
import { saturatedLong } from "./round-number.js";

const doubleOrInterval: Parameter = {
  expects: "a number or an interval",
  accept: (type, settings) => (isAnsiInterval(type) ? type : double.accept(type, settings)),
};

function orderedType(args: readonly Expression[], settings: Settings): DataType {
  return requireOrderable(requireStrictCommonType(args, settings));
}

function extreme(name: "greatest" | "least", doc: string): FunctionDefinition {
  return {
    doc,
    params: { values: rest(any, 2) },
    coerce: (args, settings) => args.map(() => orderedType(args, settings)),
    returns: computed("$*", orderedType),
    nullable: (args) => args.every((arg) => arg.nullable),
    sql(args, context) {
      if (hasNativeOrder(context.type)) return `${name}(${args.join(", ")})`;
      const keyed = args.map(
        (arg) => `CASE WHEN ${arg} IS NOT NULL THEN ${makeStruct([orderKey(arg, context), arg])} END`,
      );
      return structField(`${name}(${keyed.join(", ")})`, 1);
    },
  };
}

const widthBucket: SqlForm = (args, context) => {
  const [value, min, max] = args.map((arg) => nativeCast(arg, DOUBLE));
  const count = args[3];
  const isValid = `${count} BETWEEN 1 AND ${2n ** 63n - 2n} AND NOT isnan(${value}) AND ${min} <> ${max} AND isfinite(${min}) AND isfinite(${max})`;
  const position = new Sql(`(${count} * (${value} - ${min}) / (${max} - ${min}))`, DOUBLE);
  return `CASE WHEN (${isValid}) IS NOT TRUE THEN NULL
    WHEN if(${min} < ${max}, ${value} < ${min}, ${value} > ${min}) THEN 0
    WHEN if(${min} < ${max}, ${value} >= ${max}, ${value} <= ${max}) THEN ${count} + 1
    ELSE ${saturatedLong("trunc", position, context)} + 1 END`;
};

export const comparingFunctions: FunctionTable = {
  greatest: extreme("greatest", "The largest of the arguments that are not NULL."),
  least: extreme("least", "The smallest of the arguments that are not NULL."),
  signum: {
    doc: "-1, 0 or 1, as the number or the interval is negative, zero or positive.",
    aliases: ["sign"],
    notation: capitalized("signum"),
    params: { value: doubleOrInterval },
    returns: DOUBLE,
    nullable: true,
    // NaN and -0.0 are their own sign.
    sql: ([value]) =>
      nativeCast(`CASE WHEN ${value} = 0 OR isnan(${value}) THEN ${value} ELSE sign(${value}) END`, DOUBLE),
  },
  width_bucket: {
    doc: "Which of `numBucket` equal ranges from `min` to `max` holds the value, counting from 1. Outside them, 0 or one more.",
    params: { value: doubleOrInterval, min: doubleOrInterval, max: doubleOrInterval, numBucket: long },
    coerce(args) {
      const measures = args.slice(0, 3);
      if (new Set(measures.map((arg) => arg.dataType.kind)).size === 1) return args.map((arg) => arg.dataType);
      throw mismatch("DATA_DIFF_TYPES", `the value and its bounds must be of one kind, and are ${listTypes(measures)}`);
    },
    returns: LONG,
    nullable: true,
    sql: widthBucket,
  },
};
