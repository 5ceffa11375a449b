import { isDeepStrictEqual } from "node:util";
import { LRUCache } from "lru-cache";
import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import type { Plan } from "../plan/operators.js";
import { inputIdsOf } from "../plan/unresolved.js";
import { SqlError } from "../sql/syntax-error.js";
import { type Analyzed, Context, type Environment } from "./context.js";
import { resolveRelation } from "./relations.js";

interface Remembered {
  readonly relation: wire.Relation;
  readonly analyzed: Analyzed;
}

const REMEMBERED_BYTES = 64 * 1024 * 1024;

/**
 * Resolves a session's plans, each in one pass from the leaves up. It remembers recent nodes, so a Dataset that is
 * built on another costs only its new steps, and a read lists its files and infers its schema once.
 */
export class Analyzer {
  private readonly ids = { next: 0 };
  private readonly remembered = new LRUCache<wire.NodeId, Remembered>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: ({ relation, analyzed }) =>
      1024 + 8 * analyzed.plan.output.length + (relation.kind === "local" ? relation.arrow.length : 0),
  });
  private rememberedFor: Environment["settings"] | undefined;

  async analyze(plan: wire.Plan, environment: Environment): Promise<Plan> {
    const nodes = new Map<wire.NodeId, Analyzed>();
    for (const node of plan) {
      const inputs = inputsOf(node, nodes);
      const context = new Context(environment, node.origin, nodes, this.ids);
      nodes.set(node.id, this.recall(node, inputs, context) ?? (await analyzeNode(node, inputs, context)));
    }
    this.remember(plan, nodes, environment);
    return nodes.get(plan.at(-1)!.id)!.plan;
  }

  private recall(node: wire.Node, inputs: readonly Analyzed[], context: Context): Analyzed | undefined {
    const known = context.settings === this.rememberedFor ? this.remembered.peek(node.id) : undefined;
    const hasSameInputs = known?.analyzed.inputs.every((input, index) => input === inputs[index]);
    return hasSameInputs && isDeepStrictEqual(known!.relation, node.relation) ? known!.analyzed : undefined;
  }

  private remember(plan: wire.Plan, nodes: ReadonlyMap<wire.NodeId, Analyzed>, { settings }: Environment): void {
    if (settings !== this.rememberedFor) this.remembered.clear();
    this.rememberedFor = settings;
    // A node keeps its inputs alive, so it must be evicted before them, and not be kept at all without them.
    if (plan.some(({ relation }) => relation.kind === "local" && relation.arrow.length > REMEMBERED_BYTES / 2)) return;
    for (const { id, relation } of plan.toReversed()) this.remembered.set(id, { relation, analyzed: nodes.get(id)! });
  }
}

function inputsOf({ id, relation }: wire.Node, nodes: ReadonlyMap<wire.NodeId, Analyzed>): Analyzed[] {
  if (nodes.has(id)) throw new QueryError("INVALID_MESSAGE", `The plan has two nodes with the id ${id}.`);
  return inputIdsOf(relation).map((inputId) => {
    const input = nodes.get(inputId);
    if (input !== undefined) return input;
    throw new QueryError("INVALID_MESSAGE", `Node ${id} refers to node ${inputId}, which is not listed before it.`);
  });
}

async function analyzeNode(node: wire.Node, inputs: readonly Analyzed[], context: Context): Promise<Analyzed> {
  try {
    const { plan, hidden, renumbered } = await resolveRelation(node.relation, context);
    const hasSelfJoin = renumbered !== undefined || inputs.some((input) => input.hasSelfJoin);
    return { plan, hidden, renumbered, inputs, hasSelfJoin };
  } catch (error) {
    if (error instanceof SqlError) throw new QueryError(error.errorClass, error.message, node.origin);
    if (error instanceof QueryError) error.origin ??= node.origin;
    throw error;
  }
}
