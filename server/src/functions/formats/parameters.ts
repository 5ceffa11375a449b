import { STRING } from "../../plan/types.js";
import type { Notation } from "../core/definition.js";
import { any, matching, oftenConstant, optional, type Parameter } from "../core/parameters.js";

/** Text to parse. Unlike most functions, these do not turn other types into strings. */
export const document: Parameter = matching(
  "STRING",
  ({ kind }) => kind === "string",
  ({ kind }) => (kind === "void" ? STRING : undefined),
);

/** `schemaOf` and `FormatOptions.of` check these two, since Spark has error classes of their own for them. */
export const schema: Parameter = oftenConstant(any);
export const options: Parameter = optional(oftenConstant(any));

/** A column's name shows neither the schema nor the options. */
export const firstArgumentOnly: Notation = ([first], { name }) => `${name}(${first})`;
