import * as F from "planwire/functions";
import { overTexts } from "../../support/texts.js";
import { inZone, queries, withoutAnsi } from "../harness.js";

const FORMATS = [
  ...["999", "000", "909", "9,999", "0G000", "9,099.99", "99.", "990d00", "S999.9", "999.9s", "MI999", "999.MI"],
  ...["$999.99", "S$9,999.99", "9,999.99PR", "S999PR", "MI99S"],
];
const TEXTS = [
  ...[
    "",
    " ",
    ".",
    "-",
    "7",
    "007",
    "1234",
    "1,234",
    ",234",
    "1,23",
    "12,345",
    "1 2",
    " 12 ",
    "7.",
    ".5",
    "7.25",
    "7.255",
  ],
  ...[
    "1,007.5",
    "-7",
    "+7",
    "7-",
    "7.5+",
    "-7-",
    "- 7",
    " -7",
    "$7.5",
    "-$1,234.56",
    "<7>",
    "<7",
    "7>",
    "<-7>",
    "1e2",
    "x",
  ],
];
const NUMBERS = ["0", "7", "-7", "0.5", "-0.05", "12.25", "-123.4", "100", "1234", "-1234.56", "98765", "1.005"];
const BAD_FORMATS = [
  "",
  "$",
  "9$",
  ".$9",
  ",9",
  "9,,9",
  "9,.9",
  "9.9,9",
  "9.9.9",
  "S9S",
  "$$9",
  "9S9",
  "9SPR",
  "PR9",
  "9 9",
  "9M",
];

export default {
  reading: overTexts(TEXTS, ...FORMATS.map((format) => `try_to_number(x, '${format}')`)),
  writing: overTexts(
    NUMBERS,
    ...[...FORMATS, ".99", "S.9"].map((format) => `to_char(CAST(x AS DECIMAL(9, 3)), '${format}') AS \`${format}\``),
  ),
  "writing other types": overTexts(
    ["0", "-12", "99"],
    ...["TINYINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "STRING"].map(
      (type) => `to_varchar(CAST(x AS ${type}), 'S99.9')`,
    ),
  ),
  "writing bytes": overTexts(
    ["", "héllo"],
    ...["hex", "base64", "utf-8"].map((format) => `to_char(CAST(x AS BINARY), '${format}')`),
  ),
  "writing dates and times": inZone(
    "Asia/Tokyo",
    overTexts(
      ["yyyy-MM-dd", "HH:mm"],
      ...["DATE'2021-03-04'", "TIMESTAMP'2021-03-04 23:00:00Z'", "TIMESTAMP_NTZ'2021-03-04 05:06:07'"].map(
        (time) => `to_char(${time}, x)`,
      ),
    ),
  ),
  "a mismatch without ANSI": withoutAnsi(overTexts(["12"], "to_number(x, '9')")),
  "the client's functions": (spark) =>
    spark.sql("SELECT '$1,250.50' AS price").select(F.to_char(F.to_number("price", "$9,999.99"), "00000.0")),
  ...queries([
    ...BAD_FORMATS.map((format) => `SELECT to_number('1', '${format}')`),
    `SELECT to_number('${"9".repeat(38)}', '${"9".repeat(38)}') AS n, to_number('.25', '.99'), to_number(12, '99')`,
    `SELECT to_number('1', '${"9".repeat(39)}')`,
    `SELECT to_char(1.5, '${"9".repeat(39)}.9') AS text`,
    "SELECT to_number('1', NULL), to_number(NULL, '9'), to_char(NULL, '9'), to_char(1, NULL), to_char(0.1D, '0.99')",
    "SELECT to_number('1', f) FROM VALUES ('9') AS t(f)",
    "SELECT to_char(1, f) FROM VALUES ('9') AS t(f)",
    "SELECT to_char(1, '9x')",
    "SELECT to_char(true, '9')",
    "SELECT to_char(X'41', 'HEX')",
    "SELECT to_char(X'41', 'octal')",
    "SELECT to_char(X'41', f) FROM VALUES ('hex') AS t(f)",
  ]),
};
