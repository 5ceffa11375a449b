// DuckDB itself refuses a map with a NULL key or a repeated one, and the engine reports that under Spark's classes.
import { commonType } from "../../plan/coercion.js";
import { type Expression, literal } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import {
  arrayOf,
  BOOLEAN,
  type DataType,
  INT,
  isFloating,
  mapOf,
  STRING,
  structOf,
  type StructType,
} from "../../plan/types.js";
import { type Arguments, computed, type FunctionTable } from "../core/definition.js";
import { makeStruct, structField } from "../core/duckdb-syntax.js";
import { listTypes, mismatch, requireCommonType } from "../core/mismatch.js";
import { any, matching, optional, rest, text } from "../core/parameters.js";
import { Sql, type SqlContext } from "../core/sql.js";
import { holdsNull, mapElements, once, unlessNull, withTypedResults } from "./array/list-sql.js";
import {
  arrayOrNull,
  arrayType,
  exactly,
  mapOrNull,
  mapType,
  requireMapKey,
  requireTyped,
  withKey,
} from "./array/typing.js";

/** A regular expression that matches only its own text. */
const PLAIN_PATTERN: RegExp = /^[^\\^$.|?*+()[\]{}]+$/;

/** Spark stores the key -0.0 as 0.0. */
export function asMapKey(key: Sql): string {
  return isFloating(key.dataType) ? `${key} + 0` : `${key}`;
}

function entryType(map: Expression | Sql | undefined): StructType {
  const { key, value, valueContainsNull } = mapType(map);
  return structOf([
    { name: "key", dataType: key, nullable: false },
    { name: "value", dataType: value, nullable: valueContainsNull },
  ]);
}

/** Applies `mapElements` or `filterElements` to a map's entries. */
export function overEntries(
  traverse: typeof mapElements,
  map: Sql,
  context: SqlContext,
  rule: (key: Sql, value: Sql) => Sql | string,
): string {
  const { key, value } = mapType(map);
  return traverse(new Sql(`map_entries(${map})`, arrayOf(entryType(map))), context, (entry) =>
    rule(new Sql(`struct_extract(${entry}, 'key')`, key), new Sql(`struct_extract(${entry}, 'value')`, value)),
  );
}

function concatenatedType(maps: readonly Expression[], settings: Settings): DataType {
  if (maps.length === 0) return mapOf(STRING, STRING);
  if (maps.every((map) => map.dataType.kind === "map")) return requireCommonType(maps, settings);
  throw mismatch("MAP_CONCAT_DIFF_TYPES", `it takes maps, and not ${listTypes(maps)}`);
}

/** The text before the first delimiter and the text after it, which is NULL if there is none. */
function parseEntry(pair: Sql, delimiter: Sql, context: SqlContext): string {
  if (typeof delimiter.constant === "string" && PLAIN_PATTERN.test(delimiter.constant)) {
    const after = `substr(${pair}, nullif(instr(${pair}, ${delimiter}), 0) + length(${delimiter}))`;
    return makeStruct([`split_part(${pair}, ${delimiter}, 1)`, after]);
  }
  const halves = context.call("split", pair, delimiter, new Sql("2", INT, false, 2));
  return once(halves, context, (both) => makeStruct([`${both}[1]`, `${both}[2]`]));
}

function parseMap([source, pairDelimiter, keyValueDelimiter]: Arguments, context: SqlContext): string {
  const pairs = context.call("split", source, pairDelimiter);
  const entries = mapElements(pairs, context, (pair) => parseEntry(pair, keyValueDelimiter, context));
  return unlessNull([keyValueDelimiter], `map_from_entries(${entries})`);
}

export const mapFunctions: FunctionTable = withTypedResults({
  map_keys: {
    doc: "A map's keys, as an array.",
    params: { map: mapOrNull },
    returns: computed("unknown[]", ([map]) => arrayOf(mapType(map).key)),
    sql: "map_keys",
  },
  map_values: {
    doc: "A map's values, as an array.",
    params: { map: mapOrNull },
    returns: computed("ArrayOf<ItemOf<$0, number>>", ([map]) => arrayOf(mapType(map).value)),
    sql: "map_values",
  },
  map_entries: {
    doc: "A map's entries, as an array of structs.",
    params: { map: mapOrNull },
    returns: computed("{ key: unknown; value: unknown }[]", ([map]) => arrayOf(entryType(map), false)),
    sql: ([map], context) => overEntries(mapElements, map, context, (key, value) => makeStruct([key, value])),
  },
  map_contains_key: {
    doc: "Whether a map has a key.",
    params: { map: any, key: text(any) },
    coerce(args, settings) {
      const [map, key] = [args[0]!, args[1]!];
      requireTyped(key);
      const shared = map.dataType.kind === "map" && commonType([map.dataType.key, key.dataType], settings, false);
      if (shared) return [withKey(map, shared), shared];
      throw mismatch("MAP_FUNCTION_DIFF_TYPES", `it takes a map and a key of its type, and not ${listTypes(args)}`);
    },
    returns: BOOLEAN,
    nullable: true,
    sql: "map_contains",
  },

  map_from_arrays: {
    doc: "A map of the keys in one array and the values in another of the same length.",
    params: { keys: arrayOrNull, values: arrayOrNull },
    returns: computed("Map<unknown, unknown>", ([keys, values]) =>
      mapOf(requireMapKey(arrayType(keys).element), arrayType(values).element, arrayType(values).containsNull),
    ),
    sql([keys, values], context) {
      const message = (): string => "A map needs as many values as keys.";
      context.translate(/map key list does not align/, "INVALID_ARGUMENT", message);
      return `map(${keys}, ${values})`;
    },
  },
  map_from_entries: {
    doc: "A map from an array of structs that each hold a key and a value. NULL if any of the structs is.",
    params: {
      entries: matching(
        "an array of structs with two fields",
        (type) => type.kind === "array" && type.element.kind === "struct" && type.element.fields.length === 2,
      ),
    },
    returns: computed("Map<unknown, unknown>", ([entries]) => {
      const [key, value] = (arrayType(entries).element as StructType).fields;
      return mapOf(requireMapKey(key!.dataType), value!.dataType, value!.nullable);
    }),
    nullable: ([entries]) => entries!.nullable || arrayType(entries).containsNull,
    sql([entries], context) {
      const { key } = mapType({ dataType: context.type });
      const stored = mapElements(entries, context, (entry) =>
        makeStruct([asMapKey(new Sql(structField(entry, 0), key)), structField(entry, 1)]),
      );
      return `CASE WHEN NOT ${holdsNull(entries)} THEN map_from_entries(${isFloating(key) ? stored : entries}) END`;
    },
  },
  map_concat: {
    doc: "One map with the entries of all. A key may be in only one of them.",
    params: { maps: rest(any) },
    coerce: (maps, settings) => maps.map(() => concatenatedType(maps, settings)),
    returns: computed("$*", concatenatedType),
    sql(maps, context) {
      if (maps.length === 0) return "MAP {}";
      const entries = maps.map((map) =>
        overEntries(mapElements, map, context, (key, value) => makeStruct([asMapKey(key), value])),
      );
      return `map_from_entries(${entries.join(" || ")})`;
    },
  },
  str_to_map: {
    doc: "A map from text such as `a:1,b:2`. Both delimiters are regular expressions.",
    params: {
      text: exactly(STRING),
      pairDelim: optional(exactly(STRING), literal(",", STRING)),
      keyValueDelim: optional(exactly(STRING), literal(":", STRING)),
    },
    returns: mapOf(STRING, STRING),
    sql: parseMap,
  },
});
