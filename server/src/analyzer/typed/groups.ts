// The typed methods that take a Dataset's elements by key.
import type * as wire from "../../../../schema/index.js";
import { coerce, commonType } from "../../plan/coercion.js";
import { type Element, recordOf, tupleOf } from "../../plan/elements.js";
import { QueryError } from "../../plan/errors.js";
import { ascending, type Attribute, type Expression, literal, toAttribute } from "../../plan/expressions.js";
import { aggregate, type Plan, project, sort } from "../../plan/operators.js";
import type { GroupsTask } from "../../plan/scripts.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { INT, STRING } from "../../plan/types.js";
import { conformColumn } from "../conform.js";
import type { Context, Resolved } from "../context.js";
import { resolveColumns } from "../expressions.js";
import { extract } from "../extraction.js";
import { scopeOf } from "../scope.js";
import { aggregateOver } from "../select-list.js";
import { requireComparable } from "../set-operations.js";
import { reduceValues } from "./aggregators.js";
import { splitPair } from "./elements.js";
import { allowingNulls, columnsOfElement, type Elements, readElements, storeElement, toElement } from "./encodings.js";
import { Step } from "./step.js";
import { UserFunction } from "./user-function.js";

/** The element is the value. The key is a column of the plan. */
interface Keyed extends Elements {
  readonly key: Element & { readonly expression: Attribute };
}

function readKeyed(
  input: wire.NodeId,
  { encoding, key: keyFunction, mapValues = [] }: wire.KeyedElements,
  step: Step,
): Keyed {
  const { context } = step;
  const elements = readElements(input, encoding, context);
  const keys = keyFunction && step.map(elements, keyFunction, "field", "groupByKey");
  const [key, value] = keys ? [keys.element, elements.element] : splitPair(elements.element, context);
  const { plan, element } = mapValues.reduce((values, written) => step.map(values, written, "field", "mapValues"), {
    plan: (keys ?? elements).plan,
    element: value,
  });
  const column = context.newAlias(key.expression, "key");
  requireComparable([toAttribute(column)]);
  return { plan: project(plan, [...plan.output, column]), element, key: { ...key, expression: toAttribute(column) } };
}

export function resolveAggregateGroups(relation: wire.AggregateGroups, context: Context): Resolved {
  const step = new Step(relation.aggregates.length > 0 ? "agg" : "keys", context);
  const { plan, element, key } = readKeyed(relation.input, relation.keyed, step);
  const values = columnsOfElement(element, context);
  const rows = { plan: project(plan, [...values, key.expression]), hidden: [] };
  const scope = { ...scopeOf(context.input(relation.input)), columns: values.map(toAttribute), hidden: [] };
  const columns = relation.aggregates.map(({ expression }) => {
    const [column, ...others] = resolveColumns([expression], scope, context);
    if (column !== undefined && others.length === 0) return column;
    throw new QueryError("INVALID_USAGE_OF_STAR_OR_REGEX", "Each aggregate of a key is one column.");
  });
  const groups = aggregateOver(rows, { keys: [key.expression] }, [key.expression, ...columns], context).plan;
  const results = relation.aggregates.map(({ shape }, index) => {
    const column = groups.output[index + 1]!;
    return toElement(shape === undefined ? column : conformColumn(column, shape, context), shape);
  });
  return step.finish({ plan: groups, element: results.length > 0 ? tupleOf([key, ...results], context) : key });
}

export function resolveReduceGroups(relation: wire.ReduceGroups, context: Context): Resolved {
  const { merge } = relation.aggregator;
  const step = new Step(relation.keyed.key ? "reduceGroups" : merge ? "aggregateByKey" : "reduceByKey", context);
  const keyed = readKeyed(relation.input, relation.keyed, step);
  const keys = [keyed.key.expression];
  const { column, shape } = reduceValues(keyed, keys, relation.aggregator, step);
  const element = tupleOf([keyed.key, { expression: toAttribute(column), shape }], context);
  return step.finish({ plan: aggregate(keyed.plan, keys, [column]), element });
}

export function resolveCollectGroups(relation: wire.CollectGroups, context: Context): Resolved {
  const step = new Step("groupByKey", context);
  const { plan, element, key } = readKeyed(relation.input, relation.keyed, step);
  // collect_list skips NULLs, but not a struct that holds one.
  const box = recordOf("struct", [{ ...element, name: "value" }], context);
  const boxes = context.newAlias(context.call("collect_list", [box.expression]), "values");
  const values: Element = {
    expression: extract(toAttribute(boxes), literal("value", STRING), context),
    shape: { kind: "array", element: element.shape, nullable: false },
  };
  return step.finish({ plan: aggregate(plan, [key.expression], [boxes]), element: tupleOf([key, values], context) });
}

export function resolveMapGroups(relation: wire.MapGroups, context: Context): Resolved {
  const isFlat = relation.flat ?? false;
  const step = new Step(isFlat ? "flatMapGroups" : "mapGroups", context);
  const { plan, element, key } = readKeyed(relation.input, relation.keyed, step);
  const fn = new UserFunction(relation.function, step.method, context);
  return callPerGroup(
    plan,
    { key, values: [fn.item(element, 1)], side: undefined, isFlat },
    fn,
    relation.function,
    step,
  );
}

/** Both sides become rows of one union, in which a row has NULL for the other side's value. */
export function resolveCogroup(relation: wire.Cogroup, context: Context): Resolved {
  const step = new Step("cogroup", context);
  const sides = [
    readKeyed(relation.left, relation.leftKeyed, step),
    readKeyed(relation.right, relation.rightKeyed, step),
  ];
  const fn = new UserFunction(relation.function, step.method, context);
  const values = sides.map(({ element }, side) => fn.item(element, side + 1));
  const keys = unifyKeys(sides, context);

  const inputs = sides.map(({ plan }, side) => {
    const own = values.map(({ expression }, each) => (each === side ? expression : literal(null, expression.dataType)));
    const columns = [keys[side]!, literal(side, INT), ...own];
    return project(
      plan,
      columns.map((column, position) => context.newAlias(column, ["key", "side", "left", "right"][position]!)),
    );
  });
  const output = inputs[0]!.output.map((column) => context.newAttribute({ ...column, nullable: true }));
  const [key, side, ...valueColumns] = output as [Attribute, Attribute, ...Attribute[]];
  const groups = {
    key: toElement(key, allowingNulls(sides[0]!.key.shape)),
    values: valueColumns.map((expression, index) => ({ expression, shape: values[index]!.shape })),
    side,
    isFlat: true,
  };
  const union: Plan = { kind: "setOperation", operator: "union", all: true, inputs, output };
  return callPerGroup(union, groups, fn, relation.function, step);
}

function unifyKeys(sides: readonly Keyed[], context: Context): Expression[] {
  const keys = sides.map(({ key }) => key.expression);
  const types = keys.map(({ dataType }) => dataType);
  const common = commonType(types, context.settings, false);
  if (common !== undefined) return keys.map((key) => coerce(key, common, context.settings, context.origin));
  const message = `The keys of a cogroup must have one type, but are ${types.map(sqlTypeName).join(" and ")}.`;
  throw new QueryError("DATATYPE_MISMATCH.DATA_DIFF_TYPES", message);
}

/** A sort brings each group's rows together, in their order, and spills if they do not fit in memory. */
function callPerGroup(
  plan: Plan,
  { key, values, side, isFlat }: Pick<GroupsTask, "side" | "isFlat"> & { key: Element; values: readonly Element[] },
  fn: UserFunction,
  written: wire.Script,
  step: Step,
): Resolved {
  const { context } = step;
  const numbered = storeElement({ plan, element: toElement(context.call("$position", [])) }, context, "position");
  const order = [key.expression, side ?? [], numbered.element.expression].flat();
  const sorted = sort(numbered.plan, order.map(ascending));
  const run = toElement(context.call("$identity", [key.expression]));
  const call = { fn, written, place: "row", reason: "it takes a whole group" } as const;
  const results = step.inSandbox(sorted, call, (send, result) => {
    const columns = { run: send(run).column, key: send(key), sides: values.map(send), side };
    return { kind: "groups", script: fn.script, ...columns, isFlat, result };
  });
  return step.finish(results);
}
