// Written by `npm run generate`. Do not edit.

import type { Column } from "../../column.js";
import type { Operand, RefsOf, RefsOfOperand } from "../../typing/columns.js";
import { invoke } from "../invoke.js";

/** The values of the text and attribute nodes that an XPath selects. */
export function xpath<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<(string | null)[] | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath", [xml, path], [1]);
}

/** Whether an XPath is true, or selects a node. */
export function xpath_boolean<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<boolean | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_boolean", [xml, path], [1]);
}

/** An XPath's value as a double. NaN if it is no number. */
export function xpath_double<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_double", [xml, path], [1]);
}

/** An XPath's value as a float. NaN if it is no number. */
export function xpath_float<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_float", [xml, path], [1]);
}

/** An XPath's value as an int. 0 if it is no number. */
export function xpath_int<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_int", [xml, path], [1]);
}

/** An XPath's value as a long. 0 if it is no number. */
export function xpath_long<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_long", [xml, path], [1]);
}

/** An XPath's value as a double. NaN if it is no number. */
export function xpath_number<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_number", [xml, path], [1]);
}

/** An XPath's value as a short. 0 if it is no number. */
export function xpath_short<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<number | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_short", [xml, path], [1]);
}

/** The text of the first node that an XPath selects. */
export function xpath_string<const A extends Operand, const B extends Operand>(
  xml: A,
  path: B,
): Column<string | null, string, RefsOf<A> | RefsOfOperand<B>> {
  return invoke("xpath_string", [xml, path], [1]);
}
