// JSON with the values that it lacks. scripts.yaml describes the format.
import { isRecord } from "./infer.js";
import { describeValue, ValueError } from "./value-error.js";

const TYPED_ARRAYS: Readonly<Record<string, new (items: never[]) => ArrayBufferView>> = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

const MAX_DEPTH = 200;

/** `name` is what an error calls the value. Arrays are cut after `maxItems`, for a sample. */
export function toTaggedJson(root: unknown, name: string, maxItems: number = Infinity): string {
  const path: (string | number)[] = [];

  function refuse(problem: string): never {
    const steps = path.slice(0, 8).map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    throw new ValueError("INVALID_ARGUMENT", `\`${name}${steps.join("")}\` ${problem}.`);
  }

  function tagAt(step: string | number, value: unknown): unknown {
    if (path.push(step) > MAX_DEPTH) refuse("is nested too deeply, or holds itself");
    const tagged = tag(value);
    path.pop();
    return tagged;
  }

  function tagAll(items: Iterable<unknown>): unknown[] {
    const tagged: unknown[] = [];
    for (const item of items) if (tagged.push(tagAt(tagged.length, item)) >= maxItems) break;
    return tagged;
  }

  function tag(value: unknown): unknown {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (value === undefined) return { $: "undefined" };
    if (Object.is(value, -0)) return { $: "number", value: "-0" };
    if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", value: String(value) };
    if (typeof value === "bigint") return { $: "bigint", value: String(value) };
    if (Array.isArray(value)) return tagAll(value);
    if (isRecord(value)) {
      const entries = Object.entries(value).map(([key, item]) => [key, tagAt(key, item)]);
      return "$" in value ? { $: "Object", value: entries } : Object.fromEntries(entries);
    }
    if (value instanceof Date) return { $: "Date", value: tag(value.getTime()) };
    if (value instanceof RegExp) return { $: "RegExp", value: [value.source, value.flags] };
    const className = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (className === "Map" || className === "Set" || Object.hasOwn(TYPED_ARRAYS, className))
      return { $: className, value: tagAll(value as Iterable<unknown>) };
    return refuse(`is ${describeValue(value)}, and only data can be passed on`);
  }

  return JSON.stringify(tag(root));
}

export function fromTaggedJson(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  return text.includes('"$"') ? untag(parsed) : parsed;
}

function untag(tagged: unknown): unknown {
  if (typeof tagged !== "object" || tagged === null) return tagged;
  if (Array.isArray(tagged)) return tagged.map(untag);
  if (!("$" in tagged)) return Object.fromEntries(Object.entries(tagged).map(([key, item]) => [key, untag(item)]));

  const tag = String(tagged.$);
  const value = untag((tagged as { value?: unknown }).value) as never;
  switch (tag) {
    case "undefined":
      return undefined;
    case "number":
      return Number(value);
    case "bigint":
      return BigInt(value);
    case "Date":
      return new Date(value);
    case "RegExp":
      return new RegExp(...(value as [string, string]));
    case "Map":
      return new Map(value);
    case "Set":
      return new Set(value);
    case "Object":
      return Object.fromEntries(value);
    default:
      if (Object.hasOwn(TYPED_ARRAYS, tag)) return new TYPED_ARRAYS[tag]!(value);
      throw new SyntaxError(`${JSON.stringify(tag)} is not a tag`);
  }
}
