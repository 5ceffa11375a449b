// Changes to source text that leave everything else on its line, so that errors name the user's lines.
import type { Node } from "acorn";
import { linesOf } from "../lines.js";

type Span = Pick<Node, "start" | "end">;

export interface Edit extends Span {
  readonly text: string;
}

/** New text, and spans that stay, in the order of the source. */
export type Template = readonly (string | Span)[];

export function lineBreaksIn(text: string): string {
  return "\n".repeat(linesOf(text).length - 1);
}

/** Only the gaps between the template's spans are edited, so the spans can have edits of their own. */
export function replace(node: Node, template: Template): Edit[] {
  const edits: Edit[] = [];
  let [start, text] = [node.start, ""];
  for (const part of template) {
    if (typeof part === "string") {
      text += part;
    } else {
      edits.push({ start, end: part.start, text });
      [start, text] = [part.end, ""];
    }
  }
  return [...edits, { start, end: node.end, text }];
}

/** The edited text of a node, on the lines that it had. */
export function applyEdits(source: string, node: Node, edits: readonly Edit[]): string {
  let result = lineBreaksIn(source.slice(0, node.start));
  let position = node.start;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const breaks = lineBreaksIn(source.slice(start, end));
    // A line break stays inside the brackets, where it cannot end a statement.
    result += source.slice(position, start) + (/[)}]$/.test(text) ? breaks + text : text + breaks);
    position = end;
  }
  return result + source.slice(position, node.end);
}
