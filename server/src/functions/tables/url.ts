import { QueryError } from "../../plan/errors.js";
import { STRING } from "../../plan/types.js";
import type { FunctionTable, Overload, SqlForm } from "../core/definition.js";
import { oftenConstant, optional, string } from "../core/parameters.js";
import { urlPartSql } from "../formats/url/part-sql.js";
import { onlyString } from "./string/forms.js";

function parsing(isStrict: (ansi: boolean) => boolean): Overload {
  return {
    params: { url: onlyString, partToExtract: oftenConstant(onlyString), key: optional(oftenConstant(onlyString)) },
    returns: STRING,
    nullable: true,
    sql: ([url, part, key], context) => urlPartSql([url, part, key], isStrict(context.settings.ansi), context),
  };
}

/** Undefined if an escape is malformed. Java reads the two characters as a number, so `%+1` is one too. */
function decode(text: string): string | undefined {
  if (/%(?![\da-f]{2}|\+[\da-f]|-0)/i.test(text)) return undefined;
  // An encoded surrogate is one fault for Java, and three for Node.
  return text
    .replace(/%ed%[ab].(%[89ab].)?/gi, "\ufffd")
    .replace(/\+|(?:%..)+/g, (escapes) =>
      escapes === "+" ? " " : Buffer.from(escapes.replace(/[+-]/g, "0").replaceAll("%", ""), "hex").toString(),
    );
}

/** DuckDB decodes escapes of ASCII. It fails on bytes that are not UTF-8, where Spark gives U+FFFD. */
function decoding(onMalformed: (text: string) => null): SqlForm {
  return ([text], context) => {
    const exact = context.js([text], STRING, (each: string) => decode(each) ?? onMalformed(each));
    return `CASE WHEN regexp_full_match(${text}, '([^%]|%[0-7][0-9a-fA-F])*') THEN url_decode(replace(${text}, '+', ' '))
      WHEN ${text} IS NOT NULL THEN ${exact} END`;
  };
}

export const urlFunctions: FunctionTable = {
  parse_url: {
    doc: "The HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO of a URL, or one key's value in its QUERY.",
    ...parsing((ansi) => ansi),
  },
  try_parse_url: { doc: "Like parse_url, but NULL for a malformed URL.", ...parsing(() => false) },
  url_encode: {
    doc: "Text encoded as HTML forms encode it, with `+` for a space.",
    params: { str: string },
    returns: STRING,
    nullable: true,
    sql: ([text]) => `replace(replace(replace(url_encode(${text}), '%20', '+'), '%2A', '*'), '~', '%7E')`,
  },
  url_decode: {
    doc: "The text that url_encode made this from.",
    params: { str: string },
    returns: STRING,
    nullable: true,
    sql: decoding((text) => {
      throw new QueryError("CANNOT_DECODE_URL", `${text} has a malformed escape. try_url_decode gives NULL instead.`);
    }),
  },
  try_url_decode: {
    doc: "Like url_decode, but NULL if an escape is malformed.",
    params: { str: string },
    returns: STRING,
    nullable: true,
    sql: decoding(() => null),
  },
};
