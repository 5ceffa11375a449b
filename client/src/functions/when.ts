import type { Expression } from "../../../schema/index.js";
import { callColumn, Column, toOperand } from "../column.js";
import type { AnyColumn, Operand, RefsOfOperand, ValueOfOperand } from "../typing/columns.js";

/** A CASE expression that has no default yet, and so is NULL where no condition holds. */
export class CaseWhen<Value, Refs extends string> extends Column<Value | null, string, Refs> {
  /** Conditions and results, in turn. @internal */
  readonly branches: readonly Expression[];

  /** @internal */
  constructor(branches: readonly Expression[]) {
    super({ kind: "call", name: "when", args: branches });
    this.branches = branches;
  }

  /** Adds a branch, for the rows where no earlier condition is true. */
  when<Condition extends AnyColumn, Result extends Operand>(
    condition: Condition,
    result: Result,
  ): CaseWhen<Value | ValueOfOperand<Result>, Refs | RefsOfOperand<Condition | Result>> {
    return new CaseWhen([...this.branches, toOperand(condition), toOperand(result)]);
  }

  /** The result where no condition is true. */
  otherwise<Result extends Operand>(
    result: Result,
  ): Column<Value | ValueOfOperand<Result>, string, Refs | RefsOfOperand<Result>> {
    return callColumn("when", [...this.branches, toOperand(result)]);
  }
}

/**
 * The result of the first true condition. A string here is a constant.
 *
 * @example
 * F.when(F.col("delay").gt(15), "late").otherwise("on time");
 */
export function when<Condition extends AnyColumn, Result extends Operand>(
  condition: Condition,
  result: Result,
): CaseWhen<ValueOfOperand<Result>, RefsOfOperand<Condition | Result>> {
  return new CaseWhen([toOperand(condition), toOperand(result)]);
}
