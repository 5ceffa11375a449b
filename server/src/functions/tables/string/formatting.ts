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

/** A double has this many digits that no way of printing it disagrees on. */
const SURE_DIGITS = 15;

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

/** Undefined where DuckDB would write the value in another way. */
function nativeArgument(specifier: Specifier, value: Sql | undefined): string | undefined {
  if (value === undefined) return undefined;
  const { text, conversion } = specifier;
  const { dataType } = value;
  const isPlain =
    /^%(\d+\$)?[sd]$/.test(text) && (isIntegral(dataType) || (conversion === "s" && dataType.kind === "string"));
  const isPadded = /^%[-0]?[1-9]\d?d$/.test(text) && isIntegral(dataType);
  if (!isPlain && !isPadded) return undefined;
  const written = isPlain ? nativeCast(value, STRING) : `printf(${stringLiteral(text)}, ${value})`;
  return `coalesce(${written}, ${stringLiteral(writeArgument(specifier, null, dataType))})`;
}

function formatString(doc: string, format: Parameter): FunctionDefinition {
  return {
    doc,
    params: { format, values: rest(any) },
    returns: STRING,
    nullable: ([given]) => given!.nullable,
    sql([given, ...values], context) {
      const partsOf = rememberingLast(parsePrintfFormat);
      if (typeof given.constant === "string") {
        const parts = partsOf(given.constant).map((part) =>
          typeof part === "string" ? stringLiteral(part) : nativeArgument(part, values[part.argument]),
        );
        if (!parts.includes(undefined)) return `concat(${parts.join(", ") || "''"})`;
      }
      // In a struct, a NULL reaches JavaScript too.
      const fields = structOf(values.map(({ dataType }, index) => ({ name: `${index}`, dataType, nullable: true })));
      const types = values.map(({ dataType }) => dataType);
      const args = values.length === 0 ? [given] : [given, new Sql(makeStruct(values), fields)];
      return context.js(args, STRING, (text: string, row: readonly Value[] = []) => printf(partsOf(text), row, types));
    },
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
      if (typeof places !== "number" || places < 0 || places > SURE_DIGITS || value.dataType.kind === "decimal")
        return exact;
      const double = nativeCast(value, DOUBLE);
      return unless(`abs(${double}) >= 1e${SURE_DIGITS - places}`, exact, `format('{:,.${places}f}', ${double})`);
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
