// `import * as F from "@planwire/client/functions"`. Where a function takes a column, a string is a column's name.
export * from "./basic.js";
export * from "./generated.js";
export { type CaseWhen, when } from "./when.js";
