// The type of a function's results, where nothing but running it can tell.
import { parseIsoDate, parseIsoTimestamp } from "../../../../schema/iso-time.js";
import { inferShape } from "../../../../schema/values/infer.js";
import { partsOf, type Shape, UNTYPED } from "../../../../schema/values/shape.js";
import { fromTaggedJson } from "../../../../schema/values/tagged-json.js";
import { ValueError } from "../../../../schema/values/value-error.js";
import { itemOf, listOf } from "../../lambda/source/outline.js";
import { QueryError } from "../../plan/errors.js";
import type { Attribute } from "../../plan/expressions.js";
import { filter, limit, type Plan, project } from "../../plan/operators.js";
import type { Task } from "../../plan/scripts.js";
import type { Context } from "../context.js";
import { allowingNulls } from "./encodings.js";
import type { UserFunction } from "./user-function.js";

/** The second is read only if the first shows nothing but NULL, or empty arrays, in some place. */
const SAMPLE_SIZES: readonly number[] = [1000, 100_000];

export interface Sampling {
  /** The message that asks for the function, which stays the same when its node is resolved again. */
  readonly key: object;
  /** The functions that make the results. */
  readonly functions: readonly UserFunction[];
  /** What they are given. */
  readonly inputs: readonly Shape[];
  readonly plan: Plan;
  /** The column of `plan` that has the results, in tagged JSON. */
  readonly column: Attribute;
  /** The shape for when there are no results, so that the steps after it still find their columns. */
  readonly outline?: () => Shape;
}

export function outlineOf(task: Task, { parsed }: UserFunction): Shape {
  switch (task.kind) {
    case "flatMap":
      return itemOf(parsed.outline([task.element.shape]));
    case "partitions":
      return itemOf(parsed.outline([...(task.withIndex ? [UNTYPED] : []), listOf(task.element.shape)]));
    case "groups": {
      const result = parsed.outline([task.key.shape, ...task.sides.map(({ shape }) => listOf(shape))]);
      return task.isFlat ? itemOf(result) : result;
    }
    default:
      return parsed.outline(task.kind === "call" ? task.args.map(({ shape }) => shape) : []);
  }
}

export function sampleShape(sampling: Sampling, context: Context): Shape {
  return context.pass.waitFor(sampling.key, async () => {
    const { plan, column } = sampling;
    const results = project(filter(plan, context.call("isnotnull", [column])), [column]);
    let shape: Shape | undefined;
    for (const size of SAMPLE_SIZES) {
      const rows = await context.environment.evaluate(limit(results, size));
      if (rows.length === 0) return sampling.outline?.() ?? UNTYPED;
      const values = rows.map(([text]) => fromTaggedJson(text as string));
      shape = shapeOfValues(values, sampling, context);
      if (rows.length < size || !partsOf(shape).some((part) => isAtom(part.shape, /void/))) break;
    }
    return shape!;
  });
}

/** A first guess that is too narrow fails a query much later, so whatever else is known of the values counts too. */
function shapeOfValues(values: readonly unknown[], { functions, inputs }: Sampling, context: Context): Shape {
  const inputParts = inputs.flatMap(partsOf);
  const namesakes = new Map(inputParts.map(({ name, shape }) => [name, shape]));
  const mayBeFractional =
    functions.some(({ parsed, script }) => parsed.makesFractions || /\d\.\d/.test(script.args ?? "")) ||
    inputParts.some(({ shape }) => isAtom(shape, /float|double|decimal/));

  function refine(shape: Shape, samples: readonly unknown[], name: string | undefined): Shape {
    const namesake = name === undefined ? undefined : namesakes.get(name);
    if (isAtom(shape, /long/) && samples.some((value) => typeof value === "number")) {
      const isWhole = context.settings.int64 === "number" && (!mayBeFractional || isAtom(namesake, WHOLE));
      return { kind: "atom", type: isWhole ? "long" : "double", nullable: true };
    }
    const areAll = (type: RegExp, parse: (text: string) => unknown): boolean =>
      isAtom(namesake, type) && samples.every((value) => typeof value === "string" && parse(value) !== undefined);
    const isCopy = samples.length === 0 || areAll(/date/, parseIsoDate) || areAll(/_ntz/, parseIsoTimestamp);
    return namesake !== undefined && isCopy ? allowingNulls(namesake) : shape;
  }

  try {
    const isTuple = (length: number): boolean => functions.some(({ parsed }) => parsed.tupleLengths.has(length));
    return inferShape(values, { isTuple, allowsMixedArrays: true, refine });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const message = `The results of ${functions[0]!.script.name} have no type: ${error.message} Convert them, or give a type with \`returns\`.`;
    throw new QueryError("INVALID_EXTERNAL_TYPE", message);
  }
}

const WHOLE: RegExp = /^(byte|short|integer|long)$/;

function isAtom(shape: Shape | undefined, type: RegExp): boolean {
  return shape?.kind === "atom" && type.test(shape.type);
}
