import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { type DataType, STRING } from "../../plan/types.js";
import { constantOf } from "../constants.js";
import { computed, type FunctionDefinition } from "../core/definition.js";
import { sqlLiteral } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { constant } from "../core/parameters.js";
import { FormatOptions } from "./options.js";
import { document, firstArgumentOnly, options } from "./parameters.js";

/** A function from a constant sample of a format to its schema, as DDL. */
export function schemaInference(
  doc: string,
  format: string,
  infer: (sample: string, options: FormatOptions, settings: Settings) => DataType,
): FunctionDefinition {
  return {
    doc,
    client: false,
    params: { [format]: constant(document), options },
    returns: computed("string", ([sample, given]) => {
      FormatOptions.of(given);
      if (constantOf(sample!) === null) throw mismatch("UNEXPECTED_NULL", `${format} must not be NULL`);
      return STRING;
    }),
    nullable: false,
    notation: firstArgumentOnly,
    sql([sample, given], { settings }) {
      const type = infer(sample.constant as string, new FormatOptions(given?.constant), settings);
      return sqlLiteral(sqlTypeName(type), STRING);
    },
  };
}
