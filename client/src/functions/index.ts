// `import * as F from "@planwire/client/functions"`. Where a function takes a column, a string is a column's name.
export * from "./aggregates.js";
export * from "./basic.js";
export * from "./collections.js";
export * from "./datetimes.js";
export * from "./formats.js";
export * from "./generated/index.js";
export * from "./numbers.js";
export * from "./texts.js";
export { type Aggregator, udaf, udf, type UserDefinedFunction } from "./user-defined.js";
export { type CaseWhen, when } from "./when.js";
