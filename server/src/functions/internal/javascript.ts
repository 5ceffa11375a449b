import type { FunctionTable } from "../core/definition.js";

/** JavaScript's operators and methods, which compiled lambdas are made of. */
export const javascriptFunctions: FunctionTable = {};
