// The tables of a WITH. A recursive one is a first query, UNION ALL, and a step that reads the rows of the step before.
import type * as wire from "../../../schema/index.js";
import { commonType } from "../plan/coercion.js";
import { QueryError } from "../plan/errors.js";
import { quoteName } from "../plan/names.js";
import type { Plan, RecursionScan } from "../plan/operators.js";
import { sqlTypeName } from "../plan/type-names.js";
import { inputsOf, postOrder, subplansOf } from "../plan/walk.js";
import type { Context } from "./context.js";
import { castColumns } from "./set-operations.js";

type Tables = ReadonlyMap<string, Plan>;

/** Adds the tables of a WITH to those around it. Each sees the ones before it. */
export function defineTables(
  definitions: readonly wire.NamedPlan[],
  around: Tables | undefined,
  context: Context,
): Tables {
  const tables = new Map(around);
  for (const table of definitions) {
    const plan = resolveRecursion(table, tables, context) ?? context.nested(table.plan, { tables }).plan;
    tables.set(table.name.toLowerCase(), plan);
  }
  return tables;
}

/** Undefined if the table does not read itself. */
function resolveRecursion(
  table: wire.NamedPlan,
  tables: Tables,
  context: Context,
  givenNames?: readonly string[],
): Plan | undefined {
  const { name, plan, maxRecursionLevel: maxLevel } = table;
  if (maxLevel === undefined) return undefined;
  const union = plan.at(-1)!.relation;
  if (union.kind === "toDF" && union.input === plan.at(-2)?.id)
    return resolveRecursion({ ...table, plan: plan.slice(0, -1) }, tables, context, givenNames ?? union.names);
  if (union.kind === "with")
    return resolveRecursion(
      { ...table, plan: union.body },
      defineTables(union.tables, tables, context),
      context,
      givenNames,
    );
  if (union.kind !== "setOperation" || union.operator !== "union") return undefined;
  const resolveUpTo = (last: wire.NodeId, visible: Tables): Plan =>
    context.nested(plan.slice(0, plan.findIndex(({ id }) => id === last) + 1 || undefined), { tables: visible }).plan;

  const anchor = resolveUpTo(union.left, tables);
  const names = givenNames ?? anchor.output.map((column) => column.name);
  const requireWidth = (width: number): void => {
    if (width === anchor.output.length) return;
    const message = `${quoteName(name)} starts with ${anchor.output.length} column(s), and cannot also have ${width}.`;
    throw new QueryError("NUM_COLUMNS_MISMATCH", message);
  };
  requireWidth(names.length);
  const columns = anchor.output.map(({ dataType }, position) =>
    context.newAttribute({ name: names[position]!, dataType, nullable: true }),
  );
  const scan: RecursionScan = { kind: "recursionScan", id: context.newId(), output: columns };
  const step = resolveUpTo(union.right, new Map(tables).set(name.toLowerCase(), scan));
  if (!reads(step, scan)) return undefined;
  if (!union.all) {
    throw new QueryError(
      "UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE",
      `${quoteName(name)} reads itself, so it needs UNION ALL.`,
    );
  }
  requireWidth(step.output.length);

  const output = columns.map((column, position) => {
    const [first, next] = [anchor.output[position]!, step.output[position]!];
    const common = commonType([first.dataType, next.dataType], context.settings);
    if (common === undefined || sqlTypeName(common) !== sqlTypeName(first.dataType)) {
      const message = `${quoteName(column.name)} starts as ${sqlTypeName(first.dataType)}, which cannot hold the ${sqlTypeName(next.dataType)} of later rows. Cast one of them.`;
      throw new QueryError("CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE", message);
    }
    return { ...column, dataType: common, nullable: first.nullable || next.nullable };
  });
  const types = output.map(({ dataType }) => dataType);
  const [left, right] = [castColumns(anchor, types, context), castColumns(step, types, context)];
  return { kind: "recursion", id: scan.id, left, right, maxLevel, output };
}

/** Whether the step reads the scan. It may do so only where more rows in give more rows out. */
function reads(step: Plan, scan: RecursionScan): boolean {
  const readers = new Set<Plan>([scan]);
  for (const plan of postOrder(step, subplansOf)) {
    const inputs = subplansOf(plan).filter((each) => readers.has(each));
    if (inputs.length === 0) continue;
    if (!inputs.every((input) => canRecurseThrough(plan, input))) {
      const message =
        "A recursive table cannot read itself in a subquery, under an aggregate, or on the optional side of a join.";
      throw new QueryError("INVALID_RECURSIVE_REFERENCE.PLACE", message);
    }
    readers.add(plan);
  }
  return readers.has(step);
}

function canRecurseThrough(plan: Plan, input: Plan): boolean {
  if (plan.kind === "aggregate" || !inputsOf(plan).includes(input)) return false;
  if (plan.kind !== "join" || plan.joinType === "inner" || plan.joinType === "cross") return true;
  return plan.joinType !== "fullOuter" && input === (plan.joinType === "rightOuter" ? plan.right : plan.left);
}
