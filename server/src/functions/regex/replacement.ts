import type { Pattern } from "./tree.js";

/** Plain text, and the numbers of the groups to insert. */
export type Replacement = readonly (string | number)[];

const PART: RegExp = /\\(.)|\$\{(\w+)\}|\$(\d+)|([^\\$]+)|./gsu;

/** Reads Java's syntax: `$1`, `${name}`, and a backslash before a plain character. Undefined if it is not valid. */
export function parseReplacement(text: string, { groupCount, groupNumbers }: Pattern): Replacement | undefined {
  const parts = [...text.matchAll(PART)].flatMap(([, escaped, name, digits, plain]) => {
    if (name !== undefined) return [groupNumbers.get(name)];
    if (digits === undefined) return [escaped ?? plain];
    // Another digit belongs to the number only if there is such a group.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const number = Number(digits.slice(0, length));
    return number <= groupCount ? [number, digits.slice(length)] : [undefined];
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}
