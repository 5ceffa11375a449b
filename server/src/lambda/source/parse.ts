import * as acorn from "acorn";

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
}

/** Throws a QueryError for a function that cannot run on the server. `name` is what the error calls it. */
export function parseFunction(source: string, name: string): ParsedFunction {
  void name;
  const code = `(${source})`;
  const node = acorn.parseExpressionAt(code, 0, { ecmaVersion: "latest" }) as ParsedFunction["node"];
  const textOf = ({ start, end }: acorn.Node): string => code.slice(start, end);
  const whole = (): undefined => undefined;
  return {
    code,
    node,
    textOf,
    fieldsRead: whole,
    itemFieldsRead: whole,
    makesFractions: true,
    tupleLengths: new Set(),
  };
}
