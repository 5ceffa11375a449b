import type { Call, Expression, Literal, SortKey } from "./expressions.js";
import { sqlTypeName, typeName } from "./type-names.js";
import { formatHex, formatValue } from "./values.js";

/** The name that Spark gives a column that has no alias. Messages quote expressions this way too. */
export function prettyName(expression: Expression): string {
  switch (expression.kind) {
    case "attribute":
      return expression.name;
    case "alias":
      return `${prettyName(expression.child)} AS ${expression.name}`;
    case "literal":
      return prettyLiteral(expression);
    case "call":
      return writeCall(expression, prettyName);
    case "cast": {
      const child = prettyName(expression.child);
      const keyword = expression.mode === "try" ? "TRY_CAST" : "CAST";
      if (!expression.explicit) return child;
      return `${keyword}(${child} AS ${sqlTypeName(expression.dataType)})`;
    }
    case "field":
      return `${prettyName(expression.child)}.${expression.name}`;
  }
}

/** As `explain` prints it, with attribute ids and every cast. */
export function printExpression(expression: Expression): string {
  const suffix = expression.dataType.kind === "long" ? "L" : "";
  switch (expression.kind) {
    case "attribute":
      return `${expression.name}#${expression.id}${suffix}`;
    case "alias":
      return `${printExpression(expression.child)} AS ${expression.name}#${expression.id}${suffix}`;
    case "literal":
      return literalText(expression);
    case "call":
      return writeCall(expression, printExpression);
    case "cast": {
      const keyword = expression.mode === "try" ? "try_cast" : "cast";
      return `${keyword}(${printExpression(expression.child)} as ${typeName(expression.dataType)})`;
    }
    case "field":
      return `${printExpression(expression.child)}.${expression.name}`;
  }
}

export function printSortOrder({ descending, nullsFirst }: Omit<SortKey, "child">): string {
  return `${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function writeCall({ notation, args }: Call, write: (argument: Expression) => string): string {
  return notation.map((part) => (typeof part === "string" ? part : write(args[part]!))).join("");
}

function literalText({ value, dataType }: Literal): string {
  return formatValue(value, dataType, { timeZone: "UTC", null: "null", binary: (bytes) => `0x${formatHex(bytes)}` });
}

function prettyLiteral(literal: Literal): string {
  if (literal.value === null) return "NULL";
  if (literal.spelling !== undefined) return literal.spelling;
  switch (literal.dataType.kind) {
    case "binary":
      return `X'${formatHex(literal.value as Uint8Array)}'`;
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return `${sqlTypeName(literal.dataType)} '${literalText(literal)}'`;
    default:
      return literalText(literal);
  }
}
