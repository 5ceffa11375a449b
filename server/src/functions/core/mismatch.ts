import { commonType } from "../../plan/coercion.js";
import { QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import { sqlTypeName } from "../../plan/type-names.js";
import { type DataType, isOrderable } from "../../plan/types.js";

/** A fault in a call's arguments. The resolver adds the call to the message, so `problem` only completes it. */
export class Mismatch extends QueryError {}

export function mismatch(subclass: string, problem: string): Mismatch {
  return new Mismatch(`DATATYPE_MISMATCH.${subclass}`, problem);
}

export function listTypes(args: readonly Expression[]): string {
  return args.map((arg) => sqlTypeName(arg.dataType)).join(", ");
}

export function requireCommonType(args: readonly Expression[], settings: Settings): DataType {
  return requireTypeFor(
    args,
    commonType(
      args.map((arg) => arg.dataType),
      settings,
    ),
  );
}

/** Where text mixes with no other type. */
export function requireStrictCommonType(args: readonly Expression[], settings: Settings): DataType {
  return requireTypeFor(
    args,
    commonType(
      args.map((arg) => arg.dataType),
      settings,
      false,
    ),
  );
}

function requireTypeFor(args: readonly Expression[], common: DataType | undefined): DataType {
  if (common === undefined) throw mismatch("DATA_DIFF_TYPES", `the types ${listTypes(args)} have no type in common`);
  return common;
}

/** A `coerce` rule: every argument gets the type that they have in common. */
export function toCommonType(args: readonly Expression[], settings: Settings): DataType[] {
  const common = requireCommonType(args, settings);
  return args.map(() => common);
}

export function requireOrderable(type: DataType): DataType {
  if (!isOrderable(type)) throw mismatch("INVALID_ORDERING_TYPE", `values of ${sqlTypeName(type)} cannot be compared`);
  return type;
}
