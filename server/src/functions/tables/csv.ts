import { QueryError } from "../../plan/errors.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { STRING, type StructType } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { mismatch } from "../core/mismatch.js";
import { any } from "../core/parameters.js";
import { inferCsvSchema } from "../formats/csv/infer.js";
import { csvReader } from "../formats/csv/read.js";
import { csvWriter } from "../formats/csv/write.js";
import { withParseMode } from "../formats/malformed.js";
import { FormatOptions } from "../formats/options.js";
import { document, firstArgumentOnly, options, schema } from "../formats/parameters.js";
import { schemaOf } from "../formats/schema-argument.js";
import { schemaInference } from "../formats/schema-inference.js";

function parserOf(type: StructType, given: FormatOptions, settings: Settings): (line: string) => Value {
  return withParseMode(type, given, (columns) => csvReader(columns, given, settings));
}

export const csvFunctions: FunctionTable = {
  to_csv: {
    doc: "A struct as a line of CSV.",
    client: false,
    params: { value: any, options },
    returns: computed("string", ([value, given]) => {
      FormatOptions.of(given);
      if (value!.dataType.kind === "struct" || value!.dataType.kind === "void") return STRING;
      throw mismatch("UNSUPPORTED_INPUT_TYPE", `it takes a struct, and not ${sqlTypeName(value!.dataType)}`);
    }),
    nullable: true,
    notation: firstArgumentOnly,
    sql([value, given], context) {
      if (value.dataType.kind !== "struct") return nativeCast("NULL", STRING);
      const write = csvWriter(value.dataType, new FormatOptions(given?.constant), context.settings);
      return context.js([value], STRING, write);
    },
  },
  from_csv: {
    doc: "A line of CSV as a struct. What does not fit the schema is NULL, unless the mode is FAILFAST.",
    client: false,
    params: { csv: document, schema, options },
    returns: computed("unknown", ([, written, given], settings) => {
      const type = schemaOf(written!);
      if (type.kind !== "struct") {
        const message = `The schema of CSV must be a struct, and not ${sqlTypeName(type)}.`;
        throw new QueryError("INVALID_SCHEMA.NON_STRUCT_TYPE", message);
      }
      parserOf(type, FormatOptions.of(given), settings);
      return type;
    }),
    nullable: ([csv]) => csv!.nullable,
    notation: firstArgumentOnly,
    sql([csv, , given], context) {
      const parse = parserOf(context.type as StructType, new FormatOptions(given?.constant), context.settings);
      return context.js([csv], context.type, parse);
    },
  },
  schema_of_csv: schemaInference("The schema of a constant line of CSV, as DDL.", "csv", inferCsvSchema),
};
