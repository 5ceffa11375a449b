import type { FunctionTable } from "../core/definition.js";

export const partitionFunctions: FunctionTable = {};
