// The typed methods that take a Dataset's elements one by one, or a partition at a time.
import type * as wire from "../../../../schema/index.js";
import { type Element, tupleOf } from "../../plan/elements.js";
import { QueryError } from "../../plan/errors.js";
import { literal, toAttribute } from "../../plan/expressions.js";
import { aggregate, filter, projectIfNeeded } from "../../plan/operators.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { INT } from "../../plan/types.js";
import type { Context, Resolved } from "../context.js";
import { reduceValues } from "./aggregators.js";
import { type Elements, readElements, shapeOfResult, storeElement, toElement } from "./encodings.js";
import { requiredFieldsOf } from "./null-records.js";
import { Step } from "./step.js";
import { UserFunction } from "./user-function.js";

export function resolveMapElements(relation: wire.MapElements, context: Context): Resolved {
  const { method, function: written } = relation;
  const input = readElements(relation.input, relation.encoding, context);
  const step = new Step(method, context);
  switch (method) {
    case "filter": {
      const { plan, condition } = step.test(input, written);
      const kept = projectIfNeeded(filter(plan, condition), input.plan.output);
      return step.finishAs(kept, context.input(relation.input).plan);
    }
    case "map":
      return step.finish(step.map(input, written, "row"));
    case "createDataFrame":
      return step.finish(step.map({ ...input, element: asRow(input.element, written, context) }, written, "row"));
    case "flatMap":
      return step.finish(step.flatMap(input, written));
    case "mapPartitions":
    case "mapPartitionsWithIndex":
      return step.finish(mapPartitions(input, written, method, step));
    case "keyBy": {
      const { plan, element: key } = step.map(input, written, "field");
      return step.finish({ plan, element: tupleOf([key, input.element], context) });
    }
    case "mapValues": {
      const [key, element] = splitPair(input.element, context);
      const { plan, element: value } = step.map({ plan: input.plan, element }, written, "field");
      return step.finish({ plan, element: tupleOf([key, value], context) });
    }
  }
}

/** As in Spark, a schema may rename a row's columns. As in local data, a plain value fills a schema's only column. */
function asRow(element: Element, { returns }: wire.Script, context: Context): Element {
  const schema = shapeOfResult(returns);
  const { shape } = element;
  if (schema?.kind !== "struct") return element;
  if (shape.kind === "atom" && schema.fields.length === 1) return tupleOf([element], context);
  if (shape.kind !== "struct" || shape.fields.length !== schema.fields.length) return element;
  const sources = schema.fields.map(({ name }) => shape.fields.findIndex((field) => field.name === name));
  const isRenamed = sources.includes(-1) && sources.every((source, position) => source === -1 || source === position);
  return isRenamed ? tupleOf(requiredFieldsOf(element, "An element", context), context) : element;
}

function mapPartitions({ plan, element }: Elements, written: wire.Script, method: string, step: Step): Elements {
  const fn = new UserFunction(written, method, step.context);
  const withIndex = method === "mapPartitionsWithIndex";
  const item = fn.item(element, withIndex ? 1 : 0);
  return step.inSandbox(plan, { fn, written, place: "row", reason: "it takes a whole partition" }, (send, result) => {
    return { kind: "partitions", script: fn.script, element: send(item), withIndex, result };
  });
}

export function resolveGlom(relation: wire.Glom, context: Context): Resolved {
  const input = readElements(relation.input, relation.encoding, context);
  const returns = { kind: "array", element: input.element.shape, nullable: false } as const;
  const step = new Step("glom", context);
  return step.finish(mapPartitions(input, { source: "(elements) => [[...elements]]", returns }, "glom", step));
}

export function resolveZipWithIndex(relation: wire.ZipWithIndex, context: Context): Resolved {
  const input = readElements(relation.input, relation.encoding, context);
  const index = storeElement({ plan: input.plan, element: toElement(context.call("$position", [])) }, context, "index");
  const element = tupleOf([input.element, index.element], context);
  return new Step("zipWithIndex", context).finish({ plan: index.plan, element });
}

export function resolveReduceElements(relation: wire.ReduceElements, context: Context): Resolved {
  const input = readElements(relation.input, relation.encoding, context);
  const step = new Step("reduce", context);
  const { column, shape } = reduceValues(input, [], relation.aggregator, step);
  const count = context.newAlias(context.call("count", [literal(1, INT)]), "count");
  const hasElements = context.call(">", [toAttribute(count), literal(0, INT)]);
  const plan = filter(aggregate(input.plan, [], [column, count]), hasElements);
  return step.finish({ plan, element: { expression: toAttribute(column), shape } });
}

/** The key and the value of an element that is a pair. */
export function splitPair(pair: Element, context: Context): [key: Element, value: Element] {
  const { expression, shape } = pair;
  if (shape.kind === "tuple" && shape.fields.length === 2) {
    const [key, value] = requiredFieldsOf(pair, "A pair", context);
    return [key!, value!];
  }
  // Pairs of two values of one type may have been taken for arrays.
  if (shape.kind === "array") {
    const itemAt = (index: number): Element =>
      toElement(context.call("[]", [expression, literal(index, INT)]), shape.element);
    return [itemAt(0), itemAt(1)];
  }
  // A function with no results has no type.
  if (expression.dataType.kind === "void") return [pair, pair];
  const message = `The elements must be [key, value] pairs, but are ${sqlTypeName(expression.dataType)}. Use keyBy first.`;
  throw new QueryError("DATATYPE_MISMATCH.NOT_A_PAIR", message);
}
