import type { Flow } from "../flow.js";
import { refuse, SOURCE } from "../refusal.js";
import type { Primitive, Value } from "../values.js";

export type Method<Receiver> = (receiver: Receiver, args: readonly Value[], flow: Flow) => Value;

export type Methods<Receiver> = Readonly<Record<string, Method<Receiver>>>;

export function entryOf<Entry>(table: Readonly<Record<string, Entry>>, name: string): Entry | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** An argument that must be the same for every row. An omitted one is undefined. */
export function constantArgument(value: Value | undefined, role: string): Primitive {
  if (value === undefined) return undefined;
  return value.kind === "constant"
    ? value.value
    : refuse(`the ${role} in ${SOURCE} is not a constant string or number`);
}

/** A constant that must be a whole number from 0 to `max`. */
export function countArgument(value: Value | undefined, role: string, max: number): number {
  const count = Math.trunc(Number(constantArgument(value, role))) || 0;
  return count >= 0 && count <= max ? count : refuse(`the ${role} in ${SOURCE} is not from 0 to ${max}`);
}

export function requireAtMost(args: readonly Value[], count: number): void {
  if (args.length > count) refuse(`${SOURCE} has more than ${count === 1 ? "one argument" : `${count} arguments`}`);
}
