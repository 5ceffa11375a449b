// An operator is a list of operations, one for each pair of types that it takes.
import { castModeOf } from "../../../plan/cast-rules.js";
import { QueryError } from "../../../plan/errors.js";
import { type CastMode, type Expression, literal } from "../../../plan/expressions.js";
import type { Settings } from "../../../plan/settings.js";
import type { DataType } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { computed, type Notation, type Overload } from "../../core/definition.js";
import { CALENDAR_PARTS } from "../../core/duckdb-syntax.js";
import { any } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";

export type Pair<Item> = readonly [Item, Item];

export interface OperationContext extends SqlContext {
  /** What a result that does not exist becomes, as for a cast. */
  readonly mode: CastMode;
}

export type BinaryForm = (left: Sql, right: Sql, context: OperationContext) => string;

export interface Operation {
  /** The types to cast the operands to. Undefined if the operation is not for them. */
  operands(left: Expression, right: Expression, settings: Settings): Pair<DataType> | undefined;
  result(left: DataType, right: DataType): DataType;
  /** Whether Spark marks the result nullable although neither operand is. */
  addsNulls?(operand: DataType, settings: Settings): boolean;
  /** A division looks at its divisor before its dividend. */
  readonly startsOnRight?: boolean;
  readonly sql: BinaryForm;
  readonly notation?: Notation;
}

/** The same operation with its operands the other way round. Spark names it as if they were not. */
export function flipped(operation: Operation): Operation {
  return {
    ...operation,
    operands(left, right, settings) {
      const types = operation.operands(right, left, settings);
      return types && [types[1], types[0]];
    },
    result: (left, right) => operation.result(right, left),
    startsOnRight: !operation.startsOnRight,
    sql: (left, right, context) => operation.sql(right, left, context),
    notation: (args, call) => operation.notation!(args.toReversed(), call),
  };
}

export function inSessionMode(context: SqlContext): OperationContext {
  return { ...context, mode: castModeOf(context.settings) };
}

/** Spark stops at a NULL, and so never meets an error in the other operand. A checked operand is too costly to repeat. */
function stoppingAtNull(operation: Operation, [left, right]: Pair<Sql>, context: SqlContext, result: string): string {
  const [first, second] = operation.startsOnRight ? [right, left] : [left, right];
  const needsGuard = context.settings.ansi && second.mayFail && first.nullable && !first.mayFail;
  return needsGuard ? `CASE WHEN ${first} IS NOT NULL THEN ${result} END` : result;
}

const TYPESCRIPT = "($* extends number ? number : number | string | Date)";

export function toOverload(operation: Operation): Overload {
  return {
    params: { left: any, right: any },
    coerce: ([left, right], settings) => operation.operands(left!, right!, settings),
    returns: computed(TYPESCRIPT, ([left, right]) => operation.result(left!.dataType, right!.dataType)),
    nullable: (args, settings) => args.some((arg) => arg.nullable || operation.addsNulls?.(arg.dataType, settings)),
    notation: operation.notation,
    sql: ([left, right], context) =>
      stoppingAtNull(operation, [left, right], context, operation.sql(left, right, inSessionMode(context))),
  };
}

/** Gives NULL in place of an error. Text stays text until the form casts it, so that bad text gives NULL too. */
export function toTryOverload(operation: Operation): Overload {
  const typesFor = (args: readonly { dataType: DataType }[], settings: Settings): Pair<DataType> =>
    operation.operands(literal(null, args[0]!.dataType), literal(null, args[1]!.dataType), settings)!;
  return {
    params: { left: any, right: any },
    coerce: (args, settings) =>
      operation
        .operands(args[0]!, args[1]!, settings)
        ?.map((type, position) => (args[position]!.dataType.kind === "string" ? args[position]!.dataType : type)),
    returns: computed(TYPESCRIPT, (args, settings) => operation.result(...typesFor(args, settings))),
    nullable: true,
    sql([left, right], context) {
      const [leftType, rightType] = typesFor([left, right], context.settings);
      const converted = (operand: Sql, type: DataType): Sql =>
        operand.dataType.kind === "string" ? context.cast(operand, type, "try") : operand;
      const result = context.let(converted(left, leftType), (a) =>
        context.let(converted(right, rightType), (b) => operation.sql(a, b, { ...context, mode: "try" })),
      );
      return stoppingAtNull(operation, [left, right], context, result);
    },
  };
}

/**
 * Takes DuckDB's answer, `quick`, where that is not NULL. JavaScript computes the rest, and raises the errors: unlike
 * `context.fail`, that leaves DuckDB free to fold constants.
 */
export function exactly<Values extends Value[]>(
  args: readonly Sql[],
  context: OperationContext,
  compute: (...values: Values) => Value,
  quick?: string,
): string {
  // As structs, calendar intervals keep the times that are too long for Arrow's nanoseconds.
  const stored = (type: DataType): DataType => (type.kind === "calendarInterval" ? CALENDAR_PARTS : type);
  const operands = args.map((arg) => new Sql(`${arg}`, stored(arg.dataType)));
  const exact = context.js(operands, stored(context.type), (...values: Values) => {
    try {
      return compute(...values);
    } catch (error) {
      if (context.mode === "try" && error instanceof QueryError) return null;
      throw error;
    }
  });
  if (quick === undefined) return exact;
  return `coalesce(${quick}, CASE WHEN ${args.map((arg) => `${arg} IS NOT NULL`).join(" AND ")} THEN ${exact} END)`;
}
