// Going through an array item by item. The guards of a callback become guards of the row, outside the engine's lambda.
import type { Expression, Lambda, Variable } from "../../plan/expressions.js";
import { type ArrayType, INT } from "../../plan/types.js";
import { wholeOf } from "./convert.js";
import type { Flow, Guard } from "./flow.js";
import { type Terms, TRUE } from "./terms.js";
import { type ArrayValue, listOf, MAX_LENGTH, type Value } from "./values.js";

/** A lambda over an array's elements, and the ways in which it fails. */
interface ElementRule {
  readonly lambda: Lambda;
  readonly guards: readonly Guard[];
}

export function elementOf({ elements }: ArrayValue, terms: Terms): Variable {
  const { element, containsNull } = elements.dataType as ArrayType;
  return terms.variable("item", element, containsNull);
}

export function ruleFor(array: ArrayValue, body: (item: Value) => Expression, flow: Flow): ElementRule {
  const element = elementOf(array, flow.terms);
  const { result, guards } = flow.apart(() => body(array.itemOf(element)));
  return { lambda: flow.terms.lambda([element], result), guards };
}

/** Fails the rows in which a guard of the rule stops any of these elements. */
export function guardElements(elements: Expression, element: Variable, guards: readonly Guard[], flow: Flow): void {
  const { terms } = flow;
  for (const { condition, failure } of guards) {
    const failing = terms.call("filter", elements, terms.lambda([element], condition));
    const quoted =
      failure.quoted &&
      terms.call("$item", terms.call("transform", failing, terms.lambda([element], failure.quoted)), terms.long(0));
    flow.failIf(terms.call(">", terms.call("$size", failing), terms.long(0)), { ...failure, quoted });
  }
}

/** Calls `transform` or `filter` with a rule that is applied to every item. */
export function overItems(
  name: "transform" | "filter",
  array: ArrayValue,
  body: (item: Value) => Expression,
  flow: Flow,
): Expression {
  const { lambda, guards } = ruleFor(array, body, flow);
  const element = lambda.params[0]!;
  guardElements(array.elements, element, guards, flow);
  return name === "transform" && lambda.body === element
    ? array.elements
    : flow.terms.call(name, array.elements, lambda);
}

/** The position of the first item that passes, or -1. The items after it are not tested, and so cannot fail. */
export function findIndex(array: ArrayValue, test: (item: Value) => Expression, flow: Flow): Expression {
  const { terms } = flow;
  const { lambda, guards } = ruleFor(array, test, flow);
  const index = terms.call("$index_of", terms.call("transform", array.elements, lambda), TRUE);
  if (guards.length === 0) return index;
  const end = terms.ifElse(isFound(index, terms), terms.call("+", index, terms.long(1)), terms.long(MAX_LENGTH));
  guardElements(terms.call("$subsequence", array.elements, terms.long(0), end), lambda.params[0]!, guards, flow);
  return index;
}

export function isFound(index: Expression, terms: Terms): Expression {
  return terms.call(">=", index, terms.long(0));
}

/** Pairs of each item and its index. */
export function entriesOf(array: ArrayValue, terms: Terms): ArrayValue {
  const [element, index] = [elementOf(array, terms), terms.variable("index", INT, false)];
  const elements = terms.call(
    "transform",
    array.elements,
    terms.lambda([element, index], terms.call("struct", element, index)),
  );
  const itemOf = (pair: Expression): Value =>
    listOf([array.itemOf(terms.field(pair, 0)), wholeOf(terms.field(pair, 1), [0, MAX_LENGTH])]);
  return { kind: "array", elements, itemOf };
}
