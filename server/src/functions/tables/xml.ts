import { QueryError } from "../../plan/errors.js";
import { arrayOf, BOOLEAN, type DataType, DOUBLE, FLOAT, INT, LONG, SHORT, STRING } from "../../plan/types.js";
import type { Value } from "../../plan/values.js";
import type { FunctionDefinition, FunctionTable } from "../core/definition.js";
import { nativeCast } from "../core/duckdb-syntax.js";
import { constant } from "../core/parameters.js";
import { valueOf } from "../formats/xml/document.js";
import { compileXPath, type XPathResult } from "../formats/xml/xpath.js";
import { onlyString } from "./string/forms.js";

/** It is NULL if the document or the path is empty. */
function evaluating(doc: string, returns: DataType, convert: (result: XPathResult) => Value): FunctionDefinition {
  return {
    doc,
    params: { xml: onlyString, path: constant(onlyString) },
    returns,
    nullable: true,
    sql([xml, path], context) {
      if (!path.constant) return nativeCast("NULL", returns);
      const evaluate = compileXPath(path.constant as string, convert);
      return context.js([xml], returns, (text: string) => (text === "" ? null : evaluate(text)));
    },
  };
}

/** Java's cast from a double: NaN is 0, and what is out of range is the nearest that is not. */
function truncate(value: number, bits: number): bigint {
  const limit = 2n ** BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? limit - 1n : value <= -limit ? -limit : BigInt(Math.trunc(value));
}

function nodeValues(result: XPathResult): Value {
  if (result.toArray !== undefined) return result.toArray().map(valueOf);
  throw new QueryError("INVALID_ARGUMENT", "xpath needs a path that selects nodes. For one value, use xpath_string.");
}

export const xmlFunctions: FunctionTable = {
  xpath: evaluating("The values of the text and attribute nodes that an XPath selects.", arrayOf(STRING), nodeValues),
  xpath_string: evaluating("The text of the first node that an XPath selects.", STRING, (result) =>
    result.stringValue(),
  ),
  xpath_boolean: evaluating("Whether an XPath is true, or selects a node.", BOOLEAN, (result) => result.booleanValue()),
  xpath_double: {
    ...evaluating("An XPath's value as a double. NaN if it is no number.", DOUBLE, (result) => result.numberValue()),
    aliases: ["xpath_number"],
  },
  xpath_float: evaluating("An XPath's value as a float. NaN if it is no number.", FLOAT, (result) =>
    Math.fround(result.numberValue()),
  ),
  xpath_long: evaluating("An XPath's value as a long. 0 if it is no number.", LONG, (result) =>
    truncate(result.numberValue(), 64),
  ),
  xpath_int: evaluating("An XPath's value as an int. 0 if it is no number.", INT, (result) =>
    Number(truncate(result.numberValue(), 32)),
  ),
  xpath_short: evaluating("An XPath's value as a short. 0 if it is no number.", SHORT, (result) =>
    Number(BigInt.asIntN(16, truncate(result.numberValue(), 32))),
  ),
};
