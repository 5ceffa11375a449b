import { isDeepStrictEqual } from "node:util";
import type * as wire from "../../../../schema/index.js";
import { mapShape, type Shape } from "../../../../schema/values/shape.js";
import type { Element } from "../../plan/elements.js";
import { QueryError } from "../../plan/errors.js";
import { type Alias, type Call, type NamedExpression, toAttribute } from "../../plan/expressions.js";
import { aggregate } from "../../plan/operators.js";
import { type Aggregator, sandboxCall, type ScriptReport, type ScriptResult } from "../../plan/scripts.js";
import type { Settings } from "../../plan/settings.js";
import type { Context } from "../context.js";
import { allowingNulls, type Elements, shapeOfResult } from "./encodings.js";
import { sampleShape } from "./sampling.js";
import type { Step } from "./step.js";
import { requireTaggedJson, UserFunction } from "./user-function.js";

/** The functions of a UDAF or of a typed reduction. */
export class UserAggregator {
  readonly functions: readonly UserFunction[];
  readonly report: ScriptReport;
  readonly reduce: UserFunction;
  private readonly aggregator: Aggregator;

  constructor(
    written: wire.Aggregator,
    private readonly name: string,
    private readonly context: Context,
  ) {
    if (written.zero !== undefined && written.zeroValue !== undefined)
      throw new QueryError("INVALID_MESSAGE", "An aggregator has only one of `zero` and `zeroValue`.");
    if (written.zeroValue !== undefined) requireTaggedJson(written.zeroValue);
    const [zero, reduce, merge, finish] = [written.zero, written.reduce, written.merge, written.finish].map((source) =>
      source === undefined ? undefined : new UserFunction({ source, args: written.args }, name, context),
    );
    this.reduce = reduce!;
    this.functions = [reduce, zero, merge, finish].filter((fn) => fn !== undefined);
    this.report = this.reduce.report("it is an aggregate");
    this.aggregator = {
      zero: zero?.script ?? written.zeroValue,
      reduce: this.reduce.script,
      merge: (merge ?? this.reduce).script,
      finish: finish?.script,
    };
  }

  call(values: readonly Element[], result: ScriptResult): Call {
    const { aggregator, reduce } = this;
    // Without a zero, a value is also a state, which the other functions read too.
    const sent =
      aggregator.zero === undefined ? values : values.map((value, index) => reduce.argument(value, index + 1));
    const shapes = sent.map(({ shape }) => shape);
    const args = sent.map(({ expression }) => expression);
    return sandboxCall(this.name, args, { aggregator, shapes, result }, this.context.origin);
  }
}

/** The aggregate of `reduce` and its kin. Without `returns` or a zero, it has the type of the values. */
export function reduceValues(
  { plan, element }: Elements,
  keys: readonly NamedExpression[],
  written: wire.Aggregator,
  step: Step,
): { column: Alias; shape: Shape } {
  const { context } = step;
  const aggregator = new UserAggregator(written, step.method, context);
  const columnOf = (result: ScriptResult): Alias => context.newAlias(aggregator.call([element], result), "value");
  const infer = (): Shape => {
    const { functions } = aggregator;
    if ((written.zero ?? written.zeroValue ?? written.finish) === undefined) {
      const makesFractions = functions.some(({ parsed }) => parsed.makesFractions);
      return mapShape(widen(element.shape, makesFractions, context.settings), (part) => asList(part, functions[0]!));
    }
    const column = columnOf({ kind: "sample" });
    const sample = { plan: aggregate(plan, keys, [column]), column: toAttribute(column) };
    return sampleShape({ key: written, functions, inputs: [element.shape], ...sample }, context);
  };
  const returns = shapeOfResult(written.returns);
  const shape = returns === undefined ? allowingNulls(infer()) : { ...returns, nullable: true };
  step.note(aggregator.report);
  return { column: columnOf({ kind: "value", shape, isInferred: returns === undefined }), shape };
}

/** JavaScript has one kind of number, so a sum of ints may outgrow an int. */
function widen(shape: Shape, makesFractions: boolean, { int64, decimal }: Settings): Shape {
  return mapShape(shape, (part) => {
    if (part.kind !== "atom" || (part.type === "long" && int64 === "bigint")) return part;
    if (/^(byte|short|integer|long)$/.test(part.type))
      return { ...part, type: makesFractions || int64 === "bigint" ? "double" : "long" };
    const isNumber = part.type === "float" || (part.type.startsWith("decimal") && decimal === "number");
    return isNumber ? { ...part, type: "double" } : part;
  });
}

/** `[value]` was taken for a tuple, but a function that joins such arrays shows that it starts a list. */
function asList(shape: Shape, { parsed }: UserFunction): Shape {
  if (shape.kind !== "tuple" || !parsed.joinsArrays) return shape;
  const items = shape.fields.map((field) => allowingNulls(field.shape));
  const isList = items.length === 1 || (!parsed.tupleLengths.has(items.length) && items[0]?.kind === "atom");
  const haveOneType = items.every((item) => isDeepStrictEqual(item, items[0]));
  return isList && haveOneType ? { kind: "array", element: items[0]!, nullable: true } : shape;
}
