// Reads a user's function without running it.
import type * as acorn from "acorn";
import { LRUCache } from "lru-cache";
import type { Shape } from "../../../../schema/index.js";
import { QueryError } from "../../plan/errors.js";
import { quoteName } from "../../plan/names.js";
import { checkNoCaptures } from "./captures.js";
import { checkNoImports, checkSynchronous, checkTarget } from "./checks.js";
import { fieldsRead } from "./fields.js";
import { withHelpers } from "./helpers.js";
import { outline } from "./outline.js";
import { plainSource } from "./plain.js";
import { Refusal } from "./refusal.js";
import { givesNull, joinsArrays, makesFractions, tupleLengths } from "./results.js";
import { checkWithV8, readFunction } from "./syntax.js";
import type { FunctionTree } from "./tree.js";

/** A user's function that is fit to run. */
export interface ParsedFunction {
  /** As `Script.code`. */
  readonly code: string;
  /** The function, without what a compiler has wrapped around its parts. */
  readonly node: acorn.ArrowFunctionExpression | acorn.FunctionExpression;
  /** The text of a node of it, for messages. */
  textOf(node: acorn.Node): string;
  /** The properties that it reads of the parameter at a position. Undefined if it may use the value as a whole. */
  fieldsRead(position: number): ReadonlySet<string> | undefined;
  /** The same for the items of a parameter that is an iterable. */
  itemFieldsRead(position: number): ReadonlySet<string> | undefined;
  /** Whether it can make a fraction out of whole numbers and text. */
  readonly makesFractions: boolean;
  /** The lengths of its array literals that have no spread. A result of such a length is taken for a tuple. */
  readonly tupleLengths: ReadonlySet<number>;
  /** Whether it makes longer arrays of shorter ones. */
  readonly joinsArrays: boolean;
  /** Whether its text shows that a result can be null or undefined. */
  readonly givesNull: boolean;
  /** A guess at the shape of its result, for parameters of these shapes. */
  outline(parameters: readonly Shape[]): Shape;
  /** The fewest and the most arguments that it has a use for. */
  readonly arity: readonly [min: number, max: number];
}

/** By source. A tree takes a few hundred bytes for each character. */
const recent = new LRUCache<string, ParsedFunction>({
  max: 1000,
  maxSize: 250_000,
  sizeCalculation: (_parsed, source) => source.length,
});

/** Throws a QueryError for a function that cannot run on the server. `name` is what the error calls it. */
export function parseFunction(source: string, name: string): ParsedFunction {
  try {
    const parsed = recent.get(source) ?? parse(source, name);
    recent.set(source, parsed);
    return parsed;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new QueryError(`INVALID_FUNCTION.${error.subclass}`, `The ${quoteName(name)} function ${error.message}`);
  }
}

function parse(source: string, name: string): ParsedFunction {
  const given = readFunction(source);
  const plain = plainSource(given);
  // The checks are of the text that will run, so that no rewriting can get anything past them.
  const tree = plain === source ? given : readFunction(plain);
  checkSynchronous(tree);
  checkNoImports(tree);
  checkTarget(tree);
  checkNoCaptures(tree, name);
  const code = withHelpers(tree, plain);
  checkWithV8(code);
  return {
    code,
    node: tree.root,
    textOf: (node) => tree.textOf(node),
    fieldsRead: (position) => fieldsRead(tree, position, "record"),
    itemFieldsRead: (position) => fieldsRead(tree, position, "list"),
    makesFractions: makesFractions(tree),
    tupleLengths: tupleLengths(tree),
    joinsArrays: joinsArrays(tree),
    givesNull: givesNull(tree),
    outline: (parameters) => outline(tree, parameters),
    arity: arityOf(tree),
  };
}

function arityOf(tree: FunctionTree): [min: number, max: number] {
  const { params } = tree.root;
  const min = params.findLastIndex(({ type }) => type !== "AssignmentPattern" && type !== "RestElement") + 1;
  const takesAny = params.at(-1)?.type === "RestElement" || tree.usesArguments(tree.root);
  return [min, takesAny ? Infinity : params.length];
}
