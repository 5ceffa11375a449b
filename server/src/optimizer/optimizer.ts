// The engine has an optimizer of its own, so a rule belongs here only if it does something that the engine cannot.
import type { Plan } from "../plan/operators.js";
import { collapseProject } from "./collapse-project.js";
import { combineUnions } from "./combine-unions.js";
import { eliminateSubqueryAliases } from "./eliminate-subquery-aliases.js";

/** A rule keeps the ids and the order of a plan's output. */
type Rule = (plan: Plan) => Plan;

const RULES: readonly Rule[] = [eliminateSubqueryAliases, collapseProject, combineUnions];

export function optimize(plan: Plan): Plan {
  return RULES.reduce((current, rule) => rule(current), plan);
}
