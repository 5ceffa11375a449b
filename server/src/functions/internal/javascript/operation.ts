import type { DataType } from "../../../plan/types.js";
import type { ComputedType, FunctionDefinition, Notation, SqlForm } from "../../core/definition.js";
import { any, rest } from "../../core/parameters.js";

/** The compiler gives each operand its exact type, so there is nothing to check or to cast. */
export function operation(
  notation: Notation,
  returns: DataType | ComputedType,
  doc: string,
  sql: string | SqlForm,
): FunctionDefinition {
  return { doc, notation, params: { operands: rest(any, 1) }, returns, sql };
}

export function calling(name: string): Notation {
  return (args) => `${name}(${args.join(", ")})`;
}

export function method(name: string): Notation {
  return ([receiver, ...args]) => `${receiver}.${name}(${args.join(", ")})`;
}

export function property(name: string): Notation {
  return ([receiver]) => `${receiver}.${name}`;
}

/** For a change of representation, which the JavaScript does not show. */
export const unseen: Notation = ([value]) => value!;
