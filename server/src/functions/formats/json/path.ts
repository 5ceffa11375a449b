// The paths of get_json_object, which come from Hive: `$.a`, `$['a']`, `$[0]` and `$[*]`.
import { compactText, escapedText, type Json, JsonObject } from "./tree.js";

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
  const output: Output = { style: "bare", write: escapedText, texts: [] };
  return select(json, steps, output) ? output.texts.join(" ") : null;
}

interface Output {
  /** `bare` strings have no quotes, `listed` values are inside an array, and `flattened` arrays give their items. */
  readonly style: "bare" | "listed" | "flattened";
  readonly write: (json: Json) => string;
  readonly texts: string[];
}

/** Adds the matches to `output`, and says whether there were any. */
function select(json: Json, steps: readonly Step[], output: Output): boolean {
  const [step, ...rest] = steps;
  if (step === undefined) {
    if (output.style === "flattened" && Array.isArray(json)) return selectEach(json, steps, output) > 0;
    output.texts.push(output.style === "bare" && typeof json === "string" ? json : output.write(json));
    return true;
  }
  if (typeof step === "string") {
    const members = json instanceof JsonObject ? json.members : [];
    return members.some(([name, value]) => name === step && value !== null && select(value, rest, output));
  }
  if (!Array.isArray(json)) return false;
  if (step === EVERY_ITEM) return selectEvery(json, rest, output);
  const style = rest[0] === EVERY_ITEM ? "listed" : output.style;
  return step < json.length && select(json[step]!, rest, { ...output, style });
}

function selectEvery(items: readonly Json[], rest: readonly Step[], output: Output): boolean {
  const texts: string[] = [];
  const flattens = rest[0] === EVERY_ITEM;
  if (flattens || output.style === "listed") {
    const style = flattens ? "flattened" : "listed";
    const count = selectEach(items, flattens ? rest.slice(1) : rest, { ...output, style, texts });
    output.texts.push(`[${texts.join(",")}]`);
    return count > 0;
  }
  // The outermost wildcard gives a single match without brackets.
  const style = output.style === "bare" ? "listed" : "flattened";
  const count = selectEach(items, rest, { style, write: compactText, texts });
  if (count > 0) output.texts.push(count === 1 ? texts.join(",") : `[${texts.join(",")}]`);
  return count > 0;
}

function selectEach(items: readonly Json[], steps: readonly Step[], output: Output): number {
  return items.filter((item) => select(item, steps, output)).length;
}
