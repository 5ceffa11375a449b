import { t } from "planwire";
import * as F from "planwire/functions";
import { column, SAMPLES } from "../../support/tables.js";
import { failures, overTexts } from "../../support/texts.js";
import { inZone, queries } from "../harness.js";

const raw = String.raw;
const SCALARS = [
  ...["0", "-0", "7", "200", "-129", "70000", "9007199254740993", "9223372036854775808", "1.0", "2.345", "-0.0"],
  ...["1e2", "1e999", "1e-999", "NaN", "-INF", "Infinity", "true", "null", "[1, 2.50]", '{"k": "v"}', '""', '"7"'],
  ...['"1,234.5"', '"NaN"', '"+INF"', '"true"', '"aGk="', '"aGk"', '"2021-3-4"', '"2021-03-04 05:06:07.123456"'],
  ...['"2021-03-04T05:06:07+02:00"', '"2021-02-30"', '"1-2"', raw`"é\u00e9😀\n\/"`],
];
const DOCUMENTS = [
  ...["", " ", "null", "7", '"n"', "[]", "{}", "oops", '{"n":1', '{"n":1,}', '{"n":1} trailing', '{"n":NaN}'],
  ...['{"n":1,"s":"one"}', '{"N":1}', '{"n":1,"n":2}', '{"n":null,"n":3}', '{"n":"one","s":2.50}', "{'n':1}"],
  ...['{"n":0.125,"s":-12.0}', '{"n":1e3,"s":-0}', '{"n":123456789012345678901}', '{"n":0.0001,"s":false}'],
  ...['[{"n":1},{"n":"x","s":"y"},null]', '[{"n":1}]', "[1,[2,[3]],null]", '[["a"],[],["😀"]]', '{"n":"a\tb"}'],
  ...['{"o":{"n":1,"s":[{"n":2},{"n":3}]},"s":"😀"}', '{"o":{},"o":{"n":"late"}}', '{"o":{"n":[1]},"n":4}'],
  raw`{"n":"\u0000\u001f\"\\","s":["😀\u001f"],"a b":"spaced","\u006f":5}`,
];
const DIALECTS = ["{n:1}", '{"n":/* c */1}', '{"n":007}', "{'n':1}", raw`{"s":"\q"}`, '{"s":"a\nb"}', '{"s":NaN}'];
const PATHS = [
  ...["$", "$.n", "$.s", "$.o", "$.o.n", "$['a b']", "$.o.s[1].n", "$.o.s[*].n", "$[0]", "$[2]", "$[*]", "$[*].n"],
  ...["$[*][*]", "$[1][*]", "$[*][0]", "$.*", "n", "", "$.", "$[-1]", "$..n"],
];

const cases = {};
for (const type of Object.keys(SAMPLES)) {
  const written = ["to_json(struct(v))", "to_json(array(v, v))", "to_json(map('k', v), map('pretty', 'false'))"];
  cases[`to_json of ${type}`] = (spark) => column(spark, type).selectExpr("n", ...written);
}
for (const type of [
  ...["boolean", "tinyint", "smallint", "int", "bigint", "float", "double", "decimal(6,2)", "string", "binary"],
  ...["date", "timestamp", "timestamp_ntz", "array<double>", "map<string,string>", "interval year to month"],
]) {
  cases[`from_json to ${type}`] = overTexts(SCALARS, `from_json(concat('{"v":', x, '}'), 'v ${type}')`);
}
for (const schema of [
  ...["n int, s string", "n int not null, _corrupt_record string", "o struct<n: int, s: array<struct<n: int>>>, n int"],
  ...["array<struct<n: int, s: string>>", "array<int>", "array<string>", "map<string, int>", "struct< >"],
]) {
  cases[`from_json with the schema ${schema}`] = overTexts(DOCUMENTS, `from_json(x, '${schema}')`);
}

export default {
  ...cases,
  "from_json in other dialects": overTexts(
    DIALECTS,
    "from_json(x, 'n int, s string')",
    `from_json(x, 'n int, s string', map('allowComments', 'true', 'allowUnquotedFieldNames', 'TRUE',
      'allowNumericLeadingZeros', 'true', 'allowSingleQuotes', 'false', 'allowNonNumericNumbers', 'false',
      'allowBackslashEscapingAnyCharacter', 'true', 'ALLOWUNQUOTEDCONTROLCHARS', 'true')) AS lenient`,
  ),
  "from_json with patterns": inZone(
    "Asia/Kolkata",
    overTexts(
      ['{"d":"04/03/2021","t":"04/03/2021 05:06","z":"2021 05"}', '{"d":"2021-03-04","t":"2021-03-04","z":"x"}'],
      "from_json(x, 'd date, t timestamp')",
      `from_json(x, 'd date, t timestamp, z timestamp_ntz', map('dateFormat', 'dd/MM/yyyy',
        'timestampFormat', 'dd/MM/yyyy HH:mm', 'timestampNTZFormat', 'yyyy HH', 'timeZone', '-03:00')) AS patterned`,
    ),
  ),
  "get_json_object with constant paths": overTexts(DOCUMENTS, ...PATHS.map((path) => `get_json_object(x, "${path}")`)),
  "get_json_object of scalars": overTexts(SCALARS, `get_json_object(concat('{"v":', x, '}'), '$.v')`),
  "get_json_object with a column of paths": overTexts(PATHS, `get_json_object('{"n":1,"o":{"s":[{"n":"a"}]}}', x)`),
  json_tuple: overTexts(DOCUMENTS, "json_tuple(x, 'n', 's', 'o', CAST(NULL AS STRING), 'n')"),
  "json_tuple with a column of names": overTexts(["n", "z", ""], `json_tuple('{"n":1,"":2}', x) AS found`),
  "lengths and keys": overTexts(DOCUMENTS, "json_array_length(x)", "json_object_keys(x)"),
  "whole rows": (spark) =>
    spark.sql("SELECT 1 AS n, NULL AS z, array('a') AS l, 2.50 AS d").selectExpr("to_json(struct(*))"),
  "the client's functions": (spark) =>
    spark
      .sql(`SELECT '{"id":9007199254740993,"tags":["a"],"day":"4.3.2021"}' AS body`)
      .select(
        F.from_json("body", t.struct({ id: t.long, tags: t.array(t.string) })).as("encoder"),
        F.from_json("body", { type: "struct", fields: [{ name: "id", type: "string", nullable: false }] }).as("type"),
        F.from_json("body", "day date", { dateFormat: "d.M.yyyy", allowComments: true }).as("options"),
        F.from_json("body", F.schema_of_json('{"id":1}'), {}).as("inferred"),
        F.to_json(F.struct("body"), { pretty: true }),
        F.get_json_object("body", "$.tags[0]"),
        F.json_tuple("body", "id", "day"),
      ),
  ...queries(
    ["SELECT to_json(struct(TIMESTAMP'2021-07-01 12:00:00.9999', TIMESTAMP'1850-01-01', DATE'2021-07-01'))"],
    (run) => inZone("America/St_Johns", run),
  ),
  ...queries([
    "SELECT to_json(named_struct('z', NULL, 'e', struct(), 'l', array(), 'q\"', array(struct(NULL AS n), NULL))) AS j",
    "SELECT to_json(named_struct('z', NULL, 'o', struct(NULL AS n)), map('ignoreNullFields', 'false')) AS j",
    "SELECT to_json(named_struct('l', array(map('b', 1, 'a', 2)), 'e', struct(), 'Z', array()), map('pretty', 'true', 'sortKeys', 'true')) AS j",
    "SELECT to_json(array('é😀'), map('writeNonAsciiCharacterAsCodePoint', 'true')) AS j, to_json(NULL)",
    "SELECT to_json(map(DATE'2021-03-04', 1)), to_json(map(2.50, 1)), to_json(map(array(1, 2), 1)), to_json(map(true, 1))",
    "SELECT to_json(struct(INTERVAL '3' DAY, INTERVAL '1-2' YEAR TO MONTH, 0.00000005)) AS j",
    "SELECT to_json(struct(DATE'2021-03-04', TIMESTAMP'2021-03-04 05:06:07'), map('dateFormat', 'd MMM yy', 'timestampFormat', 'h:mm a', 'timeZone', 'Asia/Tokyo')) AS j",
    `SELECT from_json('{"n":"x"}', 'n int, bad string', map('columnNameOfCorruptRecord', 'bad'))`,
    `SELECT from_json('{"n":1}', 'n int', map('mode', 'FAILFAST')), from_json('', 'n int', map('mode', 'FAILFAST'))`,
    `SELECT from_json('{"n":"x"}', 'n int', map('mode', 'failfast'))`,
    `SELECT from_json('{', 'n int', map('mode', 'FAILFAST'))`,
    `SELECT from_json('{}', 'n int', map('mode', 'DROPMALFORMED'))`,
    `SELECT from_json('{}', '_corrupt_record int')`,
    `SELECT from_json('{}', 'n array<map<int, int>>')`,
    `SELECT from_json('{}', 'int')`,
    `SELECT from_json('{}', 'n int,')`,
    `SELECT from_json('{}', NULL)`,
    `SELECT from_json(s, s) FROM VALUES ('n int') AS t(s)`,
    `SELECT from_json(5, 'n int')`,
    "SELECT to_json('text')",
    "SELECT to_json(array(1), 'pretty')",
    "SELECT to_json(array(1), map('pretty', true))",
    "SELECT to_json(array(1), map('timeZone', 'Mars/Olympus'))",
    "SELECT json_tuple('{}', 1)",
    "SELECT json_array_length(array(1))",
    `SELECT schema_of_json('{"z":[1,2.5],"y":null,"x":{},"a b":[{"p":1},{"q":"r"}],"w":[1,"a"],"v":[1,100000000000000000000]}') AS s`,
    "SELECT schema_of_json('[]'), schema_of_json('{}'), schema_of_json('[{}]'), schema_of_json('true'), schema_of_json('')",
    `SELECT schema_of_json('{"a":[1.25,300],"b":"2.5","c":"2021-03-04 05:06:07","d":0.001}', map('prefersDecimal', 'true', 'inferTimestamp', 'true')) AS s`,
    `SELECT schema_of_json('{"a":1,"b":[null],"c":""}', map('primitivesAsString', 'true', 'dropFieldIfAllNull', 'true')) AS s`,
    "SELECT schema_of_json(NULL)",
    "SELECT schema_of_json(s) FROM VALUES ('{}') AS t(s)",
  ]),
  ...failures(["SELECT schema_of_json('[1,')", "SELECT to_json(array(1), map('pretty', 'very'))"]),
  ...queries([
    `SELECT s, from_json(concat('{"b":"', s, '"}'), 'b binary') FROM VALUES ('t rue'), (' true true '), ('YQ== YQ=='), ('YQ==YWI='), ('YQ= ='), (' ') t(s)`,
  ]),
};
