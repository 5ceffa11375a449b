/** Beyond this many items, a list in a plan is cut short. */
const MAX_ITEMS = 25;

/** Deeper lines are not indented further, or a long chain would print quadratically much. */
const MAX_INDENT = 300;

export function printList(items: readonly string[], separator: string = ", "): string {
  const rest = `... ${items.length - MAX_ITEMS + 1} more fields`;
  return `[${(items.length > MAX_ITEMS ? [...items.slice(0, MAX_ITEMS - 1), rest] : items).join(separator)}]`;
}

/** Draws a DAG as Spark draws a tree. The inputs of a node that appears again are not repeated. */
export function printTree<Node>(
  root: Node,
  childrenOf: (node: Node) => readonly Node[],
  describe: (node: Node) => string,
): string {
  const lines: string[] = [];
  const printed = new Set<Node>();
  const stack = [{ node: root, branch: "", indent: "" }];
  while (stack.length > 0) {
    const { node, branch, indent } = stack.pop()!;
    const children = childrenOf(node);
    const isRepeat = printed.has(node) && children.length > 0;
    lines.push(`${branch}${describe(node)}${isRepeat ? " (as above)" : ""}\n`);
    if (isRepeat) continue;
    printed.add(node);
    const margin = indent.slice(0, MAX_INDENT);
    children.toReversed().forEach((child, fromLast) => {
      const [branchMark, indentMark] = fromLast === 0 ? ["+- ", "   "] : [":- ", ":  "];
      stack.push({ node: child, branch: margin + branchMark, indent: margin + indentMark });
    });
  }
  return lines.join("");
}

/** `leftOuter` as `LeftOuter`. */
export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
