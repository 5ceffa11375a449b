// The functions that a row of the server's tables cannot describe.
import { callColumn, Column, columnReference, toExpression, toOperand, toSortKey } from "../column.js";
import type { Dataset } from "../dataset/dataset.js";
import { describeValue, invalidArgument } from "../errors.js";
import type {
  ColumnOrName,
  NameOf,
  NonNullIn,
  NullIn,
  Operand,
  RefsOf,
  RefsOfOperand,
  ValueOf,
  ValueOfOperand,
} from "../typing/columns.js";
import { invoke } from "./invoke.js";

/**
 * The column of this name. Dots reach into structs (`address.city`) and aliased Datasets (`a.id`), backticks quote a
 * name that holds a dot, and `*` is every column.
 */
export function col<Name extends string>(name: Name): Column<ValueOf<Name>, NameOf<Name>, Name> {
  if (typeof name !== "string") throw invalidArgument(`A column's name is a string, and not ${describeValue(name)}.`);
  return new Column(columnReference(name));
}

export { col as column };

/** A constant. A whole number is an int or a long, another number a double, and a `Date` a timestamp. */
export function lit<Value extends Operand>(value: Value): Column<ValueOfOperand<Value>, string, RefsOfOperand<Value>> {
  return new Column(toOperand(value));
}

/** An expression in Spark SQL, such as `expr("delay / 60 AS hours")`. */
export function expr(text: string): Column {
  return new Column({ kind: "sql", text });
}

/** Calls a built-in function by its name. */
export function call_function(name: string, ...args: Operand[]): Column {
  return invoke(name, args);
}

/** Marks a Dataset as small enough to copy to every machine in a join. */
export function broadcast<T>(dataset: Dataset<T>): Dataset<T> {
  return dataset.hint("broadcast");
}

/** For `orderBy`: ascending, with NULLs first. */
export function asc<Key extends ColumnOrName>(key: Key): Column<ValueOf<Key>, string, RefsOf<Key>> {
  return new Column(toSortKey(key).child, {});
}

/** For `orderBy`: descending, with NULLs last. */
export function desc<Key extends ColumnOrName>(key: Key): Column<ValueOf<Key>, string, RefsOf<Key>> {
  return new Column(toSortKey(key).child, { descending: true });
}

export { asc as asc_nulls_first };

/** For `orderBy`: ascending, with NULLs last. */
export function asc_nulls_last<Key extends ColumnOrName>(key: Key): Column<ValueOf<Key>, string, RefsOf<Key>> {
  return new Column(toSortKey(key).child, { nullsFirst: false });
}

/** For `orderBy`: descending, with NULLs first. */
export function desc_nulls_first<Key extends ColumnOrName>(key: Key): Column<ValueOf<Key>, string, RefsOf<Key>> {
  return new Column(toSortKey(key).child, { descending: true, nullsFirst: true });
}

export { desc as desc_nulls_last };

/** The first argument that is not NULL. */
export function coalesce<const First extends Operand[], const Last extends Operand>(
  ...values: [...First, Last]
): Column<NonNullIn<ValueOf<First[number] | Last>> | NullIn<ValueOf<Last>>, string, RefsOf<First[number] | Last>> {
  return invoke("coalesce", values);
}

/** The number of distinct combinations of the arguments in which none is NULL. */
export function count_distinct<const Values extends [Operand, ...Operand[]]>(
  ...values: Values
): Column<number, string, RefsOf<Values[number]>> {
  return callColumn("count", values.map(toExpression), true);
}

export { count_distinct as countDistinct };

/** The sum of the distinct values. */
export function sum_distinct<const Value extends Operand>(value: Value): Column<number | null, string, RefsOf<Value>> {
  return callColumn("sum", [toExpression(value)], true);
}
