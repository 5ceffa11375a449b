import type { Expression } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import type { DataType } from "../../../plan/types.js";
import { computed, type FunctionDefinition, type FunctionTable } from "../../core/definition.js";
import { requireCommonType, requireOrderable } from "../../core/mismatch.js";
import { any, rest } from "../../core/parameters.js";

function orderedType(args: readonly Expression[], settings: Settings): DataType {
  return requireOrderable(requireCommonType(args, settings, false));
}

function extreme(name: "greatest" | "least", doc: string): FunctionDefinition {
  return {
    doc,
    params: { values: rest(any, 2) },
    coerce: (args, settings) => args.map(() => orderedType(args, settings)),
    returns: computed("$*", orderedType),
    nullable: (args) => args.every((arg) => arg.nullable),
    sql: name,
  };
}

export const comparingFunctions: FunctionTable = {
  greatest: extreme("greatest", "The largest of the arguments that are not NULL."),
  least: extreme("least", "The smallest of the arguments that are not NULL."),
};
