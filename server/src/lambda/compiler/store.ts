// Values as the data of a given shape.
import { isDeepStrictEqual } from "node:util";
import type { RecordShape, Shape } from "../../../../schema/index.js";
import { toDataType } from "../../../../schema/values/shape.js";
import { cast, nullableChildren } from "../../plan/cast-rules.js";
import type { Element } from "../../plan/elements.js";
import type { Expression } from "../../plan/expressions.js";
import { fromWireType, sqlTypeName, typeName } from "../../plan/type-names.js";
import {
  childTypes,
  type DataType,
  INTEGRAL_BITS,
  type IntegralKind,
  isFloating,
  isIntegral,
  type PrimitiveType,
} from "../../plan/types.js";
import * as convert from "./convert.js";
import { misfit, type Place } from "./failures.js";
import type { Flow } from "./flow.js";
import { childPath } from "./infer-shape.js";
import { overItems } from "./iteration.js";
import { refuse } from "./refusal.js";
import * as values from "./values.js";
import type { Definite, NumberValue, Value } from "./values.js";

const typeOfShape = (shape: Shape): DataType => fromWireType(toDataType(shape));

export function store(value: Value, shape: Shape, place: Place, flow: Flow): Expression {
  flow.step();
  const type = typeOfShape(shape);
  const { source } = value;
  // Without `returns`, a copy passes on the encoder's promise that there is no NULL, and is not a read.
  if (source?.shape === shape && !place.isDeclared && hasType(source, type)) return source.expression;

  const stored =
    "fields" in shape && !isRecordCopy(value, type)
      ? storeRecord(value, shape, place, flow)
      : flow.fold(value, (each) =>
          values.isNullish(each) ? storeNull(each, shape, place, flow) : storePresent(each, shape, place, flow),
        );
  return described(stored, place.isDeclared ? type : stored.dataType, shape.nullable);
}

/** Says where the expression can be NULL, which the guards and the shape know better than its parts. */
function described(expression: Expression, dataType: DataType, nullable: boolean): Expression {
  if (expression.nullable === nullable && isDeepStrictEqual(expression.dataType, dataType)) return expression;
  const isOurs = expression.kind === "literal" || expression.kind === "call";
  return { ...(isOurs ? expression : cast(expression, dataType, "ansi", undefined)), dataType, nullable };
}

function hasType({ expression }: Element, type: DataType): boolean {
  return typeName(expression.dataType) === typeName(type);
}

function nullableParts(type: DataType): boolean[] {
  return [...nullableChildren(type), ...childTypes(type).flatMap(nullableParts)];
}

/** Whether the value's data can be stored as it is. */
function fits({ source }: Value, type: DataType): boolean {
  if (source === undefined || !hasType(source, type) || typeName(typeOfShape(source.shape)) !== typeName(type))
    return false;
  const allowed = nullableParts(type);
  return nullableParts(source.expression.dataType).every((nullable, index) => allowed[index] || !nullable);
}

/** A row is not one, since its fields are columns already. */
function isRecordCopy(value: Value, type: DataType): boolean {
  return value.source?.expression.kind !== "call" && fits(value, type);
}

function storeNull(value: Definite, shape: Shape, place: Place, flow: Flow): Expression {
  const type = typeOfShape(shape);
  if (shape.nullable) return flow.terms.literal(null, type);
  return flow.fail(misfit(values.describe(value), type, "a value, as it is not nullable", place));
}

function cannotStore(value: Definite, type: DataType, { path }: Place): never {
  return refuse(
    `it may return ${values.describe(value)}${path === "" ? "" : ` for \`${path}\``}, where the type is ${sqlTypeName(type)}`,
  );
}

/** Field by field, so that each field is an expression of its own. */
function storeRecord(value: Value, shape: RecordShape, place: Place, flow: Flow): Expression {
  const { terms } = flow;
  const type = typeOfShape(shape);
  const fieldOf = (record: Definite, name: string, position: number): Value => {
    if (record.kind === "object") return record.fields.get(name) ?? values.UNDEFINED;
    if (record.kind === "inherited") return flow.fail(misfit("a function", type, "an object", place));
    return record.kind === "list" && record.items.length === shape.fields.length
      ? record.items[position]!
      : cannotStore(record, type, place);
  };
  const build = (): Expression => {
    const records = convert.withoutNullish(value, flow);
    const args = shape.fields.flatMap(({ name, shape: fieldShape }, position) => {
      const field = flow.map(records, (record) => fieldOf(record, name, position));
      return [terms.string(name), store(field, fieldShape, { ...place, path: childPath(place.path, name) }, flow)];
    });
    return terms.builder.call(args.length > 0 ? "named_struct" : "struct", args);
  };
  const nothing = (): Expression =>
    flow.fold(flow.only(value, values.isNullish), (each) => storeNull(each, shape, place, flow));
  return flow.split(convert.whetherNullish(value, flow), nothing, build, (test, a, b) => terms.ifElse(test, a, b));
}

function storePresent(value: Definite, shape: Shape, place: Place, flow: Flow): Expression {
  const { terms } = flow;
  const type = typeOfShape(shape);
  if (fits(value, type)) return value.source!.expression;
  if (value.kind === "inherited") return flow.fail(misfit("a function", type, "data", place));

  if (shape.kind === "array" && (value.kind === "list" || value.kind === "array")) {
    const itemPlace = place.isItems
      ? { isDeclared: place.isDeclared, path: "" }
      : { ...place, path: `${place.path}[]` };
    const storeItem = (item: Value): Expression => store(item, shape.element, itemPlace, flow);
    if (value.kind === "array") return overItems("transform", value, storeItem, flow);
    return value.items.length === 0
      ? terms.array([], typeOfShape(shape.element))
      : terms.call("array", ...value.items.map(storeItem));
  }
  const given = values.typeOf(value);
  // Two strings that may be null add up to a string, or to 0.
  if (value.kind === "constant" && given === "number" && type.kind === "string")
    return flow.fail(misfit(`the number ${value.value}`, type, "a string", place));
  if (given === "boolean" && type.kind === "boolean") return convert.truthOf(value, flow);
  if (given === "string" && type.kind === "string") return convert.textOf(convert.toString(value, flow), terms);
  if (value.kind === "date" && type.kind === "timestamp") return value.instant;
  if (given === "number" && isFloating(type))
    return terms.cast(convert.asDouble(convert.toNumber(value, flow), terms), type);
  if (given === "number" && isIntegral(type)) return storeWhole(convert.exactNumber(value, terms), type, place, flow);
  return cannotStore(value, type, place);
}

function storeWhole(number: NumberValue, type: PrimitiveType<IntegralKind>, place: Place, flow: Flow): Expression {
  const { terms } = flow;
  const { expression, range } = number;
  const limit = 2 ** (INTEGRAL_BITS[type.kind] - 1);
  const [min, max] = type.kind === "long" ? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] : [-limit, limit - 1];
  if (range === undefined || (type.kind !== "long" && (range[0] < min || range[1] > max))) {
    const bound = (value: number): Expression => (range ? terms.long(value) : terms.double(value));
    const isWhole = range ? [] : [terms.call("=", expression, terms.call("$trunc", expression))];
    const isFit = terms.and(
      terms.call(">=", expression, bound(min)),
      terms.call("<=", expression, bound(max)),
      ...isWhole,
    );
    const expected =
      type.kind === "long"
        ? "a whole number within ±2^53, or a bigint of 64 bits"
        : `a whole number from ${min} to ${max}`;
    flow.failIf(
      terms.not(isFit),
      misfit("the number ", type, expected, place, convert.toString(number, flow).expression),
    );
  }
  return terms.cast(range ? expression : terms.call("$long", expression), type);
}
