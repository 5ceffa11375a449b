// Reading one element of an array or one value of a map, and counting them.
import type { Expression } from "../../../plan/expressions.js";
import { INT, isIntegral, LONG } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import {
  computed,
  type ComputedType,
  type FunctionDefinition,
  type FunctionTable,
  type Overload,
} from "../../core/definition.js";
import { listTypes, mismatch } from "../../core/mismatch.js";
import { any, array, int, map, matching, oneOf, type Parameter, text } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { checked, failZeroIndex, mayBe } from "./list-sql.js";
import { anyNullable, arrayOrNull, arrayType, mapType, ordinal, tightestType, withKey } from "./typing.js";

const ELEMENT: ComputedType = computed("ItemOf<$0, number>", ([list]) => arrayType(list).element);
const MAP_VALUE: ComputedType = computed("ItemOf<$0, number>", ([container]) => mapType(container).value);

const folded = (parameter: Parameter): Parameter => ({ ...parameter, constant: "preferred" });

/** Spark looks into `array(…)` for a constant index. `offsetOf` turns the index into an offset from the start. */
function isElementNullable(
  args: readonly Expression[],
  failsOutside: boolean,
  offsetOf: (index: number, length: number) => number = (index) => index,
): boolean {
  const [list, index] = [args[0]!, constantOf(args[1]!)];
  if (index === undefined || args[1]!.nullable)
    return !failsOutside || anyNullable(args) || arrayType(list).containsNull;
  if (list.kind !== "call" || list.name !== "array") return true;
  return list.args[offsetOf(Number(index), list.args.length)]?.nullable ?? true;
}

function failOutside(
  errorClass: "INVALID_ARRAY_INDEX" | "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
  [list, index]: readonly Sql[],
  context: SqlContext,
): string {
  const alternative = errorClass === "INVALID_ARRAY_INDEX" ? "get" : "try_element_at";
  const detail = `concat(${index}, ' is outside an array of ', len(${list}), ' element(s)')`;
  return context.fail(errorClass, (text) => `The index ${text}. Use ${alternative} to get NULL instead.`, detail);
}

function fromZero(list: Sql, index: Sql): string {
  return `CASE WHEN ${index} >= 0 THEN list_extract(${list}, least(CAST(${index} AS BIGINT), ${2 ** 32}) + 1) END`;
}

function elementAt(doc: string, isStrict: boolean, asKey: (parameter: Parameter) => Parameter): FunctionDefinition {
  const inArray: Overload = {
    params: { collection: array, key: asKey(folded(ordinal)) },
    returns: ELEMENT,
    nullable: (args, { ansi }) =>
      isElementNullable(args, isStrict && ansi, (index, length) => (index < 0 ? length + index : index - 1)),
    sql: ([list, index], context) =>
      checked(
        [
          mayBe(index, (value) => value === 0) && [`${index} = 0 AND ${list} IS NOT NULL`, failZeroIndex(context)],
          isStrict &&
            context.settings.ansi && [
              `abs(CAST(${index} AS BIGINT)) > len(${list})`,
              failOutside("INVALID_ARRAY_INDEX_IN_ELEMENT_AT", [list, index], context),
            ],
        ],
        `list_extract(${list}, ${index})`,
      ),
  };
  const inMap: Overload = {
    params: { collection: map, key: asKey(any) },
    coerce(args) {
      const key = tightestType(mapType(args[0]).key, args[1]!.dataType);
      if (key !== undefined) return [withKey(args[0], key), key];
      throw mismatch("MAP_FUNCTION_DIFF_TYPES", `it takes a map and a key of its type, and not ${listTypes(args)}`);
    },
    returns: MAP_VALUE,
    nullable: true,
    sql: "map_extract_value",
  };
  return { doc, overloads: [inArray, inMap] };
}

function sizeOf(collection: Parameter, count: "len" | "cardinality"): Overload {
  return {
    params: { collection },
    returns: INT,
    nullable: (args, { ansi }) => ansi && anyNullable(args),
    sql: ([value], { settings }) => (settings.ansi ? `${count}(${value})` : `coalesce(${count}(${value}), -1)`),
  };
}

export const accessFunctions: FunctionTable = {
  "[]": {
    doc: "An array's element, counted from 0, or a map's value.",
    client: false,
    notation: ([container, key]) => `${container}[${key}]`,
    overloads: [
      {
        params: {
          array,
          index: matching("a whole number", isIntegral, ({ kind }) => (kind === "void" ? LONG : undefined)),
        },
        returns: ELEMENT,
        nullable: (args, { ansi }) => isElementNullable(args, ansi),
        sql: ([list, index], context) =>
          checked(
            [
              context.settings.ansi && [
                `${list} IS NOT NULL AND (${index} < 0 OR ${index} >= len(${list}))`,
                failOutside("INVALID_ARRAY_INDEX", [list, index], context),
              ],
            ],
            fromZero(list, index),
          ),
      },
      {
        params: { map, key: any },
        coerce([container, key], settings) {
          const keyType = oneOf(mapType(container).key).accept(key!.dataType, settings);
          return keyType && [container!.dataType, keyType];
        },
        returns: MAP_VALUE,
        nullable: true,
        sql: "map_extract_value",
      },
    ],
  },
  get: {
    doc: "An array's element, counted from 0. NULL if the index is outside the array.",
    params: { array, index: folded(int) },
    returns: ELEMENT,
    nullable: (args) => isElementNullable(args, false),
    sql: ([list, index]) => fromZero(list, index),
  },
  element_at: elementAt("An array's element, counted from 1 or back from -1, or a map's value for a key.", true, text),
  try_element_at: elementAt("As `element_at`, but NULL if the index is outside the array.", false, (key) => key),

  size: {
    doc: "The number of an array's elements or a map's entries. Without ANSI mode, -1 for NULL.",
    aliases: ["cardinality"],
    overloads: [sizeOf(arrayOrNull, "len"), sizeOf(map, "cardinality")],
  },
  array_size: {
    doc: "The number of an array's elements.",
    params: { array: arrayOrNull },
    returns: INT,
    sql: "len",
  },
};
