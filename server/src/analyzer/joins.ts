import type * as wire from "../../../schema/index.js";
import { joinedShape } from "../../../schema/values/shape.js";
import { QueryError } from "../plan/errors.js";
import type { Attribute, Expression, NamedExpression } from "../plan/expressions.js";
import { quoteName, sameName } from "../plan/names.js";
import { join, type Join, keepsRightColumns, type Plan, project, projectIfNeeded } from "../plan/operators.js";

import type { Analyzed, Context, Resolved } from "./context.js";
import { resolveExpression } from "./expressions.js";
import { withHiddenColumns } from "./reach.js";
import { requireBoolean, requireScalar } from "./placement.js";
import { scopeOf } from "./scope.js";
import { liftSubqueries } from "./subqueries.js";
import { shapeOfEncoding } from "./typed/encodings.js";

/** One side of a join. Its plan outputs the visible columns, then the hidden ones. */
interface Side {
  readonly plan: Plan;
  readonly visible: readonly Attribute[];
  readonly hidden: readonly Attribute[];
}

/** Each self-join doubles them, so a loop would otherwise make exponentially many. */
const MAX_HIDDEN_COLUMNS = 64;

type JoinSpec = Pick<wire.Join, "joinType" | "condition" | "using" | "natural" | "pair"> & Pick<Join, "isLateral">;

export function resolveJoin(relation: wire.Join, context: Context): Resolved {
  if ([relation.using, relation.condition, relation.natural].filter(Boolean).length > 1) {
    throw new QueryError("INVALID_MESSAGE", "A join has only one of `using`, `condition` and `natural`.");
  }
  return joinSides([context.input(relation.left), context.input(relation.right)], relation, context);
}

export function resolveLateralJoin(relation: wire.LateralJoin, context: Context): Resolved {
  const { joinType, condition } = relation;
  if (joinType !== "inner" && joinType !== "cross" && joinType !== "leftOuter") {
    throw new QueryError("INVALID_LATERAL_JOIN_TYPE", "A lateral join is an inner, a cross or a left outer join.");
  }
  const left = context.input(relation.input);
  const right = context.nested(relation.right, { outer: { scope: scopeOf(left), context, used: [] } });
  return joinSides([left, right], { joinType, condition, isLateral: true }, context);
}

function joinSides(inputs: readonly [Analyzed, Analyzed], spec: JoinSpec, context: Context): Resolved {
  let left = toSide(inputs[0], withHiddenColumns(inputs[0], inputs[0].hidden, context));
  const { plan: rightPlan, renumbered } = renumber(
    withHiddenColumns(inputs[1], inputs[1].hidden, context),
    left.plan,
    context,
  );
  let right = toSide(inputs[1], rightPlan);

  const shared = (): string[] =>
    left.visible.map(({ name }) => name).filter((name) => right.visible.some((column) => sameName(column.name, name)));
  const names = spec.natural ? shared() : (spec.using ?? []);
  const pairs = names.map((name) => [keyOf(left, name, "left"), keyOf(right, name, "right")] as const);
  let condition = pairs
    .map((pair): Expression => context.call("=", pair))
    .reduce<Expression | undefined>((all, next) => (all ? context.call("and", [all, next]) : next), undefined);
  if (spec.condition !== undefined) {
    const hasSelfJoin = renumbered !== undefined || inputs.some((input) => input.hasSelfJoin);
    const scope = {
      columns: [...left.visible, ...right.visible],
      hidden: [...left.hidden, ...right.hidden],
      lineage: { inputs, renumbered, hasSelfJoin },
    };
    condition = resolveExpression(spec.condition, scope, context);
    requireBoolean(condition, "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE");
    requireScalar(condition, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a join's condition");
    if (spec.joinType !== "inner" && spec.joinType !== "cross" && !spec.isLateral) {
      const lifted = liftSubqueries(condition, [left.plan, right.plan], context);
      [left, right] = [
        { ...left, plan: lifted.sides[0]! },
        { ...right, plan: lifted.sides[1]! },
      ];
      condition = lifted.condition;
    }
  }
  if (spec.pair !== undefined) return joinAsPair([left, right], spec, condition, context);
  const joined = { ...join(left.plan, right.plan, spec.joinType, condition), isLateral: spec.isLateral };
  return { ...arrangeColumns(joined, left, right, pairs, context), renumbered };
}

/** Each side becomes one column before the join, so that a side with no match is NULL as a whole. */
function joinAsPair(
  sides: readonly Side[],
  { joinType, pair }: JoinSpec,
  condition: Expression | undefined,
  context: Context,
): Resolved {
  if (!keepsRightColumns(joinType)) {
    throw new QueryError(
      "INVALID_JOIN_TYPE_FOR_JOINWITH",
      "joinWith gives both sides, which a semi or an anti join does not have.",
    );
  }
  const shapes = [pair!.left, pair!.right].map((encoding) => shapeOfEncoding(encoding, context));
  const [left, right] = sides.map(({ plan, visible }, side) => {
    const isValue = shapes[side] !== undefined && !("fields" in shapes[side]);
    const whole = isValue && visible.length === 1 ? visible[0]! : context.call("struct", visible);
    return project(plan, [...plan.output, context.newAlias(whole, `_${side + 1}`)]);
  }) as [Plan, Plan];
  const joined = join(left, right, joinType, condition);

  return {
    plan: project(joined, [joined.output[left.output.length - 1]!, joined.output.at(-1)!]),
    hidden: [],
    shape: joinedShape(...shapes),
  };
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
    return context.newAlias(context.call("coalesce", [leftKey, rightKey].map(afterJoin)), leftKey.name);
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
