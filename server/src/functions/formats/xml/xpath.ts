// XPath 1.0 over XML text. The libraries are loaded on first use, since most sessions never need them.
import { createRequire } from "node:module";
import type { Node } from "@xmldom/xmldom";
import { QueryError } from "../../../plan/errors.js";
import { parseXml } from "./document.js";

export interface XPathResult {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  /** Only a set of nodes has it. */
  toArray?(): Node[];
}

/** The part of the package `xpath` that its own types leave out. */
interface XPathLibrary {
  parse(path: string): { evaluate(options: { node: Node; namespaces: () => string }): XPathResult };
}

const require = createRequire(import.meta.url);

export function compileXPath<Result>(path: string, convert: (result: XPathResult) => Result): (xml: string) => Result {
  const library = require("xpath") as XPathLibrary;
  let parsed: ReturnType<XPathLibrary["parse"]> | undefined;
  return (xml) => {
    // An invalid path is an error only once there is a document to apply it to.
    const compiled = (parsed ??= attempt(`The XPath ${path} is invalid`, () => library.parse(path)));
    const node = attempt(`This is not well-formed XML: ${xml.slice(0, 200)}`, () => parseXml(xml));
    // As in Spark, a name with a prefix matches nothing.
    const options = { node, namespaces: (): string => "urn:unmatched" };
    return attempt(`The XPath ${path} cannot be evaluated`, () => convert(compiled.evaluate(options)));
  };
}

function attempt<Result>(problem: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof QueryError) throw error;
    throw new QueryError("INVALID_ARGUMENT", `${problem} (${(error as Error).message.split("\n", 1)[0]}).`);
  }
}
