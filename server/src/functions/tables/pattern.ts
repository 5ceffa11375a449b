import type { FunctionTable } from "../core/definition.js";
import { likeFunctions } from "./pattern/like.js";
import { regexpFunctions } from "./pattern/regexp.js";

export const patternFunctions: FunctionTable = { ...likeFunctions, ...regexpFunctions };
