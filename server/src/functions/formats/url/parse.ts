// URLs by RFC 2396, as Java reads them. WHATWG's `URL` will not do: it repairs and normalizes what it is given.
import { isIPv6 } from "node:net";

/** As written, with escapes intact. The names are those that parse_url takes. */
export interface UrlParts {
  readonly PROTOCOL?: string;
  readonly AUTHORITY?: string;
  readonly USERINFO?: string;
  readonly HOST?: string;
  readonly PATH?: string;
  readonly QUERY?: string;
  readonly FILE?: string;
  readonly REF?: string;
}

/** Finds a character that is neither unreserved, nor one of `marks`, nor visible and beyond ASCII, or a bad escape. */
function faultOutside(marks: string): RegExp {
  return new RegExp(String.raw`[^\w\-!.~'()*%${marks}\u{a1}-\u{10ffff}]|\p{Z}|%(?![\da-fA-F]{2})`, "u");
}

const FAULT_IN_TEXT: RegExp = faultOutside(String.raw`;/?:@&=+$,\[\]`);
const FAULT_IN_PATH: RegExp = faultOutside(";/:@&=+$,");
const FAULT_IN_USER: RegExp = faultOutside(";:&=+$,");
const FAULT_IN_REGISTRY: RegExp = faultOutside(";:@&=+$,");

const SECTIONS: RegExp = /^(?:([^:/?#]*):)?([^#]*)(?:#(.*))?$/s;
const HIERARCHY: RegExp = /^(?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/s;
const SERVER: RegExp = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;

/** Undefined if it is malformed. */
export function parseUrl(url: string): UrlParts | undefined {
  const [, PROTOCOL, body = "", REF] = SECTIONS.exec(url)!;
  if (PROTOCOL !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(PROTOCOL)) return undefined;
  if (FAULT_IN_TEXT.test(REF ?? "")) return undefined;
  if (PROTOCOL !== undefined && !body.startsWith("/")) {
    return body === "" || FAULT_IN_TEXT.test(body) ? undefined : { PROTOCOL, REF };
  }

  const [, authority, PATH = "", QUERY] = HIERARCHY.exec(body)!;
  if (FAULT_IN_PATH.test(PATH) || FAULT_IN_TEXT.test(QUERY ?? "") || (body === "//" && REF === undefined)) {
    return undefined;
  }
  const parts = { PROTOCOL, PATH, QUERY, REF, FILE: QUERY === undefined ? PATH : `${PATH}?${QUERY}` };
  if (!authority) return parts;
  // An authority that is not a server's, such as a name with an underscore, is valid but has no host.
  const server = parseServer(authority);
  return server || !FAULT_IN_REGISTRY.test(authority) ? { ...parts, ...server, AUTHORITY: authority } : undefined;
}

function parseServer(authority: string): UrlParts | undefined {
  const [, USERINFO, HOST = "", port = ""] = SERVER.exec(authority) ?? [];
  return isHost(HOST) && !FAULT_IN_USER.test(USERINFO ?? "") && Number(port) < 2 ** 31 ? { USERINFO, HOST } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith("[")) return host.endsWith("]") && isIPv6(host.slice(1, -1));
  if (/^\d+\.\d+\.\d+\.\d+$/.test(host)) return host.split(".").every((byte) => Number(byte) <= 255);
  const labels = host.replace(/\.$/, "").split(".");
  const areWellFormed = labels.every((label) => /^[a-z\d](?:[a-z\d-]*[a-z\d])?$/i.test(label));
  return areWellFormed && (labels.length === 1 || /^[a-z]/i.test(labels.at(-1)!));
}
