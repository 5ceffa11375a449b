// Arrays as sets. A result keeps its elements in the order in which they first occur, and NULL counts as one.
import type { Expression } from "../../../plan/expressions.js";
import { arrayOf, type ArrayType, BOOLEAN, LONG, structOf } from "../../../plan/types.js";
import { computed, type FunctionTable, type Overload, sameAs } from "../../core/definition.js";
import { makeStruct, structField } from "../../core/duckdb-syntax.js";
import { listTypes, mismatch, requireOrderable } from "../../core/mismatch.js";
import { any } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { filterElements, holdsNull, mapElements, once, unlessNull, withoutNegativeZero } from "./list-sql.js";
import { anyNullable, arrayOrNull, arrayType, tightestType, withElement } from "./typing.js";

/** Up to this length, searching the array for each of its elements is faster than sorting it. */
const MAX_SEARCHED_LENGTH = 200;

/** The elements that equal none before them, from those after the first `skipped`. */
export function firstOccurrences(elements: Sql, context: SqlContext, skipped: string = "0"): string {
  return once(elements, context, (list) => {
    const bySearch = filterElements(
      list,
      context,
      (element, position) => `${position} > ${skipped} AND list_position(${list}, ${element}) = ${position}`,
    );
    const bySort = `list_select(${list}, ${firstPositions(list, context, skipped)})`;
    return `CASE WHEN len(${list}) <= ${MAX_SEARCHED_LENGTH} THEN ${bySearch} ELSE ${bySort} END`;
  });
}

/** Sorted together with its position, an element's first occurrence starts the run of those that equal it. */
function firstPositions(list: Sql, context: SqlContext, skipped: string): string {
  const pairsType = arrayOf(
    structOf([
      { name: "element", dataType: arrayType(list).element, nullable: true },
      { name: "position", dataType: LONG, nullable: false },
    ]),
  );
  const pairs = mapElements(list, context, (element, position) => makeStruct([element, position]));
  return once(new Sql(`list_sort(${pairs})`, pairsType), context, (sorted) => {
    const starts = filterElements(sorted, context, (pair, rank) => {
      const differs = `${structField(pair, 0)} IS DISTINCT FROM ${structField(`${sorted}[${rank} - 1]`, 0)}`;
      return `${structField(pair, 1)} > ${skipped} AND (${rank} = 1 OR ${differs})`;
    });
    return `list_sort(${mapElements(new Sql(starts, pairsType), context, (pair) => structField(pair, 1))})`;
  });
}

function except(left: Sql, right: Sql, context: SqlContext): Sql {
  const sql = once(right, context, (unwanted) =>
    firstOccurrences(new Sql(`(${unwanted} || ${left})`, left.dataType), context, `len(${unwanted})`),
  );
  return new Sql(sql, left.dataType);
}

function asResult(elements: Sql | string, context: SqlContext): string {
  return `${withoutNegativeZero(new Sql(`${elements}`, context.type), context)}`;
}

function sharedType(args: readonly Expression[]): ArrayType {
  const [left, right] = [args[0]!.dataType, args[1]!.dataType];
  const shared = left.kind === "array" && right.kind === "array" ? tightestType(left, right) : undefined;
  if (shared !== undefined) return requireOrderable(shared) as ArrayType;
  throw mismatch("BINARY_ARRAY_DIFF_TYPES", `it takes two arrays of one type, and not ${listTypes(args)}`);
}

const twoArrays: Pick<Overload, "params" | "coerce"> = {
  params: { left: any, right: any },
  coerce(args) {
    const { element } = sharedType(args);
    return args.map((arg) => withElement(arg, element));
  },
};

export const setFunctions: FunctionTable = {
  array_distinct: {
    doc: "An array without its repeated elements.",
    params: { array: arrayOrNull },
    returns: computed("$0", ([list]) => requireOrderable(list!.dataType)),
    sql: ([list], context) => asResult(firstOccurrences(list, context), context),
  },
  array_union: {
    doc: "The distinct elements that are in either array.",
    ...twoArrays,
    returns: computed("$*", sharedType),
    sql: ([left, right], context) =>
      asResult(firstOccurrences(new Sql(`(${left} || ${right})`, context.type), context), context),
  },
  array_intersect: {
    doc: "The distinct elements that are in both arrays.",
    ...twoArrays,
    returns: computed("$0", (args) =>
      arrayOf(
        sharedType(args).element,
        args.every((arg) => arrayType(arg).containsNull),
      ),
    ),
    sql: ([left, right], context) =>
      asResult(
        once(left, context, (list) => `${except(list, except(list, right, context), context)}`),
        context,
      ),
  },
  array_except: {
    doc: "The distinct elements of the first array that are not in the second.",
    ...twoArrays,
    returns: sameAs(0),
    sql: ([left, right], context) => asResult(except(left, right, context), context),
  },
  arrays_overlap: {
    doc: "Whether two arrays share an element. NULL if they do not, but neither is empty and one holds a NULL.",
    ...twoArrays,
    returns: BOOLEAN,
    nullable: (args) => anyNullable(args) || args.some((arg) => arrayType(arg).containsNull),
    sql([left, right]) {
      const isUnknown = `len(${left}) > 0 AND len(${right}) > 0 AND (${holdsNull(left)} OR ${holdsNull(right)})`;
      return unlessNull(
        [left, right],
        `CASE WHEN list_has_any(${left}, ${right}) THEN true WHEN ${isUnknown} THEN NULL ELSE false END`,
      );
    },
  },
};
