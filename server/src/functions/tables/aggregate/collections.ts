// The aggregates that gather their values into an array or a string.
import { QueryError } from "../../../plan/errors.js";
import { type Aggregation, literal } from "../../../plan/expressions.js";
import { sqlTypeName } from "../../../plan/type-names.js";
import { arrayOf, BINARY, holdsMap, type DataType, isFloating, STRING, VOID } from "../../../plan/types.js";
import type { Value } from "../../../plan/values.js";
import { constantOf } from "../../constants.js";
import { computed, type FunctionDefinition, type FunctionTable, type Overload } from "../../core/definition.js";
import { nativeCast, sqlLiteral } from "../../core/duckdb-syntax.js";
import { mismatch, requireOrderable } from "../../core/mismatch.js";
import { sortKeySql } from "../../core/ordering.js";
import { any, constant, oftenConstant, oneOf, optional, type Parameter, rest } from "../../core/parameters.js";
import type { Sql, SqlContext } from "../../core/sql.js";
import { isPresent, mapList, writeCall } from "./common.js";

function collecting(name: "collect_list" | "collect_set", doc: string): FunctionDefinition {
  return {
    doc,
    aggregate: true,
    canIgnoreNulls: true,
    notation: (args, call) => writeCall(name, args, call) + (call.ignoreNulls === false ? " RESPECT NULLS" : ""),
    params: { value: any },
    returns: computed("ArrayOf<$0>", ([value], _settings, aggregation?: Aggregation) => {
      const type = value!.dataType;
      if (name === "collect_list" || !holdsMap(type)) return arrayOf(type, aggregation?.ignoreNulls === false);
      throw mismatch("UNSUPPORTED_INPUT_TYPE", `values of ${sqlTypeName(type)} cannot be compared`);
    }),
    nullable: false,
    sql([value], context) {
      const distinct = name === "collect_set" || context.aggregation.distinct;
      const where = context.aggregation.ignoreNulls === false ? undefined : isPresent(value);
      const list = context.aggregateWith({ name: "list", args: [value], where, distinct });
      // A set's order is not promised, but it should be the same each time.
      return `coalesce(${distinct ? `list_sort(${list}, 'ASC', 'NULLS FIRST')` : list}, ${sqlLiteral([], context.type)})`;
    },
  };
}

const textOrBytes: Parameter = oneOf(STRING, BINARY);

/** Keeps the argument's type, so that distinct values can be sorted before they become text. */
const joinable: Parameter = {
  expects: textOrBytes.expects,
  accept: (type, settings) => textOrBytes.accept(type, settings) && type,
};

function joinedType(type: DataType): DataType {
  return type.kind === "binary" ? BINARY : STRING;
}

function requireDelimiter(value: DataType, delimiter: DataType, constant: Value | undefined): void {
  if (constant === undefined) throw mismatch("NON_FOLDABLE_INPUT", "the delimiter must be a constant");
  if (constant !== null && joinedType(value) !== joinedType(delimiter))
    throw mismatch("DATA_DIFF_TYPES", "the values and the delimiter must both be text, or both binary");
}

/** `args` are the value, the delimiter if there is one, and then the keys of WITHIN GROUP. */
function joinSql(args: readonly Sql[], context: SqlContext): string {
  const { distinct, order } = context.aggregation;
  const [value, delimiter] = args.slice(0, args.length - order.length) as [Sql, Sql?];
  const keys = args.slice(args.length - order.length);
  // With WITHIN GROUP, only here can a delimiter be told from a key.
  if (delimiter !== undefined) requireDelimiter(value.dataType, delimiter.dataType, delimiter.constant);

  // DuckDB joins only text, so bytes go through hexadecimal.
  const isBinary = context.type.kind === "binary";
  const toText = (part: Sql): string => (isBinary ? `hex(${part})` : `${context.cast(part, STRING)}`);
  const separator = delimiter === undefined || delimiter.constant === null ? "''" : toText(delimiter);
  const orderBy = keys.map((key, position) => sortKeySql(key, order[position]!)).join(", ");
  const joined = distinct
    ? `list_aggregate(${sortedDistinct(value, keys, toText, context)}, 'string_agg', ${separator})`
    : context.aggregateWith({ name: "string_agg", args: [toText(value), separator], orderBy });
  return isBinary ? `from_hex(${joined})` : nativeCast(joined, STRING);
}

function sortedDistinct(value: Sql, keys: readonly Sql[], toText: (part: Sql) => string, context: SqlContext): string {
  if (keys.some((key) => `${key}` !== `${value}`)) {
    const message = "With DISTINCT, listagg can be ordered only by the value that it joins.";
    throw new QueryError("INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT", message);
  }
  if (keys.length > 0 && (isFloating(value.dataType) || value.dataType.kind === "timestamp")) {
    const message = `Values of ${sqlTypeName(value.dataType)} and their texts are not distinct alike. Cast them to text first.`;
    throw new QueryError("INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST", message);
  }
  const direction = context.aggregation.order[0]?.descending ? "DESC" : "ASC";
  const sorted = `list_sort(${context.aggregate("list", value)}, '${direction}')`;
  return mapList(sorted, context, toText, value.dataType);
}

const joining: Omit<Overload, "params"> = {
  returns: computed("string", ([value]) => joinedType(value!.dataType)),
  nullable: true,
  sql: joinSql,
};

export const collectingAggregates: FunctionTable = {
  collect_list: { ...collecting("collect_list", "An array of the values that are not NULL."), aliases: ["array_agg"] },
  collect_set: collecting("collect_set", "An array of the distinct values that are not NULL, in no promised order."),
  listagg: {
    doc: "The values that are not NULL, joined into one string or binary value.",
    aliases: ["string_agg"],
    aggregate: true,
    client: false,
    notation(args, call) {
      const { order } = call;
      const [value, delimiter = "NULL"] = args.slice(0, args.length - order.length);
      const keys = order.map(
        ({ descending, nullsFirst }, position) =>
          `${args.at(position - order.length)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
      );
      const within = keys.length > 0 ? ` WITHIN GROUP (ORDER BY ${keys.join(", ")})` : "";
      return writeCall(within ? "listagg" : call.name, [value!, delimiter], call) + within;
    },
    overloads: [
      {
        ...joining,
        params: { value: joinable, delimiter: optional(constant(joinable), literal(null, VOID)) },
        coerce([value, delimiter]) {
          requireDelimiter(value!.dataType, delimiter!.dataType, constantOf(delimiter!));
          return [value!.dataType, delimiter!.dataType];
        },
      },
      {
        ...joining,
        withinGroup: true,
        params: { value: joinable, delimiterAndKeys: rest(oftenConstant(any), 1) },
        coerce: (args) => args.map(({ dataType }) => requireOrderable(dataType)),
      },
    ],
  },
};
