// Between a plan's columns and the elements that functions see.
import { distinctNames } from "../../../../schema/arrow.js";
import type * as wire from "../../../../schema/index.js";
import { fromDataType, indexOfField, mapShape, type Shape, UNTYPED } from "../../../../schema/values/shape.js";
import { type Element, fieldsOf, recordOf } from "../../plan/elements.js";
import { QueryError } from "../../plan/errors.js";
import { type NamedExpression, toAttribute } from "../../plan/expressions.js";
import { quoteName } from "../../plan/names.js";
import { type Plan, project } from "../../plan/operators.js";
import type { ScriptReport } from "../../plan/scripts.js";
import { toWireType } from "../../plan/type-names.js";
import type { DataType } from "../../plan/types.js";
import { parseDdl } from "../../sql/data-types.js";
import type { Context, Resolved } from "../context.js";
import { isNullableRecord, recordsOfRows, rowsOfRecords } from "./null-records.js";

/** A plan, and an element over its columns. */
export interface Elements {
  readonly plan: Plan;
  readonly element: Element;
}

export function shapeOfEncoding(
  encoding: wire.Encoding | undefined,
  { nodes }: Pick<Context, "nodes">,
): Shape | undefined {
  if (encoding?.kind !== "inferred") return encoding;
  const shape = nodes.get(encoding.node)?.shape;
  if (shape !== undefined) return shape;
  throw new QueryError("INVALID_MESSAGE", `Node ${encoding.node} is not an earlier node that makes elements.`);
}

export function shapeOfResult(returns: wire.ResultType | undefined): Shape | undefined {
  if (returns === undefined || "kind" in returns) return returns;
  return fromDataType(parseDdl(returns.text), true);
}

export function readElements(input: wire.NodeId, encoding: wire.Encoding | undefined, context: Context): Elements {
  const { plan } = context.input(input);
  const records = encoding?.kind === "inferred" ? recordsOfRows(plan) : undefined;
  if (records !== undefined) return records;
  const wanted = shapeOfEncoding(encoding, context);
  const names = distinctNames(plan.output.map(({ name }) => name));
  const columns = plan.output.map((expression, index) => ({ name: names[index]!, expression, shape: UNTYPED }));
  if (wanted !== undefined && !("fields" in wanted)) {
    if (columns.length !== 1) throw misfit(`one column, and there are ${columns.length}`);
    return { plan, element: toElement(plan.output[0]!, wanted) };
  }
  const row = toElement(recordOf("struct", columns, context).expression, wanted);
  return { plan, element: recordOf(wanted?.kind ?? "struct", fieldsOf(row), context) };
}

/** `wanted` says which structs are tuples, which fields count and where NULL is an error. The types are the data's. */
export function toElement(expression: Element["expression"], wanted: Shape = UNTYPED): Element {
  return { expression, shape: fitShape(wanted, expression.dataType) };
}

function fitShape(wanted: Shape, type: DataType): Shape {
  const { nullable } = wanted;
  if (wanted.kind === "array" && type.kind === "array")
    return { ...wanted, element: fitShape(wanted.element, type.element) };
  if (wanted.kind === "map" && type.kind === "map")
    return { ...wanted, key: fitShape(wanted.key, type.key), value: fitShape(wanted.value, type.value) };
  if (!("fields" in wanted) || type.kind !== "struct")
    return { ...allowingNulls(fromDataType(toWireType(type), true)), nullable };
  const fields = wanted.fields.map(({ name, shape }, index) => {
    const stored = type.fields[wanted.kind === "tuple" ? index : indexOfField(type.fields, name)];
    if (stored === undefined) throw misfit(`the field ${quoteName(name)}, which is not there`);
    return { name, shape: fitShape(shape, stored.dataType) };
  });
  return { ...wanted, fields };
}

function misfit(problem: string): QueryError {
  return new QueryError("INVALID_MESSAGE", `The encoding asks for ${problem}.`);
}

/** A shape that promises nothing about NULLs, for values that no encoder describes. */
export function allowingNulls(shape: Shape): Shape {
  return mapShape(shape, (part) => ({ ...part, nullable: true }));
}

/** Computes an element once, in columns after the plan's own, so that it can be used many times. */
export function storeElement({ plan, element }: Elements, context: Context, name: string = "value"): Elements {
  const added: NamedExpression[] = [];
  const store = (part: Element, partName: string): Element => {
    const { expression, shape } = part;
    if (expression.kind === "attribute") return part;
    if ("fields" in shape && expression.kind === "call" && expression.name === "named_struct") {
      const fields = fieldsOf(part).map((field) => ({ ...store(field, field.name), name: field.name }));
      return { ...recordOf(shape.kind, fields, context), shape };
    }
    return { shape, expression: toAttribute(added[added.push(context.newAlias(expression, partName)) - 1]!) };
  };
  const stored = store(element, name);
  return { plan: added.length === 0 ? plan : project(plan, [...plan.output, ...added]), element: stored };
}

/** A record's fields as columns, and any other element as the column `value`. */
export function columnsOfElement(element: Element, context: Context): NamedExpression[] {
  const fields = "fields" in element.shape ? fieldsOf(element) : [{ ...element, name: "value" }];
  return fields.map(({ expression, name }) =>
    expression.kind === "attribute" && expression.name === name ? expression : context.newAlias(expression, name),
  );
}

/** The result of a typed method. */
export function writeElements(
  { plan, element }: Elements,
  method: string,
  reports: readonly ScriptReport[],
  context: Context,
): Resolved {
  const { expression, shape } = element;
  const mayBeNull = isNullableRecord(element);
  const input = project(plan, mayBeNull ? [context.newAlias(expression, "value")] : columnsOfElement(element, context));
  const step: Plan = { kind: "typedStep", input, method, reports, output: input.output };
  const rows = mayBeNull ? rowsOfRecords(step, { expression: input.output[0]!, shape }, method, context) : step;
  return { plan: rows, hidden: [], shape };
}
