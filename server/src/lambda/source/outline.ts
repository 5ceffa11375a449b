// The fields of a function's results, as far as its text shows them. A guess, for when there is no result to look at.
import type { AnyNode, CallExpression, ObjectExpression } from "acorn";
import type { Variable } from "eslint-scope";
import { type Shape, tupleFields, UNTYPED } from "../../../../schema/values/shape.js";
import { type FunctionNode, type FunctionTree, isFunction, keyOf } from "./tree.js";

const GIVES_SOME_ITEMS = /^(filter|slice|sort|reverse|toSorted|toReversed|concat|take|drop|toArray)$/;
const GIVES_ONE_ITEM = /^(at|find|findLast|pop|shift|reduce)$/;

/** For the expressions that are looked at, and for the parts of the result, which sharing can multiply. */
const BUDGET = 2000;

export function listOf(element: Shape): Shape {
  return { kind: "array", element, nullable: true };
}

export function itemOf(list: Shape): Shape {
  if (list.kind === "tuple") return best(list.fields.map((field) => field.shape));
  return list.kind === "array" ? list.element : UNTYPED;
}

/** An iterable counts as an array, and what is not known as NULL. */
export function outline(tree: FunctionTree, parameters: readonly Shape[]): Shape {
  const variables = new Map<Variable, Shape>();
  let steps = 0;

  function call(fn: FunctionNode, args: readonly Shape[]): Shape {
    for (const [index, param] of fn.params.entries()) {
      const variable = tree.variableOf(param);
      if (variable !== undefined) variables.set(variable, args[index] ?? UNTYPED);
    }
    if (fn.expression) return shapeOf(fn.body);
    const results = tree.nodes.map((node) => {
      const isResult = node.type === (fn.generator ? "YieldExpression" : "ReturnStatement");
      if (!isResult || !node.argument || tree.enclosing(node, isFunction) !== fn) return UNTYPED;
      return node.type === "YieldExpression" && node.delegate ? itemOf(shapeOf(node.argument)) : shapeOf(node.argument);
    });
    return fn.generator ? listOf(best(results)) : best(results);
  }

  function shapeOf(node: AnyNode | null | undefined): Shape {
    if (++steps > BUDGET) return UNTYPED;
    switch (node?.type) {
      case "ObjectExpression":
        return ofObject(node);
      case "ArrayExpression": {
        const items = node.elements.map(shapeOf);
        const isTuple = items.length > 0 && node.elements.every((item) => item?.type !== "SpreadElement");
        return isTuple ? { kind: "tuple", fields: tupleFields(items), nullable: true } : listOf(best(items));
      }
      case "SpreadElement":
        return itemOf(shapeOf(node.argument));
      case "ConditionalExpression":
        return best([shapeOf(node.consequent), shapeOf(node.alternate)]);
      case "LogicalExpression":
        return best([shapeOf(node.right), shapeOf(node.left)]);
      case "SequenceExpression":
        return shapeOf(node.expressions.at(-1));
      case "MemberExpression": {
        const object = shapeOf(node.object);
        const key = keyOf(node.property, node.computed);
        if (!("fields" in object)) return node.computed ? itemOf(object) : UNTYPED;
        const field = object.kind === "tuple" ? object.fields[Number(key)] : object.fields.find((f) => f.name === key);
        return field?.shape ?? UNTYPED;
      }
      case "CallExpression":
        return ofCall(node);
      case "Identifier":
        return ofVariable(tree.variableOf(node));
      default:
        return UNTYPED;
    }
  }

  function ofObject({ properties }: ObjectExpression): Shape {
    const entries = properties.flatMap((property): [string, Shape][] => {
      if (property.type === "SpreadElement") {
        const spread = shapeOf(property.argument);
        return spread.kind === "struct" ? spread.fields.map(({ name, shape }) => [name, shape]) : [];
      }
      const name = keyOf(property.key, property.computed);
      return name === undefined ? [] : [[name, shapeOf(property.value)]];
    });
    return { kind: "struct", fields: [...new Map(entries)].map(([name, shape]) => ({ name, shape })), nullable: true };
  }

  function ofCall({ callee, arguments: [first, second] }: CallExpression): Shape {
    const mapped = (list: Shape, fn: AnyNode | undefined): Shape =>
      isFunction(fn) ? call(fn, [itemOf(list)]) : fn === undefined ? itemOf(list) : UNTYPED;
    if (tree.globalPathOf(callee) === "Array.from") return listOf(mapped(shapeOf(first), second));
    if (callee.type !== "MemberExpression") return UNTYPED;
    const method = keyOf(callee.property, callee.computed) ?? "";
    const list = shapeOf(callee.object);
    if (method === "map") return listOf(mapped(list, first));
    if (method === "flatMap") return listOf(itemOf(mapped(list, first)));
    if (method === "reduce" && second !== undefined) return shapeOf(second);
    if (GIVES_ONE_ITEM.test(method)) return itemOf(list);
    return GIVES_SOME_ITEMS.test(method) ? list : UNTYPED;
  }

  function ofVariable(variable: Variable | undefined): Shape {
    if (variable === undefined) return UNTYPED;
    if (!variables.has(variable)) {
      // It may be defined by way of itself.
      variables.set(variable, UNTYPED);
      variables.set(variable, best(variable.references.map(({ identifier }) => writtenAt(identifier as AnyNode))));
    }
    return variables.get(variable) ?? UNTYPED;
  }

  /** What this use of a variable puts into it. */
  function writtenAt(identifier: AnyNode): Shape {
    const access = tree.accessOf(identifier);
    if (access?.key === "push") return listOf(shapeOf(tree.callOf(access.member)?.arguments[0]));
    const parent = tree.parentOf(identifier)!;
    if (parent.type === "AssignmentExpression" && parent.left === identifier) return shapeOf(parent.right);
    if (parent.type !== "VariableDeclarator" || parent.id !== identifier) return UNTYPED;
    const loop = tree.parentOf(tree.parentOf(parent)!)!;
    return loop.type === "ForOfStatement" ? itemOf(shapeOf(loop.right)) : shapeOf(parent.init);
  }

  const result = call(tree.root, parameters);
  return isSmall(result) ? result : UNTYPED;
}

function isSmall(shape: Shape): boolean {
  const parts = [shape];
  for (const part of parts) {
    if (parts.length > BUDGET) return false;
    if (part.kind === "array") parts.push(part.element);
    else if ("fields" in part) parts.push(...part.fields.map((field) => field.shape));
  }
  return true;
}

/** The first that says something. */
function best(shapes: readonly Shape[]): Shape {
  const isKnown = (shape: Shape): boolean => (shape.kind === "array" ? isKnown(shape.element) : shape !== UNTYPED);
  return shapes.find(isKnown) ?? shapes.find((shape) => shape !== UNTYPED) ?? UNTYPED;
}
