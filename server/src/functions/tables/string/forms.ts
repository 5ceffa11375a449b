// What the forms of the string functions have in common.
import { type Expression, literal } from "../../../plan/expressions.js";
import { INT, STRING } from "../../../plan/types.js";
import { matching, type Parameter, string } from "../../core/parameters.js";
import type { Sql } from "../../core/sql.js";

export const intLiteral = (value: number): Expression => literal(value, INT);
export const textLiteral = (value: string): Expression => literal(value, STRING);

/** Like `oftenConstant(string)`, but in the client a string names a column, as it does in PySpark. */
export const foldedString: Parameter = { ...string, constant: "preferred" };

/** Unlike `string`, it does not turn other types into text. */
export const onlyString: Parameter = matching(
  "STRING",
  ({ kind }) => kind === "string",
  ({ kind }) => (kind === "void" ? STRING : undefined),
);

/** Unlike `binary`, it does not take text. Its overload goes first, since one for text would take binary too. */
export const onlyBinary: Parameter = matching("BINARY", ({ kind }) => kind === "binary");

/** A condition that is known now, or SQL that decides it for each row. */
export type Condition = boolean | string;

/** `usual` also serves where the condition is NULL. */
export function unless(condition: Condition, exception: Sql | string, usual: Sql | string): string {
  if (typeof condition === "boolean") return `${condition ? exception : usual}`;
  return `CASE WHEN ${condition} THEN ${exception} ELSE ${usual} END`;
}

export function isBelow(value: Sql, bound: number): Condition {
  return typeof value.constant === "number" ? value.constant < bound : `${value} < ${bound}`;
}

export function isZero(value: Sql): Condition {
  return typeof value.constant === "number" ? value.constant === 0 : `${value} = 0`;
}

export function isEmpty(text: Sql): Condition {
  return typeof text.constant === "string" ? text.constant === "" : `${text} = ''`;
}

export function isNotAscii(text: Sql): string {
  return `strlen(${text}) <> length(${text})`;
}

/** Unlike `greatest`, it keeps NULL. */
export function notNegative(value: Sql): string {
  return unless(isBelow(value, 0), "0", value);
}

/** Gives NULL if any of the arguments is NULL, where `sql` would not by itself. */
export function keepingNulls(args: readonly Sql[], sql: string): string {
  const tests = args.filter((arg) => arg.nullable).map((arg) => `${arg} IS NULL`);
  return unless(tests.length > 0 && tests.join(" OR "), "NULL", sql);
}

export const asInt = (sql: string): string => `CAST(${sql} AS INTEGER)`;
