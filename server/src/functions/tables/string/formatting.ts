// Writing values as text by a format.
import { DOUBLE, isFloating, isIntegral, isNumeric, STRING, structOf } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import { makeStruct, nativeCast, stringLiteral } from "../../core/duckdb-syntax.js";
import { any, matching, oftenConstant, type Parameter, rest, string } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { formatNumber, type Formattable, groupedWith, parseDecimalFormat } from "../../text/decimal-format.js";
import { writeArgument, printf } from "../../text/printf.js";
import { parsePrintfFormat, type Specifier } from "../../text/printf-format.js";
import { foldedString, unless } from "./forms.js";

/** More decimals than this would leave too few values to DuckDB. */
const MAX_NATIVE_PLACES = 9;
const MAX_NATIVE_WIDTH = 100;

/** Java has several ways to round. They differ from DuckDB's only near a tie, or where a double runs out of digits. */
function mayRoundOtherwise(double: string, places: number): string {
  const scaled = `abs(${double}) * 1e${places}`;
  return `${scaled} >= 1e12 OR abs(${scaled} - floor(${scaled}) - 0.5) < 1e-3`;
}

/** A format seldom changes from one row to the next. */
function rememberingLast<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => (last?.key === key ? last : (last = { key, result: compute(key) })).result;
}

function formatNumberExactly(value: Sql, format: Sql, context: SqlContext): string {
  const { dataType } = value;
  const scale = dataType.kind === "decimal" ? dataType.scale : 0;
  const formattable = (number: number | bigint): Formattable =>
    isFloating(dataType) ? (number as number) : { unscaled: BigInt(number), scale };
  const formatOf = rememberingLast((given: number | string) =>
    typeof given === "string" ? parseDecimalFormat(given) : given < 0 ? undefined : groupedWith(given),
  );
  return context.js([value, format], STRING, (number: number | bigint, given: number | string) => {
    const parsed = formatOf(given);
    return parsed === undefined ? null : formatNumber(formattable(number), parsed);
  });
}

/** Gives NULL for NULL. */
function formatValue(specifier: Specifier, value: Sql, context: SqlContext): string {
  const { dataType } = value;
  const { conversion, flags, width, precision, isUpperCase } = specifier;
  const exact = context.js([value], STRING, (each: Value) => writeArgument(specifier, each, dataType));
  if (isUpperCase || !/^[-0]?$/.test(flags) || width > MAX_NATIVE_WIDTH) return exact;

  const native = (ending: string): string => `printf('%${flags}${width || ""}${ending}', ${value})`;
  if (conversion === "d" && isIntegral(dataType)) return native("d");
  if (conversion === "f" && dataType.kind === "double" && precision !== undefined && precision <= MAX_NATIVE_PLACES) {
    return unless(mayRoundOtherwise(`${value}`, precision), exact, native(`.${precision}f`));
  }
  const isPlain = conversion === "s" && width === 0 && precision === undefined;
  return isPlain && (dataType.kind === "string" || isIntegral(dataType)) ? nativeCast(value, STRING) : exact;
}

/** Undefined if the format wants more values than there are. */
function formatByConstant(format: string, values: readonly Sql[], context: SqlContext): string | undefined {
  const parts = parsePrintfFormat(format).map((part) => {
    if (typeof part === "string") return stringLiteral(part);
    const value = values[part.argument];
    return (
      value &&
      `coalesce(${formatValue(part, value, context)}, ${stringLiteral(writeArgument(part, null, value.dataType))})`
    );
  });
  return parts.includes(undefined) ? undefined : `concat(${parts.join(", ") || "''"})`;
}

function formatByRow(format: Sql, values: readonly Sql[], context: SqlContext): string {
  const partsOf = rememberingLast(parsePrintfFormat);
  const types = values.map(({ dataType }) => dataType);
  // In a struct, a NULL reaches JavaScript too.
  const row = structOf(types.map((dataType, index) => ({ name: `${index}`, dataType, nullable: true })));
  return context.js([format, new Sql(makeStruct(values), row)], STRING, (text: string, each: readonly Value[]) =>
    printf(partsOf(text), each, types),
  );
}

function formatString(doc: string, format: Parameter): FunctionDefinition {
  return {
    doc,
    params: { format, values: rest(any) },
    returns: STRING,
    nullable: ([given]) => given!.nullable,
    sql: ([given, ...values], context) =>
      (typeof given.constant === "string" ? formatByConstant(given.constant, values, context) : undefined) ??
      formatByRow(given, values, context),
  };
}

export const formattingFunctions: FunctionTable = {
  format_number: {
    doc: "The number with commas and `d` decimals, rounded half to even. `d` may also be a pattern such as `#,##0.0%`.",
    params: {
      x: matching("a number", (type) => isNumeric(type) || type.kind === "void"),
      d: oftenConstant(matching("INT or STRING", ({ kind }) => ["integer", "string", "void"].includes(kind))),
    },
    returns: STRING,
    nullable: true,
    sql([value, format], context) {
      const exact = formatNumberExactly(value, format, context);
      const places = format.constant;
      if (typeof places !== "number" || places < 0 || places > MAX_NATIVE_PLACES) return exact;
      const double = nativeCast(value, DOUBLE);
      return unless(mayRoundOtherwise(double, places), exact, `format('{:,.${places}f}', ${double})`);
    },
  },
  format_string: formatString("The values written by a format of Java's, such as `%s: %05d`.", oftenConstant(string)),
  printf: formatString("Like `format_string`, but a string given for `format` names a column.", foldedString),
  quote: {
    doc: "The text in single quotes, with a backslash before each one inside it.",
    params: { str: string },
    returns: STRING,
    nullable: true,
    sql: ([text]) => String.raw`'''' || replace(${text}, '''', '\''') || ''''`,
  },
};
