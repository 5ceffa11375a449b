// Building arrays, maps and structs, and reading from them.
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import { sqlTypeName } from "../../plan/type-names.js";
import {
  arrayOf,
  type ArrayType,
  isIntegral,
  isOrderable,
  LONG,
  mapOf,
  type MapType,
  structOf,
} from "../../plan/types.js";
import { constantOf } from "../constants.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { makeStruct, nativeCast } from "../core/duckdb-syntax.js";
import { mismatch, requireCommonType, toCommonType } from "../core/mismatch.js";
import { any, array, map, matching, oneOf, rest } from "../core/parameters.js";

const evens = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 0);
const odds = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index % 2 === 1);
const anyNullable = (args: readonly Expression[]): boolean => args.some((arg) => arg.nullable);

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

function nameInStruct(value: Expression): string | undefined {
  if (value.kind === "outer") return value.column.name;
  return value.kind === "call" || !("name" in value) ? undefined : value.name;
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
      requirePairs("map", args);
      const [key, value] = [requireCommonType(evens(args), settings), requireCommonType(odds(args), settings)];
      if (!isOrderable(key)) throw mismatch("INVALID_MAP_KEY_TYPE", `${sqlTypeName(key)} cannot be a map's key`);
      return args.map((_, index) => (index % 2 === 0 ? key : value));
    },
    returns: computed("Map<unknown, unknown>", (args, settings) =>
      mapOf(requireCommonType(evens(args), settings), requireCommonType(odds(args), settings), anyNullable(odds(args))),
    ),
    nullable: false,
    sql: (args, { type }) => nativeCast(`map([${evens(args).join(", ")}], [${odds(args).join(", ")}])`, type),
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
      structOf(args.map((value, index) => ({ ...value, name: nameInStruct(value) ?? `col${index + 1}` }))),
    ),
    nullable: false,
    sql: makeStruct,
  },

  "[]": {
    doc: "An array's element, counted from 0, or a map's value.",
    client: false,
    notation: ([container, key]) => `${container}[${key}]`,
    overloads: [
      {
        params: {
          array,
          index: matching("a whole number", isIntegral, (type) =>
            type.kind === "void" || type.kind === "string" ? LONG : undefined,
          ),
        },
        returns: computed("unknown", ([list]) => (list!.dataType as ArrayType).element),
        nullable: ([list, index], { ansi }) =>
          !ansi || anyNullable([list!, index!]) || (list!.dataType as ArrayType).containsNull,
        sql([list, index], context) {
          const message = (detail: string): string => `The index ${detail}.`;
          const detail = `concat(${index}, ' is outside an array of ', len(${list}), ' element(s)')`;
          const outside = context.settings.ansi ? context.fail("INVALID_ARRAY_INDEX", message, detail) : "NULL";
          const isOutside = `${list} IS NOT NULL AND (${index} < 0 OR ${index} >= len(${list}))`;
          return `CASE WHEN ${isOutside} THEN ${outside} ELSE list_extract(${list}, CAST(${index} AS BIGINT) + 1) END`;
        },
      },
      {
        params: { map, key: any },
        coerce([container, key], settings) {
          const keyType = oneOf((container!.dataType as MapType).key).accept(key!.dataType, settings);
          return keyType && [container!.dataType, keyType];
        },
        returns: computed("unknown", ([container]) => (container!.dataType as MapType).value),
        nullable: true,
        sql: "map_extract_value",
      },
    ],
  },
};
