import { QueryError } from "../../plan/errors.js";
import { type CodePoints, inAnyCase, inEitherAsciiCase } from "./code-points.js";
import type { ClassOptions } from "./named-classes.js";

/** What `(?x)` skips. */
const COMMENTS: RegExp = /(?:[ \t-\r]|#.*)*/y;
const QUOTATION_OR_ESCAPE: RegExp = /\\Q(.*?)(?:\\E|$)|\\./gs;

/** A position in a Java pattern, and the flags that hold there. */
export class Scanner implements ClassOptions {
  /** The letters, as in `(?im)`. */
  flags: string = "";
  private position = 0;
  private readonly text: string;

  constructor(private readonly pattern: string) {
    const escaped = (quoted: string): string =>
      [...quoted].map((character) => `\\x{${character.codePointAt(0)!.toString(16)}}`).join("");
    this.text = pattern.replace(QUOTATION_OR_ESCAPE, (all, quoted?: string) =>
      quoted === undefined ? all : escaped(quoted),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  get ignoreCase(): boolean {
    return this.has("i");
  }

  get unicodeClasses(): boolean {
    return this.has("U");
  }

  /** Adds the other cases of the members, if case is ignored here. */
  withCases(members: CodePoints): CodePoints {
    if (!this.ignoreCase) return members;
    return this.has("u") ? inAnyCase(members) : inEitherAsciiCase(members);
  }

  /** Whether this comes next, past any comments. */
  at(expected: string): boolean {
    if (this.has("x")) this.match(COMMENTS);
    return this.text.startsWith(expected, this.position);
  }

  atEnd(): boolean {
    return this.at("") && this.position === this.text.length;
  }

  accept(expected: string): boolean {
    const isThere = this.at(expected);
    if (isThere) this.position += expected.length;
    return isThere;
  }

  /** Consumes what a sticky expression matches right here, comment or not. */
  match(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.position;
    const found = expression.exec(this.text) ?? undefined;
    this.position += found?.[0].length ?? 0;
    return found;
  }

  next(): string {
    return this.match(/./suy)?.[0] ?? this.fail("it ends too soon");
  }

  fail(problem: string): never {
    const message = `'${this.pattern}' is not a valid regular expression: ${problem}.`;
    throw new QueryError("INVALID_PARAMETER_VALUE.PATTERN", message);
  }
}
