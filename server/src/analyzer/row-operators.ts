// The operators that pick or order rows, and leave the columns as they are.
import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import { toAttribute, type WindowCall } from "../plan/expressions.js";
import { sameName } from "../plan/names.js";
import { filter, limit, project, projectIfNeeded, type Sort, sort, window } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import type { Context, Resolved } from "./context.js";
import { columnAtOrdinal, resolveExpression, toSortKey } from "./expressions.js";
import { fold } from "./folding.js";
import { requireBoolean, requireScalar } from "./placement.js";
import { reachingScope, reachInto } from "./reach.js";
import { findColumn, scopeOf, unresolvedColumn } from "./scope.js";
import { requireComparable } from "./set-operations.js";

export function resolveFilter(relation: wire.Filter, context: Context): Resolved {
  const input = context.input(relation.input);
  const written = resolveExpression(relation.condition, reachingScope(input), context);
  const { plan, expressions } = reachInto(input.plan, [written], context);
  const condition = expressions[0]!;
  requireScalar(condition, "INVALID_WHERE_CONDITION", "a filter");
  requireBoolean(written, "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN");
  return { plan: projectIfNeeded(filter(plan, condition), input.plan.output), hidden: input.hidden };
}

export function resolveSort(relation: wire.Sort, context: Context): Resolved {
  const input = context.input(relation.input);
  const { output } = input.plan;
  const scope = reachingScope(input);
  const [first] = relation.keys;
  const isAll =
    !relation.withinPartitions &&
    relation.keys.length === 1 &&
    first!.child.kind === "column" &&
    sameName(first!.child.name, "all") &&
    !findColumn(["all"], scope);
  const written = isAll
    ? output
    : relation.keys.map(
        ({ child }) => columnAtOrdinal(child, output, "ORDER") ?? resolveExpression(child, scope, context),
      );

  const { plan, expressions } = reachInto(input.plan, written, context);
  const keys = expressions.map((child, index) => {
    requireScalar(child, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a sort");
    return toSortKey(relation.keys[isAll ? 0 : index]!, child);
  });
  const sorted: Sort = relation.withinPartitions ? { ...sort(plan, keys), withinPartitions: true } : sort(plan, keys);
  return { plan: projectIfNeeded(sorted, output), hidden: input.hidden };
}

export function resolveLimit(relation: wire.Limit, context: Context): Resolved {
  const { plan, hidden } = context.input(relation.input);
  return { plan: limit(plan, rowCount(relation, context)), hidden };
}

export function resolveOffset(relation: wire.Offset, context: Context): Resolved {
  const { plan, hidden } = context.input(relation.input);
  return { plan: limit(plan, undefined, rowCount(relation, context)), hidden };
}

/** Numbers the rows, takes the highest numbers, and puts those back in order. */
export function resolveTail(relation: wire.Tail, context: Context): Resolved {
  const { plan } = context.input(relation.input);
  const call = context.call("row_number", []);
  const frame = { unit: "rows", start: undefined, end: "currentRow" } as const;
  const numbering: WindowCall = {
    kind: "window",
    call,
    partitionBy: [],
    orderBy: [],
    frame,
    dataType: call.dataType,
    nullable: false,
  };
  const position = context.newAlias(numbering, "position");
  const key = { child: toAttribute(position), nullsFirst: false };
  const last = limit(sort(window(plan, [position]), [{ ...key, descending: true }]), rowCount(relation, context));
  return { plan: project(sort(last, [{ ...key, descending: false }]), plan.output), hidden: [] };
}

function rowCount(relation: wire.Limit | wire.Offset | wire.Tail, context: Context): number {
  const written = resolveExpression(relation.count, scopeOf(context.input(relation.input)), context);
  const count = fold(written, context)?.value;
  const invalid = (subclass: string, rule: string): QueryError =>
    new QueryError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`,
      `The ${relation.kind} must be ${rule}, but is ${prettyName(written)}.`,
    );
  if (count === undefined) throw invalid("IS_UNFOLDABLE", "a constant");
  if (written.dataType.kind !== "integer") throw invalid("DATA_TYPE", "a whole number below 2^31");
  if (count === null) throw invalid("IS_NULL", "a number");
  if ((count as number) < 0) throw invalid("IS_NEGATIVE", "0 or more");
  return count as number;
}

export function resolveDeduplicate(relation: wire.Deduplicate, context: Context): Resolved {
  const { plan: input } = context.input(relation.input);
  const { output } = input;
  const keys = relation.columns?.flatMap((name) => {
    const matches = output.filter((column) => sameName(column.name, name));
    if (matches.length > 0) return matches;
    throw new QueryError(
      "CONNECT_INVALID_PLAN.UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
      unresolvedColumn([name], output).message,
    );
  });
  requireComparable(keys ?? output);
  return { plan: { kind: "deduplicate", input, keys: keys ?? output, output }, hidden: [] };
}

export function resolveSample(
  { lower, upper, seed, withReplacement = false, ...relation }: wire.Sample,
  context: Context,
): Resolved {
  const { plan: input } = context.input(relation.input);
  // The bounds of a split are sums, which may pass 1 by a rounding error.
  if (!(lower >= 0 && upper >= lower && upper <= (withReplacement ? 1e6 : 1 + 1e-6))) {
    const range = withReplacement ? "0 to a million" : "0 to 1, unless the sample is with replacement";
    throw new QueryError("INVALID_ARGUMENT", `A sample's fraction must be from ${range}, but is ${upper - lower}.`);
  }
  return {
    plan: { kind: "sample", input, lower, upper, seed: BigInt(seed), withReplacement, output: input.output },
    hidden: [],
  };
}
