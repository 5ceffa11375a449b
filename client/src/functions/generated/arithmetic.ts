// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { CallName, NullIn, Operand, RefsOf, ValueOf } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The number with the opposite sign. */
export function negative<const A extends Operand>(
  value: A,
): Column<number | NullIn<ValueOf<A>>, CallName<"negative", A>, RefsOf<A>> {
  return invoke("negative", [value]);
}
