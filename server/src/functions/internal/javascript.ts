import { VOID } from "../../plan/types.js";
import type { ErrorClass } from "../../../../schema/error-classes.js";
import type { FunctionTable } from "../core/definition.js";
import { any, constant, string } from "../core/parameters.js";
import { arrayOperations } from "./javascript/arrays.js";
import { dateOperations } from "./javascript/dates.js";
import { numberOperations } from "./javascript/numbers.js";
import { stringOperations } from "./javascript/strings.js";

/**
 * JavaScript's operators and methods, which compiled lambdas are made of. Only `$throw` can fail, so DuckDB may
 * compute any of the others early, or for a row that the lambda would not have computed it for.
 */
export const javascriptFunctions: FunctionTable = {
  ...numberOperations,
  ...stringOperations,
  ...arrayOperations,
  ...dateOperations,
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
