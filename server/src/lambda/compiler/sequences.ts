// Reading arrays: by position and by key.
import type { Expression } from "../../plan/expressions.js";
import { type ArrayType, DOUBLE, LONG, STRING } from "../../plan/types.js";
import { sameValueZero } from "./compare.js";
import * as convert from "./convert.js";
import type { Flow } from "./flow.js";
import { findIndex, isFound } from "./iteration.js";
import { refuse, SOURCE } from "./refusal.js";
import { FALSE, type Terms } from "./terms.js";
import * as values from "./values.js";
import type { ArrayValue, ListValue, NumberValue, Sequence, Value } from "./values.js";

/** The engine tries a lookup's keys in turn, so the sandbox's hash table is quicker for more. */
const MAX_KEYS = 300;
const MAX_BRANCHES = 64;
const MAX_MEMBERS = 5000;

export function lengthOf(sequence: Sequence, terms: Terms): Value {
  if (sequence.kind === "list") return values.constant(sequence.items.length);
  return convert.wholeOf(terms.call("$size", sequence.elements), [0, values.MAX_LENGTH]);
}

export function positionOf(expression: Expression): NumberValue {
  return convert.wholeOf(expression, [-1, values.MAX_LENGTH]);
}

/** The item at a result of `toOffset`, or undefined. */
export function itemAt(sequence: Sequence, offset: Expression, flow: Flow): Value {
  const { terms } = flow;
  if (sequence.kind === "list" && offset.kind === "literal")
    return sequence.items[Number(offset.value)] ?? values.UNDEFINED;
  const array = sequence.kind === "list" ? arrayOfConstants(sequence, terms) : sequence;
  if (array === undefined) {
    const { items } = sequence as ListValue;
    return firstMatch(items, (index) => terms.call("=", offset, terms.long(index)), values.UNDEFINED, flow);
  }
  return flow.branch(
    isWithin(offset, terms.call("$size", array.elements), terms),
    () => array.itemOf(terms.call("$item", array.elements, offset)),
    () => values.UNDEFINED,
  );
}

export function isWithin(offset: Expression, length: Expression, terms: Terms): Expression {
  const isBelowLength = terms.call("<", offset, length);
  if (offset.kind === "literal") return (offset.value as bigint) < 0n ? FALSE : isBelowLength;
  return terms.and(terms.call(">=", offset, terms.long(0)), isBelowLength);
}

function firstMatch(
  items: readonly Value[],
  matches: (index: number) => Expression,
  otherwise: Value,
  flow: Flow,
): Value {
  if (items.length > MAX_BRANCHES) refuse(`${SOURCE} chooses among more than ${MAX_BRANCHES} values`);
  const from = (index: number): Value =>
    index === items.length
      ? otherwise
      : flow.branch(
          matches(index),
          () => items[index]!,
          () => from(index + 1),
        );
  return from(0);
}

function constantsOf({ items }: ListValue): values.Primitive[] | undefined {
  return items.every((item) => item.kind === "constant") ? items.map((item) => item.value) : undefined;
}

/** Strings alone, or numbers alone, are one literal. */
function arrayOfConstants(list: ListValue, terms: Terms): ArrayValue | undefined {
  const items = constantsOf(list);
  if (items === undefined || items.length === 0 || items.length > MAX_MEMBERS) return undefined;
  if (items.every((item) => typeof item === "string")) {
    const elements = terms.array(
      items.map((item) => terms.string(item)),
      STRING,
    );
    return { kind: "array", elements, itemOf: (element) => values.stringOf(element) };
  }
  if (!items.every((item) => typeof item === "number") || items.some((item) => Object.is(item, -0))) return undefined;
  if (!items.every(Number.isSafeInteger))
    return {
      kind: "array",
      elements: terms.array(
        items.map((item) => terms.double(item)),
        DOUBLE,
      ),
      itemOf: convert.doubleOf,
    };
  const elements = terms.array(
    items.map((item) => terms.long(item)),
    LONG,
  );
  return { kind: "array", elements, itemOf: (element) => convert.wholeOf(element, convert.rangeOf(items)) };
}

/** A list must have an item. */
export function asArray(sequence: Sequence, flow: Flow): ArrayValue {
  if (sequence.kind === "array") return sequence;
  const { terms } = flow;
  const { items } = sequence;
  const itemOf = (element: Expression): Value =>
    firstMatch(items.slice(0, -1), (index) => terms.call("=", element, terms.long(index)), items.at(-1)!, flow);
  const indexes = (): Expression =>
    terms.array(
      items.map((_, index) => terms.long(index)),
      LONG,
    );
  return arrayOfConstants(sequence, terms) ?? { kind: "array", elements: indexes(), itemOf };
}

/** As `includes` and `has` say. */
export function includes(sequence: Sequence, sought: Value, flow: Flow): Expression {
  const { terms } = flow;
  if (sequence.kind === "array")
    return isFound(
      findIndex(sequence, (item) => sameValueZero(item, sought, flow), flow),
      terms,
    );
  if (sequence.items.length > MAX_MEMBERS) refuse(`${SOURCE} searches more than ${MAX_MEMBERS} values`);
  const members = constantsOf(sequence);
  if (members === undefined) return terms.or(...sequence.items.map((item) => sameValueZero(sought, item, flow)));

  const among = (value: Expression, options: readonly Expression[]): Expression =>
    options.length === 0 ? FALSE : terms.call("in", value, ...options);
  return flow.fold(sought, (each) => {
    if (each.kind === "string") {
      const strings = members
        .filter((member) => typeof member === "string")
        .map((member) => values.stringOf(terms.string(member)));
      return among(
        each.expression,
        strings.map((string) => convert.inForm(string, each.isUnits, terms)),
      );
    }
    if (each.kind !== "number") return terms.or(...sequence.items.map((item) => sameValueZero(each, item, flow)));
    const numbers = members.filter((member) => typeof member === "number");
    if (each.range === undefined)
      return among(
        each.expression,
        numbers.map((number) => terms.double(number + 0)),
      );
    const longs = numbers.filter((number) => Number.isInteger(number) && Math.abs(number) < 2 ** 63);
    return among(
      each.expression,
      longs.map((number) => terms.long(number)),
    );
  });
}

/** As `Map.get` does. */
export function lookUp(keys: Sequence, items: Sequence, key: Value, flow: Flow): Value {
  const { terms } = flow;
  if (keys.kind === "array")
    return itemAt(
      items,
      findIndex(keys, (each) => sameValueZero(each, key, flow), flow),
      flow,
    );
  return flow.map(key, (sought) => {
    const known = constantsOf(keys);
    if (known !== undefined && sought.kind === "constant")
      return itemAt(items, terms.long(known.findIndex((each) => [each].includes(sought.value))), flow);
    if (keys.items.length > MAX_KEYS) refuse(`${SOURCE} looks among more than ${MAX_KEYS} keys`);
    const list = items as ListValue;
    const index = keys.items.length > 8 && arrayOfConstants(list, terms) ? indexAmong(keys, sought, terms) : undefined;
    if (index !== undefined) return itemAt(list, index, flow);
    return firstMatch(
      list.items,
      (position) => sameValueZero(sought, keys.items[position]!, flow),
      values.UNDEFINED,
      flow,
    );
  });
}

function indexAmong(keys: ListValue, sought: values.Definite, terms: Terms): Expression | undefined {
  const elements = arrayOfConstants(keys, terms)?.elements;
  const value =
    sought.kind === "number"
      ? convert.widened(sought, terms)
      : sought.kind === "string" && !sought.isUnits && sought.expression;
  if (!value || elements === undefined || (elements.dataType as ArrayType).element.kind !== value.dataType.kind)
    return undefined;
  return terms.call("$index_of", elements, value);
}
