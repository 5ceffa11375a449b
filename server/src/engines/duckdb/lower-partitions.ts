import type { Sql } from "../../functions/core/sql.js";
import type { Expression } from "../../plan/expressions.js";
import type { Repartition } from "../../plan/operators.js";

export function repartitionSql(plan: Repartition, inputSql: string, lower: (expression: Expression) => Sql): string {
  void [plan, lower];
  return inputSql;
}
