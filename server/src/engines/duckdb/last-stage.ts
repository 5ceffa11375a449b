import type { Data } from "apache-arrow";
import type { Batch } from "../../plan/batch.js";
import type { Expression } from "../../plan/expressions.js";
import type { FunctionStage, Plan, Project } from "../../plan/operators.js";

type Picker = (batch: Batch) => Data;

/** Of columns, by id. One that has to be computed has none. */
type Pickers = ReadonlyMap<number, Picker | undefined>;

/** A function stage whose batches are a plan's result but for the choice of columns, and so need not go through DuckDB. */
export interface LastStage {
  readonly stage: FunctionStage;
  pick(batch: Batch): Batch;
}

export function asLastStage(root: Plan): LastStage | undefined {
  const projections: Project[] = [];
  let stage = root;
  for (; stage.kind === "project" || stage.kind === "inOrder"; stage = stage.input)
    if (stage.kind === "project") projections.push(stage);
  if (stage.kind !== "functionStage") return undefined;

  const byId = projections.reduceRight<Pickers>(
    (below, { columns }) => new Map(columns.map((column) => [column.id, pickerOf(column, below)])),
    new Map(stage.output.map(({ id }, position) => [id, (batch) => batch.columns[position]!])),
  );
  const pickers = root.output.map(({ id }) => byId.get(id));
  if (!pickers.every((picker) => picker !== undefined)) return undefined;
  return { stage, pick: (batch) => ({ length: batch.length, columns: pickers.map((picker) => picker(batch)) }) };
}

function pickerOf(expression: Expression, columns: Pickers): Picker | undefined {
  if (expression.kind === "attribute") return columns.get(expression.id);
  if (expression.kind === "alias") return pickerOf(expression.child, columns);
  if (expression.kind !== "field" || expression.child.dataType.kind !== "struct" || expression.child.nullable)
    return undefined;
  const struct = pickerOf(expression.child, columns);
  return struct && ((batch) => struct(batch).children[expression.position]!);
}
