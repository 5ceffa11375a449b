import * as F from "planwire/functions";
import { inZone, knownGap, queries, withoutAnsi } from "../harness.js";

const select = (expressions) => expressions.map((expression) => `SELECT ${expression}`);
const list = (values) => values.map((value) => `(${value})`).join(", ");
const quoted = (texts) => list(texts.map((text) => `"${text}"`));

const YEAR_MONTH = ["year", "year to month", "month"];
const DAY_TIME = [
  ...["day", "day to hour", "day to minute", "day to second", "hour", "hour to minute", "hour to second"],
  ...["minute", "minute to second", "second"],
];
const castsTo = (types, form) => types.map((type, i) => `${form(`interval ${type}`)} AS c${i}`).join(", ");

const MONTHS = `VALUES ${list([0, 1, -7, 14, -1200, "NULL"].map((months) => `make_ym_interval(0, ${months})`))} m(m)`;
const TIMES = `VALUES ${list([0, 0.000001, -0.5, 59, 3661.25, -90000, 8640000, "NULL"].map((seconds) => `make_dt_interval(0, 0, 0, ${seconds})`))} i(i)`;
const CALENDARS = `VALUES ${list(["", "0, 1", "0, 0, 0, 30", "1, -2, 1, 1, 4, 5, 6.007", "-1, 0, 0, 0, 0, 0, -0.5", "NULL"].map((parts) => `make_interval(${parts})`))} c(c)`;
const DATES = `VALUES ${list(["DATE '2024-01-31'", "DATE '2024-02-29'", "DATE '1582-10-10'", "NULL"])} d(d)`;
const CLOCK_TIMES = [
  "2024-03-09 02:30:00",
  "2024-11-02 01:30:00",
  "2024-11-03 01:30:00-08:00",
  "2024-01-31 23:59:59.5",
];
const TIMESTAMPS = `VALUES ${list([...CLOCK_TIMES.map((time) => `TIMESTAMP '${time}'`), "NULL"])} t(t)`;

const LITERALS = select([
  "INTERVAL '90' DAY, INTERVAL 3 months, interval '1-2' year to month, INTERVAL '1 day 2 hours', INTERVAL 2 weeks",
  "INTERVAL -1 day +2 hour, INTERVAL - '-1' day, INTERVAL -'1 02' DAY TO HOUR, INTERVAL -1 year 2 months",
  "INTERVAL .5 second, INTERVAL 0.123456789 second, INTERVAL 1 hour 5 milliseconds 6 microseconds, INTERVAL 100 minute",
  "INTERVAL '100:2:3.5' HOUR TO SECOND, INTERVAL '1:1.5' MINUTE TO SECOND, INTERVAL 'interval 1 second 1 day' x",
  "INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND, INTERVAL '-178956970-8' YEAR TO MONTH",
  "interval + 1, interval - 1 day FROM VALUES (1) t(interval)",
  ...[
    ...["1 year 1 day", "'1 year 1 day'", "''", "'1 fortnight'", "1.5 day", "1 nanosecond", "'a' day", "1 day to hour"],
    ...["'1' day to day", "'1 25' day to hour", "'1-13' year to month", "'1:1' day to second", "2147483648 month"],
    ...["2147483647 day", "0.1234567891 second"],
  ].map((text) => `INTERVAL ${text}`),
]);

const CASTS = select([
  `m, ${castsTo(YEAR_MONTH, (type) => `string(cast(m AS ${type}))`)} FROM ${MONTHS}`,
  `i, ${castsTo(DAY_TIME, (type) => `string(cast(i AS ${type}))`)} FROM ${TIMES}`,
  `m, ${castsTo(YEAR_MONTH, (type) => `int(cast(m AS ${type}))`)}, try_cast(m AS tinyint) FROM ${MONTHS}`,
  `i, ${castsTo(DAY_TIME, (type) => `bigint(cast(i AS ${type}))`)}, try_cast(i AS decimal(6,1)) FROM ${TIMES}`,
  `c, string(c), string(array(c)), string(cast(string(c) AS interval)) FROM ${CALENDARS}`,
  ...["(0), (-3), (2147483647), (NULL)", "(1.5), (-0.0000005), (2.54), (99999999999999999999.5), (NULL)"].map(
    (rows) =>
      `v, ${castsTo([...YEAR_MONTH, ...DAY_TIME], (type) => `try_cast(v AS ${type})`)} FROM VALUES ${rows} t(v)`,
  ),
  `s, ${castsTo([...YEAR_MONTH, ...DAY_TIME], (type) => `try_cast(s AS ${type})`)} FROM VALUES ${quoted([
    ...["", " 1 ", "-1-2", "1-12", "+1 2", "1 24", "1:2", "1 2:3", "1:2:3.1234567", "1 2:3:4.5", "1.5", "1 day"],
    ...["interval -'-1' day", "INTERVAL '1-2' YEAR  TO MONTH", "interval '1", "1' day"],
  ])} t(s)`,
  `s, string(cast(s AS interval)) FROM VALUES ${quoted(["", "x", "interval 1 Week - 2.5 seconds", "1day", "1.5 days"])} t(s)`,
  "string(make_interval(0, 0, 0, 0, 2147483647))",
  "cast(1 AS interval second to day)",
  "cast(1D AS interval day)",
  "cast(INTERVAL 1 day AS interval month)",
]);

const COMMON_TYPES = select([
  "INTERVAL 1 day = INTERVAL 24 hour, INTERVAL 1 year < INTERVAL 13 month, INTERVAL 1 day IN (INTERVAL 1440 minute)",
  "array(INTERVAL 1 year, INTERVAL 1 month), coalesce(INTERVAL 1 hour, INTERVAL 1 second), upper(INTERVAL 1 day)",
  "INTERVAL 1 day AS v UNION ALL SELECT INTERVAL 1 minute",
  `string(c), count(*) FROM ${CALENDARS} GROUP BY c`,
  "INTERVAL 1 day = INTERVAL 1 month",
  "make_interval(1) < make_interval(2)",
]);

const IN_BOTH_MODES = select([
  "cast('x' AS interval year)",
  "cast('1 25' AS interval day to hour)",
  "cast(2147483647 AS interval day)",
  "cast(INTERVAL 1000 day AS tinyint)",
  "cast(INTERVAL 1000 day AS decimal(2,0))",
  "INTERVAL 1 day > '0'",
  "coalesce(INTERVAL 1 day, '1')",
  "INTERVAL 2147483647 month + INTERVAL 1 month",
  "- INTERVAL -2147483648 month",
  "INTERVAL 1 day / 0",
  "INTERVAL 1 day div INTERVAL 0 day",
  "make_interval(1) / 0",
  "make_interval(2000000) * 1000",
  "make_interval(0, 2147483647) + make_interval(0, 1)",
  "make_interval(2147483647)",
  "make_interval(), make_interval(1, 2), try_make_interval(2147483647), make_dt_interval(1, 2), make_ym_interval()",
  "make_dt_interval(2147483647)",
  "make_ym_interval(2147483647)",
  "DATE '2020-01-01' - make_interval(0, 0, 0, 0, 1)",
  "'2020-01-01' + INTERVAL 1 day, INTERVAL 1 hour + '2020', '2020' - make_interval(1), '2021' - DATE '2020-01-01'",
  "'x' + INTERVAL 1 day",
  "DATE '2020-01-01' - '2019-01-01'",
  "'2021' - TIMESTAMP '2020-01-01'",
]);

const ARITHMETIC = select([
  `m, -m, +m, abs(m), m + INTERVAL 1 year, m - m, m + NULL, m div INTERVAL 5 month FROM ${MONTHS}`,
  `i, -i, positive(i), abs(i), i + INTERVAL 1 day, INTERVAL 1 hour - i, i div INTERVAL -7 second FROM ${TIMES}`,
  ...["(2), (-3), (0)", "(0.5), (-2.25), (0.0)", "(0.5D), (-1e-1D), (1e30D), (double('nan'))", "(2F)", "('1.5'), ('0')"]
    .concat("(0.333333333333333333333333), (-2.0)")
    .map(
      (factors) =>
        `m, i, f, try_multiply(f, m), try_divide(m, f), try_multiply(i, f), try_divide(i, f)
        FROM ${MONTHS} JOIN ${TIMES} ON int(m) % 2 = bigint(i) % 2, VALUES ${factors}, (NULL) f(f)`,
    ),
  "INTERVAL 1 day * 1.5, 3 * INTERVAL 1 year, INTERVAL 1 month / 2, INTERVAL 1 second / 3D, INTERVAL 1 hour * '2'",
  `string(c), string(-c), string(c + c), string(c - make_interval(1)), string(1.5 * c), string(c / 7) FROM ${CALENDARS}`,
  `d, d + 1, 1Y + d, d - 60S, d + INTERVAL 2 day, d - INTERVAL 2 day, d - DATE '2000-01-01', d + NULL, d - NULL FROM ${DATES}`,
  `d, m, d + m, m + d, d - m FROM ${DATES}, ${MONTHS}`,
  `d, string(c), try_add(d, c), try_subtract(d, c) FROM ${DATES}, ${CALENDARS}`,
  `try_add(INTERVAL 2147483647 month, INTERVAL 1 month), try_subtract(INTERVAL -106751991 day, INTERVAL 1 day),
    try_add(TIMESTAMP '2020', INTERVAL 106751991 day), try_add('x', INTERVAL 1 day), try_divide(make_interval(1), 0)`,
  "try_add(max(d), INTERVAL 1 month), try_add((SELECT DATE '2020'), 1) FROM VALUES (DATE '2024-01-31') t(d)",
  "INTERVAL 106751991 day * 2",
  "INTERVAL 1 day * double('nan')",
  "TIMESTAMP '2020' + INTERVAL 106751991 day",
  "TIMESTAMP '2020' + INTERVAL 2147483647 month",
  "DATE '2020' + INTERVAL 2147483647 month",
  "DATE '2020' + 1L",
  "TIMESTAMP '2020' + 1",
  "INTERVAL 1 day + INTERVAL 1 month",
  "INTERVAL 1 day / INTERVAL 1 hour",
  "INTERVAL 1 day % INTERVAL 1 hour",
  "abs(make_interval(1))",
]);

const ON_THE_CLOCK = select([
  `t, i, t + i, i + t, t - i, date(t) + i, cast(t AS timestamp_ntz) - i, string(t) + i FROM ${TIMESTAMPS}, ${TIMES}`,
  `t, t + INTERVAL 1 day, t + INTERVAL 25 hour, t - INTERVAL 60 minute, t + make_interval(0, 0, 0, 0, 24) FROM ${TIMESTAMPS}`,
  `t, m, t + m, t - m, cast(t AS timestamp_ntz) + m FROM ${TIMESTAMPS}, ${MONTHS} WHERE int(m) > -100`,
  `t, string(c), t + c, t - c, cast(t AS timestamp_ntz) + c FROM ${TIMESTAMPS}, ${CALENDARS}`,
  `t, t - TIMESTAMP '2024-06-01', DATE '2024-06-01' - t, t - TIMESTAMP_NTZ '2024-06-01' FROM ${TIMESTAMPS}`,
]);

const everyKind = (spark) =>
  spark.sql(
    "SELECT INTERVAL 14 month AS m, INTERVAL '1 2:3' DAY TO MINUTE AS i, array(make_interval(1, 0, 0, 2)) AS c",
  );

export default {
  ...queries([...LITERALS, ...CASTS, ...COMMON_TYPES, ...IN_BOTH_MODES, ...ARITHMETIC, ...ON_THE_CLOCK]),
  ...queries(IN_BOTH_MODES, withoutAnsi, ", without ANSI"),
  ...queries(ON_THE_CLOCK, (run) => inZone("America/Los_Angeles", run), ", in Los Angeles"),
  ...queries(["SELECT DATE '2020' + 2147483647"], (run) => knownGap("Spark lets the count of days wrap around", run)),
  ...queries(["SELECT try_add(date(s), 1) FROM VALUES ('x') t(s)"], (run) =>
    knownGap("unless both are numbers, Spark also catches the errors of the operands themselves", run),
  ),
  show: (spark) => everyKind(spark).showString(),
  dtypes: (spark) => everyKind(spark).dtypes(),
  "as functions": (spark) =>
    spark
      .range(-1, 2)
      .select(
        F.make_dt_interval("id", "id"),
        F.try_multiply(F.make_ym_interval("id"), 2),
        F.col("id").cast("interval hour"),
        F.make_interval("id", 2).cast("string"),
      ),
};
