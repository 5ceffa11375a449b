import type { FunctionTable } from "../core/definition.js";
import { letterCaseFunctions } from "./string/letter-case.js";
import { paddingFunctions } from "./string/padding.js";
import { searchFunctions } from "./string/search.js";
import { sliceFunctions } from "./string/slices.js";

export const stringFunctions: FunctionTable = {
  ...letterCaseFunctions,
  ...paddingFunctions,
  ...searchFunctions,
  ...sliceFunctions,
};
