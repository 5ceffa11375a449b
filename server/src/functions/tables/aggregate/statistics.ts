// Moments of one variable or of two. DuckDB's variances fail on NaN and infinity, and its covariances do not. So here
// a variance is a variable's covariance with itself, which is the same stable one-pass algorithm.
import { DOUBLE, LONG } from "../../../plan/types.js";
import { computed, type FunctionDefinition, type FunctionTable } from "../../core/definition.js";
import { double } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { listOf, mapList, number, withResults } from "./common.js";
import { countRows } from "./counts.js";
import { meanSql, meanType } from "./sums.js";

type Estimate = "pop" | "samp";

/** Merging partial results leaves a rounding error where a constant's variance must be exactly zero. */
function isConstant(value: Sql, context: SqlContext): string {
  return `${context.aggregate("max", value)} - ${context.aggregate("min", value)} = 0`;
}

function covariance(estimate: Estimate, x: Sql, y: Sql, context: SqlContext): string {
  const estimated = context.aggregate(`covar_${estimate}`, x, y);
  const variables = x === y ? [x] : [pairedWith(x, y), pairedWith(y, x)];
  const isZero = variables.map((variable) => isConstant(variable, context)).join(" OR ");
  // Spark merges its partial results in a way that turns an infinity into NaN.
  return `(CASE WHEN NOT isfinite(${estimated}) THEN 'NaN' WHEN ${estimated} <> 0 AND (${isZero}) THEN 0 ELSE ${estimated} END)`;
}

function variance(estimate: Estimate, value: Sql, context: SqlContext): string {
  return covariance(estimate, value, value, context);
}

/** `value`, but NULL in the rows where `other` is. */
function pairedWith(value: Sql, other: Sql): Sql {
  return other.nullable ? new Sql(`(CASE WHEN ${other} IS NOT NULL THEN ${value} END)`, value.dataType) : value;
}

/** The population variance of `value` over the complete pairs. */
function pairedVariance(value: Sql, other: Sql, context: SqlContext): string {
  const paired = pairedWith(value, other);
  if (!context.aggregation.distinct) return variance("pop", paired, context);
  // DISTINCT is about pairs, so each of DuckDB's aggregates has to see both variables.
  const squares = context.aggregateWith({ name: "regr_sxx", args: [other, value], where: `isfinite(${value})` });
  const isFinite = context.aggregate("bool_and", `isfinite(${paired})`);
  const count = context.aggregate("regr_count", other, value);
  return `(CASE WHEN NOT ${isFinite} THEN 'NaN' WHEN ${isConstant(paired, context)} THEN 0 ELSE ${squares} / ${count} END)`;
}

function slope(y: Sql, x: Sql, context: SqlContext): string {
  return `${covariance("pop", x, y, context)} / nullif(${pairedVariance(x, y, context)}, 0)`;
}

function sumOfSquares(value: Sql, context: SqlContext): string {
  return `${variance("pop", value, context)} * ${context.aggregate("count", value)}`;
}

/**
 * A standardized moment. It takes two passes over a list of the values: DuckDB's one-pass functions subtract sums of
 * powers, and lose every digit when the mean is large beside the deviation.
 */
function standardMoment(order: 3 | 4, value: Sql, context: SqlContext): string {
  const deviations = withResults([listOf(value, context), context.aggregate("avg", value)], context, (values, mean) =>
    mapList(values, context, (item) => `${item} - ${mean}`),
  );
  const ratio = withResults([deviations], context, (list) => {
    const moment = (power: number): string =>
      `list_aggregate(${mapList(list, context, (deviation) => Array(power).fill(deviation).join(" * "))}, 'favg')`;
    return `${moment(order)} / nullif(pow(${moment(2)}, ${order / 2}), 0)`;
  });
  return `CASE WHEN ${isConstant(value, context)} THEN NULL ELSE ${ratio} END`;
}

function ofOne(doc: string, form: (value: Sql, context: SqlContext) => string, aliases?: string[]): FunctionDefinition {
  return {
    doc,
    aliases,
    aggregate: true,
    params: { value: double },
    returns: DOUBLE,
    nullable: true,
    sql: ([value], context) => form(value, context),
  };
}

function ofTwo(doc: string, form: (y: Sql, x: Sql, context: SqlContext) => string): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    params: { y: double, x: double },
    returns: DOUBLE,
    nullable: true,
    sql: ([y, x], context) => form(y, x, context),
  };
}

function pairedMean(position: 0 | 1, doc: string): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    params: { y: number, x: number },
    returns: computed("number", (args) => meanType(args[position]!.dataType)),
    nullable: true,
    sql: (args, context) => meanSql(pairedWith(args[position], args[1 - position]!), "session", context),
  };
}

export const statisticalAggregates: FunctionTable = {
  var_samp: ofOne("The sample variance.", (value, context) => variance("samp", value, context), ["variance"]),
  var_pop: ofOne("The population variance.", (value, context) => variance("pop", value, context)),
  stddev_samp: ofOne(
    "The sample standard deviation.",
    (value, context) => `sqrt(${variance("samp", value, context)})`,
    ["stddev", "std"],
  ),
  stddev_pop: ofOne(
    "The population standard deviation.",
    (value, context) => `sqrt(${variance("pop", value, context)})`,
  ),
  skewness: ofOne("The population skewness.", (value, context) => standardMoment(3, value, context)),
  kurtosis: ofOne("The population excess kurtosis.", (value, context) => `${standardMoment(4, value, context)} - 3`),
  covar_samp: ofTwo("The sample covariance.", (y, x, context) => covariance("samp", y, x, context)),
  covar_pop: ofTwo("The population covariance.", (y, x, context) => covariance("pop", y, x, context)),
  corr: ofTwo("Pearson's correlation coefficient.", (y, x, context) => {
    const spread = `sqrt(${pairedVariance(x, y, context)} * ${pairedVariance(y, x, context)})`;
    const message = "A correlation divides by zero when one of its variables is constant.";
    const onZero = context.settings.ansi ? context.fail("DIVIDE_BY_ZERO", message) : "NULL";
    const correlation = `${context.aggregate("covar_pop", y, x)} / ${spread}`;
    return `CASE WHEN ${context.aggregate("regr_count", y, x)} < 2 THEN NULL WHEN ${spread} = 0 THEN ${onZero} ELSE ${correlation} END`;
  }),
  regr_count: {
    doc: "The number of pairs in which neither y nor x is NULL.",
    aggregate: true,
    params: { y: number, x: number },
    returns: LONG,
    nullable: false,
    sql: countRows,
  },
  regr_avgy: pairedMean(0, "The mean of y over the pairs without a NULL."),
  regr_avgx: pairedMean(1, "The mean of x over the pairs without a NULL."),
  regr_sxx: ofTwo("The sum of x's squared deviations over the pairs without a NULL.", (y, x, context) =>
    sumOfSquares(pairedWith(x, y), context),
  ),
  regr_syy: ofTwo("The sum of y's squared deviations over the pairs without a NULL.", (y, x, context) =>
    sumOfSquares(pairedWith(y, x), context),
  ),
  regr_sxy: ofTwo(
    "The sum of the products of y's and x's deviations.",
    (y, x, context) => `${covariance("pop", y, x, context)} * ${context.aggregate("regr_count", y, x)}`,
  ),
  regr_slope: ofTwo("The slope of the least-squares line that predicts y from x.", slope),
  regr_intercept: ofTwo("The intercept of the least-squares line that predicts y from x.", (y, x, context) => {
    const [meanY, meanX] = ["regr_avgy", "regr_avgx"].map((name) => context.aggregate(name, y, x));
    return `${meanY} - ${slope(y, x, context)} * ${meanX}`;
  }),
  regr_r2: ofTwo("The share of y's variance that the least-squares line explains.", (y, x, context) => {
    const [ofX, ofY] = [pairedVariance(x, y, context), pairedVariance(y, x, context)];
    const explained = `pow(${context.aggregate("covar_pop", y, x)}, 2) / (${ofX} * ${ofY})`;
    return `CASE WHEN ${ofX} = 0 THEN NULL WHEN ${ofY} = 0 THEN 1 ELSE ${explained} END`;
  }),
};
