// Date and time functions, other than those that take a pattern.
import * as F from "planwire/functions";
import { inZone, knownGap, queries, withoutAnsi } from "../harness.js";

const column = (type, texts) =>
  `VALUES ${texts.map((text) => `(${text === null ? `CAST(NULL AS ${type})` : `${type} '${text}'`})`).join(", ")}`;

const DATES = `${column("DATE", [
  ...["2024-02-29", "2023-01-01", "2020-12-31", "2021-01-31", "2018-11-04", "2019-12-30", "1969-12-31", "1582-10-10"],
  ...["0001-01-01", "-0044-03-15", "9999-12-31", "+12345-06-07", null],
])} AS dates(d)`;

/** Around the changes of the clocks in Los Angeles, Sao Paulo and Lord Howe, and far from today. */
const TIMES = [
  ...["2024-03-09 10:30:00", "2024-03-10 09:59:59.999999", "2024-03-10 10:00:00", "2024-03-10 02:30:00"],
  ...["2024-11-02 08:30:00", "2024-11-03 08:30:15.25", "2024-11-03 09:30:15.25", "2024-11-03 01:30:00"],
  ...["2024-11-04 09:30:00", "2018-11-04 12:00:00", "2018-02-18 02:30:00", "2024-04-06 15:10:00"],
  ...["2024-01-31 23:59:59", "1969-12-31 23:59:59.9995", "1850-06-01 12:34:56.789", "2400-07-01 00:00:00"],
];
const INSTANTS = `${column("TIMESTAMP", [...TIMES.map((time) => `${time}Z`), null])} AS instants(t)`;
const LOCAL_TIMES = `${column("TIMESTAMP_NTZ", [...TIMES, null])} AS times(t)`;

const each = (items, write) => items.split(" ").map(write).join(", ");

const FIELDS = "year quarter month weekofyear day dayofmonth dayofweek weekday dayofyear dayname monthname last_day";
const PARTS = "YEAR yearofweek qtr Mon week D dow DOW_ISO doy hr m secs";
const UNITS = "YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND";
const BUCKETS = ["'25' MINUTE", "'7' HOUR", "'1' DAY", "'36' HOUR", "'7' DAY", "'1' MONTH", "'1-1' YEAR TO MONTH"];

const buckets = (origin) => BUCKETS.map((size) => `time_bucket(INTERVAL ${size}, t${origin})`).join(", ");

const onTimestamps = (table, type) => [
  `SELECT t, ${each(`${FIELDS} hour minute second`, (name) => `${name}(t)`)} FROM ${table}`,
  `SELECT t, ${each(PARTS, (part) => `extract(${part} FROM t)`)} FROM ${table}`,
  `SELECT t, ${each(UNITS, (unit) => `date_trunc('${unit}', t)`)} FROM ${table}`,
  `SELECT t, n, ${each(`${UNITS} DAYOFYEAR`, (unit) => `timestampadd(${unit}, n, t)`)} FROM ${table}, VALUES (1), (-1), (25) AS v(n)`,
  `SELECT t, ${each(UNITS, (unit) => `timestampdiff(${unit}, ${type} '2024-03-31 02:30:00.5', t)`)} FROM ${table}`,
  `SELECT t, months_between(t, ${type} '2024-02-29 08:00:00'), months_between('2020-05-03 01:02:03', t, false) FROM ${table}`,
  `SELECT t, ${buckets("")}, ${buckets(`, ${type} '2024-01-31 01:30:00'`)} FROM ${table}`,
  `SELECT t, from_utc_timestamp(t, 'America/Los_Angeles'), to_utc_timestamp(t, 'America/Los_Angeles'),
     convert_timezone('Asia/Tokyo', t), convert_timezone('PST', '+05:45', t) FROM ${table}`,
];

const MAKE_ARGUMENTS = "y, mo, d, h, mi, s";
const VALID_FIELDS = `VALUES (2024, 2, 29, 23, 59, 60), (2024, 3, 10, 2, 30, 0.000001), (2024, 11, 3, 1, 30, 59.999999),
  (-1, 12, 31, 0, 0, 0), (20000, 4, 30, 1, 1, 1), (NULL, 13, 1, 1, 1, 1), (2024, 1, 1, 1, 1, NULL) AS v(${MAKE_ARGUMENTS})`;
const INVALID_FIELDS = `VALUES (2023, 2, 29, 0, 0, 0), (2023, 4, 31, 0, 0, 0), (2023, 0, 1, 0, 0, 0), (2023, 1, 0, 0, 0, 0),
  (2023, 1, 1, 24, 0, 0), (2023, 1, 1, 0, 60, 0), (2023, 1, 1, 0, 0, 60.5), (2023, 1, 1, 0, 0, -1), (2147483647, 1, 1, 0, 0, 0),
  (2023, 2147483647, -2147483648, 2147483647, 0, 99999), (2023, 1, 1, 0, 0, 0) AS v(${MAKE_ARGUMENTS})`;

const IN_EVERY_ZONE = [
  ...onTimestamps(INSTANTS, "TIMESTAMP"),
  `SELECT d, hour(d), date_trunc('day', d), make_timestamp(d), timestampadd(HOUR, 1, d), months_between(d, DATE '2020-02-29') FROM ${DATES}`,
  `SELECT ${each("make_timestamp make_timestamp_ltz make_timestamp_ntz", (name) => `${name}(${MAKE_ARGUMENTS})`)} FROM ${VALID_FIELDS}`,
  `SELECT hour(max(t)), timestampdiff(MONTH, min(t), max(t)), months_between(max(t), (SELECT DATE '2020-01-05')) AS months FROM ${INSTANTS}`,
  `SELECT timestampadd(MONTH, CAST(row_number() OVER (ORDER BY t) AS INT), t) AS later FROM ${INSTANTS}`,
  `SELECT current_timezone(), current_date() = CAST(now() AS DATE), localtimestamp() = CAST(current_timestamp() AS TIMESTAMP_NTZ)`,
];

const ZONES = `VALUES ('UTC'), ('Z'), ('+1'), ('-8:00'), ('+05:3'), ('+0530'), ('-01:02:03'), ('GMT+8'), ('UTC-03:30'), ('EST'), ('CST'),
  ('Etc/GMT+5'), ('US/Pacific'), ('Australia/Lord_Howe'), ('EST5EDT'), (NULL) AS zones(z)`;

const zoned = (zone, texts) => queries(texts, (run) => inZone(zone, run), ` in ${zone}`);

const events = (spark) =>
  spark.sql("SELECT DATE '2024-01-31' AS d, TIMESTAMP '2024-05-06 07:08:09.5' AS t, 2 AS n, 'Asia/Tokyo' AS z");

export default {
  ...queries([
    ...IN_EVERY_ZONE,
    ...onTimestamps(LOCAL_TIMES, "TIMESTAMP_NTZ"),
    `SELECT d, ${each(FIELDS, (name) => `${name}(d)`)} FROM ${DATES}`,
    `SELECT d, ${each(PARTS, (part) => `date_part('${part}', d)`)} FROM ${DATES}`,
    `SELECT ${each(`${FIELDS} hour minute second`, (name) => `${name}(NULL), ${name}('2022-08-09 10:11:12')`)}`,
    "SELECT datepart('y', '2022-08-09'), date_part(NULL, DATE '2022-08-09'), extract(SECOND FROM NULL), date_part('ye' || 'ar', DATE '2022-08-09')",
    `SELECT ${each("DAY HOUR MINUTE SECOND", (part) => `extract(${part} FROM i)`)}
     FROM VALUES (INTERVAL '40 13:14:15.000016' DAY TO SECOND), (INTERVAL '-3 04:05:06.7' DAY TO SECOND), (NULL) AS v(i)`,
    "SELECT extract(YEAR FROM i), extract(MONTH FROM i) FROM VALUES (INTERVAL '3-4' YEAR TO MONTH), (INTERVAL '-1-11' YEAR TO MONTH), (NULL) AS v(i)",
    `SELECT ${each("YEAR MONTH DAY HOUR MINUTE SECOND", (part) => `extract(${part} FROM make_interval(n, 14, 1, n, 30 * n, 70, 70.5))`)}
     FROM VALUES (1), (-5), (NULL) AS v(n)`,
    "SELECT extract(HOUR FROM INTERVAL 30 HOURS), extract(MONTH FROM INTERVAL 14 MONTHS), extract(SECOND FROM INTERVAL 75 SECONDS)",
    "SELECT extract(DAY FROM INTERVAL 30 HOURS)",
    "SELECT extract(WEEK FROM INTERVAL 30 DAYS)",
    "SELECT extract(CENTURY FROM DATE '2022-08-09')",
    "SELECT extract(YEAR FROM 5)",
    "SELECT date_part(f, DATE '2022-08-09') FROM VALUES ('year') AS v(f)",
    "SELECT trunc(DATE '+4000000-05-06', 'quarter'), last_day(DATE '+4000000-02-06'), dayofweek(DATE '-4000000-05-06')",
    "SELECT year(5)",
    "SELECT year('soon')",

    `SELECT d, n, date_add(d, n), dateadd(d, n), date_sub(d, n), add_months(d, n) FROM ${DATES}, VALUES (0), (1), (-13), (NULL) AS v(n)`,
    `SELECT d, datediff(d, '2000-01-01'), date_diff(TIMESTAMP '2000-01-01 23:00:00', d), unix_date(d), date_from_unix_date(unix_date(d)) FROM ${DATES}`,
    "SELECT date_add('2022-08-09', 1Y), date_add('2022-08-09', 2S), date_sub(DATE '2022-08-09', '3'), date_add(NULL, NULL), add_months('2022-08-09', 1.9)",
    "SELECT date_add(DATE '2022-08-09', 1L)",
    "SELECT date_add(DATE '2022-08-09', '1.5')",
    "SELECT add_months(DATE '2022-08-09', 2147483647)",
    `SELECT d, w, next_day(d, w), next_day(d, 'thu') FROM ${DATES}, VALUES ('MO'), ('sun'), ('Wednesday'), (NULL) AS v(w)`,
    "SELECT next_day(DATE '2022-08-09', w) FROM VALUES ('mond') AS v(w)",
    "SELECT next_day(d, 'never') FROM VALUES (CAST(NULL AS DATE)) AS v(d)",
    `SELECT d, ${each("year YYYY yy quarter month MM mon week day", (unit) => `trunc(d, '${unit}')`)}, trunc(d, NULL) FROM ${DATES}`,
    `SELECT u, trunc('2022-08-09', u), date_trunc(u, '2022-08-09 10:11:12.345678')
     FROM VALUES ('yy'), ('Quarter'), ('mon'), ('week'), ('dd'), ('hour'), ('millisecond'), ('decade'), (''), (NULL) AS v(u)`,
    `SELECT a, b, months_between(a, b), months_between(a, b, r), timestampdiff(MONTH, a, b), timestampdiff(MONTH, b, a) FROM VALUES
     ('2024-01-31 12:00:00', '2024-03-01 11:00:00', false), ('2024-01-31 12:00:00', '2024-02-29 13:00:00', true),
     ('2024-01-15 12:00:00', '2024-02-15 11:59:59', false), ('2024-01-15', '2025-01-15', NULL), ('2024-01-15 01:00:00', '2024-01-16', true) AS v(a, b, r)`,
    "SELECT dateadd(WEEK, 2, '2022-08-09'), datediff(HOUR, '2022-08-09', '2022-08-08'), timestampadd(DAY, NULL, DATE '2022-08-09'), timestampadd(SECOND, 3000000000, DATE '2022-08-09')",
    "SELECT timestampadd(YEAR, 1000000, TIMESTAMP '2022-08-09')",
    "SELECT timestampadd(WEEK, n, TIMESTAMP '2022-08-09') FROM VALUES (9000000000000L) AS v(n)",
    "SELECT timestampadd(MICROSECOND, 9223372036854775807, TIMESTAMP '2022-08-09')",
    "SELECT timestampdiff(DAYOFYEAR, DATE '2022-08-09', DATE '2022-08-10')",

    `SELECT make_date(y, mo, d), ${each("make_timestamp try_make_timestamp try_make_timestamp_ltz", (name) => `${name}(${MAKE_ARGUMENTS}, 'America/Los_Angeles')`)} FROM ${VALID_FIELDS}`,
    `SELECT ${each("try_make_timestamp try_make_timestamp_ltz try_make_timestamp_ntz", (name) => `${name}(${MAKE_ARGUMENTS})`)} FROM ${INVALID_FIELDS}`,
    "SELECT make_date('2022', 8L, 9.5), make_timestamp(2022, 8, 9, 1, 2, 3.5D), make_timestamp(2022, 8, 9, 1, 2, 3), try_make_timestamp(DATE '2022-08-09'), make_timestamp(NULL)",
    "SELECT make_date(2023, 2, 29)",
    "SELECT make_date(7000000, 1, 1)",
    "SELECT make_timestamp(2023, 1, 1, 24, 0, 0)",
    "SELECT make_timestamp(2023, 1, 1, 0, 0, 60.25)",
    "SELECT try_make_timestamp(2023, 1, 1, 0, 0, 0, 'Mars/Olympus')",
    "SELECT make_timestamp('2023-01-01')",

    `SELECT t, unix_seconds(t), unix_millis(t), unix_micros(t), timestamp_micros(unix_micros(t)) FROM ${INSTANTS}`,
    "SELECT timestamp_seconds(n), timestamp_millis(n), timestamp_micros(n), timestamp_seconds(n / 8), timestamp_seconds(n * 0.001) FROM VALUES (0), (-1), (2147483647), (NULL) AS v(n)",
    "SELECT timestamp_seconds(1.2500000000), timestamp_seconds(0.1F), timestamp_seconds(CAST('NaN' AS DOUBLE)), timestamp_seconds(NULL), timestamp_millis(1Y), unix_date(NULL)",
    "SELECT timestamp_millis(1.5)",
    "SELECT timestamp_seconds('1')",
    "SELECT unix_seconds(DATE '2022-08-09')",
    "SELECT unix_date('2022-08-09')",

    `SELECT z, from_utc_timestamp('2024-07-01', z), to_utc_timestamp('2024-07-01', z), convert_timezone(z, 'Europe/Paris', '1900-07-01'),
       make_timestamp(2024, 1, 2, 3, 4, 5, z) FROM ${ZONES}`,
    "SELECT from_utc_timestamp(CAST(NULL AS TIMESTAMP), 'Nowhere'), to_utc_timestamp('2024-07-01', NULL), from_utc_timestamp('2024-07-01', 'IST')",
    ...["Nowhere", "", "+19:00", "+123", "utc", "Europe/PARIS"].map(
      (zone) => `SELECT from_utc_timestamp('2024-07-01', '${zone}')`,
    ),

    "SELECT time_bucket(NULL, TIMESTAMP '2022-08-09'), time_bucket(INTERVAL 1 DAY, NULL), time_bucket(INTERVAL 1 DAY, TIMESTAMP '2022-08-09', NULL)",
    "SELECT time_bucket(INTERVAL -1 MONTH, TIMESTAMP '2022-08-09')",
    "SELECT time_bucket(INTERVAL 1 DAY, DATE '2022-08-09')",
    "SELECT time_bucket(INTERVAL 1 DAY, TIMESTAMP '2022-08-09', TIMESTAMP_NTZ '2022-08-09')",
    `SELECT time_bucket(INTERVAL 1 DAY, t, t) FROM ${INSTANTS}`,
    "SELECT count(DISTINCT now()), min(curdate() = current_date()), min(current_timestamp() > TIMESTAMP '2025-01-01') FROM range(5000)",
  ]),
  ...zoned("America/Los_Angeles", [...IN_EVERY_ZONE, ...onTimestamps(LOCAL_TIMES, "TIMESTAMP_NTZ")]),
  ...zoned("America/Sao_Paulo", IN_EVERY_ZONE),
  ...zoned("Australia/Lord_Howe", IN_EVERY_ZONE),
  ...zoned("+05:45", IN_EVERY_ZONE),
  ...queries(
    [
      `SELECT make_date(y, mo, d), make_timestamp(${MAKE_ARGUMENTS}), make_timestamp_ntz(${MAKE_ARGUMENTS}) FROM ${INVALID_FIELDS}`,
      "SELECT next_day(DATE '2022-08-09', 'never'), year('soon'), date_add('2022-08-09', '2'), make_date(2022, 8, 9), hour('noon')",
      "SELECT date_add(DATE '2022-08-09', '1.5')",
      "SELECT date_add(DATE '2022-08-09', n) FROM VALUES ('1') AS v(n)",
    ],
    withoutAnsi,
    " without ANSI",
  ),
  ...queries(["SELECT unix_date(date_add(DATE '2022-08-09', 2147483647))"], (run) =>
    knownGap("Spark wraps around past the last date, and Planwire fails.", run),
  ),

  "the client's functions": (spark) =>
    events(spark).select(
      F.year("d"),
      F.date_add("d", "n"),
      F.add_months("d", 1),
      F.trunc("d", "year"),
      F.date_trunc("hour", "t"),
      F.next_day("d", "Fri"),
      F.extract(F.lit("second"), "t"),
      F.months_between("t", "d", false),
      F.from_utc_timestamp("t", "Asia/Tokyo"),
      F.to_utc_timestamp("t", F.col("z")),
      F.make_timestamp(2024, "n", 3, 4, 5, 6, "z"),
      F.convert_timezone(null, "Asia/Tokyo", "t"),
      F.convert_timezone(F.col("z"), "UTC", "t"),
    ),
  "timestamp_add and timestamp_diff": (spark) =>
    events(spark).select(F.timestamp_add("month", "n", "t"), F.timestamp_diff("HOUR", "d", "t")),
  ...queries([
    "SELECT try_make_timestamp(2024, m, 1, 0, 0, 0, z) FROM VALUES (13, 'Nowhere') t(m, z)",
    "SELECT try_make_timestamp(2024, m, 1, 0, 0, 0, z) FROM VALUES (NULL, 'Nowhere'), (13, 'UTC'), (1, 'CET') t(m, z)",
    "SELECT unix_timestamp('2024', 2024)",
    "SELECT to_unix_timestamp('2024', NULL)",
  ]),
};
