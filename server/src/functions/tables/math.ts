import type { FunctionTable } from "../core/definition.js";
import { comparingFunctions } from "./math/comparing.js";
import { digitFunctions } from "./math/digits.js";
import { elementaryFunctions } from "./math/elementary.js";
import { randomFunctions } from "./math/random.js";
import { roundingFunctions } from "./math/rounding.js";

export const mathFunctions: FunctionTable = {
  ...comparingFunctions,
  ...digitFunctions,
  ...elementaryFunctions,
  ...randomFunctions,
  ...roundingFunctions,
};
