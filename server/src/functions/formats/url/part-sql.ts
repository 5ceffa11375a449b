// parse_url for DuckDB. One regular expression takes everyday URLs apart, and JavaScript does the rest.
import { notSupported, QueryError } from "../../../plan/errors.js";
import { STRING } from "../../../plan/types.js";
import { stringLiteral } from "../../core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { parseUrl, type UrlParts } from "./parse.js";

const character = (marks: string): string => String.raw`(?:[\w\-!.~'()*;/:@&=+$,${marks}]|%[\da-fA-F]{2})`;
const LABEL_END = String.raw`(?:[a-zA-Z\d-]*[a-zA-Z\d])?`;
const EVERYDAY_URL: string = [
  String.raw`[a-zA-Z]+://(?:[a-zA-Z\d]${LABEL_END}\.)*[a-zA-Z]${LABEL_END}(?::\d{1,5})?`,
  `(?:/${character("")}*)?`,
  String.raw`(?:\?${character(String.raw`?\[\]`)}*)?`,
  `(?:#${character("?")}*)?`,
].join("");

/** By part, for a URL that is known to be an everyday one. */
const EVERYDAY_PARTS: ReadonlyMap<unknown, (url: Sql) => string> = new Map(
  Object.entries<(url: Sql) => string>({
    PROTOCOL: (url) => `split_part(${url}, ':', 1)`,
    AUTHORITY: (url) => `regexp_extract(${url}, '^[^/]*//([^/?#]*)', 1)`,
    HOST: (url) => `regexp_extract(${url}, '^[^/]*//([^:/?#]*)', 1)`,
    PATH: (url) => `regexp_extract(${url}, '^[^/]*//[^/?#]*([^?#]*)', 1)`,
    FILE: (url) => `regexp_extract(${url}, '^[^/]*//[^/?#]*([^#]*)', 1)`,
    QUERY: (url) => after(`split_part(${url}, '#', 1)`, "?"),
    REF: (url) => after(`${url}`, "#"),
  }),
);

const REGEX_SYNTAX: RegExp = /[\\^$|?*+()[{]/;
const REGEX_KEY = "A regular expression as the key of parse_url";

function after(text: string, mark: string): string {
  return `substr(${text}, nullif(strpos(${text}, '${mark}'), 0) + 1)`;
}

export function urlPartSql(
  [url, part, key]: readonly [Sql, Sql, Sql?],
  isStrict: boolean,
  context: SqlContext,
): string {
  const partOf = (text: string, name: string): string | null => {
    const parts = parseUrl(text);
    if (parts === undefined && isStrict) {
      throw new QueryError("INVALID_URL", `This is not a valid URL: ${text}. try_parse_url gives NULL instead.`);
    }
    return parts !== undefined && Object.hasOwn(parts, name) ? (parts[name as keyof UrlParts] ?? null) : null;
  };
  const exact = context.js([url, part], STRING, partOf);
  const everyday = EVERYDAY_PARTS.get(part.constant);
  const whole =
    everyday === undefined
      ? exact
      : `CASE WHEN regexp_full_match(${url}, ${stringLiteral(EVERYDAY_URL)}) THEN ${everyday(url)}
          WHEN ${url} IS NOT NULL THEN ${exact} END`;
  if (key === undefined) return whole;

  const query = new Sql(`CASE WHEN ${part} = 'QUERY' AND ${key} IS NOT NULL THEN ${whole} END`, STRING);
  return context.let(query, (bound) => parameterSql(bound, key, context));
}

/** Spark puts the key into a regular expression as it is, so a dot in it matches any character. */
function parameterSql(query: Sql, key: Sql, context: SqlContext): string {
  const pattern = `'(?:&|^)' || ${key} || '=([^&]*)'`;
  const match = `WHEN regexp_matches(${query}, ${pattern}) THEN regexp_extract(${query}, ${pattern}, 1)`;
  if (typeof key.constant === "string") {
    if (REGEX_SYNTAX.test(key.constant)) throw notSupported(REGEX_KEY);
    return `CASE ${match} END`;
  }
  const refusal = context.fail("NOT_SUPPORTED", notSupported(REGEX_KEY).message);
  return `CASE WHEN regexp_matches(${key}, ${stringLiteral(REGEX_SYNTAX.source)}) THEN ${refusal} ${match} END`;
}
