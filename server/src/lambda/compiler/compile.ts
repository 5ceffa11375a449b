// Runs a function on what is known of its arguments before there are any rows, which leaves an expression.
import type * as acorn from "acorn";
import type { Shape } from "../../../../schema/index.js";
import { fromTaggedJson } from "../../../../schema/values/tagged-json.js";
import type { Builder } from "../../plan/builder.js";
import type { Element } from "../../plan/elements.js";
import type { Script } from "../../plan/scripts.js";
import { linesOf } from "../lines.js";
import type { ParsedFunction } from "../source/parse.js";
import { truthOf } from "./convert.js";
import { evaluate } from "./expressions.js";
import { type Line, notIterable } from "./failures.js";
import { Flow } from "./flow.js";
import { guardCondition, guardValue } from "./guards.js";
import { inferShape, itemsIn } from "./infer-shape.js";
import { readConstant, readElement } from "./read.js";
import { Refusal, refuse, TOO_LARGE } from "./refusal.js";
import { Scope } from "./scope.js";
import { functionOf } from "./statements.js";
import { store } from "./store.js";
import { Terms } from "./terms.js";
import { describe, isNullish, possibilitiesOf, type Sequence, typeOf, type Value } from "./values.js";

/** What the caller does with the result: tests it, stores it in the given or any shape, or iterates over it. */
export type Use =
  { readonly kind: "truth" } | { readonly kind: "value" | "items"; readonly returns: Shape | undefined };

/** A reason completes the sentence "It runs in the sandbox, because…". */
export type Compilation = Element | { readonly reason: string };

/**
 * An expression that gives exactly what the function would, errors included. For `truth` it is a boolean in which NULL
 * counts as false, and for `items` an array that is never NULL, where `returns` is the shape of an item.
 */
export function compileFunction(
  parsed: ParsedFunction,
  script: Script,
  parameters: readonly Element[],
  use: Use,
  builder: Builder,
): Compilation {
  const flow = new Flow(new Terms(builder), script);
  try {
    const { result, guards } = flow.apart(() => resultOf(callOf(parsed, parameters, flow), use, flow));
    const guard = use.kind === "truth" ? guardCondition : guardValue;
    return { ...result, expression: flow.terms.bounded(guard(result.expression, guards, flow)) };
  } catch (error) {
    // Functions that make functions can nest their calls until the stack is full.
    if (error instanceof RangeError) return { reason: TOO_LARGE };
    if (!(error instanceof Refusal)) throw error;
    return { reason: error.at("it").message };
  }
}

function callOf(parsed: ParsedFunction, parameters: readonly Element[], flow: Flow): Value {
  const { terms, script } = flow;
  const args = parameters.map((parameter) => {
    terms.admit(parameter.expression);
    return readElement(parameter, "", terms, parameter.expression.nullable);
  });
  if (script.args !== undefined) args.push(readConstant(fromTaggedJson(script.args), terms));

  const lines = linesOf(script.source);
  const textOf = (node: acorn.Node): string => parsed.textOf(node);
  const lineOf = ({ start }: acorn.Node): Line => {
    const number = linesOf(textOf({ ...parsed.node, end: start })).length;
    return { number, text: lines[number - 1]?.trim() ?? "" };
  };
  const scope = new Scope(flow, undefined, "call");
  return functionOf(parsed.node, { flow, scope, evaluate, textOf, lineOf }).call(args);
}

function resultOf(value: Value, use: Use, flow: Flow): Element {
  if (use.kind === "truth")
    return { expression: truthOf(value, flow), shape: { kind: "atom", type: "boolean", nullable: true } };
  const place = { path: "", isDeclared: use.returns !== undefined };
  if (use.kind === "value") {
    const shape = use.returns ?? inferShape([value], "", flow);
    return { expression: store(value, shape, place, flow), shape };
  }
  const sequences = flow.map(value, (each) => {
    if (isNullish(each)) return flow.fail(notIterable(describe(each)));
    return typeOf(each) === "array" ? each : refuse(`it may return ${describe(each)}, and not an array`);
  });
  const element = use.returns ?? inferShape(itemsIn(possibilitiesOf(sequences) as Sequence[], flow), "", flow);
  const shape: Shape = { kind: "array", element, nullable: false };
  return { expression: store(sequences, shape, { ...place, isItems: true }, flow), shape };
}
