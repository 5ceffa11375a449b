import * as F from "planwire/functions";
import { overTexts } from "../../support/texts.js";
import { queries, withoutAnsi } from "../harness.js";

const PARTS = ["PROTOCOL", "AUTHORITY", "USERINFO", "HOST", "PATH", "QUERY", "FILE", "REF"];
const VALID = [
  ...["", "https://example.test", "HTTP://Example.TEST:8080/a/../b%20c;p?k=1&kk=2&k=3#top?x", "http://example.test?k#"],
  ...[
    "http://example.test/?",
    "http://example.test#a?k=1",
    "ftp://ann:pw@files.test./x",
    "http://192.0.2.1:80/?a.b=&k=a=b",
  ],
  ...["http://192.0.2.256/", "http://[2001:db8::1]:1/", "http://under_score.test/p", "http://a.1b/", "http://a@b@c/"],
  ...["http://é.test/é?k=é", "http://example.test:port/", "file:///tmp/x", "mailto:ann@example.test?k=1#r", "//host/p"],
  ...["example.test/p?k=[1]&axb=2", "?k=v", "git+ssh://host/repo", "http://example.test:99999999999/"],
];
const INVALID = [
  "http://example.test/a b",
  "http://",
  "http:",
  "://x",
  "1a://x",
  "/%zz",
  "/[x]",
  "/?a|b",
  "#a#b",
  "//[::g]",
];
const ESCAPED = [
  "",
  "plain",
  "a+b%20c%2B",
  "%e2%82%AC",
  "%ff",
  "%e2%82",
  "%ed%a0%80",
  "%00",
  "é%41",
  "%",
  "%4",
  "%zz",
  "%+1",
  "%-1",
];

export default {
  "every part": overTexts(VALID, ...PARTS.map((part) => `parse_url(x, '${part}')`)),
  "keys of the query": overTexts(
    VALID,
    ...["'QUERY', 'k'", "'QUERY', 'a.b'", "'QUERY', ''", "'QUERY', NULL", "'HOST', 'k'"].map(
      (rest) => `parse_url(x, ${rest})`,
    ),
  ),
  "a column of parts and keys": overTexts(
    [...PARTS, "host", "constructor", "k"],
    "parse_url('s://u@h/p?k=v#r', x)",
    "parse_url('s://u@h/p?k=v#r', x, 'k')",
    "parse_url('s://u@h/p?k=v#r', 'QUERY', x)",
  ),
  "malformed URLs, tried": overTexts(INVALID, "try_parse_url(x, 'PATH')", "try_parse_url(x, 'QUERY', 'k')"),
  "malformed URLs without ANSI": withoutAnsi(overTexts(INVALID, "parse_url(x, 'PATH')")),
  "malformed URLs": overTexts(INVALID, "parse_url(x, 'PATH')"),
  encoding: overTexts(
    ["", "a b+c", "-_.*~!'()", "%20%2A", "é😀\n\0", "/?#[]@&="],
    "url_encode(x)",
    "url_decode(url_encode(x))",
  ),
  "decoding, tried": overTexts(ESCAPED, "try_url_decode(x)"),
  "decoding without ANSI": withoutAnsi(overTexts(ESCAPED, "url_decode(x)")),
  "the client's functions": (spark) =>
    spark
      .sql("SELECT 'http://h/?q=a+b' AS url")
      .select(F.url_decode(F.parse_url("url", "QUERY", "q")), F.url_encode("url")),
  ...queries([
    "SELECT parse_url('a b', 'HOST', 'k')",
    "SELECT parse_url('a b', 'NOTHING')",
    "SELECT parse_url('a b', NULL), parse_url(NULL, 'HOST'), url_encode(1.5), url_decode(NULL)",
    "SELECT parse_url('http://h')",
  ]),
  ...queries(["SELECT parse_url(1, 'HOST')", "SELECT try_parse_url('http://h?1=2', 'QUERY', 1)"]),
};
