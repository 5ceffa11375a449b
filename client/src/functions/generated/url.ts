// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, Operand, RefsOf, RefsOfOperand } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO of a URL, or one key's value in its QUERY. */
export function parse_url<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  url: A,
  partToExtract: B,
  key?: C,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>> {
  return invoke("parse_url", [url, partToExtract, key], [1, 2]);
}

/** Like parse_url, but NULL for a malformed URL. */
export function try_parse_url<const A extends Operand, const B extends Operand, const C extends Operand = never>(
  url: A,
  partToExtract: B,
  key?: C,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B> | RefsOfOperand<C>> {
  return invoke("try_parse_url", [url, partToExtract, key], [1, 2]);
}

/** Like url_decode, but NULL if an escape is malformed. */
export function try_url_decode<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"try_url_decode", A>, RefsOf<A>> {
  return invoke("try_url_decode", [str]);
}

/** The text that url_encode made this from. */
export function url_decode<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"url_decode", A>, RefsOf<A>> {
  return invoke("url_decode", [str]);
}

/** Text encoded as HTML forms encode it, with `+` for a space. */
export function url_encode<const A extends Operand>(
  str: A,
): Column<string | null, CallName<"url_encode", A>, RefsOf<A>> {
  return invoke("url_encode", [str]);
}
