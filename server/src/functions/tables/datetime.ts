import type { FunctionTable } from "../core/definition.js";
import { arithmeticFunctions } from "./datetime/arithmetic.js";
import { bucketFunctions } from "./datetime/buckets.js";
import { constructors } from "./datetime/construction.js";
import { currentFunctions } from "./datetime/current.js";
import { epochFunctions } from "./datetime/epochs.js";
import { fieldFunctions } from "./datetime/fields.js";
import { textFunctions } from "./datetime/text.js";
import { truncationFunctions } from "./datetime/truncation.js";
import { zoneFunctions } from "./datetime/zones.js";

export const datetimeFunctions: FunctionTable = {
  ...arithmeticFunctions,
  ...bucketFunctions,
  ...constructors,
  ...currentFunctions,
  ...epochFunctions,
  ...fieldFunctions,
  ...textFunctions,
  ...truncationFunctions,
  ...zoneFunctions,
};
