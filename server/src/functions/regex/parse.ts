// Reads the syntax of java.util.regex.Pattern.
import { notSupported, QueryError } from "../../plan/errors.js";
import { type CodePoints, complement, EVERYTHING, listed } from "./code-points.js";
import { VERTICAL_SPACE } from "./named-classes.js";
import { parseCharacters } from "./parse-characters.js";
import { Scanner } from "./scanner.js";
import type { Anchor, Node, Pattern } from "./tree.js";

const MAX_DEPTH = 200;
const MAX_COUNT = 2 ** 31 - 1;

const set = (members: CodePoints): Node => ({ kind: "set", members });
const NOTHING: Node = { kind: "sequence", items: [] };
const LINE_BREAK: Node = {
  kind: "choice",
  items: [{ kind: "sequence", items: [set(listed("\r")), set(listed("\n"))] }, set(VERTICAL_SPACE)],
};

const ESCAPED_ANCHORS: readonly (readonly [string, Anchor["at"]])[] = [
  ["\\A", "start"],
  ["\\z", "end"],
  ["\\Z", "lastLineEnd"],
  ["\\b", "wordEdge"],
  ["\\B", "notWordEdge"],
];

export function parsePattern(pattern: string): Pattern {
  return new Parser(new Scanner(pattern)).parse();
}

class Parser {
  private groupCount = 0;
  private depth = 0;
  private readonly groupNumbers = new Map<string, number>();

  constructor(private readonly scanner: Scanner) {}

  parse(): Pattern {
    const root = this.choice();
    if (!this.scanner.atEnd()) this.scanner.fail("a ) closes nothing");
    return { root, groupCount: this.groupCount, groupNumbers: this.groupNumbers };
  }

  private choice(): Node {
    const items = [this.sequence()];
    while (this.scanner.accept("|")) items.push(this.sequence());
    return items.length === 1 ? items[0]! : { kind: "choice", items };
  }

  private sequence(): Node {
    const { scanner } = this;
    const items: Node[] = [];
    while (!scanner.atEnd() && !scanner.at("|") && !scanner.at(")")) {
      const flags = scanner.match(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (flags === undefined) items.push(this.quantified(this.atom()));
      else this.changeFlags(flags);
    }
    return items.length === 1 ? items[0]! : { kind: "sequence", items };
  }

  private atom(): Node {
    const { scanner } = this;
    if (scanner.accept("(")) return this.parenthesized();
    if (scanner.accept("^")) return this.anchor(scanner.has("m") ? "lineStart" : "start");
    if (scanner.accept("$")) return this.anchor(scanner.has("m") ? "lineEnd" : "lastLineEnd");
    if (scanner.accept(".")) {
      return set(scanner.has("s") ? EVERYTHING : complement(listed(scanner.has("d") ? "\n" : "\n\r\x85\u2028\u2029")));
    }
    // Java lets a count, unlike the other quantifiers, repeat nothing.
    if (scanner.at("{")) return NOTHING;
    if (scanner.match(/[*+?]/y)) scanner.fail("a quantifier has nothing to repeat");
    return (scanner.at("\\") ? this.escapedConstruct() : undefined) ?? set(parseCharacters(scanner));
  }

  private escapedConstruct(): Node | undefined {
    const { scanner } = this;
    const unsupported = scanner.match(/\\(?:G|X|b\{g\})/y);
    if (unsupported) throw notSupported(`${unsupported[0]} in a regular expression`);
    if (scanner.accept("\\R")) return LINE_BREAK;
    const anchor = ESCAPED_ANCHORS.find(([escape]) => scanner.accept(escape));
    if (anchor !== undefined) return this.anchor(anchor[1]);
    const number = this.referencedGroup();
    if (number === undefined) return undefined;
    return {
      kind: "backreference",
      number,
      ignoreCase: scanner.ignoreCase && (scanner.has("u") ? "unicode" : "ascii"),
    };
  }

  private referencedGroup(): number | undefined {
    const { scanner } = this;
    const name = scanner.match(/\\k<(\w+)>/y)?.[1];
    if (name !== undefined) return this.groupNumbers.get(name) ?? scanner.fail(`no group is named ${name}`);
    let digits = scanner.match(/\\([1-9])/y)?.[1];
    if (digits === undefined) return undefined;
    // Another digit belongs to the number only if there is such a group.
    for (;;) {
      const digit = [..."0123456789"].find((each) => Number(digits + each) <= this.groupCount && scanner.accept(each));
      if (digit === undefined) return Number(digits);
      digits += digit;
    }
  }

  private anchor(at: Anchor["at"]): Anchor {
    return { kind: "anchor", at, unixLines: this.scanner.has("d"), unicodeClasses: this.scanner.unicodeClasses };
  }

  private parenthesized(): Node {
    const { scanner } = this;
    if (++this.depth > MAX_DEPTH) {
      throw new QueryError("LIMIT_EXCEEDED.PATTERN_DEPTH", `A regular expression nests at most ${MAX_DEPTH} groups.`);
    }
    const { flags } = scanner;
    const node = this.groupContent();
    if (!scanner.accept(")")) scanner.fail("a ( is not closed");
    scanner.flags = flags;
    this.depth--;
    return node;
  }

  private groupContent(): Node {
    const { scanner } = this;
    if (!scanner.accept("?")) return { kind: "group", number: ++this.groupCount, body: this.choice() };
    if (scanner.accept(">")) return { kind: "atomic", body: this.choice() };
    const look = scanner.match(/(<?)([=!])/y);
    if (look) return { kind: "look", isBehind: look[1] === "<", isNegated: look[2] === "!", body: this.choice() };

    const name = scanner.match(/<([a-z][a-z\d]*)>/iy)?.[1];
    if (name !== undefined) {
      if (this.groupNumbers.has(name)) scanner.fail(`two groups are named ${name}`);
      this.groupNumbers.set(name, ++this.groupCount);
      return { kind: "group", number: this.groupCount, body: this.choice() };
    }
    this.changeFlags(scanner.match(/([a-z]*)(?:-([a-z]*))?:/iy) ?? scanner.fail("(? starts no kind of group"));
    return this.choice();
  }

  private changeFlags([, added = "", removed = ""]: RegExpExecArray): void {
    const { scanner } = this;
    if (/[^idmsuxUc]/.test(added + removed)) scanner.fail("the flags are i, d, m, s, u, x and U");
    if (added.includes("c")) throw notSupported("The flag (?c) in a regular expression");
    const [on, off] = [added.replace("U", "Uu"), removed.replace("U", "Uu")];
    scanner.flags = [...new Set(scanner.flags + on)].filter((flag) => !off.includes(flag)).join("");
  }

  private quantified(body: Node): Node {
    const bounds = this.bounds();
    if (bounds === undefined) return body;
    const [min, max] = bounds;
    const isLazy = this.scanner.accept("?");
    const repeat: Node = { kind: "repeat", body, min, max, isLazy };
    return !isLazy && this.scanner.accept("+") ? { kind: "atomic", body: repeat } : repeat;
  }

  private bounds(): [min: number, max: number] | undefined {
    const { scanner } = this;
    if (scanner.accept("?")) return [0, 1];
    if (scanner.accept("*")) return [0, Infinity];
    if (scanner.accept("+")) return [1, Infinity];
    if (!scanner.accept("{")) return undefined;
    const [, min, max = min] =
      scanner.match(/(\d+)(?:,(\d*))?\}/y) ?? scanner.fail("a { starts no count, such as {2,5}");
    if (Number(min) > Number(max || MAX_COUNT) || Number(max) > MAX_COUNT) scanner.fail("a count is out of range");
    return [Number(min), max === "" ? Infinity : Number(max)];
  }
}
