// Which column a name means.
import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import type { Alias, Attribute, Variable } from "../plan/expressions.js";
import { closestNames, quotePath, sameName } from "../plan/names.js";
import type { Context, Resolved } from "./context.js";
import { type Lineage, traceColumn } from "./lineage.js";

/** The columns that an expression can refer to. */
export interface Scope {
  readonly columns: readonly Attribute[];
  readonly hidden: readonly Attribute[];
  readonly lineage: Lineage;
  /** The parameters of the lambdas around the expression, the innermost last. */
  readonly variables?: readonly Variable[];
  /** Columns of the same select list. Using one repeats its expression. */
  readonly aliases?: readonly Alias[];
  /** Whether a repeat of an alias is matched with its definition again, as a grouping key's is. */
  readonly mayRepeatVolatile?: true;
  /** Where to look for a name that is not here. A filter or a sort can use a column that a projection dropped. */
  readonly fallback?: () => Scope | undefined;
  /** The scope of an aggregate function's arguments, if it is not this one. */
  readonly beforeGrouping?: () => Scope | undefined;
}

/** A column, and the names of the fields to take from it. */
export interface Match<Column = Attribute> {
  readonly column: Column;
  readonly fields: readonly string[];
}

export const NO_COLUMNS: Scope = { columns: [], hidden: [], lineage: { inputs: [], hasSelfJoin: false } };

export function scopeOf(input: Resolved & Lineage): Scope {
  return { columns: input.plan.output, hidden: input.hidden, lineage: input };
}

function* layersOf(scope: Scope): Generator<Scope> {
  for (let layer: Scope | undefined = scope; layer !== undefined; layer = layer.fallback?.()) yield layer;
}

export function hasQualifier({ qualifier = [] }: Attribute, names: readonly string[]): boolean {
  const tail = qualifier.slice(-names.length);
  return tail.length === names.length && names.every((name, index) => sameName(name, tail[index]!));
}

export function findColumn(path: readonly string[], scope: Scope): Match | undefined {
  for (const { columns, hidden } of layersOf(scope)) {
    const match = matchIn(columns, path, 0) ?? matchIn(hidden, path, 1);
    if (match !== undefined) return match;
  }
  return undefined;
}

/** Like `findColumn`, but an alias will do too. */
export function findName(path: readonly string[], scope: Scope): Match<Attribute | Alias> | undefined {
  for (const { columns, hidden, aliases = [] } of layersOf(scope)) {
    const match = matchIn(columns, path, 0) ?? matchIn(hidden, path, 1) ?? matchAlias(aliases, path);
    if (match !== undefined) return match;
  }
  return undefined;
}

function matchAlias(aliases: readonly Alias[], [name, ...fields]: readonly string[]): Match<Alias> | undefined {
  const [alias, rival] = aliases.filter((each) => sameName(each.name, name!));
  if (rival === undefined) return alias && { column: { ...alias, isLateral: true }, fields };
  throw new QueryError("AMBIGUOUS_LATERAL_COLUMN_ALIAS", `The select list has more than one ${quotePath([name!])}.`);
}

/** `a.b` is the column `b` of the relation `a` if there is one, and otherwise the field `b` of the column `a`. */
function matchIn(columns: readonly Attribute[], path: readonly string[], minQualifiers: number): Match | undefined {
  for (let qualifiers = path.length - 1; qualifiers >= minQualifiers; qualifiers--) {
    const name = path[qualifiers]!;
    const qualifier = path.slice(0, qualifiers);
    const matches = columns.filter(
      (column) => sameName(column.name, name) && (qualifiers === 0 || hasQualifier(column, qualifier)),
    );
    const [first] = matches;
    if (first === undefined) continue;
    if (matches.some((match) => match.id !== first.id)) {
      throw new QueryError(
        "AMBIGUOUS_REFERENCE",
        `${quotePath(path)} could be any of ${matches.map(qualifiedName).join(", ")}. ` +
          `Pick one with ds.col(name), or give the Datasets aliases.`,
      );
    }
    // As in Spark, the result spells the name as the user did.
    return { column: first.name === name ? first : { ...first, name }, fields: path.slice(qualifiers + 1) };
  }
  return undefined;
}

export function requireColumn(path: readonly string[], scope: Scope): Match {
  const match = findColumn(path, scope);
  if (match === undefined) throw unresolvedColumn(path, scope.columns);
  return match;
}

export function unresolvedColumn(path: readonly string[], columns: readonly Attribute[]): QueryError {
  const missing = `There is no column ${quotePath(path)}.`;
  if (columns.length === 0) return new QueryError("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", missing);
  const names = columns.map((column) => (path.length > 1 ? qualifiedName(column) : quotePath([column.name])));
  const suggestions = closestNames(quotePath(path), names).join(", ");
  return new QueryError("UNRESOLVED_COLUMN.WITH_SUGGESTION", `${missing} Did you mean one of ${suggestions}?`);
}

/** Resolves `ds.col(name)`. Undefined if that column does not reach this scope. */
export function findColumnOf(
  relation: wire.NodeId,
  path: readonly string[],
  scope: Scope,
  context: Context,
): Match | undefined {
  const owner = context.nodes.get(relation);
  if (owner === undefined) return undefined;
  const { column: attribute, fields } = requireColumn(path, scopeOf(owner));
  const id = traceColumn(attribute, owner, scope.lineage);
  for (const { columns, hidden } of layersOf(scope)) {
    const found = columns.find((column) => column.id === id) ?? hidden.find((column) => column.id === id);
    if (found !== undefined) return { column: { ...found, name: attribute.name }, fields };
  }
  return undefined;
}

export function foreignColumn(name: string): QueryError {
  return new QueryError(
    "CANNOT_RESOLVE_DATAFRAME_COLUMN",
    `The column "${name}" belongs to a Dataset that this one is not built on, or was dropped or replaced since. ` +
      `Use F.col to pick a column by its name alone.`,
  );
}

function qualifiedName({ qualifier = [], name }: Attribute): string {
  return quotePath([...qualifier, name]);
}
