import * as F from "planwire/functions";
import { knownGap, queries, withoutAnsi } from "../harness.js";

const { raw } = String;

/** A table of one column, from SQL literals. */
const values = (name, list) => `VALUES ${list.map((item) => `(${item})`).join(", ")} AS ${name}s(${name})`;
const texts = (name, list) =>
  values(name, [...list.map((text) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`), "NULL"]);
const numbers = (name, list) => values(name, [...list, "NULL"]);
const bytes = (name, list) => values(name, [...list.map((hex) => `X'${hex}'`), "NULL"]);
const each = (list, write) => list.map(write).join(", ");

const WORDS = texts("s", ["", "abcab", "é😀c"]);
const BYTES = bytes("b", ["", "00ff6162", "61"]);
const POSITIONS = numbers("p", [0, 1, 3, 9, -2, -7, 2147483647, -2147483648]);
const LENGTHS = numbers("n", [0, 2, 7, -1]);
const PADDED = texts("s", ["", "  ", " a b ", "\ta\n", "\u00a0a\u3000", "xyaxy", "é😀é"]);
const DOUBLES = numbers("x", [
  ...[
    "0D",
    "-0.0D",
    "0.5D",
    "2.5D",
    "-0.004D",
    "0.125D",
    "5e-4",
    "1.005D",
    "-1234.565D",
    "999999.9996D",
    "1e-7",
    "1.5e20",
  ],
  ...["double('NaN')", "double('-Infinity')"],
]);
const CHARSETS = ["UTF-8", "utf-16", "UTF-16BE", "UTF-16LE", "UTF-32"];
const BASE64 = ["", "QQ==", "QQ", "QUI=", "QUI", "QUJD", "Q U\r\nJD", "QR==", "+/+/"];

const labels = (spark) => spark.sql("SELECT * FROM VALUES (' a-B1 ', ' a'), ('', '-'), (NULL, NULL) AS t(s, t)");

export default {
  ...queries([
    `SELECT s, length(s), len(s), char_length(s), octet_length(s), bit_length(s), ascii(s) FROM ${WORDS}`,
    `SELECT b, length(b), octet_length(b), bit_length(b) FROM ${BYTES}`,
    "SELECT length(1.50), length(NULL), length(DATE '2020-01-02'), upper(true), substring(12345, '2', 2L)",
    "SELECT length(array('a'))",

    `SELECT s, p, n, substring(s, p, n), substr(s, p), overlay(s, 'XY', p, n), overlay(s PLACING 'é' FROM p)
       FROM ${WORDS}, ${POSITIONS}, ${LENGTHS}`,
    `SELECT b, p, n, substring(b, p, n), substr(b, p), overlay(b, X'0102', p, n) FROM ${BYTES}, ${POSITIONS}, ${LENGTHS}`,
    `SELECT s, ${each([0, 2, -2, -7], (p) => each([0, 3, -1], (n) => `substring(s, ${p}, ${n})`))} FROM ${WORDS}`,
    `SELECT s, substring(s, -7, 3), substring(s, -3) FROM ${texts("s", ["ab", "abcde"])}`,
    `SELECT s, n, left(s, n), right(s, n), left(binary(s), n), repeat(s, n), space(n) FROM ${WORDS}, ${LENGTHS}`,
    "SELECT overlay(X'61', 'b', 1)",

    `SELECT s, upper(s), lower(s), initcap(s), ucase(s), lcase(s) FROM ${texts("s", [
      ...["", " two  wORDS ", "o'neil-smith\tjr. 3rd", "éCOLE ÿµ ıſ", "пРИВЕТ 中文", "straße ßa", "İSTANBUL iİ"],
      ...["ΟΔΟΣ ΣΑΣ Σ", "ǆa Ǆa ǅa", "ﬁne ŉa ǰa", "ᾀa ᾳa ᾲa ᾷa ΐa", "𐐨𐐀 აბ ᲐᲑ ⓐⓑ"],
    ])}`,

    `SELECT s, trim(s), ltrim(s), rtrim(s), btrim(s), trim(LEADING FROM s) FROM ${PADDED}`,
    `SELECT s, c, trim(BOTH c FROM s), trim(LEADING c FROM s), rtrim(c, s), btrim(s, c)
       FROM ${PADDED}, ${texts("c", ["", "yx", "é "])}`,
    `SELECT s, n, p, lpad(s, n, p), rpad(s, n, p), lpad(s, n), rpad(s, n, '') FROM ${WORDS}, ${LENGTHS}, ${texts("p", ["", "-😀+"])}`,
    `SELECT b, n, lpad(b, n), rpad(b, n, X'010203'), lpad(b, n, X'') FROM ${BYTES}, ${LENGTHS}`,
    "SELECT lpad(7, 3, 0), lpad(X'61', 3, '-'), rpad('a', 3, X'2D'), lpad(NULL, 1)",

    `SELECT s, t, contains(s, t), startswith(s, t), endswith(s, t), instr(s, t), locate(t, s), replace(s, t, '<>'),
       replace(s, t), translate(s, t, '1') FROM ${WORDS}, ${texts("t", ["", "ab", "c", "😀", "aab"])}`,
    `SELECT b, c, contains(b, c), startswith(b, c), endswith(b, c) FROM ${BYTES}, ${bytes("c", ["", "00", "62", "ff61"])}`,
    `SELECT s, t, p, locate(t, s, p), position(t, s, p), locate(t, s, 2) FROM ${WORDS}, ${texts("t", ["", "a", "c"])}, ${POSITIONS}`,
    "SELECT locate('a', 'a', NULL), locate(NULL, 'a', 0), contains(X'61', 'a'), contains(12, 2), translate('abc', 'ab', 'é😀x')",
    `SELECT s, l, find_in_set(s, l) FROM ${texts("s", ["", "b", "a,b"])}, ${texts("l", ["", "a,b,b", "ab,,", " b"])}`,

    `SELECT s, d, concat_ws(d, s, 'x', s), concat_ws(d, array(s, NULL, s), s, array()), concat_ws(d), concat_ws('-', array(s), 1, array(2))
       FROM ${WORDS}, ${texts("d", ["", ", "])}`,
    "SELECT concat_ws(NULL, array('a')), concat_ws('-', CAST(NULL AS ARRAY<STRING>), NULL), concat_ws(1, 2.0, X'61')",
    "SELECT concat_ws('-', array(array('a')))",
    `SELECT n, elt(n, 'a', NULL, 3), elt(n, X'01', X'02', X'03'), elt(n, X'61', 'b', 'c') FROM ${numbers("n", [1, 2, 3])}`,
    "SELECT elt(0, 'a')",
    "SELECT elt(1)",
    `SELECT s, d, n, split_part(s, d, n), substring_index(s, d, n), substring_index(s, '.', n), substring_index(s, 'a.', -2)
       FROM ${texts("s", ["", "a.b..é", "aaa."])}, ${texts("d", ["", ".", "aa"])}, ${numbers("n", [1, 2, 5, -1, -2, -5])}`,
    "SELECT substring_index('a.b', '.', 0), substring_index('a.b', '..', 0), split_part(NULL, '.', 0)",
    "SELECT split_part('a', '.', 0)",
    `SELECT s, sentences(s), sentences(s, 'de', NULL) FROM ${texts("s", [
      ...[
        "",
        "?!",
        'One. two. Three! four? (Five.) "Six." Seven... 8. Nine',
        "It's a well-kept, e.g. 3.5% or $4 a_b x@y.org",
      ],
      ...["1,000.5th a1b2 5-3 a--b #7 R&D 5%x", "中文。ひらがなカタカナー é\u0301t", "line\nbreak.\nNext.Word"],
    ])}`,

    `SELECT n, chr(n), char(n) FROM ${numbers("n", [-1, 0, 65, 200, 256, 321, 9007199254740993n])}`,
    `SELECT s, t, levenshtein(s, t), levenshtein(s, t, 2), levenshtein(s, t, -1), levenshtein(s, t, NULL)
       FROM ${WORDS}, ${texts("t", ["", "bcb", "e😀", "abcab"])}`,
    `SELECT s, soundex(s), quote(s) FROM ${texts("s", ["", "a", "Pfister", "ashcroft", "Tymczak", "b-b", "Hb", "bébé", "éa", "1a", "o'b\\r"])}`,
    `SELECT s, luhn_check(s) FROM ${texts("s", ["", "0", "59", "58", "4111111111111111", "4111 1111", "-0", "٥٩"])}`,
    `SELECT s, mask(s), mask(s, 'a', 'B', NULL, '*'), mask(s, digitChar => '#'), mask(otherChar => '_', str => s)
       FROM ${texts("s", ["", "Ab-1 \n", "Éß٣中😀"])}`,
    "SELECT mask('a', 'XY')",
    "SELECT mask(1)",
    `SELECT count(DISTINCT r), min(r RLIKE '^[0-9a-zA-Z]{12}$'), min(r = same), min(empty)
       FROM (SELECT randstr(12, 5) AS r, randstr(12, 5L) AS same, randstr(0) AS empty FROM range(0, 50, 1, 1))`,
    "SELECT randstr(-1, 0)",
    "SELECT randstr(id) FROM range(1)",
    "SELECT mask('a', c) FROM VALUES ('X') AS t(c)",

    `SELECT s, c, encode(s, c), decode(encode(s, c), c), decode(encode(s, 'utf-8'), 'UTF-8') FROM ${WORDS}, ${texts("c", CHARSETS)}`,
    `SELECT encode('é', 'ISO-8859-1'), decode(X'80E9', 'iso-8859-1'), encode('a', 'US-ASCII'), decode(X'FFFE6100', 'UTF-16'),
       decode(X'FEFF0061', 'UTF-16BE'), decode(X'FFFE000061000000', 'UTF-32'), decode(X'EFBBBF', 'UTF-8'), encode(1, 'UTF-8')`,
    ...["encode('a', 'utf8')", "encode('é', 'US-ASCII')", "encode('€', 'ISO-8859-1')"].map((call) => `SELECT ${call}`),
    ...["X'C3', 'UTF-8'", "X'80', 'US-ASCII'", "X'00', 'UTF-16'", "X'D800', 'UTF-16BE'", "1", "1, 'UTF-8'"].map(
      (args) => `SELECT decode(${args})`,
    ),
    `SELECT n, decode(n, 2, 'two', NULL, 'none'), decode(n, '7', 1, 0.5), decode(n, 0, 1), decode(n, 0L, n, -1, 1, 9) FROM ${LENGTHS}`,
    "SELECT decode(1, array(1), 2)",
    "SELECT decode(1, 1, array(1), 2)",

    `SELECT n, base64(repeat('é', n)), base64(repeat('a', n)), unbase64(base64(repeat('a', n))) FROM ${numbers("n", [0, 1, 57, 58, 114])}`,
    `SELECT s, unbase64(s), to_binary(s, 'BASE64') FROM ${texts("s", BASE64)}`,
    `SELECT s, unbase64(s) FROM ${texts("s", ["!?", "Q-_Q", "QQ==\n", "QUI=="])}`,
    ...["Q", "QQ=", "QUJD=", "QQ==QQ==", "===="].map((text) => `SELECT unbase64('${text}')`),
    `SELECT s, try_to_binary(s, 'base64'), try_to_binary(s), try_to_binary(s, 'utf8'), try_to_binary(s, 'other'), to_binary(s, NULL)
       FROM ${texts("s", ["", "a", "0aF", "QQ=", "QQ== ", "QUI==", "Q===", "é", "0x1"])}`,
    "SELECT to_binary('abc'), to_binary('é', 'UTF-8'), to_binary('QQ', 'base64'), to_binary(12, 'hex')",
    ...["'g'", "'Q!', 'base64'", "'a', 'other'"].map((args) => `SELECT to_binary(${args})`),
    "SELECT to_binary('a', f) FROM VALUES ('hex') AS t(f)",
    `SELECT b, is_valid_utf8(b), make_valid_utf8(b), try_validate_utf8(b)
       FROM ${bytes("b", ["", "003F", "C3A9", "EFBFBD", "80", "61E28262", "EDA080", "C080", "F4908080", "F09F98"])}`,
    `SELECT s, is_valid_utf8(s), make_valid_utf8(s), validate_utf8(s), validate_utf8(binary(s)) FROM ${WORDS}`,
    "SELECT validate_utf8(X'61FF')",

    `SELECT x, ${each([0, 2, 3, 18, -1, "NULL"], (d) => `format_number(x, ${d})`)}, format_number(float(x), 9) FROM ${DOUBLES}`,
    `SELECT x, d, format_number(x, d), format_number(bigint(x), d), format_number(int(x % 1000), 1)
       FROM ${numbers("x", ["0.125", "-0.001", "2.5", "9223372036854775807.000"])}, ${numbers("d", [0, 2, -1])}`,
    `SELECT x, f, format_number(x, f) FROM ${DOUBLES}, ${texts("f", [
      ...[
        "",
        "#",
        "#.##",
        ".##",
        "#.00",
        "000.",
        "#,####.0#",
        "$#,##0.00;(#)",
        "0.0%",
        "0‰",
        "¤0 ¤¤",
        "'#'0 o''clock",
        "n/a",
      ],
      ...["0.00E0", "##0.##E00", "00.#E0", "#.#E0", "0 a.0"],
    ])}`,
    ...["'1', 1", "1, 1L", "1, '#.#.#'", "1, '0#'", "1, '#,'"].map((args) => `SELECT format_number(${args})`),

    ...[
      "%f|%.0f|%#.0f|%.2f|%,.3f|%12.1f|%-12.1f|%012.1f|%+.1f|% .1f|%(,012.2f|%.20f",
      "%e|%.0e|%.2E|%+015.3e|%g|%.0g|%.3g|%,.10G|%s|%.3S",
    ].map((format) => `SELECT x, format_string('${format.replaceAll("%", "%1$")}', x) FROM ${DOUBLES}`),
    `SELECT n, format_string('%d %s %05d %-5d|%5d', n, n, n, n, n), printf('%1$,d %1$+d %1$(08d %1$x %1$#010X %1$#o %1$b', n),
       format_string('%x %<o', bigint(n)) FROM ${numbers("n", [0, -42, 1234567, -2147483648])}`,
    raw`SELECT s, format_string('<%s> 100%%%n', s), format_string('%2$s %1$s %s', s, 1), format_string('%6s|%-6S|%.1s|%B', s, s, s, s),
       format_string(s), format_string(s, 1) FROM ${texts("s", ["", "straße"])}`,
    `SELECT format_string('%s %s %s %s %s %d', 1.50, 1.1F, true, DATE '1970-02-01', NULL, TIMESTAMP '1970-01-01 00:00:01'),
       format_string('%c%C %x %.10f %s %b', 233, 97Y, -1S, 1.1F, 0.00000001, false) AS others, format_string(''), format_string(NULL, 1)`,
    ...[
      "'%d', 'a'",
      "'%f', 1.5",
      "'%f', 1",
      "'%s'",
      "'%q', 1",
      "'100%'",
      "'%0$s', 1",
      "'%-d', 1",
      "'%05s', 1",
      "'%.1d', 1",
    ].map((args) => `SELECT format_string(${args})`),
  ]),
  ...queries(
    ["SELECT elt(0, 'a'), elt(2, 'a'), decode(1, 1, 2), decode('1', 1, 2, 'x')"],
    withoutAnsi,
    " without ANSI",
  ),

  "the client's trims take the text first": (spark) =>
    labels(spark).select(
      F.trim("s"),
      F.trim("s", "t"),
      F.ltrim("s", F.lit(" a")),
      F.rtrim("s", "t"),
      F.btrim("s", "t"),
    ),
  "the client's strings are constants where PySpark's are": (spark) =>
    labels(spark).select(
      F.concat_ws("-", "s", "t"),
      F.lpad("s", 8, "t"),
      F.instr("s", "a"),
      F.locate("a", "s"),
      F.position("t", "s"),
      F.replace("s", "t"),
      F.translate("s", "aB", "t"),
      F.substring_index("s", "-", 1),
      F.format_string("%s!", "s"),
      F.decode(F.encode("s", "UTF-16"), "UTF-16"),
    ),

  ...queries([
    "SELECT concat_ws(s, a) FROM VALUES ('-', array('a')), ('+', array()), ('*', array('a', NULL, 'b', 'c')), ('/', NULL), (NULL, array('a')) t(s, a)",
    "SELECT position('b' IN 'abc'), position('b', 'abc'), substr('abc' FROM 2 FOR 1), substr('abc', 2), randstr(5, 0)",
  ]),
  ...queries(["SELECT is_valid_utf8(CAST(X'80' AS STRING))"], (run) => knownGap("a string is always valid UTF-8", run)),
  ...queries(["SELECT format_string('%a', 1D)", "SELECT format_string('%s', array(1))"], (run) =>
    knownGap("refused as not supported", run),
  ),
  ...queries([
    "SELECT substring(b, n), substring(b, 1Y, '2'), left(b, n), lpad(b, n), rpad(b, '4', X'FF'), left(b, NULL) FROM VALUES (X'00FF7F', 2L), (X'C3A9', 1L) t(b, n)",
    "SELECT soundex(1)",
  ]),
  ...queries([
    `SELECT s, sentences(s) FROM VALUES ('Nice. 😀'), ('a..*'), ('a.)*'), ('a."'), ('a. "'), ('a. * '), ('a!.*'), ('a.*.*'), ('.*') t(s)`,
  ]),
  ...queries([
    "SELECT sentences('One.  two., three.,'), translate(s, 'abc', r), translate(s, 'b', chr(0)) FROM VALUES ('cabd', concat('x', chr(0))), ('ab', 'yz'), ('a', NULL) t(s, r)",
  ]),
};
