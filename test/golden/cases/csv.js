import { t } from "planwire";
import * as F from "planwire/functions";
import { column, SAMPLES } from "../../support/tables.js";
import { failures, overTexts } from "../../support/texts.js";
import { inZone, knownGap, queries } from "../harness.js";

const raw = String.raw;
const LINES = [
  ...[
    "",
    " ",
    ",",
    "a",
    "a,b",
    "a,b,c",
    " a , b ",
    '"a,b",c',
    '"",',
    '"a""b",c',
    raw`"a\"b\\c\d",e`,
    '"a" ,b',
    '"a"b,c',
  ],
  ...['"open,b', 'a"b,"', '"a\nb",c', "a\nb,c", "#a,b", "a;'b;c'", "a\tb", "a||b", "NA,na", "é,😀"],
];
const VALUES = [
  ...["7", "+7", " 7", "-129", "70000", "9007199254740993", "2.345", " 2.5 ", "1e3", "1.5d", '"1,234.5"', "NaN", "Inf"],
  ...["-Infinity", "nan", "TRUE", "t", "2021-03-04", "2021-3-4", "2021-03-04 05:06:07.5", "2021-03-04T05:06:07Z", "x"],
];
const CELLS = ["", " ", " a ", "a,b", 'a"b', '"a', raw`a\b`, raw`a\,b`, "a\nb", "a\n", "#a", "a;b", "é"];

const cases = {};
for (const options of [
  ...["'header', 'true'", "'sep', ';', 'quote', '\\''", raw`'delimiter', '\\t'`, `'escape', '"'`, "'quote', ''"],
  "'nullValue', 'NA', 'emptyValue', 'none', 'ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true'",
]) {
  const parsed = `from_csv(x, 'a string, b string, _corrupt_record string', map(${options}))`;
  cases[`from_csv with ${options}`] = overTexts(LINES, parsed);
}
for (const type of [
  ...["boolean", "tinyint", "int", "bigint", "float", "double", "decimal(6,2)", "binary", "date", "timestamp"],
  ...["timestamp_ntz", "interval day"],
]) {
  cases[`from_csv to ${type}`] = overTexts(VALUES, `from_csv(x, 'v ${type}')`);
}
for (const options of [
  ...[
    "'header', 'true'",
    "'sep', ';', 'quote', '\\''",
    `'escape', '"'`,
    "'quoteAll', 'true'",
    "'escapeQuotes', 'false'",
  ],
  "'nullValue', 'NA', 'emptyValue', 'none', 'ignoreLeadingWhiteSpace', 'false', 'ignoreTrailingWhiteSpace', 'false'",
]) {
  cases[`to_csv with ${options}`] = overTexts(CELLS, `to_csv(struct(x, x), map(${options}))`);
}
for (const type of Object.keys(SAMPLES)) {
  cases[`to_csv of ${type}`] = (spark) => column(spark, type).selectExpr("to_csv(struct(n, v))");
}

export default {
  ...cases,
  "from_csv with a long separator": overTexts(
    ['a||"b||c"', "a|b||"],
    "from_csv(x, 'a string, b string', map('sep', '||'))",
  ),
  "from_csv with an escape after a stray quote": knownGap(
    "Spark's parser drops the opening quote there",
    overTexts([raw`"a"\b`], "from_csv(x, 'a string')"),
  ),
  "the client's functions": (spark) =>
    spark
      .sql("SELECT '1;two' AS line")
      .select(
        F.from_csv("line", t.struct({ n: t.int, s: t.string }), { sep: ";" }),
        F.from_csv("line", F.schema_of_csv("a")).as("inferred"),
        F.to_csv(F.struct("line"), { quoteAll: true }),
      ),
  ...queries(
    [
      "SELECT to_csv(struct(TIMESTAMP'2021-07-01 12:00:00')), from_csv('2021-07-01 12:00:00', 't timestamp')",
      "SELECT to_csv(struct(DATE'2021-03-04', TIMESTAMP'2021-03-04 05:06:07'), map('dateFormat', 'MMM d, yyyy', 'timestampFormat', 'HH:mm xxx')) AS line",
      "SELECT from_csv('04.03.2021,5 2021', 'd date, t timestamp', map('dateFormat', 'dd.MM.yyyy', 'timestampFormat', 'H yyyy'))",
    ],
    (run) => inZone("Europe/Paris", run),
  ),
  ...queries([
    "SELECT to_csv(struct(array(NULL, 1, NULL), map('k', NULL, 'l', 2), struct(DATE'2021-03-04', NULL), INTERVAL '2' DAY)) AS line",
    "SELECT to_csv(struct(array(NULL, 1), map('k', NULL)), map('nullValue', 'NA')) AS line, to_csv(struct(NULL)), to_csv(NULL)",
    "SELECT from_csv('?,up,down', 'a double, b float, c double', map('nanValue', '?', 'positiveInf', 'up', 'negativeInf', 'down'))",
    "SELECT from_csv('2021-03-04', 'd date', map('dateFormat', 'd/M/y')) AS strict, from_csv('2021-03-04', 'd date', map('dateFormat', 'd/M/y', 'enableDateTimeParsingFallback', 'true')) AS lenient",
    "SELECT from_csv('1,2', 'n int', map('mode', 'FAILFAST'))",
    "SELECT from_csv('x', 'n int', map('mode', 'FAILFAST'))",
    "SELECT from_csv('1', 'n int', map('quote', '<>'))",
    "SELECT from_csv('1', 'n array<int>')",
    "SELECT from_csv('1', 'int')",
    "SELECT from_csv(NULL, 'n int')",
    "SELECT to_csv(array(1))",
    `SELECT schema_of_csv('7,3000000000,30000000000000000000,2.5,1e3,false,,x,2021-03-04,2021-3-4,2021-03-04 05:06:07,"1,000"') AS s`,
    "SELECT schema_of_csv('4/3/2021;NA;2021-03-04', map('sep', ';', 'dateFormat', 'd/M/yyyy', 'nullValue', 'NA')) AS s",
    "SELECT schema_of_csv('2021-03-04', map('preferDate', 'false'))",
    "SELECT schema_of_csv(NULL)",
  ]),
  ...failures(["SELECT from_csv('1', 'n int', map('sep', ''))"]),
};
