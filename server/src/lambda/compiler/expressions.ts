import type * as acorn from "acorn";
import { arithmetic } from "./arithmetic.js";
import { CONSTRUCTORS, globalNamed } from "./built-ins/globals.js";
import { entryOf } from "./built-ins/method.js";
import { cannotUse, concatenate, toNumber, truthOf, whetherNullish, withoutNullish } from "./convert.js";
import { callMethod, getProperty, requireObject } from "./members.js";
import { binary, logical, unary } from "./operators.js";
import { keyOf } from "./patterns.js";
import { quote, Refusal, refuse, SOURCE, TOO_LARGE } from "./refusal.js";
import type { Site } from "./site.js";
import { functionOf } from "./statements.js";
import {
  constant,
  listOf,
  objectOf,
  type ObjectValue,
  opaque,
  type Primitive,
  UNDEFINED,
  type Value,
} from "./values.js";

const MAX_ITEMS = 10_000;

export function evaluate(node: acorn.Expression, site: Site): Value {
  site.flow.step();
  try {
    return evaluateNode(node, site);
  } catch (error) {
    throw error instanceof Refusal && error.needsSource ? error.at(site.textOf(node)) : error;
  }
}

function evaluateNode(node: acorn.Expression, site: Site): Value {
  const { flow } = site;
  const valueOf = (part: acorn.Expression): Value => evaluate(part, site);
  switch (node.type) {
    case "Literal":
      if (node.regex) refuse(`it has the regular expression ${SOURCE}`);
      return node.bigint === undefined ? constant(node.value as Primitive) : opaque("a bigint");
    case "Identifier":
      return site.scope.has(node.name)
        ? site.scope.get(node.name)
        : (globalNamed(node.name, flow) ?? refuse(`it uses ${node.name}`));
    case "TemplateLiteral": {
      const parts = node.quasis.flatMap(({ value, tail }, i) => [
        constant(value.cooked),
        ...(tail ? [] : [valueOf(node.expressions[i]!)]),
      ]);
      return concatenate(parts, flow);
    }
    case "ArrayExpression":
      return arrayLiteral(node, site);
    case "ObjectExpression":
      return node.properties.reduce<Value>((object, property) => withProperty(object, property, site), objectOf([]));
    case "UnaryExpression":
      return unary(node.operator, valueOf(node.argument), flow);
    case "BinaryExpression":
      return binary(node.operator, valueOf(node.left as acorn.Expression), valueOf(node.right), flow);
    case "LogicalExpression":
      return logical(node.operator, valueOf(node.left), () => valueOf(node.right), flow);
    case "ConditionalExpression":
      return flow.branch(
        truthOf(valueOf(node.test), flow),
        () => valueOf(node.consequent),
        () => valueOf(node.alternate),
      );
    case "SequenceExpression":
      return node.expressions.map(valueOf).at(-1)!;
    case "AssignmentExpression":
      return assignment(node, site);
    case "UpdateExpression": {
      const name = assignedName(node.argument, site);
      const before = { ...toNumber(valueOf(node.argument), flow), source: undefined };
      site.scope.assign(name, arithmetic(node.operator === "++" ? "+" : "-", before, constant(1), flow));
      return node.prefix ? valueOf(node.argument) : before;
    }
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return functionOf(node, site);
    case "ParenthesizedExpression":
    case "ChainExpression":
      return valueOf(node.expression);
    case "MemberExpression":
    case "CallExpression":
      return chain(node, (value) => value, site);
    case "NewExpression": {
      const construct = entryOf(CONSTRUCTORS, globalName(node.callee, site) ?? "");
      return construct
        ? construct(itemsOf(node.arguments, site), flow)
        : refuse(`it calls new ${quote(site.textOf(node.callee))}`);
    }
    default:
      return refuse(`it uses ${SOURCE}`);
  }
}

/** The name of a built-in, such as `Math.PI`, if that is what the node is. */
function globalName(node: acorn.Expression | acorn.Super, site: Site): string | undefined {
  if (node.type === "Identifier") return site.scope.has(node.name) ? undefined : node.name;
  if (node.type !== "MemberExpression" || node.computed || node.object.type !== "Identifier") return undefined;
  const owner = globalName(node.object, site);
  if (owner === undefined || globalNamed(owner, site.flow)?.kind === "constant") return undefined;
  return `${owner}.${(node.property as acorn.Identifier).name}`;
}

/** A link of `a.b?.c()`. `rest` does the links after it, all of which an optional link may skip. */
function chain(node: acorn.Expression | acorn.Super, rest: (value: Value) => Value, site: Site): Value {
  const { flow } = site;
  if (node.type === "Super") return refuse("it uses super");
  if (node.type !== "MemberExpression" && node.type !== "CallExpression") return rest(evaluate(node, site));

  const name = globalName(node.type === "MemberExpression" ? node : node.callee, site);
  const builtIn =
    name && (globalNamed(name, flow) ?? refuse(`it ${node.type === "CallExpression" ? "calls" : "uses"} ${name}`));
  const link = (target: acorn.Expression | acorn.Super, isOptional: boolean, apply: (value: Value) => Value): Value =>
    chain(
      target,
      (value) => {
        if (!isOptional) return rest(apply(value));
        return flow.branch(
          whetherNullish(value, flow),
          () => UNDEFINED,
          () => rest(apply(withoutNullish(value, flow))),
        );
      },
      site,
    );

  if (node.type === "MemberExpression") {
    if (builtIn) return rest(builtIn);
    return link(node.object, node.optional, (object) => {
      const key = keyIn(node, site);
      return getProperty(
        requireObject(object, key, () => site.lineOf(node.property), flow),
        key,
        flow,
      );
    });
  }
  const { callee } = node;
  if (builtIn || callee.type !== "MemberExpression") {
    return link(callee, false, (target) =>
      target.kind === "function"
        ? target.call(itemsOf(node.arguments, site))
        : refuse(`it calls ${quote(site.textOf(callee))}`),
    );
  }
  return link(callee.object, callee.optional, (object) => {
    const key = keyIn(callee, site);
    if (key.kind !== "constant") return refuse(`it calls ${quote(site.textOf(callee))}`);
    const receiver = requireObject(object, key, () => site.lineOf(callee.property), flow);
    return callMethod(receiver, String(key.value), itemsOf(node.arguments, site), flow);
  });
}

function keyIn({ property, computed }: acorn.MemberExpression, site: Site): Value {
  if (property.type === "PrivateIdentifier") return refuse(`it uses #${property.name}`);
  return computed ? evaluate(property, site) : constant((property as acorn.Identifier).name);
}

function arrayLiteral({ elements }: acorn.ArrayExpression, site: Site): Value {
  const present = elements.map((element) => element ?? refuse(`${SOURCE} has a hole`));
  return listOf(itemsOf(present, site));
}

function itemsOf(nodes: readonly (acorn.Expression | acorn.SpreadElement)[], site: Site): Value[] {
  const items = nodes.flatMap((node) => {
    if (node.type !== "SpreadElement") return evaluate(node, site);
    const spread = site.flow.narrow(evaluate(node.argument, site));
    return spread.kind === "list" ? spread.items : refuse(`the length of ${quote(site.textOf(node))} is not known`);
  });
  return items.length > MAX_ITEMS ? refuse(TOO_LARGE) : items;
}

function withProperty(object: Value, property: acorn.Property | acorn.SpreadElement, site: Site): Value {
  const { flow } = site;
  const extended = (entries: Iterable<readonly [string, Value]>): Value =>
    flow.map(object, (each) => objectOf([...(each as ObjectValue).fields, ...entries]));
  if (property.type === "SpreadElement") {
    return flow.map(evaluate(property.argument, site), (each) => {
      if (each.kind === "object") return extended(each.fields);
      const hasNoFields =
        each.kind === "boolean" ||
        each.kind === "number" ||
        (each.kind === "constant" && (each.value === "" || typeof each.value !== "string"));
      return hasNoFields ? object : cannotUse(each, "after ...");
    });
  }
  const name = keyOf(property, site);
  if (property.kind !== "init" || name === "__proto__") refuse(`it has the property ${quote(site.textOf(property))}`);
  return extended([[name, evaluate(property.value, site)]]);
}

function assignedName(target: acorn.Pattern | acorn.Expression, site: Site): string {
  return target.type === "Identifier" ? target.name : refuse(`it assigns to ${quote(site.textOf(target))}`);
}

function assignment({ operator, left, right }: acorn.AssignmentExpression, site: Site): Value {
  const name = assignedName(left, site);
  const assign = (value: Value): Value => {
    site.scope.assign(name, value);
    return value;
  };
  if (operator === "=") return assign(evaluate(right, site));
  const [before, combine] = [evaluate(left as acorn.Identifier, site), operator.slice(0, -1)];
  return combine === "&&" || combine === "||" || combine === "??"
    ? logical(combine, before, () => assign(evaluate(right, site)), site.flow)
    : assign(binary(combine, before, evaluate(right, site), site.flow));
}
