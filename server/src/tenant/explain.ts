import type * as wire from "../../../schema/index.js";
import type { Engine } from "../engines/engine.js";
import { optimize } from "../optimizer/optimizer.js";
import type { Builder } from "../plan/builder.js";
import { estimateSizes, formatBytes } from "../plan/estimates.js";
import type { Plan } from "../plan/operators.js";
import { describeOperator, printPlan } from "../plan/print-plan.js";
import { describeFunctions } from "../plan/print-scripts.js";
import { printTree } from "../plan/print-tree.js";
import { printUnresolved } from "../plan/print-unresolved.js";

import { typeName } from "../plan/type-names.js";
import { subplansOf } from "../plan/walk.js";
import { planPhysical } from "../planner/planner.js";
import { printFormattedPlan, printPhysicalPlan } from "../planner/print-physical.js";
import { parseQueryText } from "../sql/statements.js";

export function explain(
  unresolved: wire.Plan,
  analyzed: Plan,
  mode: wire.ExplainMode,
  builder: Builder,
  engine: Engine,
): string {
  const functions = describeFunctions(analyzed);
  const functionsSection = functions.length > 0 ? `== JavaScript Functions ==\n${functions.join("\n")}\n\n` : "";
  return explainPlans(unresolved, analyzed, mode, builder, engine) + functionsSection;
}

function explainPlans(
  unresolved: wire.Plan,
  analyzed: Plan,
  mode: wire.ExplainMode,
  builder: Builder,
  engine: Engine,
): string {
  const optimized = optimize(analyzed, builder);
  const physical = planPhysical(optimized, builder);
  const physicalSection = `== Physical Plan ==\n${(mode === "formatted" ? printFormattedPlan : printPhysicalPlan)(physical)}`;
  switch (mode) {
    case "simple":
    case "formatted":
      return `${physicalSection}\n`;
    case "codegen":
      return `== Generated Code ==\n${engine.generatedCode(physical)}\n`;
    case "cost": {
      const sizes = estimateSizes(optimized);
      const describe = (plan: Plan): string =>
        `${describeOperator(plan)}, Statistics(sizeInBytes=${formatBytes(sizes.get(plan)!)})`;
      return `== Optimized Logical Plan ==\n${printTree(optimized, subplansOf, describe)}\n${physicalSection}\n`;
    }
    case "extended": {
      const parsed = printUnresolved(unresolved, engine.defaultPartitions, ({ text, params }) =>
        parseQueryText(text, params),
      );
      const columns = analyzed.output.map(({ name, dataType }) => `${name}: ${typeName(dataType)}`).join(", ");
      return [
        `== Parsed Logical Plan ==\n${parsed}`,
        `== Analyzed Logical Plan ==\n${columns}\n${printPlan(analyzed)}`,
        `== Optimized Logical Plan ==\n${printPlan(optimized)}`,
        `${physicalSection}\n`,
      ].join("\n");
    }
  }
}
