import type { Call, Expression, Literal, SortOrder, Subquery, WindowCall, WindowFrame } from "./expressions.js";
import { sqlTypeName, typeName } from "./type-names.js";
import { isNested, isNumeric } from "./types.js";
import { formatHex, formatJavaDecimal, formatValue } from "./values.js";

/** The name that Spark gives a column that has no alias. Messages quote expressions this way too. */
export function prettyName(expression: Expression): string {
  switch (expression.kind) {
    case "attribute":
      return expression.name;
    case "alias":
      return expression.isLateral
        ? `lateralAliasReference(${expression.name})`
        : `${prettyName(expression.child)} AS ${expression.name}`;
    case "literal":
      return prettyLiteral(expression);
    case "call":
      return writeCall(expression, prettyName);
    case "cast": {
      const child = prettyName(expression.child);
      const keyword = expression.mode === "try" ? "TRY_CAST" : "CAST";
      if (!expression.explicit || isNested(expression.dataType)) return child;
      return `${keyword}(${child} AS ${sqlTypeName(expression.dataType)})`;
    }
    case "field":
      return `${prettyName(expression.child)}.${expression.name}`;
    case "lambda":
      return `lambdafunction(${[expression.body, ...expression.params].map(prettyName).join(", ")})`;
    case "variable":
      return "namedlambdavariable()";
    case "outer":
      return `outer(${[...(expression.column.qualifier ?? []), expression.column.name].join(".")})`;
    case "subquery":
      return writeSubquery(expression, prettyName);
    case "window":
      return writeWindow(expression, prettyName);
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
    case "lambda":
      return `lambdafunction(${[expression.body, ...expression.params].map(printExpression).join(", ")})`;
    case "variable":
      return `lambda ${expression.name}#${expression.id}${suffix}`;
    case "outer":
      return `outer(${printExpression(expression.column)})`;
    case "subquery":
      return writeSubquery(expression, printExpression);
    case "window":
      return writeWindow(expression, printExpression);
  }
}

export function printSortOrder({ descending, nullsFirst }: SortOrder): string {
  return `${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

type Write = (expression: Expression) => string;

function writeCall({ notation, args, filter }: Call, write: Write): string {
  const call = notation.map((part) => (typeof part === "string" ? part : write(args[part]!))).join("");
  return filter === undefined ? call : `${call} FILTER (WHERE ${write(filter)})`;
}

function writeSubquery({ form, values, correlated }: Subquery, write: Write): string {
  const [sought, outer] = [values, correlated].map((list) => list.map(write).join(", "));
  return form === "in"
    ? `(${sought} IN (listquery(${outer})))`
    : `${form === "exists" ? form : "scalarsubquery"}(${outer})`;
}

function writeWindow({ call, partitionBy, orderBy, frame }: WindowCall, write: Write): string {
  const bound = (offset: WindowFrame["start"], direction: string): string => {
    if (typeof offset !== "object") return offset === undefined ? `UNBOUNDED ${direction}` : "CURRENT ROW";
    const negated = /^\(- (.*)\)$/s.exec(offset.spelling ?? "")?.[1];
    // Spark casts an offset to the type of a numeric key, and then no longer sees its sign.
    const key = frame.unit === "range" ? orderBy[0]!.child.dataType : offset.dataType;
    const isCast = isNumeric(key) && key.kind !== offset.dataType.kind;
    return negated === undefined || isCast ? `${write(offset)} FOLLOWING` : `${negated} PRECEDING`;
  };
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(write).join(", ")}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map((key) => `${write(key.child)} ${printSortOrder(key)}`).join(", ")}`,
    `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start, "PRECEDING")} AND ${bound(frame.end, "FOLLOWING")}`,
  ];
  return `${write(call)} OVER (${clauses.filter(Boolean).join(" ")})`;
}

function literalText({ value, dataType }: Literal): string {
  return formatValue(value, dataType, { timeZone: "UTC", null: "null", binary: (bytes) => `0x${formatHex(bytes)}` });
}

function prettyLiteral(literal: Literal): string {
  if (literal.spelling !== undefined) return literal.spelling;
  if (literal.value === null) return "NULL";
  switch (literal.dataType.kind) {
    case "decimal":
      return formatJavaDecimal(literal.value as bigint, literal.dataType.scale);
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
