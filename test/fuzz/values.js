// The values that random queries work on, as SQL, by the name of the column that holds them.

export const COLUMNS = {
  flag: ["boolean", "true", "false"],
  tiny: ["tinyint", "0", "1", "-3", "127", "-128"],
  short: ["smallint", "0", "9", "-255", "32767", "-32768"],
  small: ["int", "0", "1", "2", "3", "-1", "-2", "5", "12"],
  whole: ["int", "0", "7", "-40", "1000", "2147483647", "-2147483648"],
  big: ["bigint", "0", "3", "-86401", "1709627400", "9223372036854775807", "-9223372036854775808"],
  single: ["float", "1.5", "-0.1", "0", "'NaN'", "3e38"],
  wide: [
    "double",
    "0",
    "'-0.0'",
    "0.5",
    "2.5",
    "-1.005",
    "1e-9",
    "12345.678",
    "1e300",
    "'NaN'",
    "'Infinity'",
    "'-Infinity'",
  ],
  price: ["decimal(6,2)", "0", "0.05", "2.50", "-13.45", "9999.99"],
  huge: ["decimal(38,12)", "0", "1.000000000005", "-2.5", "12345678901234567890123.456"],
  vast: ["decimal(38,0)", "0", "5", "-9223372036854775809", "9".repeat(38)],
  fine: ["decimal(20,20)", "0", "0.5", "-0.00000000000000000001", "0.99999999999999999999"],
  digits: ["string", "'0'", "'2'", "'-7'", "' 11'", "'+3'"],
  text: [
    "string",
    "''",
    "' '",
    "'a'",
    "'Ab cD'",
    "'a,b,,a'",
    "' 12 '",
    "'-3.5'",
    "'straße'",
    "'İǆ'",
    "'日本語😀'",
    "'a\\nb'",
    "'2024-03-10'",
    "'%_.*'",
  ],
  bytes: ["binary", "X''", "X'61'", "X'00FF7F'", "X'C3A9'"],
  day: ["date", "'2024-02-29'", "'2023-12-31'", "'1969-12-31'", "'2021-01-03'", "'0001-01-01'", "'9999-12-31'"],
  instant: [
    "timestamp",
    "'2024-03-10 10:00:00Z'",
    "'2024-11-03 08:30:00.123456Z'",
    "'1969-12-31 23:59:59.5Z'",
    "'2000-01-31 00:00:00Z'",
  ],
  wall: ["timestamp_ntz", "'2024-03-10 02:30:00'", "'2024-11-03 01:30:00.5'", "'1900-02-28 23:59:59'"],
  span: ["interval day to second", "'0 00:00:00'", "'1 02:03:04.5'", "'-40 00:00:01'"],
  months: ["interval year to month", "'0-0'", "'1-1'", "'-0-11'"],
  hours: ["interval hour", "'0'", "'25'", "'-3'"],
  days: ["interval day", "'0'", "'1'", "'-366'"],
  years: ["interval year", "'0'", "'4'", "'-1'"],
  ints: ["array<int>", "array()", "array(1)", "array(3, NULL, 1, 3)", "array(NULL)", "array(2, 1, 2)"],
  doubles: ["array<double>", "array()", "array('NaN', '1', 'NaN')", "array('0', '-0.0', NULL)"],
  words: ["array<string>", "array()", "array('b', '', NULL, 'é', 'b')", "array('a')"],
  lookup: ["map<string,int>", "map()", "map('a', 1, '', NULL)", "map('b', 2, 'a', 3)"],
  pair: ["struct<n:int,s:string>", "struct(1, 'a')", "struct(NULL, 'b')", "struct(1, NULL)"],
};

/** Spark types and folds a bare literal by rules of its own. */
export const LITERALS = ["NULL", "0", "2", "-1", "10L", "1.50", "0.001", "2.5D", "'3'", "true", "DATE'2024-01-31'"];

/** Text that some function takes as a pattern, a unit, a zone or a name. */
export const KEYWORDS = [
  ...[
    "yyyy-MM-dd",
    "d MMM yy, h:mm a",
    "yyyy-MM-dd HH:mm:ss.SSS",
    "EEEE D Q",
    "year",
    "month",
    "week",
    "day",
    "hour",
    "second",
    "MM",
    "tue",
  ],
  ...[
    "Asia/Kolkata",
    "America/New_York",
    "+02:00",
    "UTF-8",
    "hex",
    "a|b",
    "(\\\\w)(\\\\w)?",
    "^",
    "[^a]*",
    "\\\\s+",
    ",",
    "a%",
    "_",
    "$1",
    "%s-%d",
    "999.99",
    "$.a",
  ],
].map((text) => `'${text}'`);

export function randomValue(column, random) {
  const [type, ...values] = COLUMNS[column];
  return `CAST(${random.chance(15) ? "NULL" : random.pick(values)} AS ${type})`;
}

/** A query for a few rows of these columns, after a row number `n`. */
export function randomTable(columns, rows, random) {
  const tuples = Array.from(
    { length: rows },
    (_, n) => `(${[n, ...columns.map((column) => randomValue(column, random))].join(", ")})`,
  );
  return `SELECT * FROM VALUES ${tuples.join(", ")} AS t(${["n", ...columns].join(", ")})`;
}
