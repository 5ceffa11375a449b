import { QueryError } from "../../../plan/errors.js";
import { STRING } from "../../../plan/types.js";
import type { FunctionTable } from "../../core/definition.js";
import { constant, int, matching, optional } from "../../core/parameters.js";
import { requireTextLength } from "../../text/limits.js";
import { drawInTurn } from "../math/random.js";
import { XorShiftRandom } from "../math/xorshift.js";

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function randomText(generator: XorShiftRandom, length: number): string {
  if (length < 0) throw new QueryError("INVALID_PARAMETER_VALUE.LENGTH", `A text cannot have ${length} characters.`);
  let text = "";
  while (text.length < length) text += ALPHABET[Math.abs(generator.nextInt() % ALPHABET.length)]!;
  return text;
}

export const randomTextFunctions: FunctionTable = {
  randstr: {
    doc: "`length` random letters and digits.",
    volatile: true,
    params: {
      length: constant(int),
      seed: optional(constant(matching("INT or BIGINT", ({ kind }) => ["integer", "long", "void"].includes(kind)))),
    },
    returns: STRING,
    nullable: false,
    sql([{ constant: length }, ...seeds], context) {
      const seed = seeds.length === 0 ? Math.floor(Math.random() * 2 ** 53) : (seeds[0].constant ?? 0);
      const generator = new XorShiftRandom(BigInt(seed as number | bigint));
      const count = requireTextLength(Number(length));
      return drawInTurn(context, STRING, () => randomText(generator, count));
    },
  },
};
