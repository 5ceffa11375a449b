import * as types from "../../../plan/types.js";
import type { DataType } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { computed, type FunctionTable } from "../../core/definition.js";
import { constant, int } from "../../core/parameters.js";
import { listOf, requireBetween, requireConstant } from "./common.js";
import { quantityOrTime } from "./percentiles.js";

const MAX_BINS = 2 ** 31 - 1;

interface Bin {
  center: number;
  height: number;
}

/** Ben-Haim and Tom-Tov's streaming histogram: each new value is a bin, and then the two nearest bins merge. */
function buildHistogram(values: readonly number[], size: number): Bin[] {
  const bins: Bin[] = [];
  for (const value of values) {
    const position = firstAtOrAbove(bins, value);
    if (bins[position]?.center === value) bins[position].height++;
    else bins.splice(position, 0, { center: value, height: 1 });
    if (bins.length > size) mergeNearest(bins);
  }
  return bins;
}

function firstAtOrAbove(bins: readonly Bin[], value: number): number {
  let [low, high] = [0, bins.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bins[middle]!.center < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function mergeNearest(bins: Bin[]): void {
  const gapAfter = (position: number): number => bins[position + 1]!.center - bins[position]!.center;
  let nearest = 0;
  for (let position = 1; position < bins.length - 1; position++) {
    if (gapAfter(position) < gapAfter(nearest)) nearest = position;
  }
  const [left, right] = [bins[nearest]!, bins[nearest + 1]!];
  const height = left.height + right.height;
  const center = left.center * (left.height / height) + (right.center / height) * right.height;
  bins.splice(nearest, 2, { center, height });
}

/** A bin's center as a value of the input's type. A decimal is unscaled throughout. */
function toValue(center: number, type: DataType, example: Value): Value {
  if (types.isFloating(type)) return center;
  const whole = type.kind === "decimal" ? Math.sign(center) * Math.round(Math.abs(center)) : Math.trunc(center);
  return typeof example === "bigint" ? BigInt(whole) : whole;
}

export const histogramAggregates: FunctionTable = {
  histogram_numeric: {
    doc: "An approximate histogram with at most `nBins` bins of uneven width, each a center `x` and a height `y`.",
    aggregate: true,
    params: { value: quantityOrTime, nBins: constant(int) },
    coerce([value, size]) {
      requireBetween(requireConstant(size!, "nBins"), "nBins", 2, MAX_BINS);
      return [value!.dataType, types.INT];
    },
    returns: computed("{ x: unknown; y: number }[]", ([value]) =>
      types.arrayOf(
        types.structOf([
          { name: "x", dataType: value!.dataType, nullable: true },
          { name: "y", dataType: types.DOUBLE, nullable: true },
        ]),
      ),
    ),
    nullable: true,
    sql: ([value, size], context) =>
      context.js([listOf(value, context)], context.type, (values: Value[]) =>
        buildHistogram(values.map(Number), size.constant as number).map(({ center, height }) => [
          toValue(center, value.dataType, values[0]!),
          height,
        ]),
      ),
  },
};
