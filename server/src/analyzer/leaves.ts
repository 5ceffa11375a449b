import type * as wire from "../../../schema/index.js";
import { QueryError } from "../plan/errors.js";
import type { Attribute } from "../plan/expressions.js";
import { fromWireSchema } from "../plan/type-names.js";
import { LONG, type StructType } from "../plan/types.js";
import { parseSchema } from "../sql/data-types.js";
import type { Context, Resolved } from "./context.js";

export function resolveRange(range: wire.Range, context: Context): Resolved {
  const [start, end, step] = [toLong(range.start), toLong(range.end), toLong(range.step)];
  if (step === 0n) throw new QueryError("INVALID_ARGUMENT", "The step of a range cannot be 0.");
  const partitions = range.partitions ?? context.environment.defaultPartitions;
  const output = [context.newAttribute({ name: "id", dataType: LONG, nullable: false })];
  return { plan: { kind: "range", start, end, step, partitions, output }, hidden: [] };
}

export function resolveLocal({ schema, arrow }: wire.LocalRelation, context: Context): Resolved {
  const output = newAttributes(fromWireSchema(schema), context);
  return { plan: { kind: "local", arrow, output, origin: context.origin }, hidden: [] };
}

export async function resolveRead(read: wire.Read, context: Context): Promise<Resolved> {
  const given = read.schema?.type === "ddl" ? parseSchema(read.schema.text) : read.schema;
  const { schema, ...source } = await context.environment.openFiles(read, given && fromWireSchema(given));
  const output = newAttributes(schema, context);
  return { plan: { kind: "fileScan", ...source, paths: read.paths, output, origin: context.origin }, hidden: [] };
}

function newAttributes({ fields }: StructType, context: Context): Attribute[] {
  return fields.map((field) => context.newAttribute(field));
}

function toLong(value: wire.Int64): bigint {
  const long = BigInt(value);
  if (BigInt.asIntN(64, long) !== long) throw new QueryError("INVALID_ARGUMENT", `${value} does not fit in a long.`);
  return long;
}
