import { QueryError } from "../../../plan/errors.js";
import type { FormatOptions } from "../options.js";

/** The marks of a line of CSV. An empty quote or escape means that there is none. */
export interface CsvSyntax {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
}

const SEPARATOR_ESCAPES: Readonly<Record<string, string>> = { t: "\t", r: "\r", b: "\b", f: "\f" };

/** By default Spark trims values when it writes, and not when it reads. */
export function syntaxOf(options: FormatOptions, use: "read" | "write"): CsvSyntax {
  const escape = options.character("escape", "\\");
  options.requireDefault("charToEscapeQuoteEscaping", escape);
  return {
    separator: unescapeSeparator(options.text("sep") ?? options.text("delimiter") ?? ","),
    quote: options.character("quote", '"'),
    escape,
    trimsStart: options.flag("ignoreLeadingWhiteSpace", use === "write"),
    trimsEnd: options.flag("ignoreTrailingWhiteSpace", use === "write"),
  };
}

function unescapeSeparator(written: string): string {
  if (written === "") throw new QueryError("INVALID_ARGUMENT", "The option sep cannot be empty.");
  return written.replace(/\\(.?)/gs, (escape, letter: string) => {
    const character = /["'\\]/.test(letter) ? letter : SEPARATOR_ESCAPES[letter];
    if (character !== undefined) return character;
    throw new QueryError("INVALID_ARGUMENT", `The option sep has ${escape}, which is not an escape that it can have.`);
  });
}
