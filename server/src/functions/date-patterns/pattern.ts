// Reads a pattern of Java's DateTimeFormatter, with the limits that Spark puts on it.
import { QueryError } from "../../plan/errors.js";

/** A run of one letter. The year is `u`, unless the pattern has an era: then it is `y`, the year of that era. */
export interface FieldToken {
  readonly kind: "field";
  readonly letter: string;
  readonly count: number;
}

export type Token =
  | FieldToken
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "optional"; readonly tokens: readonly Token[] };

export type Purpose = "format" | "parse";

const PIECE: RegExp = /'((?:[^']|'')*)(')?|([A-Za-z])\3*|[^]/g;
const MAX_LENGTH = 1_000;

/** How long a run of each letter may be. */
const VALID_RUN: RegExp =
  /^([aF]|[dhHkKms]{1,2}|D{1,3}|[GMLEQqz]{1,4}|[XxZ]{1,5}|y{1,6}|S{1,9}|g{1,19}|VV|[Ov]|[Ov]{4})$/;

export function readPattern(pattern: string, purpose: Purpose): readonly Token[] {
  if (pattern.length > MAX_LENGTH) {
    throw new QueryError("INVALID_DATETIME_PATTERN.LENGTH", `A date pattern has at most ${MAX_LENGTH} characters.`);
  }
  const unquoted = pattern.replace(/'[^']*'?/g, " ");
  const refuse = (errorClass: QueryError["errorClass"], problem: string): QueryError =>
    new QueryError(
      wasValidInSpark2(pattern, unquoted)
        ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"
        : errorClass,
      `The date pattern '${pattern}' is not valid: ${problem}.`,
    );
  const malformed = (problem: string): QueryError => refuse("INVALID_DATETIME_PATTERN.WITH_SUGGESTION", problem);

  const [banned] = (purpose === "parse" ? /[YWwuecABnNpEFqQ]/ : /[YWwuecABnNp]/).exec(unquoted) ?? [];
  if (banned !== undefined && "YWwuec".includes(banned)) {
    const problem = `${banned} is based on weeks. Use y for the year, E for the weekday, or extract`;
    throw refuse("INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN", problem);
  }
  if (banned !== undefined) {
    throw refuse("INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER", `${banned} cannot be used to ${purpose} a date`);
  }
  const [tooLong] = /([GMLEQq])\1{4}|y{7}/.exec(unquoted) ?? [];
  if (tooLong !== undefined) throw refuse("INVALID_DATETIME_PATTERN.LENGTH", `${tooLong} has too many letters`);

  const year = unquoted.includes("G") ? "y" : "u";
  const sections: Token[][] = [[]];
  for (const [piece, quoted, closingQuote, letter] of pattern.matchAll(PIECE)) {
    const tokens = sections.at(-1)!;
    if (letter !== undefined) {
      if (!VALID_RUN.test(piece)) throw malformed(`${piece} is not a field. Put literal text in single quotes`);
      tokens.push({ kind: "field", letter: letter === "y" ? year : letter, count: piece.length });
    } else if (quoted !== undefined) {
      if (closingQuote === undefined) throw malformed("a quote is not closed");
      tokens.push({ kind: "literal", text: piece === "''" ? "'" : quoted.replaceAll("''", "'") });
    } else if (piece === "[") {
      sections.push([]);
      tokens.push({ kind: "optional", tokens: sections.at(-1)! });
    } else if (piece === "]") {
      if (sections.length === 1) throw malformed("] closes no optional section");
      sections.pop();
    } else {
      if ("{}#".includes(piece)) throw malformed(`${piece} must be in single quotes`);
      tokens.push({ kind: "literal", text: piece });
    }
  }
  return sections[0]!;
}

/** Spark has an error class of its own for a pattern that it once took. */
function wasValidInSpark2(pattern: string, unquoted: string): boolean {
  const hasPairedQuotes = pattern.split("'").length % 2 === 1;
  return hasPairedQuotes && !/XXXX|(?![GyMdkHmsSEDFwWahKzZYuXL])[A-Za-z]/.test(unquoted);
}
