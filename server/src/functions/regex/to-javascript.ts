// Writes a pattern as the source of a JavaScript RegExp with the flag `u`.
import { notSupported } from "../../plan/errors.js";
import { writeSet } from "./code-points.js";
import { type Anchor, canBeEmpty, type Node, nodesIn, type Pattern, writeQuantifier } from "./tree.js";

const { raw } = String;

export interface JavaScriptPattern {
  readonly source: string;
  /** The RegExp's number for each of Java's groups. They differ, since an atomic group takes a number here. */
  readonly groups: readonly number[];
}

export function toJavaScript({ root, groupCount }: Pattern): JavaScriptPattern {
  const capturing = nodesIn(root).filter(({ kind }) => kind === "group" || kind === "atomic");
  const groupNodes = capturing.filter(({ kind }) => kind === "group");
  const numberOf = (node: Node): number => capturing.indexOf(node) + 1;

  const write = (node: Node): string => {
    switch (node.kind) {
      case "set":
        return writeSet(node.members, "u");
      case "sequence":
        return node.items.map(write).join("");
      case "choice":
        return `(?:${node.items.map(write).join("|")})`;
      case "group":
        return `(${write(node.body)})`;
      case "atomic":
        // A lookahead never gives back what it has matched.
        return `(?=(${write(node.body)}))(?:\\${numberOf(node)})`;
      case "look":
        if (node.isBehind && nodesIn(node.body).some(({ kind }) => kind === "atomic" || kind === "backreference")) {
          throw notSupported("A possessive quantifier, an atomic group or a backreference in a lookbehind");
        }
        return `(?${node.isBehind ? "<" : ""}${node.isNegated ? "!" : "="}${write(node.body)})`;
      case "backreference": {
        if (node.number > groupCount) return "(?!)";
        const group = groupNodes[node.number - 1]!;
        const reference = `(?:\\${numberOf(group)})`;
        // Java fails on a group that has not matched. JavaScript takes it as empty, and so finds it even at the very end.
        return canBeEmpty(group) ? reference : `${reference}(?=[^]*$(?!${reference}))`;
      }
      case "repeat": {
        const body = write(node.body);
        // JavaScript's `?` rejects a match of nothing.
        if (node.min === 0 && node.max === 1) return node.isLazy ? `(?:|${body})` : `(?:${body}|)`;
        return `(?:${body})${writeQuantifier(node)}`;
      }
      case "anchor":
        return writeAnchor(node);
    }
  };
  return { source: write(root), groups: [0, ...groupNodes.map(numberOf)] };
}

function writeAnchor({ at, unixLines, unicodeClasses }: Anchor): string {
  const lineBreak = unixLines ? raw`\n` : raw`[\n\r\x85\u2028\u2029]`;
  const notInsideBreak = unixLines ? "" : raw`(?!(?<=\r)\n)`;
  // Up to Java 18, any letter or digit is part of a word, and so is an accent on one.
  const word = unicodeClasses
    ? raw`[\p{Alpha}\p{M}\p{Nd}\p{Pc}\p{Join_C}]`
    : raw`(?:[\p{L}\p{Nd}_]|\p{Mn}(?<=[\p{L}\p{Nd}]\p{Mn}+))`;
  switch (at) {
    case "start":
      return "^";
    case "end":
      return "$";
    case "lineStart":
      return `(?<=^|${lineBreak})${notInsideBreak}(?!$)`;
    case "lineEnd":
      return `(?=${lineBreak}|$)${notInsideBreak}`;
    case "lastLineEnd":
      return `(?=(?:${unixLines ? "" : raw`\r\n|`}${lineBreak})?$)${notInsideBreak}`;
    case "wordEdge":
      return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    case "notWordEdge":
      return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
  }
}
