// Resolved expressions. Every node knows its type and whether it can be NULL.
import { typeName } from "./type-names.js";
import type { DataType } from "./types.js";
import type { Value } from "./values.js";

interface Typed {
  readonly dataType: DataType;
  readonly nullable: boolean;
}

interface Named extends Typed {
  /** Identifies the column. Past the analyzer, names are only for people. */
  readonly id: number;
  readonly name: string;
  /** The alias of the relation that it comes from: the `t` of `t.name`. */
  readonly qualifier?: readonly string[];
}

/** A column of a plan's output. */
export interface Attribute extends Named {
  readonly kind: "attribute";
}

/** Makes a new column, with this id, from an expression. */
export interface Alias extends Named {
  readonly kind: "alias";
  readonly child: Expression;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: Value;
  /** How a column's name shows it, where that depends on the session: a timestamp is shown in the session's zone. */
  readonly spelling?: string;
}

/** A built-in function or operator. */
export interface Call extends Typed {
  readonly kind: "call";
  readonly name: string;
  /** Which of the function's overloads applies. */
  readonly overload: number;
  readonly args: readonly Expression[];
  /** How the call is written: text, and the positions of arguments. `a + b` is `["(", 0, " + ", 1, ")"]`. */
  readonly notation: readonly (string | number)[];
  readonly aggregate?: { readonly distinct: boolean };
  /** Where the user's program built it, for errors at run time. */
  readonly origin?: string;
}

/** What a value that does not fit becomes: an error, Spark's old lenient result, or NULL. */
export type CastMode = "ansi" | "legacy" | "try";

export interface Cast extends Typed {
  readonly kind: "cast";
  readonly child: Expression;
  readonly mode: CastMode;
  /** False for a coercion, which column names do not show. */
  readonly explicit: boolean;
  readonly origin?: string;
}

/** A struct's field, or that field of each struct in an array. */
export interface GetField extends Typed {
  readonly kind: "field";
  readonly child: Expression;
  readonly position: number;
  readonly name: string;
}

export type NamedExpression = Attribute | Alias;
export type Expression = NamedExpression | Literal | Call | Cast | GetField;

export interface SortKey {
  readonly child: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function literal(value: Value, dataType: DataType): Literal {
  return { kind: "literal", value, dataType, nullable: value === null };
}

export function alias(child: Expression, name: string, id: number): Alias {
  return { kind: "alias", id, name, child: withoutAlias(child), dataType: child.dataType, nullable: child.nullable };
}

export function withoutAlias(expression: Expression): Expression {
  return expression.kind === "alias" ? expression.child : expression;
}

export function toAttribute(named: NamedExpression): Attribute {
  if (named.kind === "attribute") return named;
  const { id, name, qualifier, dataType, nullable } = named;
  return { kind: "attribute", id, name, qualifier, dataType, nullable };
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "attribute":
    case "literal":
      return [];
    case "call":
      return expression.args;
    case "alias":
    case "cast":
    case "field":
      return [expression.child];
  }
}

export function mapChildren(expression: Expression, map: (child: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "attribute":
    case "literal":
      return expression;
    case "call":
      return { ...expression, args: expression.args.map((arg) => map(arg)) };
    case "alias":
    case "cast":
    case "field":
      return { ...expression, child: map(expression.child) };
  }
}

/** Replaces the outermost nodes for which `replace` gives a result. */
export function rewrite(expression: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  return replace(expression) ?? mapChildren(expression, (child) => rewrite(child, replace));
}

/** The outermost nodes that match. */
export function findAll<Match extends Expression>(
  expression: Expression,
  matches: (node: Expression) => node is Match,
): Match[] {
  return matches(expression) ? [expression] : childrenOf(expression).flatMap((child) => findAll(child, matches));
}

export function isAggregate(expression: Expression): expression is Call & Required<Pick<Call, "aggregate">> {
  return expression.kind === "call" && expression.aggregate !== undefined;
}

export function referencesOf(expression: Expression): Attribute[] {
  return findAll(expression, (node) => node.kind === "attribute");
}

export function depthOf(expression: Expression): number {
  return 1 + childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

const semanticKeys = new WeakMap<Expression, string>();

/** Equal for expressions that compute the same thing, whatever they are called. */
export function semanticKey(expression: Expression): string {
  let key = semanticKeys.get(expression);
  if (key === undefined) semanticKeys.set(expression, (key = computeKey(expression)));
  return key;
}

function computeKey(expression: Expression): string {
  const children = childrenOf(expression).map(semanticKey).join();
  switch (expression.kind) {
    case "attribute":
      return `#${expression.id}`;
    case "alias":
      return children;
    case "literal":
      return `${typeName(expression.dataType)} ${JSON.stringify(expression.value, exactJson)}`;
    case "call":
      return `${expression.name}(${expression.aggregate?.distinct ? "distinct " : ""}${children})`;
    case "cast":
      return `${expression.mode} ${typeName(expression.dataType)}(${children})`;
    case "field":
      return `${children}.${expression.position}`;
  }
}

function exactJson(_key: string, value: unknown): unknown {
  if (Object.is(value, -0)) return "-0";
  return typeof value === "bigint" || typeof value === "number" ? String(value) : value;
}
