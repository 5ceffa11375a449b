import type { FunctionTable } from "../core/definition.js";

export const urlFunctions: FunctionTable = {};
