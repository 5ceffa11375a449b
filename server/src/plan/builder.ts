import type { Alias, Attribute, Call, Expression } from "./expressions.js";
import type { Settings } from "./settings.js";
import type { Field } from "./types.js";

/** Makes expressions, for the stages that know neither the functions nor the session's ids. */
export interface Builder {
  readonly settings: Settings;
  /** A built-in function, with its coercions. The names of internal ones start with `$`. */
  call(name: string, args: readonly Expression[]): Call;
  newId(): number;
  newAttribute(field: Field): Attribute;
  newAlias(child: Expression, name: string): Alias;
}
