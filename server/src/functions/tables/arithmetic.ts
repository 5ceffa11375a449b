import { commonType, operandType } from "../../plan/coercion.js";
import { type DecimalOperator, decimalResult } from "../../plan/decimals.js";
import type { Expression } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { type DataType, type DecimalType, DOUBLE, INTEGRAL_BITS, isIntegral, isNumeric } from "../../plan/types.js";
import { wrapAround } from "../cast/numbers.js";
import { decimalArithmetic } from "../core/decimal-arithmetic.js";
import {
  computed,
  type FunctionDefinition,
  type FunctionTable,
  infix,
  type Overload,
  overloadsOf,
  sameAs,
} from "../core/definition.js";
import { listTypes, mismatch } from "../core/mismatch.js";
import { any, numeric } from "../core/parameters.js";
import type { Sql, SqlContext } from "../core/sql.js";

/** Two decimals keep their own types, which decide the result's. Anything else meets in one type. */
function numericOperands(args: readonly Expression[], settings: Settings): DataType[] {
  const [left, right] = args as [Expression, Expression];
  const isUntyped = (type: DataType): boolean => type.kind === "string" || type.kind === "void";
  const types = [operandType(left, right), operandType(right, left)].map((type) =>
    type.kind === "string" && !settings.ansi ? DOUBLE : type,
  );
  if (types.every((type) => type.kind === "decimal")) return types;

  const common =
    types.every(isUntyped) && types.some((type) => type.kind === "void") ? DOUBLE : commonType(types, settings);
  if (common === undefined) throw mismatch("BINARY_OP_DIFF_TYPES", `the types ${listTypes(args)} do not mix`);
  if (!isNumeric(common)) throw mismatch("BINARY_OP_WRONG_TYPE", `it takes numbers, and not ${sqlTypeName(common)}`);
  return [common, common];
}

function binary(
  operator: DecimalOperator,
  doc: string,
  sql: (a: Sql, b: Sql, context: SqlContext) => string,
): FunctionDefinition {
  const isDivision = operator === "/" || operator === "%";
  return {
    doc,
    client: false,
    notation: infix(operator),
    params: { left: any, right: any },
    coerce(args, settings) {
      const types = numericOperands(args, settings);
      return operator === "/" && types[0]!.kind !== "decimal" ? [DOUBLE, DOUBLE] : types;
    },
    returns: computed("number", (args) => {
      const [a, b] = args.map((arg) => arg.dataType) as [DataType, DecimalType];
      return a.kind === "decimal" ? decimalResult(operator, a, b) : a;
    }),
    nullable: (args, { ansi }) =>
      isDivision || args.some((arg) => arg.nullable || (!ansi && arg.dataType.kind === "decimal")),
    sql: ([a, b], context) => sql(a, b, context),
  };
}

const OPERATION_NAMES = { "+": "addition", "-": "subtraction", "*": "multiplication" } as const;

function exact(operator: keyof typeof OPERATION_NAMES): (a: Sql, b: Sql, context: SqlContext) => string {
  return (a, b, context) => {
    const { type } = context;
    if (type.kind === "decimal") return decimalArithmetic(operator, a, b, type, context);
    if (!isIntegral(type)) return `${a} ${operator} ${b}`;
    if (!context.settings.ansi) return wrapAround(`CAST(${a} AS HUGEINT) ${operator} ${b}`, type);

    const bits = INTEGRAL_BITS[type.kind];
    context.translate(
      new RegExp(String.raw`Overflow in ${OPERATION_NAMES[operator]} of INT${bits} \((.*?)\)`),
      bits < 32 ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW",
      ([, operation]) => `${operation} overflows ${sqlTypeName(type)}. Cast an operand to a wider type.`,
    );
    return `${a} ${operator} ${b}`;
  };
}

function unlessZero(operator: "/" | "%"): (a: Sql, b: Sql, context: SqlContext) => string {
  return (a, b, context) => {
    const { type } = context;
    // DuckDB fails on the smallest integer % -1.
    const divisor = isIntegral(type) && b.constant === undefined ? `CASE WHEN ${b} = -1 THEN 1 ELSE ${b} END` : b;
    const result =
      type.kind === "decimal" ? decimalArithmetic(operator, a, b, type, context) : `${a} ${operator} ${divisor}`;
    if (b.constant !== undefined && Number(b.constant) > 0) return result;

    const errorClass = operator === "/" ? "DIVIDE_BY_ZERO" : "REMAINDER_BY_ZERO";
    const onZero = context.settings.ansi ? context.fail(errorClass, "Division by zero.") : "NULL";
    return `CASE WHEN ${b} = 0 AND ${a} IS NOT NULL THEN ${onZero} ELSE ${result} END`;
  };
}

const negation: Overload = {
  params: { value: numeric },
  returns: { ...sameAs(0), typescript: "number" },
  sql([value], context) {
    const { type } = context;
    if (isIntegral(type) && !context.settings.ansi) return wrapAround(`-CAST(${value} AS HUGEINT)`, type);
    context.translate(/Overflow in negation/, "ARITHMETIC_OVERFLOW", () => "The smallest integer has no negative.");
    return `-(${value})`;
  },
};

function withUnary(operator: FunctionDefinition, unary: Overload): FunctionDefinition {
  const prefix: Overload = { ...unary, notation: ([value], { name }) => `(${name} ${value})` };
  return {
    doc: operator.doc,
    client: false,
    notation: operator.notation,
    overloads: [...overloadsOf(operator), prefix],
  };
}

export const arithmeticOperators: FunctionTable = {
  "+": withUnary(binary("+", "The sum.", exact("+")), { ...negation, sql: ([value]) => `${value}` }),
  "-": withUnary(binary("-", "The difference.", exact("-")), negation),
  "*": binary("*", "The product.", exact("*")),
  "/": binary("/", "The quotient, which is a double unless the operands are decimals.", unlessZero("/")),
  "%": binary("%", "The remainder, which has the sign of the dividend.", unlessZero("%")),

  negative: { doc: "The number with the opposite sign.", ...negation },
};
