import type { FunctionTable } from "../core/definition.js";
import { characterFunctions } from "./string/characters.js";
import { encodingFunctions } from "./string/encodings.js";
import { formattingFunctions } from "./string/formatting.js";
import { letterCaseFunctions } from "./string/letter-case.js";
import { paddingFunctions } from "./string/padding.js";
import { partFunctions } from "./string/parts.js";
import { randomTextFunctions } from "./string/random.js";
import { searchFunctions } from "./string/search.js";
import { sliceFunctions } from "./string/slices.js";

export const stringFunctions: FunctionTable = {
  ...characterFunctions,
  ...encodingFunctions,
  ...formattingFunctions,
  ...letterCaseFunctions,
  ...paddingFunctions,
  ...partFunctions,
  ...randomTextFunctions,
  ...searchFunctions,
  ...sliceFunctions,
};
