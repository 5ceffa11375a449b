// Written by `npm run generate`. Do not edit.

export * from "./aggregate.js";
export * from "./arithmetic.js";
export * from "./array.js";
export * from "./bitwise.js";
export * from "./conditional.js";
export * from "./csv.js";
export * from "./datetime.js";
export * from "./generator.js";
export * from "./hash.js";
export * from "./json.js";
export * from "./lambda.js";
export * from "./map.js";
export * from "./math.js";
export * from "./misc.js";
export * from "./nested.js";
export * from "./number-format.js";
export * from "./partition.js";
export * from "./pattern.js";
export * from "./predicate.js";
export * from "./string.js";
export * from "./url.js";
export * from "./window.js";
export * from "./xml.js";
