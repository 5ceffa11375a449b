// The functions that apply a lambda to a map's entries.
import { commonType } from "../../../plan/coercion.js";
import type { Expression } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import { arrayOf, BOOLEAN, type DataType, mapOf } from "../../../plan/types.js";
import { type Arguments, computed, type FunctionTable, sameAs } from "../../core/definition.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { any, lambda, map, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { filterElements, mapElements, once } from "../array/list-sql.js";
import { firstOccurrences } from "../array/sets.js";
import { anyNullable, exactly, mapType, requireMapKey, withKey } from "../array/typing.js";
import { overEntries } from "../map.js";

const isMapNullable = ([source]: readonly Expression[]): boolean => source!.nullable;

function ofEntry(result: Parameter): Parameter {
  return lambda(result, 2, ([source]) => [
    { dataType: mapType(source).key, nullable: false },
    { dataType: mapType(source).value, nullable: mapType(source).valueContainsNull },
  ]);
}

function applied(traverse: typeof mapElements, [source, rule]: Arguments, context: SqlContext): string {
  return overEntries(traverse, source, context, (key, value) => context.apply(rule, key, value));
}

function sharedKey(args: readonly Expression[], settings: Settings): DataType {
  const maps = args.slice(0, 2);
  const key = commonType(
    maps.map((each) => mapType(each).key),
    settings,
    false,
  );
  if (key !== undefined) return key;
  throw mismatch("MAP_ZIP_WITH_DIFF_TYPES", `the keys of ${listTypes(maps)} have no type in common`);
}

function zip(maps: readonly [Sql, Sql], combine: Sql, context: SqlContext): string {
  const keysType = arrayOf(mapType(maps[0]).key);
  const allKeys = new Sql(`(map_keys(${maps[0]}) || map_keys(${maps[1]}))`, keysType);
  return once(new Sql(firstOccurrences(allKeys, context), keysType), context, (keys) => {
    const values = mapElements(keys, context, (key) =>
      context.apply(
        combine,
        key,
        ...maps.map((each) => new Sql(`map_extract_value(${each}, ${key})`, mapType(each).value)),
      ),
    );
    return `map(${keys}, ${values})`;
  });
}

export const mapLambdaFunctions: FunctionTable = {
  map_filter: {
    doc: "The entries for whose key and value a function gives true.",
    params: { map, predicate: ofEntry(exactly(BOOLEAN)) },
    returns: sameAs(0),
    nullable: isMapNullable,
    sql: (args, context) => `map_from_entries(${applied(filterElements, args, context)})`,
  },
  transform_keys: {
    doc: "A map whose keys are what a function gives for each key and value.",
    params: { map, mapper: ofEntry(any) },
    returns: computed("Map<unknown, unknown>", ([source, mapper]) => withKey(source, requireMapKey(mapper!.dataType))),
    nullable: isMapNullable,
    sql: (args, context) => `map(${applied(mapElements, args, context)}, map_values(${args[0]}))`,
  },
  transform_values: {
    doc: "A map whose values are what a function gives for each key and value.",
    params: { map, mapper: ofEntry(any) },
    returns: computed("Map<unknown, unknown>", ([source, mapper]) =>
      mapOf(mapType(source).key, mapper!.dataType, mapper!.nullable),
    ),
    nullable: isMapNullable,
    sql: (args, context) => `map(map_keys(${args[0]}), ${applied(mapElements, args, context)})`,
  },
  map_zip_with: {
    doc: "A map with the keys of both, whose values are what a function gives for a key and its two values.",
    params: {
      left: map,
      right: map,
      combine: lambda(any, 3, (maps, settings) => [
        { dataType: sharedKey(maps, settings), nullable: false },
        ...maps.map((each) => ({ dataType: mapType(each).value, nullable: true })),
      ]),
    },
    coerce: (args, settings) =>
      args.map((arg) => (arg.kind === "lambda" ? arg.dataType : withKey(arg, sharedKey(args, settings)))),
    returns: computed("Map<unknown, unknown>", (args, settings) =>
      mapOf(sharedKey(args, settings), args[2]!.dataType, args[2]!.nullable),
    ),
    nullable: (args) => anyNullable(args.slice(0, 2)),
    sql: ([left, right, combine], context) =>
      once(left, context, (first) => once(right, context, (second) => zip([first, second], combine, context))),
  },
};
