import type { FunctionTable } from "../core/definition.js";
import { accessFunctions } from "./array/access.js";
import { concatFunctions } from "./array/concat.js";
import { withTypedResults } from "./array/list-sql.js";
import { reshapeFunctions } from "./array/reshape.js";
import { searchFunctions } from "./array/search.js";
import { sequenceFunctions } from "./array/sequence.js";
import { setFunctions } from "./array/sets.js";
import { shuffleFunctions } from "./array/shuffle.js";

export const arrayFunctions: FunctionTable = withTypedResults({
  ...accessFunctions,
  ...concatFunctions,
  ...reshapeFunctions,
  ...searchFunctions,
  ...sequenceFunctions,
  ...setFunctions,
  ...shuffleFunctions,
});
