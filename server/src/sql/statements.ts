// The entry points of the parser.
import type * as wire from "../../../schema/index.js";
import { parseNamedExpression } from "./expressions.js";
import { parseString } from "./literals.js";
import { writePath } from "./nodes.js";
import { Parser } from "./parser.js";
import { atQuery, parseQuery, withNames } from "./queries.js";
import { SqlError } from "./syntax-error.js";
import { parseWindowClause } from "./windows.js";

/** A statement that changes something. */
export type Command =
  | { readonly kind: "createView"; readonly name: string; readonly plan: wire.Plan; readonly replace: boolean }
  | { readonly kind: "dropView"; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: "set"; readonly key: string; readonly value: string };

/** Spark has statements that start with these. Those that do not match a rule below are not supported. */
const STATEMENT_STARTS: RegExp =
  /^(ADD|ALTER|ANALYZE|BEGIN|CACHE|CALL|CLEAR|COMMENT|CREATE|DECLARE|DELETE|DESC|DESCRIBE|DROP|EXECUTE|INSERT|LIST|LOAD|MERGE|MSCK|REFRESH|REPAIR|REPLACE|RESET|SET|SHOW|TRUNCATE|UNCACHE|UPDATE|USE)$/;

/** The value is the rest of the text, which need not be made of tokens. */
const SET_COMMAND: RegExp = /^\s*SET\s+`?([^\s=`]+)`?\s*=\s*(.*?)[\s;]*$/is;

export function parseQueryText(text: string, params?: wire.SqlParameters): wire.Plan {
  const statement = parseStatement(text, params);
  if ("length" in statement) return statement;
  throw new SqlError(
    "WRONG_STATEMENT_KIND",
    "This statement changes something, so run it with `await spark.execute(…)`",
    text,
    0,
  );
}

export function parseCommandText(text: string, params?: wire.SqlParameters): Command {
  const statement = parseStatement(text, params);
  if ("kind" in statement) return statement;
  throw new SqlError("WRONG_STATEMENT_KIND", "This is a query, so get its rows with `spark.sql(…)`", text, 0);
}

export function parseExpressionText(text: string): wire.Expression {
  const parser = new Parser(text);
  const expression = parseNamedExpression(parser);
  parseWindowClause(parser, 0);
  parser.expectEnd();
  return expression;
}

function parseStatement(text: string, params: wire.SqlParameters | undefined): wire.Plan | Command {
  const [, key, value] = SET_COMMAND.exec(text) ?? [];
  if (key !== undefined) return { kind: "set", key, value: value!.replace(/^`(.*)`$/s, "$1") };

  const parser = new Parser(text, params);
  if (parser.peek().kind === "end") throw parser.error("PARSE_EMPTY_STATEMENT", "The statement is empty");
  const statement = parseCommand(parser) ?? parser.plan(() => parseExplain(parser) ?? parseQuery(parser));
  parseWindowClause(parser, 0);
  parser.expectEnd();
  return statement;
}

function parseExplain(parser: Parser): wire.NodeId | undefined {
  if (!parser.accept("EXPLAIN")) return undefined;
  const mode = (parser.acceptAny("EXTENDED", "COST", "FORMATTED", "CODEGEN")?.toLowerCase() ??
    "simple") as wire.ExplainMode;
  return parser.add({ kind: "explain", mode, plan: parser.plan(() => parseQuery(parser)) });
}

function parseCommand(parser: Parser): Command | undefined {
  if (!STATEMENT_STARTS.test(parser.peek().keyword)) return undefined;
  if (parser.accept("SET", "TIME", "ZONE"))
    return { kind: "set", key: "spark.sql.session.timeZone", value: parseString(parser) };
  if (parser.accept("DROP", "VIEW"))
    return { kind: "dropView", ifExists: parser.accept("IF", "EXISTS"), name: writePath(parser.path()) };

  const start = parser.position;
  const replace = parser.accept("CREATE", "OR", "REPLACE");
  if ((replace || parser.accept("CREATE")) && parser.acceptAny("TEMP", "TEMPORARY") && parser.accept("VIEW")) {
    const name = writePath(parser.path());
    const names = parser.at("(") && !atQuery(parser, 1) ? parser.nameList() : undefined;
    if (parser.accept("COMMENT")) parseString(parser);
    if (parser.at("USING")) throw parser.unsupported("CREATE VIEW … USING");
    parser.expect("AS");
    return { kind: "createView", name, replace, plan: parser.plan(() => withNames(parser, parseQuery(parser), names)) };
  }
  const words = Math.max(parser.position - start + 1, 2);
  parser.position = start;
  throw parser.unsupported(
    `The statement ${Array.from({ length: words }, (_, ahead) => parser.peek(ahead).text).join(" ")}`,
  );
}
