// `describe`, `summary` and the parts of `ds.stat` that need the schema or the data to be planned.
import type * as wire from "../../../schema/index.js";
import { cast } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import { type Attribute, type Expression, literal, toAttribute } from "../plan/expressions.js";
import { parseName } from "../plan/names.js";
import { aggregate, filter, join, ONE_ROW, type Plan, project } from "../plan/operators.js";
import { DOUBLE, INT, isNumeric, STRING } from "../plan/types.js";
import type { Analyzed, Context, Resolved } from "./context.js";
import { extractPath, getField } from "./extraction.js";
import { findValues } from "./pivot.js";
import { requireColumn, scopeOf } from "./scope.js";
import { aggregateOver } from "./select-list.js";
import { stackRows } from "./unpivot.js";

function columnNamed(name: string, input: Analyzed, context: Context): Expression {
  return extractPath(requireColumn(parseName(name), scopeOf(input)), context);
}

export function resolveSummary({ input: inputId, statistics }: wire.Summary, context: Context): Resolved {
  const input = context.input(inputId);
  const columns = input.plan.output.filter(({ dataType }) => isNumeric(dataType) || dataType.kind === "string");
  const cells = statistics.map((statistic) =>
    columns.map((column) =>
      context.newAlias(cast(computeStatistic(statistic, column, context), STRING, "ansi", context.origin), statistic),
    ),
  );
  const { plan } = aggregateOver(input, { keys: [] }, cells.flat(), context);
  const rows = cells.map((row, index) => [
    { ...literal(statistics[index]!, STRING), nullable: true },
    ...row.map((cell) => ({ ...toAttribute(cell), nullable: true })),
  ]);
  const stacked = stackRows(plan, ["summary", ...columns.map(({ name }) => name)], rows, context);
  return { plan: project(stacked, stacked.columns), hidden: [] };
}

function computeStatistic(statistic: string, column: Attribute, context: Context): Expression {
  const name = statistic.toLowerCase();
  const number = column.dataType.kind === "string" ? cast(column, DOUBLE, "try", context.origin) : column;
  if (name === "mean" || name === "stddev") return context.call(name, [number]);
  if (name === "count_distinct") return context.call("count", [column], { distinct: true });
  if (/^(count|min|max|approx_count_distinct)$/.test(name)) return context.call(name, [column]);
  const percent = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) : NaN;
  if (percent <= 100) return context.call("percentile_approx", [number, literal(percent / 100, DOUBLE)]);
  const known = "count, mean, stddev, min, max, count_distinct, approx_count_distinct, or a percentile such as 25%";
  throw new QueryError("UNRECOGNIZED_STATISTIC", `${JSON.stringify(statistic)} is not a statistic. Use ${known}.`);
}

export function resolveCrosstab(relation: wire.Crosstab, context: Context): Resolved {
  const input = context.input(relation.input);
  const [rows, columns] = [relation.rows, relation.columns].map((name) =>
    context.call("coalesce", [
      cast(columnNamed(name, input, context), STRING, "ansi", context.origin),
      literal("null", STRING),
    ]),
  ) as [Expression, Expression];
  const counts = findValues(input.plan, columns, relation, context).map(({ name, value }) =>
    context.newAlias(
      context.call("count", [literal(1, INT)], { filter: context.call("=", [columns, value]) }),
      name.replaceAll("`", ""),
    ),
  );
  return aggregateOver(
    input,
    { keys: [rows] },
    [{ ...context.newAlias(rows, `${relation.rows}_${relation.columns}`), nullable: true }, ...counts],
    context,
  );
}

/** Exact, where Spark's sketch may add values that are not frequent. */
export function resolveFrequentItems(
  { input: inputId, columns, support }: wire.FrequentItems,
  context: Context,
): Resolved {
  if (!(support >= 1e-4 && support <= 1)) {
    throw new QueryError("INVALID_ARGUMENT", `The support must be from 0.0001 to 1, but is ${support}.`);
  }
  const input = context.input(inputId);
  const newCount = (): ReturnType<Context["newAlias"]> =>
    context.newAlias(context.call("count", [literal(1, INT)]), "count");
  const results = columns.map((name) => {
    const [value, count, total] = [context.newAlias(columnNamed(name, input, context), name), newCount(), newCount()];
    const counted = join(
      aggregate(input.plan, [value], [count]),
      aggregate(input.plan, [], [total]),
      "cross",
      undefined,
    );
    const threshold = context.call("*", [toAttribute(total), literal(support, DOUBLE)]);
    const frequent = filter(counted, context.call(">", [toAttribute(count), threshold]));
    // In a struct, a NULL is collected too.
    const items = context.newAlias(
      context.call("collect_list", [context.call("struct", [toAttribute(value)])]),
      "items",
    );
    return project(aggregate(frequent, [], [items]), [
      context.newAlias(getField(toAttribute(items), 0, name), `${name}_freqItems`),
    ]);
  });
  return { plan: results.reduce<Plan>((left, right) => join(left, right, "cross", undefined), ONE_ROW), hidden: [] };
}
