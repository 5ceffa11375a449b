// A record that is NULL as a whole cannot be a row. As in Spark, the next function still sees it, so that a `map` may
// give null and a `filter` drop it. Only reading the columns of such a row is an error.
import { type Element, fieldsOf, type NamedElement } from "../../plan/elements.js";
import { literal } from "../../plan/expressions.js";
import { type Plan, project, type Project } from "../../plan/operators.js";
import { STRING } from "../../plan/types.js";
import type { Context } from "../context.js";

/** For the rows that were made of such records: the record, which is the one column of their input. */
const records = new WeakMap<Plan, Element>();

export function isNullableRecord({ expression, shape }: Element): boolean {
  return "fields" in shape && expression.nullable;
}

/** The fields of a record that must be there. `subject` is what the error calls it. */
export function requiredFieldsOf(record: Element, subject: string, context: Context): NamedElement[] {
  if (!record.expression.nullable) return fieldsOf(record);
  const message = `${subject} is null or undefined, which cannot be a row. Drop it with filter((x) => x !== null) as the next step, or put it in an object.`;
  const texts = ["INVALID_EXTERNAL_TYPE", message, "", ""].map((text) => literal(text, STRING));
  const failure = [context.call("isnull", [record.expression]), context.call("$throw", texts)];
  const fields = fieldsOf({ ...record, expression: { ...record.expression, nullable: false } });
  return fields.map((field) => ({ ...field, expression: context.call("$checked", [field.expression, ...failure]) }));
}

/** The fields of the one column of `plan` as columns. */
export function rowsOfRecords(plan: Plan, record: Element, method: string, context: Context): Plan {
  const fields = requiredFieldsOf(record, `A result of \`${method}\``, context);
  const columns = fields.map(({ expression, name }) => context.newAlias(expression, name));
  const rows = project(plan, columns);
  records.set(rows, record);
  return rows;
}

/** The records that these rows were made of, if any. */
export function recordsOfRows(rows: Plan): { plan: Plan; element: Element } | undefined {
  const element = records.get(rows);
  return element && { plan: (rows as Project).input, element };
}

/** The rows that are left of `source`. If `kept` has its records, they become the same columns again. */
export function rowsOfKept(kept: Plan, source: Plan): Plan {
  const record = records.get(source);
  if (record === undefined || kept.output[0]?.id !== (source as Project).input.output[0]!.id) return kept;
  const rows = project(kept, (source as Project).columns);
  records.set(rows, record);
  return rows;
}
