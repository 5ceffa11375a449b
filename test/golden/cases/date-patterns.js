// Formatting and parsing with Java's date patterns.
import * as F from "planwire/functions";
import { inZone, queries, withoutAnsi } from "../harness.js";

const quote = (text) => (text === null ? "NULL" : `"${text}"`);
const values = (texts, name) => `VALUES ${texts.map((text) => `(${quote(text)})`).join(", ")} AS ${name}s(${name})`;

const TIMES = values(
  [
    ...["2024-02-29 00:05:09.012345", "2023-07-14 12:00:00", "1999-12-31 23:59:59.9", "2024-11-03 09:30:00Z"],
    ...["1850-01-02 03:04:05", "0987-06-05 04:03:02", "0000-01-01", "-0120-10-21 13:00:00", "+23456-01-01", null],
  ],
  "t",
);

const FORMATS = [
  ...[
    "yyyy-MM-dd",
    "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
    "y yy M MMM MMMM d D DDD E EEEE",
    "H:m:s h hh a SSSSSS",
    "100% 'o''clock' ''",
  ],
  ...["yyy yyyyy yyyyyy", "G GGGG y yy yyyy", "L LL LLL LLLL Q QQ QQQ QQQQ q qqqq", "DD F g K KK k kk S SS SSSSSSSSS"],
  ...[
    "X XX XXX XXXX XXXXX",
    "x xx xxx xxxx xxxxx",
    "Z ZZZ ZZZZ ZZZZZ O OOOO VV",
    "yyyy[-MM[-dd]][ HH",
    "yyyy年M月 😀",
    "",
    "-",
  ],
];

const formatting = [
  `SELECT t, ${FORMATS.map((format) => `date_format(t, ${quote(format)})`).join(", ")} FROM ${TIMES}`,
  "SELECT date_format(t, 'z zzzz') FROM VALUES ('2024-01-10'), ('2023-07-10'), ('1985-07-10') AS v(t)",
];

/** By pattern, texts to read. */
const PARSED = {
  "yyyy-MM-dd": [
    "2024-02-29",
    "2023-02-29",
    "2024-2-9",
    "24-02-09",
    " 2024-02-09",
    "2024-02-09 ",
    "2024-02-09 10:00",
    "0000-01-01",
    "-0001-01-01",
    "-0000-01-01",
    "+12345-01-01",
    "12345-01-01",
    "+2024-01-01",
    "2024-13-01",
    "2024-00-10",
    "2024-04-31",
    "1582-10-10",
    "",
    "epoch",
    null,
  ],
  "yyyy-MM-dd HH:mm:ss": [
    "2024-03-10 02:30:00",
    "2024-11-03 01:30:00",
    "2024-01-01 24:00:00",
    "2024-01-01 23:59:60",
    "2024-01-01  01:00:00",
    "2024-01-01T01:00:00",
    "2024-01-01",
  ],
  "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'": [
    "2024-01-02T03:04:05.678Z",
    "2024-01-02t03:04:05.6z",
    "2024-01-02T03:04:05.06Z",
    "2024-01-02T03:04:05.6789Z",
    "2024-01-02T03:04:05.Z",
  ],
  "ss.SSSSSSSSS": ["01.123456789", "01.1", "01"],
  "ss.SSSSSS": ["01.123456", "01.12", "01.1234567"],
  yyyyMMdd: ["20240229", "2024229", "120240229", "+120240229", "20240230"],
  yyyyMMddHHmmssSSS: ["20240229010203456", "202402290102034"],
  yyyyMMddHHmmssS: ["202402290102034"],
  yyMMddHHmmssSSS: ["240229010203456"],
  yyyyMd: ["202412", "20241112"],
  Mddyyyy: ["1022024", "11022024"],
  Hmm: ["905", "1905", "05"],
  yyyyDDD: ["2024366", "2023366", "2023000", "2023059"],
  "M/d/yy": ["1/2/03", "01/02/99", "001/2/03", "1/2/2003", "-1/2/03"],
  "M/d/yyyy H:m": ["1/2/2003 4:5", "12/31/2003 23:59", "13/1/2003 0:0", "1/2/2003 004:5"],
  "d MMM y": ["5 Mar 2024", "5 mAR 24", "5 March 2024", "5 Sep -3", "5 Sept 2024"],
  "MMMM d, yyyy": ["March 5, 2024", "MAY 5, 2024", "Mar 5, 2024", "Marchx 5, 2024"],
  "dd-LLL-yyyy": ["05-Mar-2024", "05-003-2024"],
  "hh:mm a": ["12:00 AM", "12:30 pm", "01:15 PM", "00:15 AM", "13:00 PM"],
  "hh:mm": ["12:00", "11:00", "13:00"],
  "K a": ["0 PM", "11 AM", "12 AM"],
  kk: ["24", "01", "00"],
  a: ["PM", "am"],
  "HH:mm a": ["13:00 PM", "13:00 AM", "01:00 PM"],
  "HH ss": ["13 05"],
  "mm:ss": ["13:05", "60:00"],
  "MM-dd": ["02-28", "02-29"],
  "D MM": ["60 03", "60 02", "366 12"],
  "yyyy yyyy": ["2020 2020", "2020 2021"],
  "y G": ["44 BC", "2024 ad", "0 AD"],
  "yyyy GGGG": ["0044 Before Christ", "0044 BC"],
  "yyyy[-MM[-dd]][ HH]": ["2024", "2024-05", "2024-05-06 07", "2024 07", "2024-", "2024-13"],
  "[yyyy-MM-dd][dd/MM/yyyy]": ["2024-05-06", "06/05/2024", ""],
  "yyyy'' 'o''c' 年": ["2024' o'c 年", "2024 oc 年"],
  "yyyy 'open": ["2024 open"],
  "HH X": ["10 Z", "10 z", "10 +02", "10 -0230", "10 +02:30", "10 +19", "10 +2"],
  "HH XXX": ["10 Z", "10 +02:30", "10 -00:00", "10 +0230", "10 +02", "10 +02:60"],
  "HH XXXXX": ["10 +02:30:15", "10 +02:30"],
  "HH x": ["10 Z", "10 +00", "10 +0030", "10 +0130"],
  "HH Z": ["10 +0000", "10 -0800", "10 Z", "10 -08:00"],
  "HH O": ["10 GMT", "10 GMT+8", "10 GMT-10:30", "10 UTC+8"],
  "HH ZZZZ": ["10 GMT", "10 GMT+08:00", "10 GMT+8"],
  "HH VV": [
    "10 Asia/Tokyo",
    "10 Z",
    "10 UTC",
    "10 +01:00",
    "10 GMT+01:00",
    "10 UTC+1",
    "10 Nowhere",
    "10 PST",
    "10 CET",
    "10 Japan",
    "10 Etc/GMT+5",
    "10 GMT0",
    "10 asia/tokyo",
  ],
  "yyyy-MM z": [
    "UTC",
    "GMT",
    "Z",
    "PST",
    "pdt",
    "EST",
    "EDT",
    "CST",
    "MST",
    "CET",
    "CEST",
    "EET",
    "WET",
    "BST",
    "IST",
    "JST",
    "KST",
    "AEST",
    "AST",
    "HST",
    "MSK",
    "SGT",
    "GST",
    "ART",
    "Europe/Paris",
    "+03:00",
    "GMT+03:00",
    "XYZ",
  ].flatMap((zone) => [`2024-01 ${zone}`, `2024-07 ${zone}`]),
  "yyyy-MM zzzz": [
    "2024-07 Pacific Standard Time",
    "2024-07 Central European Summer Time",
    "2024-07 Coordinated Universal Time",
    "2024-07 Greenwich Mean Time",
    "2024-07 PST",
  ],
  "HH XXX VV": ["10 +01:00 Asia/Tokyo"],
  "": ["", "x"],
};

const parsing = (pattern) => `SELECT s, try_to_timestamp(s, ${quote(pattern)}) FROM ${values(PARSED[pattern], "s")}`;

const CONVERSIONS = "to_date try_to_date to_timestamp try_to_timestamp to_timestamp_ltz to_timestamp_ntz".split(" ");
const SECONDS = ["unix_timestamp", "to_unix_timestamp"];
const calls = (names, args) => names.map((name) => `${name}(${args})`).join(", ");

const converting = [
  ...[
    "'2024-03-10 02:30:00.5'",
    "DATE '2024-03-10'",
    "TIMESTAMP '1969-12-31 23:59:59.5'",
    "TIMESTAMP_NTZ '2024-03-10 02:30:00'",
    "NULL",
  ].map(
    (value) =>
      `SELECT ${calls(CONVERSIONS, value)}, ${calls([...CONVERSIONS, ...SECONDS], `${value}, 'yyyy-MM-dd HH:mm:ss.S'`)}`,
  ),
  `SELECT s, ${calls([...CONVERSIONS, ...SECONDS], "s, p")} FROM VALUES ('2024-01-01 01 +09', 'yyyy-MM-dd HH X'), ('7', 'M'), ('7', NULL), (NULL, 'M') AS v(s, p)`,
  "SELECT n, from_unixtime(n), from_unixtime(n, 'EEE d MMM yy XXX') FROM VALUES (0), (-1), (1730622600), (253402300800), (9223372036854775807), (NULL) AS v(n)",
  "SELECT date_format(DATE '2018-11-04', 'd HH'), date_format(TIMESTAMP_NTZ '2024-03-10 02:30:00', 'HH:mm X'), date_format(NULL, 'y'), date_format('2024-01-01', NULL)",
];

const BAD_PATTERNS = [
  "YYYY",
  "e",
  "A",
  "MMMMM",
  "QQQQQ",
  "yyyyyyy",
  "ddd",
  "aa",
  "V",
  "OO",
  "XXXXXX",
  "yyyy-MM-ddTHH",
  "'open",
  "]",
  "#",
];

const zoned = (zone, texts) => queries(texts, (run) => inZone(zone, run), ` in ${zone}`);

export default {
  ...queries([
    ...formatting,
    ...converting,
    ...Object.keys(PARSED).map(parsing),
    `SELECT p, date_format('2024-02-29 13:05:09.012345', p), from_unixtime(86399, p) FROM ${values([...FORMATS, null], "p")}`,
    ...BAD_PATTERNS.map((pattern) => `SELECT date_format('2024-01-01', ${quote(pattern)})`),
    ...["E", "Q", "YYYY", "i"].map((pattern) => `SELECT try_to_timestamp('1', ${quote(pattern)})`),
    "SELECT date_format('2024-01-01', p) FROM VALUES ('y'), ('ww') AS v(p)",
    ...["to_date", "to_timestamp", "to_timestamp_ntz", "unix_timestamp"].map(
      (name) => `SELECT ${name}('2024-02-30', 'yyyy-MM-dd')`,
    ),
    "SELECT to_date('soon')",
    "SELECT to_timestamp('soon')",
    "SELECT try_to_date('soon'), try_to_timestamp('soon'), try_to_date('soon', 'y'), unix_timestamp('2024-01-02 03:04:05')",
    "SELECT to_date(20240229, 'yyyyMMdd'), to_date(2024), to_timestamp(2024), to_timestamp(1.5), try_to_timestamp(1.5D), to_timestamp_ntz(2024)",
    "SELECT unix_timestamp(2024, 'yyyy')",
    "SELECT unix_timestamp() = unix_seconds(now())",
  ]),
  ...zoned("America/Los_Angeles", [...formatting, ...converting, parsing("yyyy-MM-dd HH:mm:ss"), parsing("HH X")]),
  ...["Asia/Kolkata", "Europe/London", "Europe/Berlin", "Australia/Sydney", "-03:30", "GMT+8", "PST"].reduce(
    (cases, zone) => ({ ...cases, ...zoned(zone, formatting) }),
    {},
  ),
  ...queries(
    [
      converting[1],
      `SELECT ${calls(CONVERSIONS, "'soon'")}, ${calls([...CONVERSIONS, ...SECONDS], "'2024-02-30', 'yyyy-MM-dd'")}`,
    ],
    withoutAnsi,
    " without ANSI",
  ),

  "the client's functions": (spark) =>
    spark
      .sql("SELECT '09/08/2022' AS s, 'dd/MM/yyyy' AS p, 86400 AS n")
      .select(
        F.date_format(F.to_date("s", "dd/MM/yyyy"), "EEEE"),
        F.to_timestamp("s", "MM/dd/yyyy"),
        F.try_to_timestamp("s", "p"),
        F.to_timestamp_ntz("s", F.lit("dd/MM/yyyy")),
        F.unix_timestamp("s", "dd/MM/yyyy"),
        F.from_unixtime("n"),
      ),
};
