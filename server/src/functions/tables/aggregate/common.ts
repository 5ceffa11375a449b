// What the aggregates' tables share.
import { QueryError } from "../../../plan/errors.js";
import type { Expression } from "../../../plan/expressions.js";
import { arrayOf, type DataType, DOUBLE, INT, isIntegral, isNumeric, structOf } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { constantOf } from "../../constants.js";
import type { WrittenCall } from "../../core/definition.js";
import { makeStruct, structField } from "../../core/duckdb-syntax.js";
import { mismatch } from "../../core/mismatch.js";
import { matching, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";

export const integral: Parameter = matching("a whole number", isIntegral, ({ kind }) =>
  kind === "void" ? INT : undefined,
);

/** Keeps a number's type. Unlike `numeric`, it refuses a timestamp. */
export const number: Parameter = matching("a number", isNumeric, ({ kind }) =>
  kind === "string" || kind === "void" ? DOUBLE : undefined,
);

/** A call's name in a column, for the notations that rename it or hide arguments. */
export function writeCall(name: string, args: readonly string[], { distinct }: WrittenCall): string {
  return `${name}(${distinct ? "DISTINCT " : ""}${args.join(", ")})`;
}

/** The value of an argument that must be a constant other than NULL. */
export function requireConstant(arg: Expression, name: string): NonNullable<Value> {
  const value = constantOf(arg);
  if (value === undefined) throw mismatch("NON_FOLDABLE_INPUT", `${name} must be a constant`);
  if (value === null) throw mismatch("UNEXPECTED_NULL", `${name} must not be NULL`);
  return value;
}

export function requireBetween(value: Value, name: string, min: number, max: number): void {
  if (value !== null && Number(value) >= min && Number(value) <= max) return;
  throw mismatch("VALUE_OUT_OF_RANGE", `${name} must be from ${min} to ${max}, but is ${String(value ?? "NULL")}`);
}

export function requireOneKey(keys: readonly Expression[]): Expression {
  if (keys.length === 1) return keys[0]!;
  const message = `WITHIN GROUP must give this function the one value to work on, but it has ${keys.length}.`;
  throw new QueryError("INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS", message);
}

export function refuseDistinct(name: string, { aggregation }: SqlContext): void {
  if (!aggregation.distinct) return;
  throw new QueryError("INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED", `${name} does not take DISTINCT.`);
}

/** The values that are not NULL, as a list. It is NULL if there are none. */
export function listOf(value: Sql, context: SqlContext, distinct?: boolean): Sql {
  const list = context.aggregateWith({ name: "list", args: [value], where: isPresent(value), distinct });
  return new Sql(list, arrayOf(value.dataType, false));
}

/** A condition that keeps out NULLs, unless there can be none. */
export function isPresent(...values: Sql[]): string | undefined {
  const conditions = values.filter(({ nullable }) => nullable).map((value) => `${value} IS NOT NULL`);
  return conditions.join(" AND ") || undefined;
}

/** Names the results of aggregates for `body`, which can then repeat them or use them inside a lambda. */
export function withResults(
  results: readonly (Sql | string)[],
  context: SqlContext,
  body: (...names: string[]) => string,
): string {
  const all = context.variable(structOf([]));
  const names = results.map((_, position) => structField(all, position));
  return `list_transform([${makeStruct(results)}], lambda ${all}: ${body(...names)})[1]`;
}

/** Applies `body` to each item of a list. */
export function mapList(
  list: string,
  context: SqlContext,
  body: (item: Sql) => string,
  itemType: DataType = DOUBLE,
): string {
  const item = context.variable(itemType);
  return `list_transform(${list}, lambda ${item}: ${body(item)})`;
}
