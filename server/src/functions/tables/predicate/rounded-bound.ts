// Beside a whole number, Spark rounds a decimal literal in the way that keeps every answer: `n > 1.5` is `n > 1`.
import type { Expression } from "../../../plan/expressions.js";
import { BOOLEAN, type DataType, isIntegral } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { constantOf } from "../../constants.js";
import type { Overload } from "../../core/definition.js";
import { any } from "../../core/parameters.js";

export type Inequality = "<" | "<=" | ">" | ">=";

interface Operand {
  readonly dataType: DataType;
  readonly constant?: Value;
}

const LONG_LIMIT = 2n ** 63n;

/** The whole number to compare with or, if the literal is beyond every BIGINT, the answer. */
function roundedBound(symbol: Inequality, operands: readonly Operand[]): bigint | boolean {
  const position = operands.findIndex(({ dataType }) => dataType.kind === "decimal");
  const { dataType, constant } = operands[position]!;
  const [unscaled, unit] = [constant as bigint, 10n ** BigInt("scale" in dataType ? dataType.scale : 0)];
  const floor = unscaled / unit - BigInt(unscaled % unit < 0n);
  const ceiling = unscaled / unit + BigInt(unscaled % unit > 0n);
  const isUpperBound = symbol.startsWith("<") === (position === 1);
  if (ceiling >= LONG_LIMIT) return isUpperBound;
  if (floor < -LONG_LIMIT) return !isUpperBound;
  return isUpperBound === symbol.endsWith("=") ? floor : ceiling;
}

const toOperand = (arg: Expression): Operand => ({ dataType: arg.dataType, constant: constantOf(arg) });

const isDecimalLiteral = (arg: Expression): boolean =>
  arg.kind === "literal" && arg.dataType.kind === "decimal" && arg.value !== null;

export function withRoundedBound(symbol: Inequality): Overload {
  const write = (texts: readonly { toString(): string }[], operands: readonly Operand[]): string => {
    const bound = roundedBound(symbol, operands);
    if (typeof bound === "boolean") return String(bound);
    return `(${operands.map(({ dataType }, i) => (isIntegral(dataType) ? texts[i] : bound)).join(` ${symbol} `)})`;
  };
  return {
    params: { left: any, right: any },
    coerce: (args) =>
      args.some(isDecimalLiteral) && args.some((arg) => isIntegral(arg.dataType))
        ? args.map((arg) => arg.dataType)
        : undefined,
    returns: BOOLEAN,
    nullable: (args) =>
      args.some((arg) => arg.nullable) && typeof roundedBound(symbol, args.map(toOperand)) === "bigint",
    notation: (texts, { args }) => write(texts, args.map(toOperand)),
    sql: (args) => write(args, args),
  };
}
