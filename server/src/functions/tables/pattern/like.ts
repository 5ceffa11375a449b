import { QueryError } from "../../../plan/errors.js";
import type { Expression } from "../../../plan/expressions.js";
import { prettyName } from "../../../plan/print-expression.js";
import { BOOLEAN, STRING } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import type { FunctionTable, Overload } from "../../core/definition.js";
import { stringLiteral } from "../../core/duckdb-syntax.js";
import { any, oftenConstant, optional, string } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { foldedString, textLiteral, unless } from "../string/forms.js";

const BACKSLASH = "\\";

function requireEscape(escape: Expression): void {
  const value = constantOf(escape);
  if (typeof value === "string" && value.length === 1) return;
  const message = `The escape of a LIKE pattern is one constant character, and not "${prettyName(escape)}".`;
  throw new QueryError("INVALID_ESCAPE_CHAR", message);
}

/** The same pattern with a backslash as its escape. It checks what DuckDB does not: that only wildcards are escaped. */
function withBackslashes(pattern: string, escape: string): string {
  let result = "";
  for (let index = 0; index < pattern.length; index++) {
    const isEscaped = pattern[index] === escape;
    const character = pattern[isEscaped ? ++index : index];
    if (character === undefined) {
      throw new QueryError("INVALID_FORMAT.ESC_AT_THE_END", `The pattern '${pattern}' ends with its escape character.`);
    }
    if (isEscaped && !["%", "_", escape].includes(character)) {
      const message = `The pattern '${pattern}' escapes '${character}'. Only %, _ and ${escape} can be escaped.`;
      throw new QueryError("INVALID_FORMAT.ESC_IN_THE_MIDDLE", message);
    }
    result += isEscaped || character === BACKSLASH ? BACKSLASH + character : character;
  }
  return result;
}

function like(text: Sql, pattern: Sql, escapeArgument: Sql, context: SqlContext): string {
  const escape = escapeArgument.constant as string;
  const plain = `${text} LIKE ${pattern}`;
  const escaped = (sql: string): string => `${text} LIKE ${sql} ESCAPE '${BACKSLASH}'`;
  if (typeof pattern.constant === "string") {
    const { constant } = pattern;
    return constant.includes(escape) ? escaped(stringLiteral(withBackslashes(constant, escape))) : plain;
  }
  const rewritten = context.js([pattern, text], STRING, (each: string) => withBackslashes(each, escape));
  return unless(`contains(${pattern}, ${escapeArgument})`, escaped(rewritten), plain);
}

function inLowerCase(text: Sql, context: SqlContext): Sql {
  if (typeof text.constant !== "string") return context.call("lower", text);
  const lower = text.constant.toLowerCase();
  return new Sql(stringLiteral(lower), STRING, false, lower);
}

const signature: Omit<Overload, "sql"> = {
  params: { str: string, pattern: foldedString, escapeChar: optional(oftenConstant(any), textLiteral(BACKSLASH)) },
  coerce([, , escape]) {
    requireEscape(escape!);
    return [STRING, STRING, STRING];
  },
  returns: BOOLEAN,
};

export const likeFunctions: FunctionTable = {
  like: {
    doc: "Whether the whole text fits a pattern in which `_` is any character and `%` is any number of them.",
    ...signature,
    notation: ([text, pattern, escape], { args }) =>
      `${text} LIKE ${pattern}${constantOf(args[2]!) === BACKSLASH ? "" : ` ESCAPE '${escape}'`}`,
    sql: ([text, pattern, escape], context) => like(text, pattern, escape, context),
  },
  ilike: {
    doc: "Like `like`, in any letter case.",
    ...signature,
    notation: ([text, pattern]) => `ilike(${text}, ${pattern})`,
    sql: ([text, pattern, escape], context) =>
      like(inLowerCase(text, context), inLowerCase(pattern, context), escape, context),
  },
};
