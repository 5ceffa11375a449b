// A function's syntax tree, with each node's parent and each name's variable.
import type { AnyNode, ArrowFunctionExpression, CallExpression, FunctionExpression, Identifier, Node } from "acorn";
import type { Variable } from "eslint-scope";
import type * as ESTree from "estree";
import { acornWalk, eslintScope } from "./libraries.js";
import { importRefusal, Refusal } from "./refusal.js";

/** Whatever reads the tree may recurse. */
const MAX_DEPTH = 500;

export type FunctionNode = ArrowFunctionExpression | FunctionExpression;

/** A walker may first visit the same node again, as a category such as "Expression". */
type Visit = (node: AnyNode, state: undefined, category?: string) => void;
type Walker = (node: AnyNode, state: undefined, visit: Visit) => void;

export class FunctionTree {
  /** Children come before their parents. The names of properties are not among them. */
  readonly nodes: AnyNode[] = [];
  /** Everything that is declared in the function. */
  readonly variables: readonly Variable[];
  /** The names that are not, each with its uses. Both are in the order of the source. */
  readonly freeNames = new Map<string, Identifier[]>();

  private readonly parents = new Map<Node, AnyNode | undefined>();
  private readonly bindings = new Map<object, Variable>();
  private readonly assigned = new Set<object>();
  private readonly readersOfArguments = new Set<object>();

  constructor(
    readonly text: string,
    readonly root: FunctionNode,
  ) {
    this.add(root, undefined, 1);

    const program = { type: "Program", body: [root] } as unknown as ESTree.Program;
    const options = { ecmaVersion: 2022, impliedStrict: true, ignoreEval: true, fallback: "iteration" } as const;
    const { scopes } = eslintScope().analyze(program, options);
    this.variables = scopes.flatMap((scope) => scope.variables);
    for (const variable of this.variables) {
      if (variable.name === "arguments" && variable.references.length > 0)
        this.readersOfArguments.add(variable.scope.block);
      for (const identifier of variable.identifiers) this.bindings.set(identifier, variable);
    }
    for (const reference of scopes.flatMap((scope) => scope.references)) {
      if (reference.resolved) this.bindings.set(reference.identifier, reference.resolved);
      if (reference.isWrite()) this.assigned.add(reference.identifier);
    }
    for (const node of this.nodes) {
      if (!this.isFree(node)) continue;
      if (!this.freeNames.has(node.name)) this.freeNames.set(node.name, []);
      this.freeNames.get(node.name)!.push(node);
    }
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start, end);
  }

  parentOf(node: Node): AnyNode | undefined {
    return this.parents.get(node);
  }

  /** The nearest node around this one that passes the test, which also gets the child that leads to this one. */
  enclosing(node: Node, test: (ancestor: AnyNode, child: Node) => boolean): AnyNode | undefined {
    const parent = this.parentOf(node);
    return parent === undefined || test(parent, node) ? parent : this.enclosing(parent, test);
  }

  variableOf(node: Node): Variable | undefined {
    return this.bindings.get(node);
  }

  isFree(node: AnyNode): node is Identifier {
    return node.type === "Identifier" && !this.bindings.has(node);
  }

  isAssigned(identifier: Identifier): boolean {
    return this.assigned.has(identifier);
  }

  usesArguments(node: FunctionNode): boolean {
    return this.readersOfArguments.has(node);
  }

  isOperandOfTypeof(node: Node): boolean {
    const parent = this.parentOf(node);
    return parent?.type === "UnaryExpression" && parent.operator === "typeof";
  }

  /** The call that has the node as its callee. Compilers write `(0, f)(x)` for an imported `f(x)`. */
  callOf(node: Node): CallExpression | undefined {
    const parent = this.parentOf(node);
    if (parent?.type === "CallExpression") return parent.callee === node ? parent : undefined;
    const isIndirect = parent?.type === "SequenceExpression" && parent.expressions.length === 2;
    return isIndirect && parent.expressions[0]!.type === "Literal" ? this.callOf(parent) : undefined;
  }

  /** For the `a` of `a.b` or `a["b"]`: that expression, and `b`. */
  accessOf(node: Node): { readonly member: AnyNode; readonly key: string } | undefined {
    const member = this.parentOf(node);
    if (member?.type !== "MemberExpression" || member.object !== node) return undefined;
    const key = keyOf(member.property, member.computed);
    return key === undefined ? undefined : { member, key };
  }

  /** `Math.floor` for that expression, unless the function has a `Math` of its own. */
  globalPathOf(node: AnyNode): string | undefined {
    if (node.type !== "MemberExpression") return this.isFree(node) ? node.name : undefined;
    const access = this.accessOf(node.object);
    return access && this.isFree(node.object) ? `${node.object.name}.${access.key}` : undefined;
  }

  /** acorn-walk's own walks report a node only after its children, too late to limit the depth. */
  private add(node: AnyNode, parent: AnyNode | undefined, depth: number): void {
    if (depth > MAX_DEPTH) throw tooDeep();
    if (node.type === "ImportDeclaration") throw importRefusal("import");
    this.parents.set(node, parent);
    const walkers = acornWalk().base as unknown as Record<string, Walker>;
    const visit: Visit = (child, _state, category) => {
      if (child !== node) this.add(child, node, depth + 1);
      else walkers[category ?? node.type]!(node, undefined, visit);
    };
    visit(node, undefined);
    this.nodes.push(node);
  }
}

/** A property's name, unless it is only known when the function runs. */
export function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
  if (key.type === "Identifier") return isComputed ? undefined : key.name;
  if (key.type === "TemplateLiteral") return key.expressions.length === 0 ? key.quasis[0]!.value.cooked! : undefined;
  return key.type === "Literal" && typeof key.value !== "object" ? String(key.value) : undefined;
}

export function isFunction(node: AnyNode | null | undefined): node is FunctionNode {
  return node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
}

export function tooDeep(): Refusal {
  return new Refusal("TOO_LARGE", `is nested more than ${MAX_DEPTH} levels deep.`);
}
