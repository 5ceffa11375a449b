import { decimalFor, isExactNumber } from "../../../plan/decimals.js";
import { QueryError } from "../../../plan/errors.js";
import { type Expression, literal } from "../../../plan/expressions.js";
import { type DataType, decimal, DOUBLE, INT, isNumeric, LONG } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { computed, type FunctionDefinition, type FunctionTable, type Overload } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import {
  any,
  constant,
  double,
  int,
  matching,
  oftenConstant,
  optional,
  type Parameter,
} from "../../core/parameters.js";
import { capitalized } from "./elementary.js";
import { roundedDecimalType, type RoundingMode, roundNumber, saturatedLong } from "./round-number.js";

const DECIMALS_FOR: Partial<Record<DataType["kind"], DataType>> = {
  float: decimal(14, 7),
  double: decimal(30, 15),
  string: decimal(38, 18),
  void: decimal(38, 18),
};

const number: Parameter = matching("a number", isNumeric, ({ kind }) =>
  kind === "string" || kind === "void" ? DOUBLE : undefined,
);

const decimalLongOrDouble: Parameter = {
  expects: "a number",
  accept: (type, settings) => (type.kind === "decimal" || type.kind === "long" ? type : double.accept(type, settings)),
};

const asDecimal: Parameter = {
  expects: "a number",
  accept: (type) => (isExactNumber(type) ? decimalFor(type) : DECIMALS_FOR[type.kind]),
};

function roundedType([value, scale]: readonly Expression[]): DataType {
  const { dataType } = value!;
  return dataType.kind === "decimal" ? roundedDecimalType(dataType, Number(scale ? constantOf(scale) : 0)) : dataType;
}

function toScale(mode: RoundingMode): Omit<Overload, "params"> {
  return {
    returns: computed("number", roundedType),
    nullable: true,
    sql: ([value, scale], context) =>
      scale.constant === null
        ? nativeCast("NULL", context.type)
        : roundNumber({ value, places: scale.constant as number, mode, context }),
  };
}

function toNearest(mode: RoundingMode, doc: string): FunctionDefinition {
  return { doc, params: { value: number, scale: optional(constant(int), literal(0, INT)) }, ...toScale(mode) };
}

function inDirection(mode: "ceil" | "floor", doc: string): FunctionDefinition {
  const toWhole: Overload = {
    notation: capitalized(mode),
    params: { value: decimalLongOrDouble },
    returns: computed("number", ([value]) => {
      const { dataType } = value!;
      if (dataType.kind !== "decimal") return LONG;
      return dataType.scale === 0 ? dataType : roundedDecimalType(dataType, 0);
    }),
    nullable: true,
    sql([value], context) {
      if (value.dataType.kind === "long") return `${value}`;
      if (value.dataType.kind === "decimal") return nativeCast(`${mode}(${value})`, context.type);
      return saturatedLong(mode, value, context);
    },
  };
  const withScale: Overload = {
    params: { value: asDecimal, scale: oftenConstant(any) },
    coerce([value, scale]) {
      if (scale!.dataType.kind === "integer" && typeof constantOf(scale!) === "number") return [value!.dataType, INT];
      throw new QueryError("NON_FOLDABLE_ARGUMENT", `The scale of ${mode} must be a constant INT that is not NULL.`);
    },
    ...toScale(mode),
  };
  return { doc, overloads: [toWhole, withScale] };
}

export const roundingFunctions: FunctionTable = {
  round: toNearest("halfUp", "The number rounded to `scale` decimal places. A tie goes away from zero."),
  bround: toNearest("halfEven", "The number rounded to `scale` decimal places. A tie goes to the even neighbour."),
  ceil: {
    ...inDirection("ceil", "The number rounded up, to a whole number or to `scale` decimal places."),
    aliases: ["ceiling"],
  },
  floor: inDirection("floor", "The number rounded down, to a whole number or to `scale` decimal places."),
  rint: {
    doc: "The nearest whole number, as a double. A tie goes to the even neighbour.",
    params: { value: double },
    returns: DOUBLE,
    nullable: true,
    sql: ([value]) =>
      `CASE WHEN abs(${value} - trunc(${value})) = 5e-1 THEN 2 * round(${value} / 2) ELSE round(${value}) END`,
  },
};
