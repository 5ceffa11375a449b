import type { FunctionTable } from "../core/definition.js";
import { withTypedResults } from "./array/list-sql.js";
import { arrayLambdaFunctions } from "./lambda/arrays.js";
import { mapLambdaFunctions } from "./lambda/maps.js";

export const lambdaFunctions: FunctionTable = withTypedResults({ ...arrayLambdaFunctions, ...mapLambdaFunctions });
