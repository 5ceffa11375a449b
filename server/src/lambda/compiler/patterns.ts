// Destructuring.
import type * as acorn from "acorn";
import { ARRAY_METHODS } from "./built-ins/arrays.js";
import { strictlyEqual } from "./compare.js";
import { typeError } from "./failures.js";
import { getProperty } from "./members.js";
import { quote, refuse } from "./refusal.js";
import { itemAt } from "./sequences.js";
import type { Site } from "./site.js";
import { constant, type Definite, describe, isNullish, objectOf, UNDEFINED, type Value } from "./values.js";

/** Where the value comes from, on which V8's message for a null depends. */
export type Origin = "parameter" | "part" | "default" | acorn.Expression;

type Bind = (name: string, value: Value) => void;

export function namesIn(pattern: acorn.Pattern | acorn.AssignmentProperty | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "Property":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

export function keyOf({ key, computed }: acorn.Property | acorn.AssignmentProperty, site: Site): string {
  if (!computed && key.type === "Identifier") return key.name;
  const value = site.evaluate(key, site);
  return value.kind === "constant"
    ? String(value.value)
    : refuse(`the key ${quote(site.textOf(key))} is not a constant`);
}

export function destructure(pattern: acorn.Pattern, value: Value, origin: Origin, bind: Bind, site: Site): void {
  const { flow } = site;
  switch (pattern.type) {
    case "Identifier":
      return bind(pattern.name, value);
    case "AssignmentPattern": {
      const isMissing = strictlyEqual(value, UNDEFINED, flow);
      const given = (): Value => flow.only(value, (each) => each.kind !== "constant" || each.value !== undefined);
      const chosen = flow.branch(isMissing, () => site.evaluate(pattern.right, site), given);
      return destructure(pattern.left, chosen, "default", bind, site);
    }
    case "ObjectPattern":
      return destructureObject(pattern, present(pattern, value, origin, site), bind, site);
    case "ArrayPattern":
      return destructureArray(pattern, present(pattern, value, origin, site), bind, site);
    default:
      return refuse(`it assigns to ${quote(site.textOf(pattern))}`);
  }
}

function cannotDestructure(pattern: acorn.Pattern, value: Definite, site: Site): never {
  return refuse(`it may destructure ${describe(value)} with ${quote(site.textOf(pattern))}`);
}

function present(pattern: acorn.ObjectPattern | acorn.ArrayPattern, value: Value, origin: Origin, site: Site): Value {
  return site.flow.map(value, (each) => {
    if (!isNullish(each)) return each;
    const message = messageFor(pattern, describe(each), origin, site) ?? cannotDestructure(pattern, each, site);
    return site.flow.fail(typeError(message, site.lineOf(pattern)));
  });
}

/** Undefined where V8 would print the source in a way of its own. */
function messageFor(
  pattern: acorn.ObjectPattern | acorn.ArrayPattern,
  nothing: string,
  origin: Origin,
  site: Site,
): string | undefined {
  const typed = nothing === "null" ? "object null" : nothing;
  const source = typeof origin === "string" ? undefined : site.textOf(origin);
  if (origin === "default" || (source !== undefined && !/^[\w$.]+$/.test(source))) return undefined;
  if (pattern.type === "ArrayPattern") {
    if (origin === "part") return undefined;
    const isName = source !== undefined && !source.includes(".");
    return isName
      ? `${source} is not iterable`
      : `${typed} is not iterable (cannot read property Symbol(Symbol.iterator))`;
  }

  const [first] = pattern.properties;
  if (first?.type !== "Property" || first.computed || first.key.type !== "Identifier") return undefined;
  const { name } = first.key;
  if (origin === "part" || first.value.type !== "Identifier")
    return `Cannot read properties of ${nothing} (reading '${name}')`;
  return `Cannot destructure property '${name}' of '${source ?? typed}' as it is ${nothing}.`;
}

function destructureObject(pattern: acorn.ObjectPattern, object: Value, bind: Bind, site: Site): void {
  const { flow } = site;
  const taken = new Set<string>();
  for (const property of pattern.properties) {
    if (property.type === "Property") {
      const name = keyOf(property, site);
      taken.add(name);
      destructure(property.value, getProperty(object, constant(name), flow), "part", bind, site);
    } else {
      const rest = flow.map(object, (each) =>
        each.kind === "object"
          ? objectOf([...each.fields].filter(([name]) => !taken.has(name)))
          : cannotDestructure(pattern, each, site),
      );
      destructure(property.argument, rest, "part", bind, site);
    }
  }
}

function destructureArray(pattern: acorn.ArrayPattern, array: Value, bind: Bind, site: Site): void {
  const { flow } = site;
  pattern.elements.forEach((element, index) => {
    const isRest = element?.type === "RestElement";
    const part = flow.map(array, (each) => {
      if (each.kind !== "list" && each.kind !== "array") return cannotDestructure(pattern, each, site);
      return isRest
        ? ARRAY_METHODS["slice"]!(each, [constant(index)], flow)
        : itemAt(each, flow.terms.long(index), flow);
    });
    if (element !== null) destructure(isRest ? element.argument : element, part, "part", bind, site);
  });
}
