// Looking for values in an array.
import { commonType } from "../../../plan/coercion.js";
import type { Expression } from "../../../plan/expressions.js";
import { BOOLEAN, type DataType, LONG } from "../../../plan/types.js";
import { computed, type FunctionDefinition, type FunctionTable, sameAs } from "../../core/definition.js";
import { requireOrderable } from "../../core/mismatch.js";
import { hasNativeOrder } from "../../core/ordering.js";
import { any, matching, type Parameter, text } from "../../core/parameters.js";
import { filterElements, holdsNull, once, sortElements, unlessNull } from "./list-sql.js";
import { anyNullable, arrayOrNull, arrayType, requireTyped, sharedElementType, withElement } from "./typing.js";

/** It lets an untyped NULL through as it is, for `requireTyped` to refuse. */
const searched: Parameter = matching("an array", ({ kind }) => kind === "array" || kind === "void");

function comparedIn(list: Expression | undefined, element: DataType): DataType[] {
  return [withElement(list, requireOrderable(element)), element];
}

function extreme(doc: string, name: "list_min" | "list_max"): FunctionDefinition {
  return {
    doc,
    params: { array: arrayOrNull },
    returns: computed("ItemOf<$0, number>", ([list]) => requireOrderable(arrayType(list).element)),
    nullable: true,
    sql: ([list], context) =>
      hasNativeOrder(context.type)
        ? `${name}(${list})`
        : `${sortElements(list, context, name === "list_min" ? "ASC" : "DESC", "LAST")}[1]`,
  };
}

export const searchFunctions: FunctionTable = {
  array_contains: {
    doc: "Whether an array holds a value. NULL if it does not, but holds a NULL.",
    params: { array: searched, value: text(any) },
    coerce([list, value], settings) {
      requireTyped(list!, value!);
      return comparedIn(
        list,
        sharedElementType(list!, value!, (a, b) => commonType([a, b], settings, false)),
      );
    },
    returns: BOOLEAN,
    nullable: (args) => anyNullable(args) || arrayType(args[0]).containsNull,
    sql([list, value]) {
      const contains = `list_contains(${list}, ${value})`;
      if (!arrayType(list).containsNull) return contains;
      return `CASE WHEN ${contains} THEN true WHEN ${value} IS NOT NULL AND NOT ${holdsNull(list)} THEN false END`;
    },
  },
  array_position: {
    doc: "Where a value first occurs in an array, counted from 1, or 0 if it does not.",
    params: { array: searched, value: text(any) },
    coerce([list, value]) {
      requireTyped(list!);
      return comparedIn(list, sharedElementType(list!, value!));
    },
    returns: LONG,
    sql: ([list, value]) => unlessNull([list, value], `coalesce(list_position(${list}, ${value}), 0)`),
  },
  array_remove: {
    doc: "An array without the elements that equal a value.",
    params: { array: any, value: text(any) },
    coerce: ([list, value]) => comparedIn(list, sharedElementType(list!, value!)),
    returns: sameAs(0),
    sql: ([list, value], context) =>
      unlessNull(
        [value],
        once(value, context, (unwanted) =>
          filterElements(list, context, (element) => `${element} IS DISTINCT FROM ${unwanted}`),
        ),
      ),
  },
  array_min: extreme("An array's least element that is not NULL.", "list_min"),
  array_max: extreme("An array's greatest element that is not NULL. NaN is greater than any number.", "list_max"),
};
