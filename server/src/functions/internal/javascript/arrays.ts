import { type ArrayType, LONG } from "../../../plan/types.js";
import { computed, type FunctionTable, sameAs } from "../../core/definition.js";
import { nativeCast } from "../../core/duckdb-syntax.js";
import type { Sql } from "../../core/sql.js";
import { unless } from "../../tables/string/forms.js";
import { method, operation, property } from "./operation.js";

/** A negative offset counts from the end. */
function fromStart(offset: Sql, sequence: Sql): string {
  const isNegative = typeof offset.constant === "bigint" ? offset.constant < 0n : `${offset} < 0`;
  return `(${unless(isNegative, `greatest(length(${sequence}) + ${offset}, 0)`, offset)})`;
}

export const arrayOperations: FunctionTable = {
  $size: operation(property("length"), LONG, "The length of an array, or of units.", "length"),
  $item: {
    ...operation(
      ([list, index]) => `${list}[${index}]`,
      computed("unknown", ([list]) => (list!.dataType as ArrayType).element),
      "The item at a result of $offset, counted from 0.",
      ([list, index], { type }) => nativeCast(`list_extract(${list}, ${index} + 1)`, type),
    ),
    nullable: true,
  },
  $index_of: operation(method("indexOf"), LONG, "Where an array first has a value, or -1.", ([list, value]) => {
    return `CAST(coalesce(list_position(${list}, ${value}), 0) AS BIGINT) - 1`;
  }),
  $subsequence: operation(
    method("slice"),
    sameAs(0),
    "The part of an array, or of units, between two results of $offset.",
    ([sequence, start, end], { type }) => {
      const [from, to] = [fromStart(start, sequence), fromStart(end, sequence)];
      return type.kind === "string"
        ? `substring(${sequence}, ${from} + 1, greatest(${to} - ${from}, 0))`
        : nativeCast(`list_slice(${sequence}, ${from} + 1, ${to})`, type);
    },
  ),
};
