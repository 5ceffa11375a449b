import type { Shape } from "../../../../schema/index.js";
import type { Builder } from "../../plan/builder.js";
import type { Element } from "../../plan/elements.js";
import type { Script } from "../../plan/scripts.js";
import type { ParsedFunction } from "../source/parse.js";

/** What the caller does with the result: tests it, stores it in the given or any shape, or iterates over it. */
export type Use =
  { readonly kind: "truth" } | { readonly kind: "value" | "items"; readonly returns: Shape | undefined };

/** A reason completes the sentence "It runs in the sandbox, because…". */
export type Compilation = Element | { readonly reason: string };

/**
 * An expression that gives exactly what the function would, errors included. For `truth` it is a boolean in which NULL
 * counts as false, and for `items` an array that is never NULL, where `returns` is the shape of an item.
 */
export function compileFunction(
  parsed: ParsedFunction,
  script: Script,
  parameters: readonly Element[],
  use: Use,
  builder: Builder,
): Compilation {
  void [parsed, script, parameters, use, builder];
  return { reason: "there is no compiler yet" };
}
