// Takes a resolved select list apart into the operators that compute it.
import { type Expression, type NamedExpression, toAttribute } from "../plan/expressions.js";
import { type Aggregate, filter, type Plan, project, projectIfNeeded } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import { semanticKey } from "../plan/semantic-key.js";
import { isGenerator } from "../plan/walk-expression.js";
import type { Context, Resolved } from "./context.js";
import { extractGenerators } from "./generators.js";
import { Grouping } from "./grouping.js";
import { hasAggregate, requireScalar } from "./placement.js";
import { withHiddenColumns } from "./reach.js";
import { unresolvedColumn } from "./scope.js";
import { extractWindows } from "./windows.js";

export interface GroupBy {
  readonly keys: readonly Expression[];
  readonly sets?: Aggregate["groupingSets"];
  readonly having?: Expression;
}

/** A projection, or an aggregation of all rows if any column has an aggregate in it. */
export function selectFrom(input: Resolved, list: readonly NamedExpression[], context: Context): Resolved {
  if (list.some((column) => column.kind === "alias" && hasAggregate(column))) {
    return aggregateOver(input, { keys: [] }, list, context);
  }
  const { plan, columns } = extractOperators(withHiddenColumns(input, list, context), list, context);
  const hidden = input.hidden.filter(({ id }) => !columns.some((column) => column.id === id));
  return { plan: project(plan, columns), hidden };
}

/** An Aggregate of bare aggregate calls, and above it whatever `list` computes from those. */
export function aggregateOver(
  input: Resolved,
  groupBy: GroupBy,
  list: readonly NamedExpression[],
  context: Context,
): Resolved {
  // A column that is just a key or an aggregate lends it its name and id, which most often saves the Project.
  const byKey = new Map(list.toReversed().map((column) => [semanticKey(column), column]));
  const distinctKeys = new Map(groupBy.keys.map((key) => [semanticKey(key), key]));
  const keys = [...distinctKeys].map(([text, key]) =>
    key.kind === "attribute" ? key : (byKey.get(text) ?? context.newAlias(key, prettyName(key))),
  );
  const positions = groupBy.keys.map((key) => [...distinctKeys.keys()].indexOf(semanticKey(key)));
  const sets = groupBy.sets?.map((set) => [...new Set(set.map((position) => positions[position]!))]);

  const source = withHiddenColumns(input, [...keys, ...list, groupBy.having ?? []].flat(), context);
  const grouping = new Grouping({ input: source, keys, aggregates: [], groupingSets: sets }, context);
  const bound = list.map((column) =>
    column.kind === "alias" && keys.includes(column)
      ? { ...toAttribute(column), nullable: column.nullable || sets !== undefined }
      : (grouping.adopt(column) ?? (grouping.bind(column) as NamedExpression)),
  );
  const having =
    groupBy.having &&
    grouping.bind(groupBy.having, ({ name }) => {
      throw unresolvedColumn([name], list.map(toAttribute));
    });
  if (having !== undefined) requireScalar(having, "INVALID_WHERE_CONDITION", "HAVING");

  const groups = having === undefined ? grouping.toPlan() : filter(grouping.toPlan(), having);
  const { plan, columns } = extractOperators(groups, bound, context);
  return { plan: projectIfNeeded(plan, columns), hidden: [] };
}

function extractOperators(
  input: Plan,
  list: readonly NamedExpression[],
  context: Context,
): { plan: Plan; columns: readonly NamedExpression[] } {
  // A window beside a generator covers the generated rows, and one inside it comes first.
  const generators = list.filter((column) => column.kind === "alias" && isGenerator(column.child));
  const inner = extractWindows(input, generators, context);
  const ready = list.map((column) => inner.expressions[generators.indexOf(column)] ?? column);
  const generated = extractGenerators(inner.plan, ready, context);
  const { plan, expressions } = extractWindows(generated.plan, generated.columns, context);
  return { plan, columns: expressions };
}
