import { commonType } from "../../plan/coercion.js";
import type { Expression } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import {
  BYTE,
  type DataType,
  INT,
  INTEGRAL_BITS,
  type IntegralKind,
  isIntegral,
  LONG,
  type PrimitiveType,
  sameValues,
} from "../../plan/types.js";
import { wrapAround } from "../cast/numbers.js";
import {
  type ComputedType,
  type FunctionDefinition,
  type FunctionTable,
  infix,
  type Notation,
  sameAs,
} from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { listTypes, mismatch } from "../core/mismatch.js";
import { any, int, matching, oneOf, type Parameter } from "../core/parameters.js";
import type { Sql } from "../core/sql.js";

type IntegralType = PrimitiveType<IntegralKind>;

const nullAsInt = ({ kind }: DataType): DataType | undefined => (kind === "void" ? INT : undefined);
const integral: Parameter = matching("a whole number", isIntegral, nullAsInt);
const operandType: ComputedType = { ...sameAs(0), typescript: "number" };

const widthOf = ({ dataType }: Sql): number => INTEGRAL_BITS[dataType.kind as IntegralKind];

function integralOperands(args: readonly Expression[], settings: Settings): DataType[] {
  const [left, right] = args.map((arg) => arg.dataType) as [DataType, DataType];
  const common = commonType([left, right], settings);
  const type = common && (nullAsInt(common) ?? common);
  if (type !== undefined && isIntegral(type)) return [type, type];
  const isOneType = sameValues(left, right);
  if (isOneType) throw mismatch("BINARY_OP_WRONG_TYPE", `it takes whole numbers, and not ${sqlTypeName(left)}`);
  throw mismatch("BINARY_OP_DIFF_TYPES", `it takes whole numbers, and not ${listTypes(args)}`);
}

function operator(symbol: string, doc: string, sql: (a: Sql, b: Sql) => string): FunctionDefinition {
  return {
    doc,
    notation: infix(symbol),
    params: { left: any, right: any },
    coerce: integralOperands,
    returns: operandType,
    sql: ([a, b]) => sql(a, b),
  };
}

/** As in Java, only the low bits of the distance count: an int shifted by 33 is shifted by 1. */
function shift(symbol: string, doc: string, sql: (value: Sql, distance: string) => string): FunctionDefinition {
  const notation: Notation = (args, { name }) =>
    name === symbol ? infix(symbol)(args) : `${name}(${args.join(", ")})`;
  return {
    doc,
    aliases: [symbol],
    notation,
    params: { value: oneOf(INT, LONG), numBits: int },
    returns: operandType,
    sql: ([value, distance], { type }) => nativeCast(sql(value, `(${distance} & ${widthOf(value) - 1})`), type),
  };
}

export const bitwiseFunctions: FunctionTable = {
  "&": operator("&", "The bits that are set in both operands.", (a, b) => `${a} & ${b}`),
  "|": operator("|", "The bits that are set in either operand.", (a, b) => `${a} | ${b}`),
  "^": operator("^", "The bits that are set in just one operand.", (a, b) => `xor(${a}, ${b})`),
  "~": {
    doc: "The number with every bit flipped.",
    notation: ([value]) => `~${value}`,
    params: { value: integral },
    returns: operandType,
    sql: ([value]) => `~(${value})`,
  },

  // DuckDB's own << refuses negative numbers and overflow.
  shiftleft: shift("<<", "The bits moved to the left.", (value, distance) =>
    wrapAround(`CAST(${value} AS HUGEINT) * (CAST(1 AS UBIGINT) << ${distance})`, value.dataType as IntegralType),
  ),
  shiftright: shift(
    ">>",
    "The bits moved to the right, keeping the sign.",
    (value, distance) => `${value} >> ${distance}`,
  ),
  shiftrightunsigned: shift(">>>", "The bits moved to the right, with zeros coming in.", (value, distance) => {
    const kept = `${2n ** BigInt(widthOf(value) - 1) - 1n} >> (${distance} - 1)`;
    return `CASE WHEN ${distance} = 0 THEN ${value} ELSE (${value} >> ${distance}) & (${kept}) END`;
  }),

  bit_count: {
    doc: "How many bits are set in the value, taken as a long.",
    params: {
      value: matching("a whole number or a boolean", (type) => isIntegral(type) || type.kind === "boolean", nullAsInt),
    },
    returns: INT,
    sql: ([value]) => nativeCast(`bit_count(${nativeCast(value, LONG)})`, INT),
  },
  bit_get: {
    doc: "The bit at a position, counting from 0 at the lowest.",
    aliases: ["getbit"],
    params: { value: integral, position: int },
    returns: BYTE,
    sql([value, position], context) {
      const bit = nativeCast(`(${value} >> ${position}) & 1`, BYTE);
      const [last, known] = [widthOf(value) - 1, position.constant];
      if (typeof known === "number" && known >= 0 && known <= last) return bit;
      const message = (text: string): string => `The position of a bit must be from 0 to ${last}, and is ${text}.`;
      const failure = context.fail("INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE", message, `${position}`);
      return `CASE WHEN ${value} IS NULL THEN NULL WHEN ${position} NOT BETWEEN 0 AND ${last} THEN ${failure} ELSE ${bit} END`;
    },
  },
};
