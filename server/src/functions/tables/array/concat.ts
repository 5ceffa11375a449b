// The functions that treat strings, binaries and arrays alike.
import type { Expression } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import { BINARY, type DataType, isNested, STRING } from "../../../plan/types.js";
import { computed, type FunctionTable, inJavaScript, sameAs } from "../../core/definition.js";
import { listTypes, mismatch, requireCommonType } from "../../core/mismatch.js";
import { array, binary, matching, rest, string } from "../../core/parameters.js";

function concatenatedType(args: readonly Expression[], settings: Settings): DataType {
  const allAre = (kind: DataType["kind"]): boolean => args.length > 0 && args.every((a) => a.dataType.kind === kind);
  if (allAre("array")) return requireCommonType(args, settings);
  if (args.some((arg) => isNested(arg.dataType))) {
    throw mismatch("DATA_DIFF_TYPES", `an array joins only other arrays, and the types are ${listTypes(args)}`);
  }
  return allAre("binary") ? BINARY : STRING;
}

export const concatFunctions: FunctionTable = {
  concat: {
    doc: "Joins strings, binaries or arrays end to end. NULL if any of them is.",
    params: {
      values: rest(matching("a string, a binary or an array", ({ kind }) => kind !== "map" && kind !== "struct")),
    },
    coerce: (args, settings) => args.map(() => concatenatedType(args, settings)),
    returns: computed("string | $*", concatenatedType),
    sql: (values) => values.join(" || ") || "''",
  },
  reverse: {
    doc: "A string's characters, a binary's bytes or an array's elements in the opposite order.",
    overloads: [
      {
        params: { value: string },
        returns: STRING,
        // Beyond ASCII, DuckDB keeps a letter and its accents together, and Spark reverses code points.
        sql: ([text]) =>
          `CASE WHEN strlen(${text}) = length(${text}) THEN reverse(${text})
           ELSE list_aggregate(list_reverse(string_split(${text}, '')), 'string_agg', '') END`,
      },
      {
        params: { value: binary },
        returns: sameAs(0),
        sql: inJavaScript((bytes: Uint8Array) => Uint8Array.from(bytes).reverse()),
      },
      { params: { value: array }, returns: sameAs(0), sql: "list_reverse" },
    ],
  },
};
