import { constantOf } from "../functions/constants.js";
import { type Expression, type Literal, literal } from "../plan/expressions.js";
import { ONE_ROW, project } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import { semanticKey } from "../plan/semantic-key.js";
import { isFoldable } from "../plan/walk-expression.js";
import type { Context } from "./context.js";

/** The value of an expression that does not depend on any row. The engine computes it, so it is never a second opinion. */
export function fold(expression: Expression, context: Context): Literal | undefined {
  if (expression.kind === "literal") return expression;
  if (!isFoldable(expression)) return undefined;
  const evaluate = (): Promise<Literal["value"][][]> =>
    context.environment.evaluate(project(ONE_ROW, [context.newAlias(expression, "value")]));
  const value = constantOf(expression) ?? context.pass.waitFor(semanticKey(expression), evaluate)[0]![0]!;
  return { ...literal(value, expression.dataType), nullable: expression.nullable, spelling: prettyName(expression) };
}
