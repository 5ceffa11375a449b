// The schema that a line of CSV suggests.
import type { Settings } from "../../../plan/settings.js";
import * as types from "../../../plan/types.js";
import type { DataType } from "../../../plan/types.js";
import { parseExactDecimal } from "../java-text.js";
import type { FormatOptions } from "../options.js";
import { converterOf } from "./read.js";
import { csvSplitter } from "./split.js";

export function inferCsvSchema(line: string, options: FormatOptions, settings: Settings): DataType {
  const nullValue = options.text("nullValue") ?? "";
  const fields = csvSplitter(options)(line).map((text, position) => ({
    name: `_c${position}`,
    dataType: text && text !== nullValue ? typeOf(text, options, settings) : types.STRING,
    nullable: true,
  }));
  return types.structOf(fields);
}

function typeOf(text: string, options: FormatOptions, settings: Settings): DataType {
  const exact = parseExactDecimal(text);
  const isWhole = exact?.scale === 0 && exact.precision <= types.MAX_PRECISION;
  // Without a pattern, a date is read in many forms, but only one of them suggests a date.
  const mayBeDate = options.text("dateFormat") !== undefined || /^\d{4}-\d\d-\d\d$/.test(text);
  const candidates = [
    types.INT,
    types.LONG,
    ...(isWhole ? [types.decimal(exact.precision, 0)] : []),
    types.DOUBLE,
    ...(options.flag("preferDate", true) && mayBeDate ? [types.DATE] : []),
    types.TIMESTAMP,
    types.BOOLEAN,
  ];
  return candidates.find((type) => converterOf(type, options, settings)(text) !== undefined) ?? types.STRING;
}
