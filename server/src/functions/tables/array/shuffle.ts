import { QueryError } from "../../../plan/errors.js";
import { arrayOf, DOUBLE, INT } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { computed, type FunctionTable } from "../../core/definition.js";
import { any, oftenConstant, optional } from "../../core/parameters.js";
import { Sql } from "../../core/sql.js";
import { mapElements } from "./list-sql.js";
import { MersenneTwister } from "./mersenne-twister.js";
import { arrayOrNull } from "./typing.js";

/** The positions from 1 to `length`, by the inside-out shuffle of Fisher and Yates. */
function shuffledPositions(length: number, random: MersenneTwister): number[] {
  const positions: number[] = [];
  for (let next = 0; next < length; next++) {
    const place = random.below(next + 1);
    positions.push(positions[place] ?? 0);
    positions[place] = next + 1;
  }
  return positions;
}

export const shuffleFunctions: FunctionTable = {
  shuffle: {
    doc: "An array's elements in a random order.",
    volatile: true,
    notation: ([list]) => `shuffle(${list})`,
    params: { array: arrayOrNull, seed: optional(oftenConstant(any)) },
    returns: computed("$0", ([list, seed]) => {
      const isWhole = seed === undefined || ["integer", "long", "void"].includes(seed.dataType.kind);
      if (isWhole && (seed === undefined || constantOf(seed) !== undefined)) return list!.dataType;
      throw new QueryError("INVALID_PARAMETER_VALUE.LONG", "The seed of `shuffle` must be a constant INT or BIGINT.");
    }),
    nullable: ([list]) => list!.nullable,
    sql(args, context) {
      const [list, seed] = [args[0], args.at(1)];
      if (seed === undefined)
        return `list_select(${list}, list_grade_up(${mapElements(list, context, () => "random()")}))`;
      const random = new MersenneTwister(BigInt((seed.constant ?? 0) as number | bigint));
      // The random argument keeps DuckDB from computing one order for all rows.
      const inputs = [new Sql(`len(${list})`, INT), new Sql("random()", DOUBLE)];
      const positions = context.js(inputs, arrayOf(INT), (length: number) => shuffledPositions(length, random));
      return `list_select(${list}, ${positions})`;
    },
  },
};
