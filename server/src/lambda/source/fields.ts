// Which properties of a parameter a function can see. A value that goes anywhere unknown counts as read in whole.
import type { AnyNode, CallExpression, MemberExpression, Pattern } from "acorn";
import { type FunctionNode, type FunctionTree, isFunction, keyOf } from "./tree.js";

/** A record is a value whose fields are asked for, and a list is an iterable of records. */
export type Role = "record" | "list";

interface ListMethod {
  /** The parameters of its callback that get an item. The one after the index would get the list. */
  readonly items: readonly number[];
  readonly result: Role | "other";
}

const LIST_METHODS: ReadonlyMap<string | undefined, ListMethod> = new Map<string, ListMethod>([
  ["map", { items: [0], result: "other" }],
  ["flatMap", { items: [0], result: "other" }],
  ["forEach", { items: [0], result: "other" }],
  ["some", { items: [0], result: "other" }],
  ["every", { items: [0], result: "other" }],
  ["findIndex", { items: [0], result: "other" }],
  ["reduce", { items: [1], result: "other" }],
  ["find", { items: [0], result: "record" }],
  ["filter", { items: [0], result: "list" }],
  ["sort", { items: [0, 1], result: "list" }],
  ["toSorted", { items: [0, 1], result: "list" }],
  ["slice", { items: [], result: "list" }],
  ["reverse", { items: [], result: "list" }],
  ["at", { items: [], result: "record" }],
]);

/** Undefined if a record may be used as a whole. */
export function fieldsRead(tree: FunctionTree, position: number, role: Role): ReadonlySet<string> | undefined {
  return new Trace(tree).run(position, role);
}

/** Follows a value from a parameter to wherever it goes. Each step answers whether it could. */
class Trace {
  private readonly fields = new Set<string>();
  /** A queue rather than recursion, since a chain of variables can be of any length. */
  private readonly uses: [AnyNode, Role][] = [];

  constructor(private readonly tree: FunctionTree) {}

  run(position: number, role: Role): ReadonlySet<string> | undefined {
    if (!this.pass(this.tree.root, position, role)) return undefined;
    for (const [use, roleOfUse] of this.uses) if (!this.follow(use, roleOfUse)) return undefined;
    return this.fields;
  }

  private pass(callee: FunctionNode, position: number, role: Role): boolean {
    if (this.tree.usesArguments(callee)) return false;
    if (callee.params.slice(0, position).some(({ type }) => type === "RestElement")) return false;
    const parameter = callee.params[position];
    return parameter === undefined || this.bind(parameter, role);
  }

  private bind(pattern: Pattern, role: Role): boolean {
    switch (pattern.type) {
      case "Identifier": {
        const variable = this.tree.variableOf(pattern);
        if (variable?.defs.length !== 1) return false;
        for (const { identifier } of variable.references) {
          if ((identifier as object) !== pattern) this.uses.push([identifier as AnyNode, role]);
        }
        return true;
      }
      case "AssignmentPattern":
        return this.bind(pattern.left, role);
      case "ObjectPattern":
        return (
          role === "record" &&
          pattern.properties.every((entry) => entry.type === "Property" && this.read(keyOf(entry.key, entry.computed)))
        );
      case "ArrayPattern":
        return pattern.elements.every((element, index) => {
          if (element === null) return true;
          if (element.type === "RestElement") return role === "list" && this.bind(element.argument, "list");
          return role === "list" ? this.bind(element, "record") : this.read(String(index));
        });
      default:
        return false;
    }
  }

  private read(key: string | undefined): boolean {
    // A getter on a new prototype would get the whole record.
    if (key === undefined || key === "__proto__") return false;
    this.fields.add(key);
    return true;
  }

  private follow(use: AnyNode, role: Role): boolean {
    const parent = this.tree.parentOf(use)!;
    switch (parent.type) {
      case "ExpressionStatement":
        return true;
      case "ChainExpression":
        return this.follow(parent, role);
      case "VariableDeclarator":
        return parent.init === use && this.bind(parent.id, role);
      case "MemberExpression":
        if (parent.object !== use) return false;
        if (role === "list") return this.followListMember(parent);
        return !this.isCalled(parent) && this.read(keyOf(parent.property, parent.computed));
      default:
        return role === "list" && this.followIteration(use, parent);
    }
  }

  private followIteration(list: AnyNode, parent: AnyNode): boolean {
    switch (parent.type) {
      case "ForOfStatement": {
        const { left, right } = parent;
        return right === list && left.type === "VariableDeclaration" && this.bind(left.declarations[0]!.id, "record");
      }
      case "SpreadElement": {
        const array = this.tree.parentOf(parent)!;
        return array.type === "ArrayExpression" && this.follow(array, "list");
      }
      case "CallExpression": {
        const [source, callback] = parent.arguments;
        if (source !== list || this.tree.globalPathOf(parent.callee) !== "Array.from") return false;
        if (callback === undefined) return this.follow(parent, "list");
        return isFunction(callback) && this.pass(callback, 0, "record");
      }
      default:
        return false;
    }
  }

  private followListMember(member: MemberExpression): boolean {
    const key = keyOf(member.property, member.computed);
    const call = this.tree.parentOf(member)!;
    if (call.type === "CallExpression" && call.callee === member) return this.followListCall(key, call);
    return key === "length" || (/^\d*$/.test(key ?? "") && this.follow(member, "record"));
  }

  private followListCall(name: string | undefined, call: CallExpression): boolean {
    const method = LIST_METHODS.get(name);
    if (method === undefined) return false;
    const [callback, second] = call.arguments;
    // Without a start, the first item is the first state.
    if (name === "reduce" && (second === undefined || second.type === "SpreadElement")) return false;
    const { items, result } = method;
    if (items.length > 0) {
      if (!isFunction(callback) || !items.every((position) => this.pass(callback, position, "record"))) return false;
      if (!this.pass(callback, items.at(-1)! + 2, "list")) return false;
    }
    return result === "other" || this.follow(call, result);
  }

  /** A method gets its object as `this`. */
  private isCalled(member: AnyNode): boolean {
    const parent = this.tree.parentOf(member)!;
    if (parent.type === "ChainExpression") return this.isCalled(parent);
    return parent.type === "TaggedTemplateExpression" || (parent.type === "CallExpression" && parent.callee === member);
  }
}
