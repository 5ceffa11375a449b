import type * as acorn from "acorn";
import type { Expression } from "../../plan/expressions.js";
import { arithmetic, isArithmetic } from "./arithmetic.js";
import { compare, looselyEqual, strictlyEqual } from "./compare.js";
import { cannotUse, toNumber, truthOf, whetherNullish, withoutNullish } from "./convert.js";
import type { Flow } from "./flow.js";
import { refuse } from "./refusal.js";
import { booleanOf, constant, type Definite, isPrimitive, typeOf, UNDEFINED, type Value } from "./values.js";

export function unary(operator: acorn.UnaryOperator, operand: Value, flow: Flow): Value {
  switch (operator) {
    case "!":
      return booleanOf(flow.terms.not(truthOf(operand, flow)));
    case "-":
      return arithmetic("*", operand, constant(-1), flow);
    case "+":
      return { ...toNumber(operand, flow), source: undefined };
    case "~":
      return arithmetic("^", operand, constant(-1), flow);
    case "void":
      return UNDEFINED;
    case "typeof":
      return flow.map(operand, (each) => constant(typeName(each)));
    case "delete":
      return refuse("it deletes a property");
  }
}

function typeName(value: Definite): string {
  if (value.kind === "opaque" || value.kind === "inherited") return cannotUse(value, "with typeof");
  const type = typeOf(value);
  return type === "function" || (isPrimitive(value) && type !== "null") ? type : "object";
}

export function binary(operator: string, left: Value, right: Value, flow: Flow): Value {
  return isArithmetic(operator)
    ? arithmetic(operator, left, right, flow)
    : booleanOf(test(operator, left, right, flow));
}

function test(operator: string, left: Value, right: Value, flow: Flow): Expression {
  switch (operator) {
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compare(operator, left, right, flow);
    case "===":
      return strictlyEqual(left, right, flow);
    case "!==":
      return flow.terms.not(strictlyEqual(left, right, flow));
    case "==":
      return looselyEqual(left, right, flow);
    case "!=":
      return flow.terms.not(looselyEqual(left, right, flow));
    default:
      return refuse(`it uses the operator ${operator}`);
  }
}

export function logical(operator: acorn.LogicalOperator, left: Value, right: () => Value, flow: Flow): Value {
  if (operator === "??") return flow.branch(whetherNullish(left, flow), right, () => withoutNullish(left, flow));
  const isTruthy = truthOf(left, flow);
  return operator === "&&"
    ? flow.branch(isTruthy, right, () => knowing(false, left, flow))
    : flow.branch(isTruthy, () => knowing(true, left, flow), right);
}

/** What is left of a value once its truth is known. */
function knowing(truth: boolean, value: Value, flow: Flow): Value {
  const possible = flow.only(value, (each) =>
    each.kind === "constant" ? Boolean(each.value) === truth : truth || isPrimitive(each),
  );
  return flow.map(possible, (each) => {
    if (each.kind === "boolean") return constant(truth);
    return each.kind === "string" && !truth ? constant("") : each;
  });
}
