// Properties and methods.
import { ARRAY_METHODS, MAP_METHODS, SET_METHODS } from "./built-ins/arrays.js";
import { DATE_METHODS } from "./built-ins/dates.js";
import { NUMBER_METHODS } from "./built-ins/math.js";
import { entryOf, type Methods } from "./built-ins/method.js";
import { lengthOfString, STRING_METHODS, unitAt } from "./built-ins/strings.js";
import * as convert from "./convert.js";
import { type Line, noProperties } from "./failures.js";
import type { Flow } from "./flow.js";
import { refuse, SOURCE } from "./refusal.js";
import { includes, itemAt, lengthOf, lookUp } from "./sequences.js";
import * as values from "./values.js";
import type { Definite, ObjectValue, Sequence, StringValue, Value } from "./values.js";

const INHERITED_NAMES: readonly string[] = Object.getOwnPropertyNames(Object.prototype);
const INHERITED_KEYS = values.listOf(INHERITED_NAMES.map(values.constant));
const INHERITED_TEXTS = values.listOf(INHERITED_NAMES.map((name) => values.constant(String(Reflect.get({}, name)))));

/** Fails the rows in which the object is null or undefined. */
export function requireObject(object: Value, key: Value, line: () => Line, flow: Flow): Value {
  return flow.map(object, (each) => {
    if (!values.isNullish(each)) return each;
    const name = convert.textOf(convert.toString(key, flow), flow.terms);
    return flow.fail(noProperties(values.describe(each), name, line()));
  });
}

/** `object` is neither null nor undefined. */
export function getProperty(object: Value, key: Value, flow: Flow): Value {
  return flow.map(object, (holder) =>
    flow.map(key, (name) =>
      holder.kind === "object" ? fieldOf(holder, name, flow) : propertyOf(boxed(holder, flow), name, flow),
    ),
  );
}

/** A constant string or number has the members that any other has. */
function boxed(value: Definite, flow: Flow): Definite {
  if (value.kind !== "constant") return value;
  if (typeof value.value === "string") return convert.toString(value, flow);
  return typeof value.value === "number" ? convert.exactNumber(value, flow.terms) : value;
}

function fieldOf({ fields }: ObjectValue, key: Definite, flow: Flow): Value {
  if (key.kind === "constant") {
    const name = String(key.value);
    return fields.get(name) ?? (name in Object.prototype ? refuse(`${SOURCE} is inherited`) : values.UNDEFINED);
  }
  const name = convert.toString(key, flow);
  const own = lookUp(
    values.listOf([...fields.keys()].map(values.constant)),
    values.listOf([...fields.values()]),
    name,
    flow,
  );
  if (key.kind === "number" || key.kind === "boolean") return own;
  const inheritedKeys = values.listOf(INHERITED_NAMES.filter((each) => !fields.has(each)).map(values.constant));
  const text = (): StringValue => convert.toString(lookUp(INHERITED_KEYS, INHERITED_TEXTS, name, flow), flow);
  return flow.branch(
    includes(inheritedKeys, name, flow),
    () => ({ kind: "inherited", text: text() }),
    () => own,
  );
}

function propertyOf(holder: Definite, key: Definite, flow: Flow): Value {
  const name = key.kind === "constant" ? key.value : undefined;
  if (holder.kind === "string" || holder.kind === "list" || holder.kind === "array") {
    if (name === "length")
      return holder.kind === "string" ? lengthOfString(holder, flow.terms) : lengthOf(holder, flow.terms);
    if (values.typeOf(key) === "number") return indexed(holder, key, flow);
    if (values.isNullish(key)) return values.UNDEFINED;
  }
  if (holder.kind === "inherited" && typeof name === "string" && !(name in Object)) return values.UNDEFINED;
  if ((holder.kind === "map" || holder.kind === "set") && name === "size") return lengthOf(holder.keys, flow.terms);
  return refuse(
    `${SOURCE} reads ${typeof name === "string" ? `the property ${name}` : "a property"} of ${values.describe(holder)}`,
  );
}

function indexed(holder: StringValue | Sequence, key: Definite, flow: Flow): Value {
  const { terms } = flow;
  const read = (): Value => {
    const offset = convert.toOffset(key, flow);
    return holder.kind === "string" ? unitAt(holder, offset, values.UNDEFINED, flow) : itemAt(holder, offset, flow);
  };
  if (key.kind === "constant") return Number.isInteger(key.value) ? read() : values.UNDEFINED;
  const index = convert.exactNumber(key, terms);
  if (index.range !== undefined) return read();
  const isWhole = terms.call("=", index.expression, terms.call("$trunc", index.expression));
  return flow.branch(terms.and(isWhole, convert.isNotNaN(index, terms)), read, () => values.UNDEFINED);
}

/** `object` is neither null nor undefined. */
export function callMethod(object: Value, name: string, args: readonly Value[], flow: Flow): Value {
  return flow.map(object, (each) => {
    const receiver = boxed(each, flow);
    const unknown = (): never => refuse(`it calls ${name} on ${values.describe(receiver)}`);
    const callOn = <Receiver>(self: Receiver, methods: Methods<Receiver>): Value =>
      (entryOf(methods, name) ?? unknown())(self, args, flow);
    switch (receiver.kind) {
      case "string":
        return callOn(receiver, STRING_METHODS);
      case "number":
        return callOn(receiver, NUMBER_METHODS);
      case "date":
        return callOn(receiver, DATE_METHODS);
      case "list":
      case "array":
        return callOn(receiver, ARRAY_METHODS);
      case "map":
        return callOn(receiver, MAP_METHODS);
      case "set":
        return callOn(receiver, SET_METHODS);
      case "boolean":
      case "constant":
        return name === "toString" ? convert.toString(receiver, flow) : unknown();
      default:
        return unknown();
    }
  });
}
