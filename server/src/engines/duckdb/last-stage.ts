import type { Data } from "apache-arrow";
import type { Batch } from "../../plan/batch.js";
import { type Expression, withoutAlias } from "../../plan/expressions.js";
import type { FunctionStage, Plan } from "../../plan/operators.js";

type Picker = (batch: Batch) => Data;

/** A function stage whose batches are a plan's result but for the choice of columns, and so need not go through DuckDB. */
export interface LastStage {
  readonly stage: FunctionStage;
  pick(batch: Batch): Batch;
}

export function asLastStage(root: Plan): LastStage | undefined {
  const [stage, columns] = root.kind === "project" ? [root.input, root.columns] : [root, root.output];
  if (stage.kind !== "functionStage") return undefined;

  function pickerOf(expression: Expression): Picker | undefined {
    if (expression.kind === "attribute") {
      const position = stage.output.findIndex(({ id }) => id === expression.id);
      return (batch) => batch.columns[position]!;
    }
    if (expression.kind !== "field" || expression.child.dataType.kind !== "struct" || expression.child.nullable)
      return undefined;
    const struct = pickerOf(expression.child);
    return struct && ((batch) => struct(batch).children[expression.position]!);
  }

  const pickers = columns.map((column) => pickerOf(withoutAlias(column)));
  if (!pickers.every((picker) => picker !== undefined)) return undefined;
  return { stage, pick: (batch) => ({ length: batch.length, columns: pickers.map((picker) => picker(batch)) }) };
}
