import type { FunctionTable } from "../core/definition.js";
import { bitAggregates } from "./aggregate/bits.js";
import { collectingAggregates } from "./aggregate/collections.js";
import { countingAggregates } from "./aggregate/counts.js";
import { histogramAggregates } from "./aggregate/histogram.js";
import { percentileAggregates } from "./aggregate/percentiles.js";
import { pickingAggregates } from "./aggregate/picks.js";
import { statisticalAggregates } from "./aggregate/statistics.js";
import { summingAggregates } from "./aggregate/sums.js";

export const aggregateFunctions: FunctionTable = {
  ...countingAggregates,
  ...summingAggregates,
  ...pickingAggregates,
  ...collectingAggregates,
  ...statisticalAggregates,
  ...percentileAggregates,
  ...histogramAggregates,
  ...bitAggregates,
};
