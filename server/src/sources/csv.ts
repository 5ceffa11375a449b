import { parse } from "csv-parse/sync";
import { QueryError } from "../plan/errors.js";
import type { CsvFormat } from "../plan/files.js";
import { quoteName } from "../plan/names.js";
import { sqlTypeName } from "../plan/type-names.js";
import { isNested, STRING, structOf, type StructType } from "../plan/types.js";
import { invalidOption, type Options } from "./options.js";
import type { OpenedFiles, ReadRequest } from "./source.js";
import { readSample } from "./text-sample.js";

export async function openCsv(request: ReadRequest): Promise<OpenedFiles> {
  const { files, options, inspector, signal } = request;
  const sample = (await readSample(request)).replace(/^\uFEFF/, "");
  const format = csvFormat(options, sample);
  const inferSchema = options.flag("inferSchema") ?? false;

  let { schema } = request;
  if (schema === undefined) {
    const names = columnNames(firstRecord(sample, format, request), format);
    schema = inferSchema ? await inspector.csvSchema({ format, files }, names, signal) : textColumns(names);
  }
  const nested = schema.fields.find((field) => isNested(field.dataType));
  if (nested !== undefined) {
    const message = `CSV cannot hold the column ${quoteName(nested.name)}, which is ${sqlTypeName(nested.dataType)}.`;
    throw new QueryError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", message);
  }
  return { format, schema, stored: textColumns(schema.fields.map((field) => field.name)) };
}

function textColumns(names: readonly string[]): StructType {
  return structOf(names.map((name) => ({ name, dataType: STRING, nullable: true })));
}

function csvFormat(options: Options, sample: string): CsvFormat {
  options.requireDefault("mode", /^permissive$/i);
  const separator = (options.text("sep", "delimiter") ?? ",").replace("\\t", "\t");
  if (separator === "" || Buffer.byteLength(separator) > 4) throw invalidOption("sep", "1 to 4 bytes long", separator);
  const quote = character(options, "quote") ?? '"';
  return {
    name: "csv",
    header: options.flag("header") ?? false,
    separator,
    quote,
    escape: character(options, "escape") ?? guessEscape(sample, quote, separator),
    nullValue: options.text("nullValue") ?? "",
    multiLine: options.flag("multiLine") ?? false,
    skipLines: /^[\r\n]*/.exec(sample)![0].match(/\r\n?|\n/g)?.length ?? 0,
  };
}

function character(options: Options, name: string): string | undefined {
  const value = options.text(name);
  if (value !== undefined && Buffer.byteLength(value) > 1) throw invalidOption(name, "one ASCII character", value);
  return value;
}

/** Spark writes a quote inside quotes as `\"`, and nearly every other program doubles it. */
function guessEscape(sample: string, quote: string, separator: string): string {
  const endsField = (rest: string): boolean => rest.startsWith(separator) || /^([\r\n]|$)/.test(rest);
  const [, ...afterBackslashQuotes] = sample.split(`\\${quote}`);
  return quote !== "" && afterBackslashQuotes.some((rest) => !endsField(rest)) ? "\\" : quote;
}

function firstRecord(sample: string, format: CsvFormat, { files, nameOf }: ReadRequest): string[] {
  const { separator: delimiter, quote, escape } = format;
  const syntax = {
    delimiter,
    quote: quote || false,
    escape: escape || null,
    relax_quotes: true,
    skip_empty_lines: true,
  };
  let problem = "it has no rows";
  try {
    const [record] = parse(sample, { ...syntax, record_delimiter: ["\r\n", "\n", "\r"], to: 1 });
    if (record !== undefined) return record;
  } catch {
    problem = "its first row has a quote that is never closed";
  }
  throw new QueryError("UNABLE_TO_INFER_SCHEMA", `Cannot find the columns of ${nameOf(files[0]!)}: ${problem}.`);
}

/** As in Spark, a blank name becomes `_c3`, and a repeated one gets its position appended. */
function columnNames(record: readonly string[], { header, nullValue }: CsvFormat): string[] {
  const folded = record.map((name) => name.toLowerCase());
  return record.map((name, position) => {
    if (!header || name === "" || name === nullValue) return `_c${position}`;
    return folded.indexOf(folded[position]!) === folded.lastIndexOf(folded[position]!) ? name : `${name}${position}`;
  });
}
