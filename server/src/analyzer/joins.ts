import type * as wire from "../../../schema/index.js";
import { resolveCall } from "../functions/resolve.js";
import { QueryError } from "../plan/errors.js";
import type { Attribute, Expression, NamedExpression } from "../plan/expressions.js";
import { quoteName, sameName } from "../plan/names.js";
import { join, type Join, keepsRightColumns, type Plan, project, projectIfNeeded } from "../plan/operators.js";
import { requireNoAggregate } from "./aggregation.js";
import type { Analyzed, Context, Resolved } from "./context.js";
import { resolveExpression } from "./expressions.js";
import { withHiddenColumns } from "./reach.js";
import { requireBoolean } from "./row-operators.js";

/** One side of a join. Its plan outputs the visible columns, then the hidden ones. */
interface Side {
  readonly plan: Plan;
  readonly visible: readonly Attribute[];
  readonly hidden: readonly Attribute[];
}

/** Each self-join doubles them, so a loop would otherwise make exponentially many. */
const MAX_HIDDEN_COLUMNS = 64;

export function resolveJoin(relation: wire.Join, context: Context): Resolved {
  if (relation.using !== undefined && relation.condition !== undefined) {
    throw new QueryError("INVALID_MESSAGE", "A join has either `using` or `condition`.");
  }
  const inputs = [context.input(relation.left), context.input(relation.right)] as const;
  const left = toSide(inputs[0], withHiddenColumns(inputs[0], inputs[0].hidden, context));
  const { plan: rightPlan, renumbered } = renumber(
    withHiddenColumns(inputs[1], inputs[1].hidden, context),
    left.plan,
    context,
  );
  const right = toSide(inputs[1], rightPlan);

  const pairs = (relation.using ?? []).map((name) => [keyOf(left, name, "left"), keyOf(right, name, "right")] as const);
  let condition = pairs
    .map((pair): Expression => resolveCall("=", pair, context))
    .reduce<Expression | undefined>((all, next) => (all ? resolveCall("and", [all, next], context) : next), undefined);
  if (relation.condition !== undefined) {
    const hasSelfJoin = renumbered !== undefined || inputs.some((input) => input.hasSelfJoin);
    const scope = {
      columns: [...left.visible, ...right.visible],
      hidden: [...left.hidden, ...right.hidden],
      lineage: { inputs, renumbered, hasSelfJoin },
    };
    condition = resolveExpression(relation.condition, scope, context);
    requireBoolean(condition, "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE");
    requireNoAggregate(condition, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a join's condition");
  }
  const joined = join(left.plan, right.plan, relation.joinType, condition);
  return { ...arrangeColumns(joined, left, right, pairs, context), renumbered };
}

function toSide(input: Analyzed, plan: Plan): Side {
  const count = input.plan.output.length;
  return { plan, visible: plan.output.slice(0, count), hidden: plan.output.slice(count) };
}

/** Gives new ids to the columns of `plan` that `other` has too. */
function renumber(plan: Plan, other: Plan, context: Context): Pick<Resolved, "plan" | "renumbered"> {
  const taken = new Set(other.output.map(({ id }) => id));
  const renumbered = new Map<number, number>();
  const columns = plan.output.map((column) => {
    if (!taken.has(column.id)) return column;
    const copy = context.newAlias(column, column.name);
    if (!renumbered.has(column.id)) renumbered.set(column.id, copy.id);
    return { ...copy, id: renumbered.get(column.id)!, qualifier: column.qualifier };
  });
  return renumbered.size === 0 ? { plan } : { plan: project(plan, columns), renumbered };
}

function keyOf({ visible }: Side, name: string, side: string): Attribute {
  const key = visible.find((column) => sameName(column.name, name));
  if (key !== undefined) return key;
  const names = visible.map((column) => quoteName(column.name)).join(", ");
  const message = `Cannot join by ${quoteName(name)}: the ${side} side has only ${names}.`;
  throw new QueryError("UNRESOLVED_USING_COLUMN_FOR_JOIN", message);
}

/** Keys that are joined by name come first, once each. The copies that this leaves out become hidden columns. */
function arrangeColumns(
  joined: Join,
  left: Side,
  right: Side,
  pairs: readonly (readonly [Attribute, Attribute])[],
  context: Context,
): Resolved {
  const { joinType } = joined;
  const outputs = new Map(joined.output.map((column) => [column.id, column]));
  const afterJoin = (column: Attribute): Attribute => ({ ...column, nullable: outputs.get(column.id)!.nullable });

  const keys = pairs.map(([leftKey, rightKey]): NamedExpression => {
    if (joinType !== "fullOuter") return afterJoin(joinType === "rightOuter" ? rightKey : leftKey);
    return context.newAlias(resolveCall("coalesce", [leftKey, rightKey].map(afterJoin), context), leftKey.name);
  });
  const others = [...left.visible, ...(keepsRightColumns(joinType) ? right.visible : [])]
    .filter((column) => !pairs.some((pair) => pair.includes(column)))
    .map(afterJoin);
  const shown = new Set([...keys, ...others].map(({ id }) => id));
  return {
    plan: projectIfNeeded(joined, [...keys, ...others]),
    hidden: joined.output.filter(({ id }) => !shown.has(id)).slice(-MAX_HIDDEN_COLUMNS),
  };
}
