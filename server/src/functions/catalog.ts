import type { FunctionDefinition, FunctionTable } from "./core/definition.js";
import { aggregateFunctions } from "./tables/aggregate.js";
import { arithmeticOperators } from "./tables/arithmetic.js";
import { conditionalFunctions } from "./tables/conditional.js";
import { nestedFunctions } from "./tables/nested.js";
import { predicates } from "./tables/predicate.js";

/** The built-in functions, by category. */
export const FUNCTION_TABLES: Readonly<Record<string, FunctionTable>> = {
  aggregate: aggregateFunctions,
  arithmetic: arithmeticOperators,
  conditional: conditionalFunctions,
  nested: nestedFunctions,
  predicate: predicates,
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
