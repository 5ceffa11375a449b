// Walks over plans. None recurses, since a loop in a user's program can make a plan of any depth.
import type { Expression, SortKey, Subquery } from "./expressions.js";
import type { Plan } from "./operators.js";
import { columnsOfTask } from "./scripts.js";
import { findAll, isSubquery, mapChildren, rewrite } from "./walk-expression.js";

/** The plans whose rows an operator reads. */
export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "join" || plan.kind === "recursion") return [plan.left, plan.right];
  return plan.kind === "setOperation" ? plan.inputs : "input" in plan ? [plan.input] : [];
}

/** The inputs, and then the plans of subqueries. */
export function subplansOf(plan: Plan): readonly Plan[] {
  const subqueries = subqueriesOf(plan);
  return subqueries.length === 0 ? inputsOf(plan) : [...inputsOf(plan), ...subqueries.map((each) => each.plan)];
}

const subqueries = new WeakMap<Plan, readonly Subquery[]>();

export function subqueriesOf(plan: Plan): readonly Subquery[] {
  let found = subqueries.get(plan);
  if (found === undefined) {
    const collect = (expressions: readonly Expression[]): Subquery[] =>
      expressions
        .reduce<Subquery[]>((all, each) => findAll(each, isSubquery, all), [])
        .flatMap((each) => [each, ...collect(each.values)]);
    subqueries.set(plan, (found = collect(expressionsOf(plan))));
  }
  return found;
}

export function expressionsOf(plan: Plan): readonly Expression[] {
  switch (plan.kind) {
    case "project":
    case "window":
      return plan.columns;
    case "filter":
    case "join":
      return plan.condition === undefined ? [] : [plan.condition];
    case "aggregate":
      return [...plan.keys, ...plan.aggregates];
    case "sort":
      return plan.keys.map((key) => key.child);
    case "generate":
      return [plan.generator];
    case "values":
      return plan.rows.flat();
    case "repartition": {
      const { distribution } = plan;
      if (distribution.kind === "range") return distribution.keys.map((key) => key.child);
      return distribution.kind === "hash" ? distribution.keys : [];
    }
    case "functionStage":
      return columnsOfTask(plan.task);
    default:
      return [];
  }
}

/** `map` must keep an expression's kind at the top, its type and its id. */
export function mapExpressions(plan: Plan, map: <Each extends Expression>(expression: Each) => Each): Plan {
  const mapKeys = (keys: readonly SortKey[]): SortKey[] => keys.map((key) => ({ ...key, child: map(key.child) }));
  switch (plan.kind) {
    case "project":
      return { ...plan, columns: plan.columns.map(map) };
    case "window":
      return { ...plan, columns: plan.columns.map(map) };
    case "filter":
      return { ...plan, condition: map(plan.condition) };
    case "join":
      return { ...plan, condition: plan.condition && map(plan.condition) };
    case "aggregate":
      return { ...plan, keys: plan.keys.map(map), aggregates: plan.aggregates.map(map) };
    case "sort":
      return { ...plan, keys: mapKeys(plan.keys) };
    case "generate":
      return { ...plan, generator: map(plan.generator) };
    case "values":
      return { ...plan, rows: plan.rows.map((row) => row.map(map)) };
    case "repartition": {
      const { distribution: old } = plan;
      if (old.kind === "range") return { ...plan, distribution: { ...old, keys: mapKeys(old.keys) } };
      return old.kind === "hash" ? { ...plan, distribution: { ...old, keys: old.keys.map(map) } } : plan;
    }
    default:
      return plan;
  }
}

/** The new subplans must have the output of the old ones. */
function mapSubplans(plan: Plan, map: (subplan: Plan) => Plan): Plan {
  const inSubqueries = <Each extends Expression>(expression: Each): Each =>
    rewrite(expression, (node) =>
      isSubquery(node) ? mapChildren({ ...node, plan: map(node.plan) }, inSubqueries) : undefined,
    ) as Each;
  const node = subqueriesOf(plan).length === 0 ? plan : mapExpressions(plan, inSubqueries);
  if (inputsOf(node).every((input) => map(input) === input)) return node;
  if (node.kind === "join" || node.kind === "recursion")
    return { ...node, left: map(node.left), right: map(node.right) };
  if (node.kind === "setOperation") return { ...node, inputs: node.inputs.map((input) => map(input)) };
  return "input" in node ? { ...node, input: map(node.input) } : node;
}

/** Every node of a DAG once, each after its children. */
export function postOrder<Node>(root: Node, childrenOf: (node: Node) => readonly Node[]): Node[] {
  const entered = new Set<Node>();
  const finished = new Set<Node>();
  const stack = [root];
  while (stack.length > 0) {
    const node = stack.at(-1)!;
    if (entered.has(node)) {
      finished.add(stack.pop()!);
    } else {
      entered.add(node);
      for (const child of childrenOf(node).toReversed()) if (!entered.has(child)) stack.push(child);
    }
  }
  return [...finished];
}

export interface Visit {
  /** The node as it was before its inputs were transformed. */
  readonly original: Plan;
  /** Whether a node of the original plan has more than one reader. */
  readonly isShared: (plan: Plan) => boolean;
}

/** Rebuilds a plan from its leaves up, visiting a shared subplan once. */
export function transformUp(root: Plan, transform: (plan: Plan, visit: Visit) => Plan): Plan {
  const nodes = postOrder(root, subplansOf);
  const readers = new Map<Plan, number>();
  for (const input of nodes.flatMap(subplansOf)) readers.set(input, (readers.get(input) ?? 0) + 1);
  const isShared = (plan: Plan): boolean => (readers.get(plan) ?? 0) > 1;

  const results = new Map<Plan, Plan>();
  for (const original of nodes) {
    const rebuilt = mapSubplans(original, (input) => results.get(input)!);
    results.set(original, transform(rebuilt, { original, isShared }));
  }
  return results.get(root)!;
}
