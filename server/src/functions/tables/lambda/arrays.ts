// The functions that apply a lambda to an array's elements.
import type { Expression } from "../../../plan/expressions.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import { arrayOf, BOOLEAN, type DataType, type Field, INT, sameValues, VOID } from "../../../plan/types.js";
import {
  type Arguments,
  computed,
  type FunctionDefinition,
  type FunctionTable,
  sameAs,
} from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { mismatch, requireOrderable } from "../../core/mismatch.js";
import { any, array, lambda, optional } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import {
  type ElementRule,
  filterElements,
  foldElements,
  mapElements,
  once,
  sortElements,
  unlessNull,
} from "../array/list-sql.js";
import { anyNullable, arrayType, exactly } from "../array/typing.js";
import { sortBy } from "./sorting-network.js";

type LambdaParameter = Omit<Field, "name">;

/** How a column's name shows any lambda's parameter. */
const V = "namedlambdavariable()";
const IDENTITY = `lambdafunction(${V}, ${V})`;
const DEFAULT_COMPARATOR =
  `lambdafunction((IF(((${V} IS NULL) AND (${V} IS NULL)), 0, (IF((${V} IS NULL), 1, (IF((${V} IS NULL), -1, ` +
  `(IF((${V} < ${V}), -1, (IF((${V} > ${V}), 1, 0)))))))))), ${V}, ${V})`;

const orNull = (dataType: DataType): LambdaParameter => ({ dataType, nullable: true });

function elementOf(list: Expression | undefined): LambdaParameter {
  return { dataType: arrayType(list).element, nullable: arrayType(list).containsNull };
}

function elementAndIndex([list]: readonly Expression[]): LambdaParameter[] {
  return [elementOf(list), { dataType: INT, nullable: false }];
}

function withIndex(rule: Sql, context: SqlContext): ElementRule {
  return (element, position) => context.apply(rule, element, new Sql(nativeCast(`${position} - 1`, INT), INT, false));
}

function resultsOf(rule: Expression | undefined): DataType {
  return arrayOf(rule!.dataType, rule!.nullable);
}

/** `exists` looks for an element that gives true, and `forall` for one that gives false. */
function quantifier(doc: string, decisive: boolean): FunctionDefinition {
  return {
    doc,
    params: { array, predicate: lambda(exactly(BOOLEAN), 1, ([list]) => [elementOf(list)]) },
    returns: BOOLEAN,
    nullable: anyNullable,
    sql([list, predicate], context) {
      const outcomes = mapElements(list, context, (element) => context.apply(predicate, element));
      // Spark stops at the decisive element, so an error that a later one would raise must not show.
      if (outcomes.includes("error(")) {
        return foldElements(list, new Sql(`${!decisive}`, BOOLEAN), context, (sofar, element) => {
          const outcome = `${sofar} ${decisive ? "OR" : "AND"} ${context.apply(predicate, element)}`;
          return `CASE WHEN ${sofar} = ${decisive} THEN ${decisive} ELSE ${outcome} END`;
        });
      }
      return once(
        new Sql(outcomes, arrayOf(BOOLEAN)),
        context,
        (all) => `CASE WHEN list_contains(${all}, ${decisive}) THEN ${decisive}
          WHEN list_count(${all}) = len(${all}) THEN ${!decisive} END`,
      );
    },
  };
}

function aggregate(args: Arguments, context: SqlContext): string {
  const [list, start, merge] = args;
  const finish = args.at(3);
  const merged = foldElements(list, start, context, (state, element) => context.apply(merge, state, element));
  if (finish === undefined) return merged;
  return unlessNull(
    [list],
    once(new Sql(merged, start.dataType), context, (state) => `${context.apply(finish, state)}`),
  );
}

function sort(args: Arguments, context: SqlContext): string {
  const [list, comparator] = [args[0], args.at(1)];
  if (comparator === undefined) return sortElements(list, context, "ASC", "LAST");
  const undecided = context.fail("COMPARATOR_RETURNS_NULL", "A comparator must give a number, and this one gave NULL.");
  return sortBy(list, context, (later, earlier) => {
    const order = context.apply(comparator, later, earlier);
    return `${comparator.nullable ? `coalesce(${order}, ${undecided})` : order} < 0`;
  });
}

export const arrayLambdaFunctions: FunctionTable = {
  transform: {
    doc: "An array of what a function gives for each element. Its second parameter is the index, counted from 0.",
    params: { array, mapper: lambda(any, 1, elementAndIndex) },
    returns: computed("unknown[]", ([, mapper]) => resultsOf(mapper)),
    nullable: ([list]) => list!.nullable,
    sql: ([list, mapper], context) => mapElements(list, context, withIndex(mapper, context)),
  },
  filter: {
    doc: "The elements for which a function gives true. Its second parameter is the index, counted from 0.",
    params: { array, predicate: lambda(exactly(BOOLEAN), 1, elementAndIndex) },
    returns: sameAs(0),
    nullable: ([list]) => list!.nullable,
    sql: ([list, predicate], context) => filterElements(list, context, withIndex(predicate, context)),
  },
  exists: quantifier("Whether a function gives true for any element. NULL if it does not, but gives a NULL.", true),
  forall: quantifier(
    "Whether a function gives true for every element. NULL if it gives a NULL, and never false.",
    false,
  ),

  aggregate: {
    doc: "Merges an array's elements into a state, first to last, and gives the state or what `finish` makes of it.",
    aliases: ["reduce"],
    notation: ([list, start, merge, finish = IDENTITY], { name }) => `${name}(${list}, ${start}, ${merge}, ${finish})`,
    params: {
      array,
      start: any,
      merge: lambda(any, 2, ([list, start]) => [orNull(start!.dataType), elementOf(list)]),
      finish: optional(lambda(any, 1, ([, start]) => [orNull(start!.dataType)])),
    },
    coerce(args) {
      const types = args.map((arg) => arg.dataType);
      const [state, merged] = [types[1]!, types[2]!];
      if (merged.kind === "void" || sameValues(merged, state)) return types.with(2, state);
      const problem = `merge must give ${sqlTypeName(state)}, the type of start, and gives ${sqlTypeName(merged)}`;
      throw mismatch("UNEXPECTED_INPUT_TYPE", problem);
    },
    returns: computed("unknown", ([, start, , finish]) => (finish ?? start!).dataType),
    nullable: ([list, , , finish]) => list!.nullable || (finish?.nullable ?? true),
    sql: aggregate,
  },
  zip_with: {
    doc: "An array of what a function gives for the two elements at each position. NULLs fill up the shorter array.",
    params: {
      left: array,
      right: array,
      combine: lambda(any, 2, (lists) => lists.map((list) => orNull(arrayType(list).element))),
    },
    returns: computed("unknown[]", ([, , combine]) => resultsOf(combine)),
    nullable: (args) => anyNullable(args.slice(0, 2)),
    sql([left, right, combine], context) {
      const combined = mapElements(new Sql(`list_zip(${left}, ${right})`, arrayOf(VOID)), context, (pair) =>
        context.apply(
          combine,
          ...[left, right].map((list, i) => new Sql(`struct_extract(${pair}, ${i + 1})`, arrayType(list).element)),
        ),
      );
      return unlessNull([left, right], combined);
    },
  },
  array_sort: {
    doc: "An array in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT.",
    notation: ([list, comparator = DEFAULT_COMPARATOR]) => `array_sort(${list}, ${comparator})`,
    params: { array, comparator: optional(lambda(any, 2, ([list]) => [elementOf(list), elementOf(list)])) },
    returns: computed("$0", ([list, comparator]) => {
      if (comparator === undefined) return requireOrderable(list!.dataType);
      if (comparator.dataType.kind === "integer") return list!.dataType;
      throw mismatch("UNEXPECTED_RETURN_TYPE", `the comparator must give INT, not ${sqlTypeName(comparator.dataType)}`);
    }),
    nullable: ([list]) => list!.nullable,
    sql: sort,
  },
};
