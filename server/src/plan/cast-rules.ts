// Which casts exist, and which of them can lose or fail on a value.
import { decimalFor, holdsAllOf, isExactNumber } from "./decimals.js";
import type { Cast, CastMode, Expression } from "./expressions.js";
import type { Settings } from "./settings.js";
import { sqlTypeName } from "./type-names.js";
import {
  childTypes,
  type DataType,
  INTEGRAL_BITS,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
} from "./types.js";

export function castModeOf(settings: Settings): CastMode {
  return settings.ansi ? "ansi" : "legacy";
}

export function cast(child: Expression, to: DataType, mode: CastMode, origin: string | undefined): Cast {
  const addsNulls = mode === "try" ? !neverFails(child.dataType, to) : canCastToNull(child.dataType, to);
  return { kind: "cast", child, dataType: to, nullable: child.nullable || addsNulls, mode, explicit: false, origin };
}

function neverFails(from: DataType, to: DataType): boolean {
  return canUpCast(from, to) || (from.kind === "string" && to.kind === "binary");
}

function childrenPass(from: DataType, to: DataType, test: (from: DataType, to: DataType) => boolean): boolean {
  const [ours, theirs] = [childTypes(from), childTypes(to)];
  return from.kind === to.kind && ours.length === theirs.length && ours.every((type, i) => test(type, theirs[i]!));
}

/** For each of `childTypes`, whether it may be NULL. */
export function nullableChildren(type: DataType): boolean[] {
  if (type.kind === "array") return [type.containsNull];
  if (type.kind === "map") return [false, type.valueContainsNull];
  return type.kind === "struct" ? type.fields.map((field) => field.nullable) : [];
}

/** Whether `to` allows a NULL wherever `from` may have one, or the cast may make one. */
function hasRoomForNulls(from: DataType, to: DataType, mode: CastMode): boolean {
  const [ours, theirs, hadNulls] = [childTypes(from), childTypes(to), nullableChildren(from)];
  const makesNulls = (i: number): boolean => mode !== "ansi" && canCastToNull(ours[i]!, theirs[i]!);
  return nullableChildren(to).every((allowsNulls, i) => allowsNulls || !(hadNulls[i] || makesNulls(i)));
}

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (isNested(from) || isNested(to)) {
    return childrenPass(from, to, (a, b) => canCast(a, b, mode)) && hasRoomForNulls(from, to, mode);
  }
  if (to.kind === "void") return false;
  if (from.kind === to.kind || from.kind === "string") return true;
  if (isAnsiInterval(from) || isAnsiInterval(to)) return isExactNumber(from) || isExactNumber(to);

  const isNumberLike = (type: DataType): boolean => isNumeric(type) || type.kind === "boolean";
  if (isNumberLike(from) && isNumberLike(to)) return true;
  if (isDatetime(from) && isDatetime(to)) return true;
  if ((isNumeric(from) && to.kind === "timestamp") || (from.kind === "timestamp" && isNumeric(to))) return true;
  if (mode !== "legacy") return false;
  if (from.kind === "date" || from.kind === "timestamp") return isNumberLike(to);
  return (from.kind === "boolean" && to.kind === "timestamp") || (isIntegral(from) && to.kind === "binary");
}

/** Why there is no such cast, with the subclass of DATATYPE_MISMATCH. Undefined if there is. */
export function refusalToCast(
  from: DataType,
  to: DataType,
  mode: CastMode,
): { subclass: string; problem: string } | undefined {
  if (canCast(from, to, mode)) return undefined;
  const problem = `${sqlTypeName(from)} cannot be cast to ${sqlTypeName(to)}`;
  if (mode !== "legacy" && [from, to].some(isNumeric) && [from, to].some(({ kind }) => kind === "date")) {
    return { subclass: "CAST_WITH_FUNC_SUGGESTION", problem: `${problem}. Use unix_date or date_from_unix_date` };
  }
  return mode === "ansi" && canCast(from, to, "legacy")
    ? { subclass: "CAST_WITH_CONF_SUGGESTION", problem: `${problem} unless spark.sql.ansi.enabled is false` }
    : { subclass: "CAST_WITHOUT_SUGGESTION", problem };
}

const NUMERIC_ORDER: readonly DataType["kind"][] = ["byte", "short", "integer", "long", "float", "double"];

/** Whether Spark counts the cast as a widening. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void") return true;
  if (isNested(from) || isNested(to)) return childrenPass(from, to, canUpCast);
  if (to.kind === "decimal") return holdsAllOf(to, from);
  if (from.kind === to.kind || to.kind === "string") return true;
  if (from.kind === "decimal") {
    return (
      isIntegral(to) && from.scale === 0 && from.precision < decimalFor(to).precision - (to.kind === "long" ? 1 : 0)
    );
  }
  if (isNumeric(from) && isNumeric(to)) return NUMERIC_ORDER.indexOf(from.kind) < NUMERIC_ORDER.indexOf(to.kind);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== "date";
  return [from.kind, to.kind].sort().join() === "long,timestamp";
}

/** Spark marks such a cast nullable even in ANSI mode, where it fails instead. */
export function canCastToNull(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string") return false;
  if (to.kind === "decimal") return !fitsAfterRounding(from, to);
  if (from.kind === to.kind) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (from.kind === "timestamp") return isIntegral(to) && INTEGRAL_BITS[to.kind] < 64;
  if (from.kind === "date") return to.kind !== "timestamp";
  if (to.kind === "date") return true;
  if (to.kind === "timestamp") return isFloating(from);
  return isIntegral(to) && (isFloating(from) || from.kind === "decimal");
}

function fitsAfterRounding(from: DataType, to: DataType & { kind: "decimal" }): boolean {
  if (from.kind === "boolean") return to.precision > to.scale;
  return holdsAllOf(to, from) || (from.kind === "decimal" && to.precision - to.scale > from.precision - from.scale);
}
