import type { Expression } from "../plan/expressions.js";
import {
  type Filter,
  filter,
  filterBy,
  type FunctionStage,
  type Limit,
  limit,
  type Plan,
  type Project,
} from "../plan/operators.js";
import { expressionsOf, transformUp } from "../plan/walk.js";
import { childrenOf, conjunctsOf, isFoldable, isVolatile, referencesOf } from "../plan/walk-expression.js";
import { canUpCast } from "../plan/cast-rules.js";

type RowWise = Project | Filter | FunctionStage;

/** These cannot fail, so they may also see rows that a filter below them would have dropped. */
const HARMLESS: ReadonlySet<string> = new Set(
  "= != <=> < <= > >= in between isnull isnotnull not and or startswith".split(" "),
);

/** Moves filters and limits below the function stages that they do not depend on, so that fewer rows are sent. */
export function pushBelowStages(root: Plan): Plan {
  const shared = new Set<Plan>();

  /** `input` with `wrap` applied below its lowest stage that `canPass` leads to. Undefined if it leads to none. */
  function sink(input: Plan, canPass: (plan: RowWise) => boolean, wrap: (plan: Plan) => Plan): Plan | undefined {
    const path: RowWise[] = [];
    for (let plan = input; isRowWise(plan) && !shared.has(plan) && canPass(plan); plan = plan.input) path.push(plan);
    const above = path.slice(0, path.findLastIndex((plan) => plan.kind === "functionStage") + 1);
    if (above.length === 0) return undefined;
    return above.reduceRight<Plan>((below, plan) => ({ ...plan, input: below }), wrap(above.at(-1)!.input));
  }

  function pushFilter(plan: Filter): Plan {
    let { input } = plan;
    const staying = conjunctsOf(plan.condition).filter((condition) => {
      if (!isHarmless(condition)) return true;
      const ids = referencesOf(condition).map(({ id }) => id);
      const hasColumns = (below: RowWise): boolean =>
        ids.every((id) => below.input.output.some((column) => column.id === id));
      const pushed = sink(input, hasColumns, (below) => filter(below, condition));
      input = pushed ?? input;
      return pushed === undefined;
    });
    return input === plan.input ? plan : filterBy(input, staying);
  }

  function pushLimit(plan: Limit): Plan {
    const { count, offset } = plan;
    if (count === undefined) return plan;
    const input = sink(
      plan.input,
      ({ kind }) => kind !== "filter",
      (below) => limit(below, count + offset),
    );
    return input === undefined ? plan : { ...plan, input };
  }

  return transformUp(root, (plan, { original, isShared }) => {
    const result = plan.kind === "filter" ? pushFilter(plan) : plan.kind === "limit" ? pushLimit(plan) : plan;
    if (isShared(original)) shared.add(result);
    return result;
  });
}

/** Whether what it does with a row is the same whichever rows came before. */
function isRowWise(plan: Plan): plan is RowWise {
  if (plan.kind === "functionStage") return plan.task.kind === "call" || plan.task.kind === "finish";
  return (plan.kind === "project" || plan.kind === "filter") && !expressionsOf(plan).some(isVolatile);
}

function isHarmless(node: Expression): boolean {
  if (node.kind === "attribute" || isFoldable(node)) return true;
  const isSafe =
    node.kind === "call"
      ? HARMLESS.has(node.name)
      : node.kind === "cast" && canUpCast(node.child.dataType, node.dataType);
  return isSafe && childrenOf(node).every(isHarmless);
}
