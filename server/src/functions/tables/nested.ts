// Building arrays, maps and structs.
import { commonType } from "../../plan/coercion.js";
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import { arrayOf, type DataType, mapOf, type MapType, structOf } from "../../plan/types.js";
import { constantOf } from "../constants.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { makeStruct, nativeCast } from "../core/duckdb-syntax.js";
import { listTypes, mismatch, requireCommonType, toCommonType } from "../core/mismatch.js";
import { any, rest } from "../core/parameters.js";
import { fieldNameOf } from "./array/field-names.js";
import { anyNullable, requireMapKey } from "./array/typing.js";
import { asMapKey } from "./map.js";

const evens = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 0);
const odds = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 1);

function requirePairs(name: string, args: readonly Expression[]): void {
  if (args.length % 2 === 0) return;
  throw new QueryError(
    "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
    `\`${name}\` takes pairs, and got ${args.length} argument(s).`,
  );
}

function fieldName(name: Expression): string {
  const value = constantOf(name);
  if (typeof value === "string") return value;
  throw mismatch("CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", "the name of a field must be a constant string");
}

function typeOfMap(args: readonly Expression[], settings: Settings): MapType {
  requirePairs("map", args);
  const shared = (parts: readonly Expression[], subclass: string): DataType => {
    const type = commonType(
      parts.map((part) => part.dataType),
      settings,
    );
    if (type === undefined) throw mismatch(subclass, `the types ${listTypes(parts)} have no type in common`);
    return type;
  };
  const key = shared(evens(args), "CREATE_MAP_KEY_DIFF_TYPES");
  const value = shared(odds(args), "CREATE_MAP_VALUE_DIFF_TYPES");
  return mapOf(requireMapKey(key), value, anyNullable(odds(args)));
}

export const nestedFunctions: FunctionTable = {
  array: {
    doc: "An array of the arguments.",
    params: { elements: rest(any) },
    coerce: toCommonType,
    returns: computed("ArrayOf<$* | $?>", (args, settings) =>
      arrayOf(requireCommonType(args, settings), anyNullable(args)),
    ),
    nullable: false,
    sql: (elements, { type }) => nativeCast(`[${elements.join(", ")}]`, type),
  },
  map: {
    doc: "A map of keys and values, given in turn.",
    params: { keysAndValues: rest(any) },
    coerce(args, settings) {
      const { key, value } = typeOfMap(args, settings);
      return args.map((_, index) => (index % 2 === 0 ? key : value));
    },
    returns: computed("Map<unknown, unknown>", typeOfMap),
    nullable: false,
    sql(args, { type }) {
      // Spark keeps a key of -0.0 that comes from a row.
      const keys = evens(args).map((key) => (key.constant === undefined ? key : asMapKey(key)));
      return nativeCast(`map([${keys.join(", ")}], [${odds(args).join(", ")}])`, type);
    },
  },
  named_struct: {
    doc: "A struct of field names and values, given in turn.",
    params: { namesAndValues: rest(any) },
    returns: computed("Row", (args) => {
      requirePairs("named_struct", args);
      return structOf(odds(args).map((value, index) => ({ ...value, name: fieldName(args[index * 2]!) })));
    }),
    nullable: false,
    sql: (args) => makeStruct(odds(args)),
  },

  struct: {
    doc: "A struct of the arguments. A column gives its name to its field, and the others are `col1`, `col2`…",
    params: { fields: rest(any) },
    returns: computed("Row", (args) =>
      structOf(args.map((value, index) => ({ ...value, name: fieldNameOf(value) ?? `col${index + 1}` }))),
    ),
    nullable: false,
    sql: makeStruct,
  },
};
