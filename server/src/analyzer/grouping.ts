import { QueryError } from "../plan/errors.js";
import {
  type Alias,
  type Attribute,
  type Call,
  type Expression,
  type NamedExpression,
  toAttribute,
} from "../plan/expressions.js";
import { aggregate, type Aggregate } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import { semanticKey } from "../plan/semantic-key.js";
import { childrenOf, contains, findAll, isAggregate, isVolatile, isWindow, rewrite } from "../plan/walk-expression.js";
import type { Context } from "./context.js";

type Base = Pick<Aggregate, "input" | "keys" | "aggregates" | "groupingSets">;

/** An Aggregate under construction. It gains an aggregate for each new one in the expressions that are bound to it. */
export class Grouping {
  private readonly aggregates: Alias[];
  private readonly outputs = new Map<string, Attribute>();

  constructor(
    private readonly base: Base,
    private readonly context: Context,
  ) {
    this.aggregates = [...base.aggregates];
    const { output } = this.toPlan();
    [...base.keys, ...base.aggregates].forEach((named, index) => this.outputs.set(semanticKey(named), output[index]!));
  }

  /** Rewrites an expression over the input's rows as one over the groups. `onOther` sees each column that is no key. */
  bind(
    expression: Expression,
    onOther: (column: Attribute) => void = (column) => this.rejectUngrouped(column),
  ): Expression {
    return rewrite(expression, (node) => {
      if (node.kind === "alias" || node.kind === "literal") return undefined;
      const output = this.outputs.get(semanticKey(node));
      if (output !== undefined)
        return node.kind === "attribute" && node.id === output.id ? { ...node, nullable: output.nullable } : output;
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
    const { input, keys, groupingSets } = this.base;
    return aggregate(input, keys, this.aggregates, groupingSets);
  }

  private add(named: Alias): Attribute {
    const call = named.child as Call;
    if (childrenOf(call).some((arg) => contains(arg, isWindow))) {
      throw new QueryError(
        "WINDOW_FUNCTION_INSIDE_AGGREGATE_FUNCTION",
        `"${prettyName(call)}" has a window inside it. Select that first.`,
      );
    }
    if (childrenOf(call).some(isVolatile)) {
      const message = `"${prettyName(call)}" has a random value inside it. Select that first.`;
      throw new QueryError("AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION", message);
    }
    const [inner] = childrenOf(call).flatMap((arg) => findAll(arg, isAggregate));
    if (inner !== undefined) {
      const message = `"${prettyName(call)}" has the aggregate "${prettyName(inner)}" inside it. Aggregate in two steps.`;
      throw new QueryError("NESTED_AGGREGATE_FUNCTION", message);
    }
    this.aggregates.push(call.name.startsWith("grouping") ? { ...named, child: this.overKeys(call) } : named);
    this.outputs.set(semanticKey(call), toAttribute(named));
    return toAttribute(named);
  }

  /** The arguments of `grouping` and `grouping_id` name keys, and are not computed. */
  private overKeys(call: Call): Call {
    const { keys, groupingSets } = this.base;
    if (groupingSets === undefined) {
      throw new QueryError("UNSUPPORTED_GROUPING_EXPRESSION", `${call.name} needs a rollup, a cube or grouping sets.`);
    }
    const asked = call.args.map(semanticKey);
    if (call.name === "grouping_id") {
      if (asked.length === 0 || asked.join() === keys.map(semanticKey).join())
        return { ...call, args: keys.map(toAttribute) };
      throw new QueryError(
        "GROUPING_ID_COLUMN_MISMATCH",
        `"${prettyName(call)}" must list all the keys in order, or none.`,
      );
    }
    const key = keys.find((each) => semanticKey(each) === asked[0]);
    if (key !== undefined) return { ...call, args: [toAttribute(key)] };
    throw new QueryError("GROUPING_COLUMN_MISMATCH", `"${prettyName(call)}" does not name one of the keys.`);
  }

  private rejectUngrouped({ name }: Attribute): never {
    const advice = "Group by it, or put it inside an aggregate function.";
    throw this.base.keys.length === 0
      ? new QueryError("MISSING_GROUP_BY", `The column "${name}" is selected beside an aggregate. ${advice}`)
      : new QueryError("MISSING_AGGREGATION", `The column "${name}" is not one of the grouping keys. ${advice}`);
  }
}
