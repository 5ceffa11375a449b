import type { Plan } from "../plan/operators.js";
import { describeOperator, printExpressions } from "../plan/print-plan.js";
import { printList, printTree } from "../plan/print-tree.js";
import { typeName } from "../plan/type-names.js";
import { structOf } from "../plan/types.js";
import { inputsOf } from "../plan/walk.js";
import type { PhysicalPlan } from "./planner.js";

export function printPhysicalPlan({ root, stages }: PhysicalPlan): string {
  const draw = (plan: Plan): string => printTree(plan, inputsOf, describePhysical);
  return [draw(root), ...stages.map((stage) => `Stage ${stage.id} (${stage.mode})\n${draw(stage.root)}`)].join("\n");
}

/** Spark's names, where they differ from the logical ones. The engine picks each join's method and order. */
function describePhysical(plan: Plan): string {
  switch (plan.kind) {
    case "range":
      return `Range (${plan.start}, ${plan.end}, step=${plan.step}, splits=${plan.partitions})`;
    case "local":
      return `LocalTableScan ${printExpressions(plan.output)}`;
    case "fileScan": {
      const details = `Location: ${printList(plan.paths)}, ReadSchema: ${typeName(structOf(plan.output))}`;
      return `FileScan ${plan.format.name} ${printExpressions(plan.output, ",")} ${details}`;
    }
    case "aggregate":
      return `HashAggregate(keys=${printExpressions(plan.keys)}, functions=${printExpressions(plan.aggregates)})`;
    default:
      return describeOperator(plan);
  }
}
