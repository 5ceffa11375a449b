// XML text as the tree that Spark's XPath sees. Nothing that a document refers to is ever fetched.
import { createRequire } from "node:module";
import type * as xmldom from "@xmldom/xmldom";
import type { Element, Node, Text } from "@xmldom/xmldom";
import { notSupported } from "../../../plan/errors.js";

const require = createRequire(import.meta.url);

const PREFIX: RegExp = /(?<=[<\s])[^\s<>:="']+(?=:)/g;

/** What a text node held before its neighbours were merged into it. */
const firstPieces = new WeakMap<Node, string>();

/** Throws if it is not well formed. */
export function parseXml(xml: string): Node {
  if (xml.includes("<!DOCTYPE") && /<!(ENTITY|ATTLIST)\s/.test(xml)) {
    throw notSupported("XML whose DTD declares entities or attributes");
  }
  const { DOMParser } = require("@xmldom/xmldom") as typeof xmldom;
  // Spark ignores namespaces, so a prefix needs no declaration.
  const prefixes = (xml.match(PREFIX) ?? []).filter((prefix) => prefix !== "xml" && prefix !== "xmlns");
  const document = new DOMParser({
    locator: false,
    xmlns: Object.fromEntries(prefixes.map((prefix) => [prefix, "urn:undeclared"])),
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, "\n"),
    onError(_level, message) {
      if (!message.startsWith("Unicode replacement character")) throw new Error(message);
    },
  }).parseFromString(xml, "text/xml");

  for (const node of Array.from(document.childNodes)) {
    if (node.nodeType === node.ELEMENT_NODE) simplify(node as Element);
    else if (isText(node) || node === document.doctype || node.nodeName === "xml") document.removeChild(node);
  }
  return document;
}

/** Null for an element. Where text and CDATA are adjacent, Spark gives only the first of them. */
export function valueOf(node: Node): string | null {
  return firstPieces.get(node) ?? node.nodeValue;
}

/** Drops namespaces, puts attributes in the order of their names, and makes adjacent text one node. */
function simplify(element: Element): void {
  const attributes = Array.from(element.attributes).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const attribute of attributes) element.removeAttributeNode(attribute);
  for (const attribute of attributes.filter(({ name }) => !/^xmlns(:|$)/.test(name))) {
    element.setAttributeNode(Object.assign(attribute, { namespaceURI: null }));
  }
  Object.assign(element, { namespaceURI: null });

  for (const node of Array.from(element.childNodes)) {
    const previous = node.previousSibling;
    if (node.nodeType === node.ELEMENT_NODE) {
      simplify(node as Element);
    } else if (isText(node) && previous !== null && isText(previous)) {
      firstPieces.set(previous, valueOf(previous)!);
      previous.appendData(node.data);
      element.removeChild(node);
    }
  }
}

function isText(node: Node): node is Text {
  return node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE;
}
