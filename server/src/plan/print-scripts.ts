import type { FunctionStage, TypedStep } from "./operators.js";

export function describeFunctionStage(stage: FunctionStage): string {
  return stage.task.kind;
}

export function describeTypedStep(step: TypedStep): string {
  return step.method;
}
