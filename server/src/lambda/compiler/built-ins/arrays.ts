import type { Expression } from "../../../plan/expressions.js";
import { DOUBLE } from "../../../plan/types.js";
import { contains } from "../../../plan/walk-expression.js";
import { strictlyEqual } from "../compare.js";
import * as convert from "../convert.js";
import type { Flow } from "../flow.js";
import * as iteration from "../iteration.js";
import { refuse, SOURCE } from "../refusal.js";
import * as sequences from "../sequences.js";
import { FALSE, TRUE } from "../terms.js";
import * as values from "../values.js";
import type { ArrayValue, FunctionValue, ListValue, MapValue, Sequence, SetValue, Value } from "../values.js";
import { constantArgument, type Method, type Methods, requireAtMost } from "./method.js";
import { offsetForAt } from "./strings.js";

/** A list up to this long is written out item by item. */
const MAX_UNROLLED = 32;

/** A callback with the array that it goes through. */
interface Iteration {
  readonly array: ArrayValue;
  /** The original item for one of `array`'s, which also has the index if the callback takes it. */
  readonly itemOf: (entry: Value) => Value;
  readonly call: (entry: Value) => Value;
}

function callbackOf([callback]: readonly Value[]): FunctionValue {
  return callback?.kind === "function" ? callback : refuse(`${SOURCE} is not given a function`);
}

function iterate(sequence: Sequence, callback: FunctionValue, flow: Flow): Iteration {
  const array = sequences.asArray(sequence, flow);
  if (callback.arity < 2) return { array, itemOf: (item) => item, call: (item) => callback.call([item]) };
  return {
    array: iteration.entriesOf(array, flow.terms),
    itemOf: (entry) => (entry as ListValue).items[0]!,
    call: (entry) => callback.call([...(entry as ListValue).items, sequence]),
  };
}

function isShort(sequence: Sequence): sequence is ListValue {
  return sequence.kind === "list" && sequence.items.length <= MAX_UNROLLED;
}

/** `[]` has no items to give a callback their type. */
function isEmpty(sequence: Sequence): boolean {
  return sequence.kind === "list" && sequence.items.length === 0;
}

/** Whether the callback's truth is `wanted` for any item. */
function hasAny(sequence: Sequence, args: readonly Value[], wanted: boolean, flow: Flow): Expression {
  const { terms } = flow;
  const callback = callbackOf(args);
  const isWanted = (result: Value): Expression =>
    wanted ? convert.truthOf(result, flow) : terms.not(convert.truthOf(result, flow));
  if (!isShort(sequence)) {
    const { array, call } = iterate(sequence, callback, flow);
    return iteration.isFound(
      iteration.findIndex(array, (entry) => isWanted(call(entry)), flow),
      terms,
    );
  }
  return sequence.items.reduce<Expression>((found, item, index) => {
    const test = (): Expression => isWanted(callback.call([item, values.constant(index), sequence]));
    return flow.split(
      found,
      () => TRUE,
      test,
      (condition, a, b) => terms.ifElse(condition, a, b),
    );
  }, FALSE);
}

function findIndex(sequence: Sequence, args: readonly Value[], flow: Flow): Expression {
  const callback = callbackOf(args);
  if (isEmpty(sequence)) return flow.terms.long(-1);
  const { array, call } = iterate(sequence, callback, flow);
  return iteration.findIndex(array, (entry) => convert.truthOf(call(entry), flow), flow);
}

const map: Method<Sequence> = (sequence, args, flow) => {
  const callback = callbackOf(args);
  if (isShort(sequence))
    return values.listOf(sequence.items.map((item, index) => callback.call([item, values.constant(index), sequence])));
  const { array, call } = iterate(sequence, callback, flow);
  const element = iteration.elementOf(array, flow.terms);
  iteration.guardElements(array.elements, element, flow.apart(() => call(array.itemOf(element))).guards, flow);
  // The guards are in place now, so those that the callback makes again where an item is used can be dropped.
  return { ...array, source: undefined, itemOf: (each) => flow.apart(() => call(array.itemOf(each))).result };
};

const filter: Method<Sequence> = (sequence, args, flow) => {
  const callback = callbackOf(args);
  if (isEmpty(sequence)) return sequence;
  const { array, itemOf, call } = iterate(sequence, callback, flow);
  const passes = (entry: Value): Expression => convert.truthOf(call(entry), flow);
  // What the callback has ruled out, such as null, is known of the items that are left.
  const passing = (entry: Value): Value =>
    flow.apart(() => flow.given(passes(entry), () => flow.narrow(itemOf(entry))) ?? itemOf(entry)).result;
  return {
    kind: "array",
    elements: iteration.overItems("filter", array, passes, flow),
    itemOf: (element) => passing(array.itemOf(element)),
  };
};

const join: Method<Sequence> = (sequence, [separator], flow) => {
  const { terms } = flow;
  const given = constantArgument(separator, "separator");
  const between = given === undefined ? "," : String(given);
  const shown = (item: Value): Value => flow.map(item, (each) => (values.isNullish(each) ? values.constant("") : each));
  if (isShort(sequence))
    return convert.concatenate(
      sequence.items.flatMap((item) => [values.constant(between), shown(item)]).slice(1),
      flow,
    );

  let isUnits = false;
  const toText = (item: Value): Expression => {
    const string = convert.toString(shown(item), flow);
    isUnits = string.isUnits;
    return string.expression;
  };
  const texts = iteration.overItems("transform", sequences.asArray(sequence, flow), toText, flow);
  return convert.callOnStrings(
    "array_join",
    [values.stringOf(texts, isUnits), values.stringOf(terms.string(between))],
    terms,
  );
};

/** Only a number is carried from item to item. */
const reduce: Method<Sequence> = (sequence, args, flow) => {
  const { terms } = flow;
  const callback = callbackOf(args);
  const start = args[1] ?? refuse(`${SOURCE} has no initial value`);
  if (isShort(sequence))
    return sequence.items.reduce<Value>(
      (state, item, index) => callback.call([state, item, values.constant(index), sequence]),
      start,
    );
  if (callback.arity > 2) refuse(`the callback in ${SOURCE} takes an index`);

  const asState = (value: Value): Expression =>
    values.possibilitiesOf(value).every((each) => values.typeOf(each) === "number")
      ? convert.asDouble(convert.toNumber(value, flow), terms)
      : refuse(`${SOURCE} may not reduce to a number`);
  const array = sequences.asArray(sequence, flow);
  const state = terms.variable("state", DOUBLE, true);
  const { lambda, guards } = iteration.ruleFor(
    array,
    (item) => asState(callback.call([convert.doubleOf(state), item])),
    flow,
  );
  const element = lambda.params[0]!;
  if (
    guards.some(({ condition, failure }) =>
      [condition, failure.quoted ?? TRUE].some((each) => contains(each, (node) => node === state)),
    )
  )
    refuse(`whether ${SOURCE} throws depends on the items before`);
  iteration.guardElements(array.elements, element, guards, flow);
  return convert.doubleOf(
    terms.call("aggregate", array.elements, asState(start), terms.lambda([state, element], lambda.body)),
  );
};

export const ARRAY_METHODS: Methods<Sequence> = {
  map,
  filter,
  join,
  reduce,
  some: (sequence, args, flow) => values.booleanOf(hasAny(sequence, args, true, flow)),
  every: (sequence, args, flow) => values.booleanOf(flow.terms.not(hasAny(sequence, args, false, flow))),
  find: (sequence, args, flow) => sequences.itemAt(sequence, findIndex(sequence, args, flow), flow),
  findIndex: (sequence, args, flow) => sequences.positionOf(findIndex(sequence, args, flow)),

  includes(sequence, args, flow) {
    requireAtMost(args, 1);
    return values.booleanOf(sequences.includes(sequence, args[0] ?? values.UNDEFINED, flow));
  },
  indexOf(sequence, args, flow) {
    requireAtMost(args, 1);
    if (isEmpty(sequence)) return values.constant(-1);
    const isSought = (item: Value): Expression => strictlyEqual(item, args[0] ?? values.UNDEFINED, flow);
    return sequences.positionOf(iteration.findIndex(sequences.asArray(sequence, flow), isSought, flow));
  },
  at(sequence, [index], flow) {
    if (sequence.kind === "list" && index?.kind === "constant")
      return sequence.items.at(Number(index.value)) ?? values.UNDEFINED;
    const length = convert.toNumber(sequences.lengthOf(sequence, flow.terms), flow);
    return sequences.itemAt(sequence, offsetForAt(index, length.expression, flow), flow);
  },
  slice(sequence, [start, end], flow) {
    const [from, to] = [convert.toOffset(start, flow), convert.toOffset(end, flow, values.MAX_LENGTH)];
    if (isEmpty(sequence)) return sequence;
    if (sequence.kind === "list" && from.kind === "literal" && to.kind === "literal")
      return values.listOf(sequence.items.slice(Number(from.value), Number(to.value)));
    const { elements, itemOf } = sequences.asArray(sequence, flow);
    return { kind: "array", elements: flow.terms.call("$subsequence", elements, from, to), itemOf };
  },
};

export const SET_METHODS: Methods<MapValue | SetValue> = {
  has: ({ keys }, [key = values.UNDEFINED], flow) => values.booleanOf(sequences.includes(keys, key, flow)),
};

export const MAP_METHODS: Methods<MapValue> = {
  ...SET_METHODS,
  get: (map, [key = values.UNDEFINED], flow) => sequences.lookUp(map.keys, map.values, key, flow),
};
