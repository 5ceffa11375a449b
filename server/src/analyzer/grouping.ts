import { QueryError } from "../plan/errors.js";
import { type Alias, type Attribute, childrenOf, type Expression, findAll, isAggregate } from "../plan/expressions.js";
import { type NamedExpression, rewrite, semanticKey, toAttribute } from "../plan/expressions.js";
import { aggregate, type Aggregate, type Plan } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import type { Context } from "./context.js";

/** An Aggregate under construction. It gains an aggregate for each new one in the expressions that are bound to it. */
export class Grouping {
  private readonly aggregates: Alias[];
  private readonly outputs = new Map<string, Attribute>();

  constructor(
    private readonly input: Plan,
    private readonly keys: readonly NamedExpression[],
    aggregates: readonly Alias[],
    private readonly context: Context,
  ) {
    this.aggregates = [...aggregates];
    for (const named of [...keys, ...aggregates]) this.outputs.set(semanticKey(named), toAttribute(named));
  }

  /** Rewrites an expression over the input's rows as one over the groups. `onOther` sees each column that is no key. */
  bind(
    expression: Expression,
    onOther: (column: Attribute) => void = (column) => this.rejectUngrouped(column),
  ): Expression {
    return rewrite(expression, (node) => {
      if (node.kind === "alias" || node.kind === "literal") return undefined;
      const output = this.outputs.get(semanticKey(node));
      if (output !== undefined) return node.kind === "attribute" && node.id === output.id ? node : output;
      if (isAggregate(node)) return this.add(this.context.newAlias(node, prettyName(node)));
      if (node.kind === "attribute") onOther(node);
      return undefined;
    });
  }

  /** Takes a column that is a new, bare aggregate call as it is. */
  adopt(column: NamedExpression): Attribute | undefined {
    const isNewAggregate =
      column.kind === "alias" && isAggregate(column.child) && !this.outputs.has(semanticKey(column));
    return isNewAggregate ? this.add(column) : undefined;
  }

  toPlan(): Aggregate {
    return aggregate(this.input, this.keys, this.aggregates);
  }

  private add(named: Alias): Attribute {
    const call = named.child;
    const [inner] = childrenOf(call).flatMap((arg) => findAll(arg, isAggregate));
    if (inner !== undefined) {
      const message = `"${prettyName(call)}" has the aggregate "${prettyName(inner)}" inside it. Aggregate in two steps.`;
      throw new QueryError("NESTED_AGGREGATE_FUNCTION", message);
    }
    this.aggregates.push(named);
    this.outputs.set(semanticKey(call), toAttribute(named));
    return toAttribute(named);
  }

  private rejectUngrouped({ name }: Attribute): never {
    const advice = "Group by it, or put it inside an aggregate function.";
    throw this.keys.length === 0
      ? new QueryError("MISSING_GROUP_BY", `The column "${name}" is selected beside an aggregate. ${advice}`)
      : new QueryError("MISSING_AGGREGATION", `The column "${name}" is not one of the grouping keys. ${advice}`);
  }
}
