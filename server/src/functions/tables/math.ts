import type { FunctionTable } from "../core/definition.js";
import { comparingFunctions } from "./math/comparing.js";
import { elementaryFunctions } from "./math/elementary.js";
import { roundingFunctions } from "./math/rounding.js";

export const mathFunctions: FunctionTable = {
  ...comparingFunctions,
  ...elementaryFunctions,
  ...roundingFunctions,
};
