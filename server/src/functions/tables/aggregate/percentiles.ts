import { canCastToNull } from "../../../plan/cast-rules.js";
import { type Expression, literal } from "../../../plan/expressions.js";
import { arrayOf, type DataType, DOUBLE, INT, isAnsiInterval, isDatetime, LONG } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { type ComputedType, computed, type FunctionDefinition, type FunctionTable } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import { constant, oneOf, optional, type Parameter, rest } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { integral, mapList, number, refuseDistinct, requireBetween, requireConstant, requireOneKey } from "./common.js";
import { interpolations, nearestRanks, weightedInterpolations } from "./quantiles.js";
import { meanType } from "./sums.js";

const MAX_ACCURACY = 2 ** 31 - 1;

const fractionOrMany: Parameter = oneOf(DOUBLE, arrayOf(DOUBLE));

/** An array is cast to doubles only if that can leave no NULL in it. */
const percentage: Parameter = constant({
  ...fractionOrMany,
  accept(type, settings) {
    const isCastArray = type.kind === "array" && type.element.kind !== "double";
    if (isCastArray && (type.containsNull || canCastToNull(type.element, DOUBLE))) return undefined;
    return fractionOrMany.accept(type, settings);
  },
});

const quantity: Parameter = {
  expects: "a number or an interval",
  accept: (type, settings) => (isAnsiInterval(type) ? type : number.accept(type, settings)),
};

export const quantityOrTime: Parameter = {
  expects: "a number, an interval, a date or a timestamp",
  accept: (type, settings) => (isDatetime(type) ? type : quantity.accept(type, settings)),
};

/** Spark reads a NULL among doubles as zero. */
function fractionsIn(value: Value | undefined): readonly number[] {
  return [value].flat().map((fraction) => Number(fraction));
}

function requireFractions(arg: Expression): DataType {
  for (const fraction of fractionsIn(requireConstant(arg, "percentage"))) requireBetween(fraction, "percentage", 0, 1);
  return arg.dataType;
}

/** Numbers are interpolated as doubles, and intervals in their smallest unit. */
function exactType({ dataType }: Expression): DataType {
  return isAnsiInterval(dataType) ? meanType(dataType) : DOUBLE;
}

/** One result, or an array of them if the argument at `position` is an array. */
function oneOrMany(
  typescript: string,
  position: number,
  item: (args: readonly Expression[]) => DataType,
): ComputedType {
  return computed(`($${position} extends unknown[] ? ArrayOf<${typescript}> : ${typescript})`, (args) =>
    args[position]!.dataType.kind === "array" ? arrayOf(item(args), false) : item(args),
  );
}

/** Gives a list of results the call's type. */
function assemble(quantiles: string, fractions: readonly number[], context: SqlContext): string {
  const { type } = context;
  // Even with nothing to compute, the call has to stay an aggregate.
  if (fractions.length === 0) return nativeCast(context.aggregate("max", "NULL"), type);
  const item = type.kind === "array" ? type.element : type;
  const results = isAnsiInterval(item)
    ? mapList(quantiles, context, (each) => nativeCast(`trunc(${each})`, item))
    : quantiles;
  return type.kind === "array" ? results : `(${results})[1]`;
}

function asDouble(value: Sql, context: SqlContext): Sql {
  return isAnsiInterval(value.dataType) ? new Sql(nativeCast(value, DOUBLE), DOUBLE) : context.cast(value, DOUBLE);
}

function orderedPercentile(name: string, doc: string, method: typeof interpolations): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    client: false,
    withinGroup: true,
    notation: ([fraction, key], { order }) =>
      `${name}(${fraction}) WITHIN GROUP (ORDER BY ${key}${order[0]!.descending ? " DESC" : ""})`,
    params: { percentage, keys: rest(quantity, 1) },
    coerce: ([fraction, ...keys]) => [requireFractions(fraction!), requireOneKey(keys).dataType],
    returns: oneOrMany("number", 0, ([, key]) => exactType(key!)),
    nullable: true,
    sql([fraction, key], context) {
      refuseDistinct(name, context);
      const fractions = fractionsIn(fraction.constant);
      return assemble(method(asDouble(key, context), fractions, context), fractions, context);
    },
  };
}

export const percentileAggregates: FunctionTable = {
  median: {
    doc: "The middle value, or the mean of the middle two.",
    aggregate: true,
    params: { value: quantity },
    returns: computed("number", ([value]) => exactType(value!)),
    nullable: true,
    sql: ([value], context) => assemble(interpolations(asDouble(value, context), [0.5], context), [0.5], context),
  },
  percentile: {
    doc: "The interpolated value at a `percentage` from 0 to 1, or at each of an array. A row counts `frequency` times.",
    aggregate: true,
    params: { value: quantity, percentage, frequency: optional(integral, literal(1n, LONG)) },
    coerce: ([value, fraction]) => [value!.dataType, requireFractions(fraction!), LONG],
    returns: oneOrMany("number", 1, ([value]) => exactType(value!)),
    nullable: true,
    sql([value, fraction, frequency], context) {
      const [measure, fractions] = [asDouble(value, context), fractionsIn(fraction.constant)];
      const quantiles =
        frequency.constant === 1n
          ? interpolations(measure, fractions, context)
          : weightedInterpolations(measure, frequency, fractions, context);
      return assemble(quantiles, fractions, context);
    },
  },
  percentile_cont: orderedPercentile(
    "percentile_cont",
    "The interpolated value at a `percentage` from 0 to 1 of the order in WITHIN GROUP.",
    interpolations,
  ),
  percentile_disc: orderedPercentile(
    "percentile_disc",
    "The first value that reaches a `percentage` from 0 to 1 of the order in WITHIN GROUP.",
    nearestRanks,
  ),
  percentile_approx: {
    doc: "The least value that reaches a `percentage` from 0 to 1, or each of an array, to within 1 / `accuracy`.",
    aliases: ["approx_percentile"],
    aggregate: true,
    params: { value: quantityOrTime, percentage, accuracy: optional(constant(integral), literal(10_000, INT)) },
    coerce([value, fraction, accuracy]) {
      const fractionType = requireFractions(fraction!);
      requireBetween(requireConstant(accuracy!, "accuracy"), "accuracy", 1, MAX_ACCURACY);
      return [value!.dataType, fractionType, accuracy!.dataType];
    },
    returns: oneOrMany("$0", 1, ([value]) => value!.dataType),
    nullable: true,
    sql([value, fraction, accuracy], context) {
      // Within the allowed error of either end, Spark answers with that end.
      const error = 1 / Number(accuracy.constant);
      const fractions = fractionsIn(fraction.constant).map((each) =>
        each <= error ? 0 : each >= 1 - error ? 1 : each,
      );
      return assemble(nearestRanks(value, fractions, context), fractions, context);
    },
  },
};
