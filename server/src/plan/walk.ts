// Walks over plans. None recurses, since a loop in a user's program can make a plan of any depth.
import type { Plan } from "./operators.js";

export function inputsOf(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case "range":
    case "local":
    case "fileScan":
    case "stageScan":
      return [];
    case "join":
      return [plan.left, plan.right];
    default:
      return [plan.input];
  }
}

/** The new inputs must have the output of the old ones. */
export function mapInputs(plan: Plan, map: (input: Plan) => Plan): Plan {
  switch (plan.kind) {
    case "range":
    case "local":
    case "fileScan":
    case "stageScan":
      return plan;
    case "join":
      return { ...plan, left: map(plan.left), right: map(plan.right) };
    default:
      return { ...plan, input: map(plan.input) };
  }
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
  const nodes = postOrder(root, inputsOf);
  const readers = new Map<Plan, number>();
  for (const input of nodes.flatMap(inputsOf)) readers.set(input, (readers.get(input) ?? 0) + 1);
  const isShared = (plan: Plan): boolean => (readers.get(plan) ?? 0) > 1;

  const results = new Map<Plan, Plan>();
  for (const original of nodes) {
    const rebuilt = mapInputs(original, (input) => results.get(input)!);
    results.set(original, transform(rebuilt, { original, isShared }));
  }
  return results.get(root)!;
}
