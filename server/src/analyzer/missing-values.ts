// `ds.na`
import type * as wire from "../../../schema/index.js";
import { canCast, cast, castModeOf } from "../plan/cast-rules.js";
import { QueryError } from "../plan/errors.js";
import { type Attribute, type Expression, literal } from "../plan/expressions.js";
import { parseName, quoteName } from "../plan/names.js";
import { filter, project } from "../plan/operators.js";
import { sqlTypeName } from "../plan/type-names.js";
import { type DataType, DOUBLE, INT, isFloating, isNumeric } from "../plan/types.js";
import type { Analyzed, Context, Resolved } from "./context.js";
import { resolveExpressions } from "./expressions.js";
import { extractPath } from "./extraction.js";
import { NO_COLUMNS, requireColumn, scopeOf } from "./scope.js";

function pickColumns(input: Analyzed, names: readonly string[] | undefined, context: Context): readonly Expression[] {
  if (names === undefined || names.includes("*")) return input.plan.output;
  return names.map((name) => extractPath(requireColumn(parseName(name), scopeOf(input)), context));
}

/** Replaces some columns, each with what `replace` makes of it and of its position among `picked`. */
function mapColumns(
  input: Analyzed,
  picked: readonly Expression[],
  context: Context,
  replace: (column: Attribute, index: number) => Expression | undefined,
): Resolved {
  const columns = input.plan.output.map((column) => {
    const index = picked.findIndex((each) => each.kind === "attribute" && each.id === column.id);
    const replacement = index < 0 ? undefined : replace(column, index);
    return replacement === undefined ? column : context.newAlias(replacement, column.name);
  });
  return { plan: project(input.plan, columns), hidden: [] };
}

function isSameKind(a: DataType, b: DataType): boolean {
  return a.kind === b.kind || (isNumeric(a) && isNumeric(b));
}

function castFor(column: Attribute, value: Expression, context: Context): Expression {
  const mode = castModeOf(context.settings);
  if (canCast(value.dataType, column.dataType, mode)) return cast(value, column.dataType, mode, context.origin);
  const message = `${quoteName(column.name)} is ${sqlTypeName(column.dataType)}, and cannot take a value of ${sqlTypeName(value.dataType)}.`;
  throw new QueryError("DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION", message);
}

/** The value, or NULL if it is NaN. */
function withoutNaN(value: Expression, context: Context): Expression {
  if (!isFloating(value.dataType)) return value;
  return context.call("when", [context.call("not", [context.call("=", [value, literal(NaN, value.dataType)])]), value]);
}

export function resolveFillNulls(relation: wire.FillNulls, context: Context): Resolved {
  const input = context.input(relation.input);
  const values = resolveExpressions(relation.values, NO_COLUMNS, context);
  if (values.length !== (relation.perColumn ? relation.columns?.length : 1)) {
    throw new QueryError("INVALID_MESSAGE", "`values` has one value, or with `perColumn` one for each column.");
  }
  return mapColumns(input, pickColumns(input, relation.columns, context), context, (column, index) => {
    const value = values[relation.perColumn ? index : 0]!;
    if (!relation.perColumn && !isSameKind(column.dataType, value.dataType)) return undefined;
    return context.call("coalesce", [withoutNaN(column, context), castFor(column, value, context)]);
  });
}

export function resolveDropNulls(relation: wire.DropNulls, context: Context): Resolved {
  const input = context.input(relation.input);
  const tests = pickColumns(input, relation.columns, context).map((column) =>
    context.call("isnotnull", [withoutNaN(column, context)]),
  );
  const present = sumOf(
    tests.map((test) => cast(test, INT, "ansi", context.origin)),
    context,
  );
  return {
    plan: filter(input.plan, context.call(">=", [present, literal(relation.minPresent ?? tests.length, INT)])),
    hidden: input.hidden,
  };
}

/** Balanced, so that a wide table makes no deep expression. */
function sumOf(terms: readonly Expression[], context: Context): Expression {
  if (terms.length < 2) return terms[0] ?? literal(0, INT);
  const half = terms.length >> 1;
  return context.call("+", [sumOf(terms.slice(0, half), context), sumOf(terms.slice(half), context)]);
}

export function resolveReplaceValues(relation: wire.ReplaceValues, context: Context): Resolved {
  const input = context.input(relation.input);
  const [from = [], to = []] = [relation.from, relation.to].map((list) =>
    resolveExpressions(list, NO_COLUMNS, context),
  );
  if (from.length !== to.length) throw new QueryError("INVALID_MESSAGE", "`from` and `to` must have the same length.");
  return mapColumns(input, pickColumns(input, relation.columns, context), context, (column) => {
    const branches = from.flatMap((old, index) => {
      if (!isSameKind(column.dataType, old.dataType)) return [];
      const sought = isNumeric(old.dataType) ? cast(old, DOUBLE, "ansi", context.origin) : old;
      return [context.call("=", [column, sought]), castFor(column, to[index]!, context)];
    });
    return branches.length === 0 ? undefined : context.call("when", [...branches, column]);
  });
}
