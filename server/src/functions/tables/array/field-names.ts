import type { Expression } from "../../../plan/expressions.js";

/** The name that an expression gives to its field in a struct, if it has one: `a`, `s.a` and `m['a']` all give `a`. */
export function fieldNameOf(value: Expression): string | undefined {
  if (value.kind === "outer") return value.column.name;
  if (value.kind !== "call") return "name" in value ? value.name : undefined;
  const key = value.name === "[]" ? value.args[1] : undefined;
  return key?.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
}
