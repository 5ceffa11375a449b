import type { ErrorClass } from "../../../../schema/error-classes.js";
import { BOOLEAN, VOID } from "../../plan/types.js";
import { type FunctionTable, sameAs } from "../core/definition.js";
import { any, constant, rest, string } from "../core/parameters.js";
import { writeCase } from "../tables/conditional.js";
import { arrayOperations } from "./javascript/arrays.js";
import { dateOperations } from "./javascript/dates.js";
import { numberOperations } from "./javascript/numbers.js";
import { stringOperations } from "./javascript/strings.js";

/**
 * JavaScript's operators and methods, which compiled lambdas are made of. Nothing but a `$throw` can fail, so DuckDB may
 * compute any of the others early, or for a row that the lambda would not have computed it for.
 */
export const javascriptFunctions: FunctionTable = {
  ...numberOperations,
  ...stringOperations,
  ...arrayOperations,
  ...dateOperations,
  $checked: {
    doc: "The value, unless the test holds. The other arguments then choose a `$throw`, as those of `when` do.",
    notation: ([value]) => `checked(${value})`,
    params: { value: any, test: any, conditionsAndFailures: rest(any, 1) },
    returns: sameAs(0),
    nullable: ([value]) => value!.nullable,
    sql([value, test, ...branches]) {
      // Each WHEN takes time for each row, even one that a file's statistics have ruled out. So good rows meet only one.
      return writeCase([test, branches.length === 1 ? branches[0] : writeCase(branches), value]);
    },
  },
  $required: {
    doc: "True, or the `$throw` if the column is NULL. DuckDB drops it if a file's statistics show no NULL.",
    notation: ([column]) => `assertnotnull(${column})`,
    params: { column: any, failure: any },
    returns: BOOLEAN,
    nullable: false,
    sql: ([column, failure]) => `${column} IS NOT NULL OR ${writeCase([`${column} IS NULL`, failure, "true"])}`,
  },
  $throw: {
    doc: "Fails with a message that has a value in the middle.",
    notation: ([errorClass]) => `throw(${errorClass})`,
    params: { errorClass: constant(string), before: constant(string), value: any, after: constant(string) },
    returns: VOID,
    nullable: false,
    sql: ([errorClass, before, value, after], context) =>
      context.fail(
        errorClass.constant as ErrorClass,
        (text) => [before.constant as string, text, after.constant as string].join(""),
        `${value}`,
      ),
  },
};
