import type { Node, Plan, Relation } from "../../schema/index.js";
import { callerOrigin } from "./origin.js";

/** One step of an unresolved plan. */
export interface PlanNode {
  readonly id: number;
  /** A function, if the relation cannot be built without asking the server. */
  readonly relation: Relation | (() => Promise<Relation>);
  readonly inputs: readonly PlanNode[];
  readonly origin: string | undefined;
}

let nextId = 0;

export function planNode(relation: PlanNode["relation"], inputs: readonly PlanNode[] = []): PlanNode {
  return { id: nextId++, relation, inputs, origin: callerOrigin() };
}

/** Lists each node once, after its inputs. */
export async function toWirePlan(root: PlanNode): Promise<Plan> {
  const reachable = new Set([root]);
  for (const node of reachable) for (const input of node.inputs) reachable.add(input);

  // A node is made after its inputs, so the order of the ids is the order that the protocol asks for.
  const plan: Node[] = [];
  for (const { id, relation, origin } of [...reachable].sort((a, b) => a.id - b.id)) {
    plan.push({ id, relation: typeof relation === "function" ? await relation() : relation, origin });
  }
  return plan;
}
