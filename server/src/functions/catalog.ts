import type { FunctionDefinition, FunctionTable } from "./core/definition.js";
import { aggregateFunctions } from "./tables/aggregate.js";
import { arithmeticOperators } from "./tables/arithmetic.js";
import { arrayFunctions } from "./tables/array.js";
import { bitwiseFunctions } from "./tables/bitwise.js";
import { conditionalFunctions } from "./tables/conditional.js";
import { csvFunctions } from "./tables/csv.js";
import { datetimeFunctions } from "./tables/datetime.js";
import { generators } from "./tables/generator.js";
import { hashFunctions } from "./tables/hash.js";
import { jsonFunctions } from "./tables/json.js";
import { lambdaFunctions } from "./tables/lambda.js";
import { mapFunctions } from "./tables/map.js";
import { mathFunctions } from "./tables/math.js";
import { miscFunctions } from "./tables/misc.js";
import { nestedFunctions } from "./tables/nested.js";
import { numberFormatFunctions } from "./tables/number-format.js";
import { patternFunctions } from "./tables/pattern.js";
import { predicates } from "./tables/predicate.js";
import { stringFunctions } from "./tables/string.js";
import { urlFunctions } from "./tables/url.js";
import { windowFunctions } from "./tables/window.js";
import { xmlFunctions } from "./tables/xml.js";

/** The built-in functions, by category. */
export const FUNCTION_TABLES: Readonly<Record<string, FunctionTable>> = {
  aggregate: aggregateFunctions,
  arithmetic: arithmeticOperators,
  array: arrayFunctions,
  bitwise: bitwiseFunctions,
  conditional: conditionalFunctions,
  csv: csvFunctions,
  datetime: datetimeFunctions,
  generator: generators,
  hash: hashFunctions,
  json: jsonFunctions,
  lambda: lambdaFunctions,
  map: mapFunctions,
  math: mathFunctions,
  misc: miscFunctions,
  nested: nestedFunctions,
  "number-format": numberFormatFunctions,
  pattern: patternFunctions,
  predicate: predicates,
  string: stringFunctions,
  url: urlFunctions,
  window: windowFunctions,
  xml: xmlFunctions,
};

export interface CatalogEntry {
  /** The name in the table, which an alias shares. */
  readonly name: string;
  readonly definition: FunctionDefinition;
}

/** By lower-case name or alias. */
export const FUNCTIONS: ReadonlyMap<string, CatalogEntry> = new Map(
  Object.values(FUNCTION_TABLES)
    .flatMap((table) => Object.entries(table))
    .flatMap(([name, definition]) => [name, ...(definition.aliases ?? [])].map((key) => [key, { name, definition }])),
);
