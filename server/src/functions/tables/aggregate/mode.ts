import { QueryError } from "../../../plan/errors.js";
import type { Expression, SortOrder } from "../../../plan/expressions.js";
import { arrayOf, BOOLEAN, type DataType, isFloating } from "../../../plan/types.js";
import { constantOf } from "../../constants.js";
import { type FunctionDefinition, sameAs } from "../../core/definition.js";
import { makeStruct, structField } from "../../core/duckdb-syntax.js";
import { requireOrderable } from "../../core/mismatch.js";
import { sortKeySql } from "../../core/ordering.js";
import { any, oftenConstant, optional, rest } from "../../core/parameters.js";
import { Sql, type SqlContext } from "../../core/sql.js";
import { murmur3 } from "../hash/murmur3.js";
import { isPresent, refuseDistinct, requireConstant, requireOneKey } from "./common.js";

type Key = number | bigint | string;

const ASCENDING: SortOrder = { descending: false, nullsFirst: true };

/** Spark counts values in a hash table of this many slots, which grows once it holds more than `SMALL_GROUP`. */
const SLOTS = 64;
const SMALL_GROUP = 44;
const HAS_KNOWN_SLOT: ReadonlySet<DataType["kind"]> = new Set(["byte", "short", "integer", "long", "date", "string"]);

/** Of values that are equally frequent, DuckDB takes the one that it saw first. */
function modeSql(value: Sql, tieBreak: SortOrder | undefined, context: SqlContext): string {
  refuseDistinct("mode", context);
  const orderBy = tieBreak && sortKeySql(value, tieBreak);
  if (!isFloating(value.dataType)) return context.aggregateWith({ name: "mode", args: [value], orderBy });
  // Only inside a struct does DuckDB's `mode` count NaNs as equal.
  const args = [makeStruct([value])];
  return structField(context.aggregateWith({ name: "mode", args, where: isPresent(value), orderBy }), 0);
}

/** Spark promises nothing about a tie, but ties are common in small groups, and there its choice can be followed. */
function anyModeSql(value: Sql, context: SqlContext): string {
  const native = modeSql(value, undefined, context);
  if (context.aggregation.isWindow || !HAS_KNOWN_SLOT.has(value.dataType.kind)) return native;
  const values = new Sql(context.aggregate("min", value, `${SMALL_GROUP}`), arrayOf(value.dataType, false));
  const isSmall = `${context.aggregate("count", value)} BETWEEN 2 AND ${SMALL_GROUP}`;
  return `CASE WHEN ${isSmall} THEN ${context.js([values], value.dataType, modeInSlotOrder)} ELSE ${native} END`;
}

function modeInSlotOrder(values: readonly Key[]): Key {
  const counts = new Map<Key, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const highest = Math.max(...counts.values());
  const tied = [...counts.keys()].filter((value) => counts.get(value) === highest);
  return tied.reduce((first, value) => (slotOf(value) < slotOf(first) ? value : first));
}

function slotOf(value: Key): number {
  return murmur3.int(javaHashCode(value), 0) & (SLOTS - 1);
}

function javaHashCode(value: Key): number {
  if (typeof value === "string") return murmur3.bytes(Buffer.from(value), 42);
  return typeof value === "number" ? value : Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}

/** Spark's column name shows the opposite of the direction that was asked for. */
function writeOrderedMode(value: string, { descending }: SortOrder): string {
  return `mode() WITHIN GROUP (ORDER BY ${value}${descending ? "" : " DESC"})`;
}

function requireFlag(flag: Expression): DataType {
  if (constantOf(flag) === undefined)
    throw new QueryError("NON_FOLDABLE_ARGUMENT", "mode's second argument must be a constant.");
  requireConstant(flag, "deterministic");
  if (flag.dataType.kind === "boolean") return BOOLEAN;
  throw new QueryError("UNEXPECTED_INPUT_TYPE", "mode's second argument must be true or false.");
}

export const mode: FunctionDefinition = {
  doc: "The most frequent value. Among several it is any one, or the least if `deterministic`.",
  aggregate: true,
  overloads: [
    {
      params: { value: any, deterministic: optional(oftenConstant(any)) },
      coerce: ([value, ...flag]) => [value!.dataType, ...flag.map(requireFlag)],
      notation: ([value], { args: [, flag] }) =>
        flag && constantOf(flag) === true ? writeOrderedMode(value!, ASCENDING) : `mode(${value})`,
      returns: sameAs(0),
      nullable: true,
      sql: ([value, deterministic], context) =>
        deterministic?.constant === true ? modeSql(value, ASCENDING, context) : anyModeSql(value, context),
    },
    {
      withinGroup: true,
      params: { keys: rest(any, 1) },
      coerce: (keys) => [requireOrderable(requireOneKey(keys).dataType)],
      notation: ([value], { order }) => writeOrderedMode(value!, order[0]!),
      returns: sameAs(0),
      nullable: true,
      sql: ([value], context) => modeSql(value, context.aggregation.order[0], context),
    },
  ],
};
