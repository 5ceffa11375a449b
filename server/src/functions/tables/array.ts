import type { FunctionTable } from "../core/definition.js";
import { concatFunctions } from "./array/concat.js";

export const arrayFunctions: FunctionTable = { ...concatFunctions };
