// From any text to exactly one function.
import { Script } from "node:vm";
import type { AnyNode, Options, Position } from "acorn";
import { lineBreaksIn } from "./edits.js";
import { acorn } from "./libraries.js";
import { Refusal } from "./refusal.js";
import { FunctionTree, tooDeep } from "./tree.js";

const MAX_LENGTH = 250_000;

/** What is legal only where the function was written parses too, so that it can be refused by name. */
const OPTIONS: Options = {
  ecmaVersion: "latest",
  sourceType: "commonjs",
  strict: true,
  ranges: true,
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

interface ParseError extends SyntaxError {
  readonly pos: number;
  readonly loc: Position;
}

/** A method becomes a `function` without a name. */
export function readFunction(source: string): FunctionTree {
  if (source.length > MAX_LENGTH) {
    const limit = `has ${source.length} characters, and the limit is ${MAX_LENGTH}`;
    throw new Refusal("TOO_LARGE", `${limit}. Pass large values in { args }.`);
  }
  let text = `(${source}\n)`;
  let node = parseExpression(text);
  if (node instanceof SyntaxError) {
    text = `(${methodAsFunction(source, node)})`;
    node = parseExpression(text);
  }
  if (node instanceof SyntaxError) throw syntaxError(node, source);
  if (node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression")
    return new FunctionTree(text, node);
  if (node?.type === "ClassExpression") throw new Refusal("CLASS", "is a class. Give a function, such as (row) => ….");
  throw notOneFunction();
}

/**
 * Has V8 compile the code, without running it. V8 knows best what this version of Node accepts. A keyword cannot have
 * an escape, while a name or a string can, so this also proves that no `import()` hides where the parsers disagree.
 */
export function checkWithV8(code: string): void {
  try {
    new Script(`"use strict";${code.replaceAll("import", "im\\u0070ort")}`);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw new Refusal("SYNTAX", `has a syntax error: ${(error as Error).message}.`);
  }
}

/** Undefined for a program that is anything but one expression. */
function parseExpression(text: string): AnyNode | ParseError | undefined {
  try {
    const [first, ...others] = acorn().parse(text, OPTIONS).body;
    return first?.type === "ExpressionStatement" && others.length === 0 ? first.expression : undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (error.message.startsWith("Not enough stack space")) throw tooDeep();
    return error as ParseError;
  }
}

function methodAsFunction(source: string, asExpression: ParseError): string {
  if (/\{\s*\[native code\]\s*\}$/.test(source)) {
    const advice = "Wrap it in an arrow function, such as (x) => Math.abs(x).";
    throw new Refusal("NATIVE", `is built in or bound, so it has no source to send. ${advice}`);
  }
  const opening = "(class{";
  const text = `${opening}${source}\n})`;
  const node = parseExpression(text);
  if (node instanceof SyntaxError) {
    // The reading that got further is the one that was meant.
    throw syntaxError(node.pos - opening.length > asExpression.pos - "(".length ? node : asExpression, source);
  }
  const [method, ...others] = node?.type === "ClassExpression" ? node.body.body : [];
  if (method?.type !== "MethodDefinition" || others.length > 0 || method.kind === "get" || method.kind === "set") {
    throw notOneFunction();
  }
  const { async, generator, start, end } = method.value;
  const keywords = `${async ? "async " : ""}function${generator ? "*" : ""}`;
  return keywords + lineBreaksIn(text.slice(0, start)) + text.slice(start, end);
}

function syntaxError({ message, loc }: ParseError, source: string): Refusal {
  const line = Math.min(loc.line, lineBreaksIn(source).length + 1);
  return new Refusal("SYNTAX", `has a syntax error in its line ${line}: ${message.replace(/ \(\d+:\d+\)$/, "")}.`);
}

function notOneFunction(): Refusal {
  return new Refusal("SYNTAX", "must be exactly one arrow function, `function` or method.");
}
