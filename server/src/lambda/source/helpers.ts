// What esbuild and tsc declare outside a function for use inside it, and so is missing from its source.
import type { Identifier } from "acorn";
import type { FunctionTree } from "./tree.js";

const DEFINE_FIELD = `(object, key, value) =>
  Object.defineProperty(object, key, { value, enumerable: true, configurable: true, writable: true })`;

const SET_NAME = `(target, name, prefix) =>
  Object.defineProperty(target, "name", { value: prefix ? prefix + " " + name : name, configurable: true })`;

const TO_KEY = `(key) => typeof key === "symbol" ? key : String(key)`;

const OMIT = `(object, keys) => {
  const rest = { ...object };
  for (const key of keys) delete rest[key];
  return rest;
}`;

/** A private member is a WeakMap or WeakSet of the objects that have it. tsc gives the class for a static one. */
const HAS_PRIVATE = `(member, object) => typeof member === "function" ? member === object : member.has(object)`;

const withPrivate = (parameters: string, result: string): string => `(object, member, ${parameters}) => {
  if (!(${HAS_PRIVATE})(member, object)) throw new TypeError("The object's class does not declare this private member");
  return ${result};
}`;

const GET_PRIVATE = withPrivate("getter", "getter ? getter.call(object) : member.get(object)");
const SET_PRIVATE = withPrivate(
  "value, setter",
  "setter ? setter.call(object, value) : member.set(object, value), value",
);

/** Our own source for the helpers that have no plain form to be rewritten to. */
export const HELPERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    // esbuild
    __name: SET_NAME,
    __objRest: OMIT,
    __restKey: TO_KEY,
    __publicField: DEFINE_FIELD,
    __yieldStar: "(iterable) => iterable",
    __superGet: "(home, object, key) => Reflect.get(Object.getPrototypeOf(home), key, object)",
    __privateIn: HAS_PRIVATE,
    __privateAdd:
      "(object, member, value) => member instanceof WeakSet ? member.add(object) : member.set(object, value)",
    __privateGet: GET_PRIVATE,
    __privateSet: SET_PRIVATE,
    __privateMethod: withPrivate("method", "method"),
    __privateWrapper: `(object, member, setter, getter) => ({
      get _() { return (${GET_PRIVATE})(object, member, getter); },
      set _(value) { (${SET_PRIVATE})(object, member, value, setter); },
    })`,

    // tsc, where the kind is "m" for a method, "a" for an accessor and "f" for a field
    __setFunctionName: SET_NAME,
    __rest: OMIT,
    __propKey: TO_KEY,
    __spreadArray: "(head, tail) => head.concat(Array.from(tail))",
    __values: "(iterable) => iterable[Symbol.iterator]()",
    __read: `(iterable, count = Infinity) => {
      const items = [];
      if (count > 0) for (const item of iterable) if (items.push(item) === count) break;
      return items;
    }`,
    __classPrivateFieldIn: HAS_PRIVATE,
    __classPrivateFieldGet: withPrivate(
      "kind, own",
      `kind === "m" ? own : kind === "a" ? own.call(object) : own ? own.value : member.get(object)`,
    ),
    __classPrivateFieldSet: withPrivate(
      "value, kind, own",
      `kind === "a" ? own.call(object, value) : own ? own.value = value : member.set(object, value), value`,
    ),
  }),
);

/** An expression that gives the function, with the helpers and temporaries that it needs. They add no line before it. */
export function withHelpers(tree: FunctionTree, source: string): string {
  const names = [...tree.freeNames.keys()].filter((name) => isSupplied(name, tree));
  if (names.length === 0) return `(${source})`;
  const values = names.map((name) => HELPERS.get(name)?.replace(/\n */g, " ") ?? "undefined");
  return `((${names.join(", ")}) => (${source}))(${values.join(", ")})`;
}

export function isSupplied(name: string, tree: FunctionTree): boolean {
  return HELPERS.has(name) || (/^_([a-z]\d*|\d+)$/.test(name) && isTemporary(tree.freeNames.get(name)!, tree));
}

/** Whether each statement that uses the name starts by setting it, as in `(_a = row.a) == null ? 0 : _a.b`. */
function isTemporary(uses: readonly Identifier[], tree: FunctionTree): boolean {
  const setAt = new Map<object | undefined, number>();
  return uses.every((use) => {
    const statement = tree.enclosing(use, ({ type }) => /Statement|Declaration|Function/.test(type));
    const parent = tree.parentOf(use)!;
    if (parent.type !== "AssignmentExpression" || parent.operator !== "=" || parent.left !== use) {
      return use.start >= (setAt.get(statement) ?? Infinity);
    }
    if (!setAt.has(statement)) setAt.set(statement, parent.end);
    return /^(Binary|Member|Sequence)Expression$|^Property$/.test(tree.parentOf(parent)!.type);
  });
}
