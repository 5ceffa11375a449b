import type { FunctionTable } from "../core/definition.js";
import { likeFunctions } from "./pattern/like.js";

export const patternFunctions: FunctionTable = { ...likeFunctions };
