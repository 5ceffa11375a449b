import * as F from "planwire/functions";
import { knownGap, queries } from "../harness.js";

const { raw } = String;
const quoted = (text) => (text === null ? "NULL" : `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`);
const table = (name, texts) => `VALUES ${texts.map((text) => `(${quoted(text)})`).join(", ")} AS ${name}s(${name})`;

const TEXTS = table("s", [
  null,
  "",
  "abc",
  "aab ABAB",
  "The the cat_1, 20.5 [x]",
  ",a,,b-c,",
  "ab\n",
  "a\r\nb\rc\u2028\r\n",
  "\t\v\u00a0 a\u0085",
  "Éé ſK\u212a e\u0301 Жж 中٣",
  "a\\b$1.*&^",
]);

const uses = (pattern) => [
  `s RLIKE ${pattern}`,
  `regexp_replace(s, ${pattern}, '<$0>')`,
  `regexp_extract_all(s, ${pattern}, 0)`,
  `regexp_substr(s, ${pattern})`,
  `regexp_count(s, ${pattern})`,
  `split(s, ${pattern})`,
];

/** A constant pattern mostly runs in DuckDB, and one from a column always runs in JavaScript. */
const FAMILIES = {
  "plain text": ["", "a", "ab", ",", raw`\.`, "]", "}", raw`\\`, "é", raw`\Q$1.*\E`, raw`\Q[x`, raw`a\Qb\E+`],
  escapes: [
    raw`\x61`,
    raw`\x{4e2d}`,
    raw`\u00e9`,
    raw`\0141`,
    raw`\t|\r|\n`,
    raw`\cI`,
    raw`\R`,
    raw`\-`,
    raw`\e|\a|\f`,
  ],
  shorthands: [".", "(?s).", "(?d).", raw`\s+`, raw`\S+`, raw`\w+`, raw`\W`, raw`\d`, raw`\h`, raw`\v`, raw`(?U)\w+`],
  brackets: ["[a-c]+", "[^a]", "[]x]", "[^]a]", "[a-]", raw`[\w-.]+`, "[a[x-z]]", "[^a[b]]", "[[:alpha:]]", "[&^$]"],
  intersections: ["[a-z&&[^b]]+", "[a-c&&b-d]", raw`[\w&&\D&&[^a]]`, "[^a-c&&b]", "[a&&b]", "[&&a]"],
  "POSIX classes": ["Alpha", "Punct", "Space", "Upper", "XDigit", "Print", "Cntrl", "ASCII"].map((n) => raw`\p{${n}}+`),
  "Unicode classes": ["L", "Lu", "IsLatin", "sc=Han", "InCyrillic", "IsAlphabetic", "Nd", "javaWhitespace"].flatMap(
    (name) => [raw`\p{${name}}+`],
  ),
  "ends of the text": ["^a", "b$", "^", "$", raw`\Aa`, raw`b\z`, raw`.\Z`, "^$", "^a*", raw`\s*$`, raw`^\s+|\s+$`],
  "ends of lines": ["(?m)^", "(?m)$", "(?m)^.", "(?m).$", "(?md)^.", "(?md)$", "(?d)$"],
  "word edges": [raw`\b`, raw`\B`, raw`\b\w`, raw`\w\b`, raw`\Bb`, raw`(?U)\b.`],
  "letter case": [
    "(?i)ab",
    "(?i)é",
    "(?iu)é",
    "(?i)[j-s]",
    "(?iu)[j-s]",
    "(?i)[^a]",
    "(?i:a)B",
    "a(?i)a|b",
    raw`(?i)\p{Lu}`,
  ],
  comments: ["(?x) a b # the rest", raw`(?x)a\ [ A B ]`, "(?x)a +", "(?i)a(?-i)b"],
  quantifiers: [
    "a*",
    "b*?",
    "a+?",
    "a?b",
    "a{2}",
    "a{1,}b",
    ".{2,3}?",
    "a{1001}",
    "a{2}{3}",
    ".*",
    "(a*)*b",
    "(?:a?)+",
  ],
  choices: ["a|ab", "ab|a", "|a", "a|", "(?:a|b)+", "(?:|a)?"],
  lookaround: ["a(?=b)", "a(?!b)", "(?<=a)b", "(?<!a|,)b", "(?=[A-Z])", "(?<=,)", "(?<=a{1,2})."],
  "no backtracking": ["a++b", "a*+a", "(?>a|ab)c", "(?>a+)b", ".?+b"],
  backreferences: [raw`(a)\1`, raw`(?<x>..)\k<x>`, raw`(?i)\b(\w+) \1`, raw`(,)?[a-c]\1`, raw`(a)\2`, raw`(a++)(.)\2?`],
};

const cases = {};
for (const [family, patterns] of Object.entries(FAMILIES)) {
  const columns = patterns.map((pattern, index) => `struct(${uses(quoted(pattern)).join(", ")}) AS p${index}`);
  cases[`${family}, as constants`] = (spark) => spark.sql(`SELECT s, ${columns.join(", ")} FROM ${TEXTS}`);
  cases[`${family}, from a column`] = (spark) =>
    spark.sql(`SELECT s, p, ${uses("p").join(", ")}, regexp_instr(s, p) FROM ${TEXTS}, ${table("p", patterns)}`);
}

const INVALID = [
  "(",
  "a)",
  "[a",
  "[]",
  "*a",
  "a**",
  "a{",
  "a{2,1}",
  "[b-a]",
  "\\",
  raw`\y`,
  raw`\p{Nope}`,
  "(?P<n>a)",
  "(?z)",
  raw`\k<n>`,
  raw`\xZ`,
  raw`[\b]`,
  "(?<n>a)(?<n>b)",
];

const LIKE_TEXTS = table("s", [null, "", "a", "Ab", "a%", "a_b", "a\\b", "a\nb", "é😀", "É/"]);
const LIKE_PATTERNS = [null, "", "%", "_", "__", "a%", "%b", "a_b", raw`a\%`, raw`%\_%`, raw`%\\%`, "é%", "%%a%%"];

const words = (spark) => spark.sql(`SELECT * FROM ${table("s", [null, "", "Oak-12", "elm-7-x", "😀-1"])}`);
const s = F.col("s");

export default {
  ...cases,
  ...queries(INVALID.map((pattern) => `SELECT 'a' RLIKE ${quoted(pattern)}`)),

  "LIKE with constant patterns": (spark) => {
    const tests = LIKE_PATTERNS.map(quoted).map((pattern) => `s LIKE ${pattern}, s ILIKE ${pattern}`);
    return spark.sql(`SELECT s, ${tests.join(", ")} FROM ${LIKE_TEXTS}`);
  },
  "LIKE with patterns from a column": (spark) =>
    spark.sql(`SELECT s, p, s LIKE p, s ILIKE p, s LIKE p ESCAPE '/' FROM ${LIKE_TEXTS}, ${table("p", LIKE_PATTERNS)}`),
  ...queries([
    raw`SELECT s, s LIKE 'a/%' ESCAPE '/', s LIKE '_//' ESCAPE '/', s LIKE 'a\\b' ESCAPE '/', s LIKE 'aé_b' ESCAPE 'é',
       like(s, 'a%%', '%'), s NOT LIKE 'a%', s LIKE concat_ws('', 'a', '%') FROM ${LIKE_TEXTS}`,
    "SELECT 12 LIKE '1%', 'straße' ILIKE 'STRAẞE', 12 RLIKE 2, regexp('a', NULL), regexp_like(NULL, 'a')",
    raw`SELECT 'a' LIKE 'a\\'`,
    raw`SELECT s LIKE p FROM VALUES ('a', '\\a') AS t(s, p)`,
    "SELECT like('a', 'a', '//')",
    "SELECT like('a', 'a', c) FROM VALUES ('/') AS t(c)",
    "SELECT 'a' RLIKE p FROM VALUES ('(') AS t(p)",

    raw`SELECT s, regexp_extract(s, '(a)|(b)'), regexp_extract(s, '(a)|(b)', 2), regexp_extract(s, '((.)(.))$', 3),
       regexp_extract_all(s, '(a)|(b)', 2), regexp_extract(s, '(?:(a)|b)+'), regexp_extract(s, '(?<=a)(.)'),
       regexp_extract(s, '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', 11), regexp_extract(s, 'a', NULL) FROM ${TEXTS}`,
    "SELECT i, regexp_extract('xy', '(.)(.)', i), regexp_extract_all('xy', '(.)()', i) FROM VALUES (0), (2), (NULL) AS t(i)",
    "SELECT regexp_extract('b', 'a', 5), regexp_extract_all('b', 'a'), regexp_instr('😀b', 'b'), regexp_instr('b', 'b', NULL)",
    "SELECT regexp_extract('a', 'a')",
    "SELECT regexp_extract_all('a', '(a)', -1)",

    ...["$2$1", "$10", "$01", raw`\$1\\\n`, "&", "", null].map(
      (replacement) => raw`SELECT s, regexp_replace(s, '(?<first>a)(b)?', ${quoted(replacement)}),
         regexp_replace(s, '(?<first>a)(?=(b)?)', ${quoted(replacement)}) FROM ${TEXTS}`,
    ),
    `SELECT s, regexp_replace(s, '^.', '-', 2), regexp_replace(s, '$', '-', 4), regexp_replace(s, 'a', s, NULL) FROM ${TEXTS}`,
    "SELECT regexp_replace('b', 'a', '$9'), regexp_replace('😀ab', '.', '-'), regexp_replace('😀ab', 'a', '-', 3)",
    ...["$1", "$", "$x", "\\"].map((replacement) => `SELECT regexp_replace('a', 'a', ${quoted(replacement)})`),
    "SELECT regexp_replace('a', 'a', 'b', 0)",
    "SELECT regexp_replace('a', 'a', 'b', i) FROM VALUES (1) AS t(i)",

    `SELECT s, n, split(s, ',', n), split(s, '', n), split(s, 'b*', n) FROM ${TEXTS}, VALUES (-1), (0), (1), (2), (3), (4), (NULL) AS t(n)`,
    `SELECT s, split(s, ',', 1), split(s, ',', 3), split(s, 'ab', 2), split(s, '[ ,]', 2), split(s, ',', 0) FROM ${TEXTS}`,
    "SELECT split('😀é', ''), split('a😀b', '😀'), split('a|b', '|'), split('a.b', '.'), split(NULL, ',')",
  ]),

  "the methods of Column": (spark) =>
    words(spark).select(
      s.like("%-1_"),
      s.ilike("oak%"),
      s.rlike(raw`\d$`),
      s.contains("-7"),
      s.startsWith("O"),
      s.endsWith(s),
      s.substr(2, 3),
    ),
  "the client's functions": (spark) =>
    words(spark).select(
      F.like("s", F.lit("e%")),
      F.rlike("s", "s"),
      F.regexp_extract("s", raw`-(\d+)`, 1),
      F.regexp_extract_all("s", F.lit(raw`(\w)-`)),
      F.regexp_replace("s", "-", "+"),
      F.regexp_replace("s", "(?<dash>-)", "${dash}${dash}"),
      F.split("s", "-", 2),
    ),

  ...queries(["SELECT regexp_replace('😀', '', '-')"], (run) => knownGap("Spark cuts a surrogate pair in two", run)),
  ...queries([raw`SELECT 'a' RLIKE '\\Ga'`, "SELECT regexp_extract('aa', '(a*)+')"], (run) =>
    knownGap("refused as not supported", run),
  ),
  ...queries(["SELECT like('a', 'a', 1)"]),
};
