import { fromTaggedJson } from "../../../../../schema/values/tagged-json.js";

export type UserFunction = (...values: unknown[]) => unknown;

/** The user's functions, each with its `args` after whatever it is called with. */
export function bindFunctions(
  loaders: readonly (() => UserFunction)[],
  args: readonly (string | null)[],
): UserFunction[] {
  return loaders.map((load, index) => {
    const json = args[index];
    return typeof json === "string" ? withLast(load(), fromTaggedJson(json)) : load();
  });
}

function withLast(call: UserFunction, last: unknown): UserFunction {
  // A spread before another argument makes an array each time.
  return (...values) => {
    if (values.length === 1) return call(values[0], last);
    return values.length === 2 ? call(values[0], values[1], last) : call(...values, last);
  };
}
