// The aggregates whose result type depends on how they are called, or that SQL spells with DISTINCT.
import { callColumn, type Column, toExpression, toOperand } from "../column.js";
import type { ArrayOf, NonNullIn, Operand, RefsOf, ValueOf } from "../typing/columns.js";
import { invoke } from "./invoke.js";

interface ExtremeBy {
  <const Value extends Operand, const Key extends Operand>(
    value: Value,
    key: Key,
  ): Column<NonNullIn<ValueOf<Value>> | null, string, RefsOf<Value | Key>>;
  <const Value extends Operand, const Key extends Operand>(
    value: Value,
    key: Key,
    k: number | Column<number>,
  ): Column<ArrayOf<ValueOf<Value>> | null, string, RefsOf<Value | Key>>;
}

/** The value in the row with the greatest key. With `k`, an array of the values in the k such rows, greatest first. */
export const max_by: ExtremeBy = (...args: unknown[]) => invoke("max_by", args);

/** The value in the row with the least key. With `k`, an array of the values in the k such rows, least first. */
export const min_by: ExtremeBy = (...args: unknown[]) => invoke("min_by", args);

interface Join {
  <const Value extends Operand>(value: Value, delimiter: Uint8Array): Column<Uint8Array | null, string, RefsOf<Value>>;
  <const Value extends Operand>(value: Value, delimiter?: Operand): Column<string | null, string, RefsOf<Value>>;
}

function joining(name: string, distinct: boolean): Join {
  return (value: Operand, delimiter?: Operand) =>
    callColumn(name, [toExpression(value), ...(delimiter === undefined ? [] : [toOperand(delimiter)])], distinct);
}

/** The values that are not NULL, joined by a constant delimiter or by nothing. */
export const listagg: Join = /* @__PURE__ */ joining("listagg", false);

/** The distinct values that are not NULL, joined by a constant delimiter or by nothing. */
export const listagg_distinct: Join = /* @__PURE__ */ joining("listagg", true);

/** The same as `listagg`. */
export const string_agg: Join = /* @__PURE__ */ joining("string_agg", false);

/** The same as `listagg_distinct`. */
export const string_agg_distinct: Join = /* @__PURE__ */ joining("string_agg", true);
