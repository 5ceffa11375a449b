// The paths of get_json_object, which come from Hive: `$.a`, `$['a']`, `$[0]` and `$[*]`.
import { compactText, type Json, JsonObject } from "./tree.js";

export const EVERY_ITEM: unique symbol = Symbol("[*]");

/** A member's name, an index, or every item. */
export type Step = string | number | typeof EVERY_ITEM;

const STEP: RegExp = /\s*(\.\*|\['\*'\])|\.\s*([^.[\s][^.[]*)|\s*\['\s*([^'\s][^']*)'\]|\[(?:\*|\s*(\d+))\]/gy;

/** Undefined for a path that is malformed or can match nothing, as is so with `.*`. */
export function parsePath(path: string): Step[] | undefined {
  if (!path.startsWith("$")) return undefined;
  const matches = [...path.slice(1).matchAll(STEP)];
  const length = matches.reduce((sum, [step]) => sum + step.length, 1);
  if (path.slice(length).trim() !== "" || matches.some(([, everyMember]) => everyMember)) return undefined;
  return matches.map(([, , dotted, quoted, index]) => dotted ?? quoted ?? (index ? Number(index) : EVERY_ITEM));
}

/** What is at the path, as text. Null if nothing is. */
export function extract(json: Json, steps: readonly Step[]): string | null {
  const output: string[] = [];
  return select(json, steps, "bare", output) ? output.join(" ") : null;
}

/** `bare` strings have no quotes, `listed` values are inside an array, and `flattened` arrays give their items. */
type Style = "bare" | "listed" | "flattened";

/** Adds the matches to `output`, and says whether there were any. */
function select(json: Json, steps: readonly Step[], style: Style, output: string[]): boolean {
  const [step, ...rest] = steps;
  if (step === undefined) {
    if (style === "flattened" && Array.isArray(json)) return selectEach(json, steps, style, output) > 0;
    output.push(style === "bare" && typeof json === "string" ? json : compactText(json));
    return true;
  }
  if (typeof step === "string") {
    const members = json instanceof JsonObject ? json.members : [];
    return members.some(([name, value]) => name === step && value !== null && select(value, rest, style, output));
  }
  if (!Array.isArray(json)) return false;
  if (step === EVERY_ITEM) return selectEvery(json, rest, style, output);
  return step < json.length && select(json[step]!, rest, rest[0] === EVERY_ITEM ? "listed" : style, output);
}

function selectEvery(items: readonly Json[], rest: readonly Step[], style: Style, output: string[]): boolean {
  const found: string[] = [];
  const flattens = rest[0] === EVERY_ITEM;
  const count = flattens
    ? selectEach(items, rest.slice(1), "flattened", found)
    : selectEach(items, rest, style === "bare" ? "listed" : style, found);
  // The outermost wildcard gives a single match without brackets.
  if (flattens || style === "listed" || count > 1) output.push(`[${found.join(",")}]`);
  else if (count === 1) output.push(found.join(","));
  return count > 0;
}

function selectEach(items: readonly Json[], steps: readonly Step[], style: Style, output: string[]): number {
  return items.filter((item) => select(item, steps, style, output)).length;
}
