import { holdsAllOf } from "../../../plan/decimals.js";
import { QueryError } from "../../../plan/errors.js";
import type { Expression } from "../../../plan/expressions.js";
import { prettyName } from "../../../plan/print-expression.js";
import { type DataType, DOUBLE, INTEGRAL_BITS, isIntegral, isNumeric } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { constantOf } from "../../constants.js";
import { computed, type FunctionTable, type Overload } from "../../core/definition.js";
import { constant, matching, oftenConstant, optional, type Parameter } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { XorShiftRandom } from "./xorshift.js";

const seed: Parameter = matching("INT or BIGINT", ({ kind }) => ["integer", "long", "void"].includes(kind));
const bound: Parameter = constant(matching("a number", (type) => isNumeric(type) || type.kind === "void"));

/** SQL that calls `next` once for each row. Its unused argument keeps DuckDB from computing it just once. */
export function drawInTurn(context: SqlContext, type: DataType, next: () => Value): string {
  return context.js([new Sql("random()", DOUBLE)], type, next);
}

function generatorFor({ constant: value }: Sql): XorShiftRandom {
  return new XorShiftRandom(BigInt((value as number | bigint | null) ?? 0));
}

function unitInterval(given: Sql | undefined, context: SqlContext): string {
  if (given === undefined) return "random()";
  const generator = generatorFor(given);
  return drawInTurn(context, DOUBLE, () => generator.nextDouble());
}

function standardNormal(given: Sql | undefined, context: SqlContext): string {
  if (given === undefined) return "sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())";
  const generator = generatorFor(given);
  return drawInTurn(context, DOUBLE, () => generator.nextGaussian());
}

function distribution(draw: (given: Sql | undefined, context: SqlContext) => string): Overload {
  return {
    params: { seed: optional(oftenConstant(seed)) },
    coerce(args) {
      const varying = args.find((arg) => constantOf(arg) === undefined);
      if (varying === undefined) return args.map((arg) => arg.dataType);
      throw new QueryError(
        "SEED_EXPRESSION_IS_UNFOLDABLE",
        `A seed must be a constant, which "${prettyName(varying)}" is not.`,
      );
    },
    returns: DOUBLE,
    nullable: false,
    sql: ([given], context) => draw(given, context),
  };
}

/** Always one of the bounds' own types, even where that cannot hold the other bound. */
function uniformType([min, max]: readonly Expression[]): DataType {
  const [a, b] = [min!.dataType, max!.dataType];
  if (a.kind === "void" || b.kind === "void") return DOUBLE;
  if (isIntegral(a) && isIntegral(b)) return INTEGRAL_BITS[a.kind] > INTEGRAL_BITS[b.kind] ? a : b;
  if (a.kind === "decimal" && b.kind === "decimal") return holdsAllOf(a, b) ? a : b;
  return ["double", "float", "decimal"].flatMap((kind) => [a, b].filter((type) => type.kind === kind))[0]!;
}

export const randomFunctions: FunctionTable = {
  rand: {
    doc: "A random number from 0 up to 1, evenly distributed.",
    aliases: ["random"],
    volatile: true,
    notation: (args) => `rand(${args.join(", ")})`,
    ...distribution(unitInterval),
  },
  randn: {
    doc: "A random number from the standard normal distribution.",
    volatile: true,
    ...distribution(standardNormal),
  },
  uniform: {
    doc: "A random number between two constants, evenly distributed. It is whole if both are.",
    volatile: true,
    params: { min: bound, max: bound, seed: optional(constant(seed)) },
    returns: computed("number", uniformType),
    sql([min, max, ...given], context) {
      const [from, to] = [context.cast(min, DOUBLE), context.cast(max, DOUBLE)];
      const drawn = new Sql(`(${from} + (${to} - ${from}) * ${context.call("rand", ...given)})`, DOUBLE);
      return `${context.cast(drawn, context.type)}`;
    },
    nullable: (args) => args.slice(0, 2).some((arg) => arg.nullable),
  },
};
