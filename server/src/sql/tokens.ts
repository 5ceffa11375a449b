import { SqlError } from "./syntax-error.js";

export interface Token {
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

const TOKEN: RegExp =
  /(?<space>\s+)|(?<number>\d+(?!\w))|(?<word>[\p{L}\p{N}_]+)|(?<quotedName>`(?:[^`]|``)*`)|(?<string>'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|(?<symbol>[(),:<>])/suy;

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const groups = TOKEN.exec(source)?.groups;
    if (groups === undefined) throw new SqlError("PARSE_SYNTAX_ERROR", `Unexpected ${source[offset]}`, source, offset);
    const [kind, text] = Object.entries(groups).find(([, match]) => match !== undefined)!;
    if (kind !== "space") tokens.push({ kind: kind as Token["kind"], text, offset });
  }
  return [...tokens, { kind: "end", text: "", offset: source.length }];
}

/** A position in SQL text. Keywords are ordinary words, since Spark lets nearly all of them be names. */
export class TokenStream {
  private readonly tokens: readonly Token[];
  private position = 0;

  constructor(readonly source: string) {
    this.tokens = tokenize(source);
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.position + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Consumes these keywords or symbols if they all come next. */
  accept(...expected: string[]): boolean {
    const matches = expected.every((text, ahead) => this.peek(ahead).text.toUpperCase() === text);
    if (matches) this.position += expected.length;
    return matches;
  }

  expect(expected: string): void {
    if (!this.accept(expected)) throw this.unexpected(expected);
  }

  expectEnd(): void {
    if (this.peek().kind !== "end") throw this.unexpected("the end");
  }

  name(): string {
    const { kind, text } = this.peek();
    if (kind !== "word" && kind !== "quotedName") throw this.unexpected("a name");
    this.next();
    return kind === "word" ? text : text.slice(1, -1).replaceAll("``", "`");
  }

  integer(): number {
    if (this.peek().kind !== "number") throw this.unexpected("a whole number");
    return Number(this.next().text);
  }

  commaSeparated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  unexpected(expected: string): SqlError {
    const { kind, text, offset } = this.peek();
    const problem = `Expected ${expected}, but found ${kind === "end" ? "the end" : text}`;
    return new SqlError("PARSE_SYNTAX_ERROR", problem, this.source, offset);
  }
}
