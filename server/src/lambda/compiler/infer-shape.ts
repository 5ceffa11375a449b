// The shape of a result that has no `returns`.
import type { AtomicType, Shape } from "../../../../schema/index.js";
import { tupleFields } from "../../../../schema/values/shape.js";
import { exactNumber } from "./convert.js";
import type { Flow } from "./flow.js";
import { refuse } from "./refusal.js";
import { elementOf } from "./iteration.js";
import {
  type Definite,
  describe,
  isNullish,
  type ListValue,
  type ObjectValue,
  possibilitiesOf,
  type Sequence,
  typeOf,
  UNDEFINED,
  type Value,
} from "./values.js";

/** The shape that holds all of these values. At the top of a result, `path` is empty. */
export function inferShape(values: readonly Value[], path: string, flow: Flow): Shape {
  flow.step();
  const [only] = values;
  if (values.length === 1 && only!.source !== undefined) return only!.source.shape;
  const all = values.flatMap(possibilitiesOf);
  const nullable = all.some(isNullish);
  const present = all.filter(decidesType);
  const [first] = present;
  if (first === undefined) return { kind: "atom", type: "void", nullable: true };

  const copied = present.map(({ source }) => source && JSON.stringify({ ...source.shape, nullable }));
  if (first.source !== undefined && copied.every((shape) => shape === copied[0]))
    return { ...first.source.shape, nullable };

  const subject = path === "" ? "its result" : `\`${path}\` in its result`;
  const other = present.find((each) => typeOf(each) !== typeOf(first));
  if (other !== undefined) refuse(`${subject} may be ${describe(first)} or ${describe(other)}`);
  const atom = (type: AtomicType): Shape => ({ kind: "atom", type, nullable });
  switch (typeOf(first)) {
    case "boolean":
      return atom("boolean");
    case "string":
      return atom("string");
    case "date":
      return atom("timestamp");
    case "number": {
      const numbers = present.map((each) => exactNumber(each, flow.terms));
      const areWhole = numbers.every(({ range, signed }) => range !== undefined && signed === undefined);
      // A number must not come back as a bigint.
      return atom(areWhole && flow.terms.builder.settings.int64 === "number" ? "long" : "double");
    }
    case "object":
      return { ...objectShape(present as ObjectValue[], path, flow), nullable };
    case "array":
      return { ...sequenceShape(present as Sequence[], path, flow), nullable };
    default:
      return refuse(`${subject} is ${describe(first)}`);
  }
}

/** What objects inherit is stored as nothing but an error. */
function decidesType(value: Definite): boolean {
  return !isNullish(value) && value.kind !== "inherited";
}

export function childPath(path: string, name: string): string {
  return path === "" ? name : `${path}.${name}`;
}

function objectShape(objects: readonly ObjectValue[], path: string, flow: Flow): Shape {
  const names = new Set(objects.flatMap(({ fields }) => [...fields.keys()]));
  const fields = [...names].map((name) => {
    const values = objects.map((object) => object.fields.get(name) ?? UNDEFINED);
    return { name, shape: inferShape(values, childPath(path, name), flow) };
  });
  return { kind: "struct", fields, nullable: false };
}

/** All that an item may be. */
export function itemsIn(sequences: readonly Sequence[], flow: Flow): Value[] {
  return sequences.flatMap((each) =>
    each.kind === "list" ? each.items : flow.apart(() => each.itemOf(elementOf(each, flow.terms))).result,
  );
}

function sequenceShape(sequences: readonly Sequence[], path: string, flow: Flow): Shape {
  const items = itemsIn(sequences, flow);
  const lengths = new Set(sequences.map((each) => (each.kind === "list" ? each.items.length : 0)));
  const types = new Set(items.flatMap(possibilitiesOf).filter(decidesType).map(typeOf));
  const isTuple = lengths.size === 1 && !lengths.has(0) && (path === "" || types.size > 1);
  if (!isTuple) return { kind: "array", element: inferShape(items, `${path || "value"}[]`, flow), nullable: false };

  const lists = sequences as readonly ListValue[];
  const shapes = lists[0]!.items.map((_, index) =>
    inferShape(
      lists.map((list) => list.items[index]!),
      childPath(path, `_${index + 1}`),
      flow,
    ),
  );
  return { kind: "tuple", fields: tupleFields(shapes), nullable: false };
}
