import type { Builder } from "../plan/builder.js";
import { QueryError } from "../plan/errors.js";
import { type Attribute, type Call, type Expression, toAttribute } from "../plan/expressions.js";
import { functionStage, type Plan, project } from "../plan/operators.js";
import { prettyName } from "../plan/print-expression.js";
import type { ScriptArgument, Task } from "../plan/scripts.js";
import { semanticKey } from "../plan/semantic-key.js";
import { childrenOf, contains, isSandboxed, mapChildren } from "../plan/walk-expression.js";
import { choosesBranch, isBranch, isConditional, leavesOpen } from "./conditionals.js";

/** A boolean column that is true for the rows which reach an expression. Undefined if all do. */
type Guard = Attribute | undefined;

export function isScalarSandboxed(node: Expression): boolean {
  return isSandboxed(node) && node.aggregate === undefined;
}

/** Grows a plan by a stage for each sandboxed UDF in the expressions that it is shown. */
export class FunctionLifter {
  private readonly results = new Map<string, Attribute>();

  constructor(
    public plan: Plan,
    private readonly builder: Builder,
  ) {}

  /** The expression, with columns of `plan` in place of its UDFs. One in a branch is called only for that branch's rows. */
  lift(node: Expression, guard?: Guard): Expression {
    if (!contains(node, isScalarSandboxed)) return node;
    if (node.kind === "window" && node.call.filter !== undefined && contains(node.call, isScalarSandboxed))
      return this.lift({ ...node, call: this.lift(node.call, guard) as Call }, guard);
    if (node.kind !== "call") return mapChildren(node, (child) => this.lift(child, guard));
    if (isScalarSandboxed(node)) return this.liftCall(node, guard);
    if (node.filter !== undefined) {
      const filter = this.store(this.lift(node.filter, guard), guard);
      return { ...node, filter, args: node.args.map((arg) => this.lift(arg, filter)) };
    }
    return { ...node, args: this.liftArguments(node, guard) };
  }

  /** A column that has the expression's value where the guard holds, and NULL elsewhere. */
  store(expression: Expression, guard?: Guard): Attribute {
    if (expression.kind === "attribute" && guard === undefined) return expression;
    const guarded = guard === undefined ? expression : this.builder.call("when", [guard, expression]);
    const column = this.builder.newAlias(
      guarded,
      "name" in expression && expression.kind !== "call" ? expression.name : prettyName(expression),
    );
    this.plan = project(this.plan, [...this.plan.output, column]);
    return toAttribute(column);
  }

  argumentsOf({ args, sandboxed }: Call, guard: Guard): ScriptArgument[] {
    return args.map((arg, index) => ({
      column: this.store(this.lift(arg, guard), guard),
      shape: sandboxed!.shapes[index]!,
    }));
  }

  addStage(task: Task, result: Attribute): Attribute {
    this.plan = functionStage(this.plan, task, result);
    return result;
  }

  private liftCall(call: Call, when: Guard): Attribute {
    const { sandboxed } = call;
    if (sandboxed === undefined || !("script" in sandboxed)) throw new Error("Only a scalar function is lifted.");
    if (usesParameterOfLambda(call)) {
      throw new QueryError(
        "UNSUPPORTED_FEATURE.LAMBDA_FUNCTION_WITH_UDF",
        `"${prettyName(call)}" cannot be inside a SQL lambda: it runs in the sandbox, because ${call.report!.reason}. Give it the whole array.`,
        call.origin,
      );
    }
    const key = `${when?.id} ${semanticKey(call)}`;
    if (!this.results.has(key)) {
      const args = this.argumentsOf(call, when);
      const nullable = call.nullable || when !== undefined;
      const result = this.builder.newAttribute({ name: prettyName(call), dataType: call.dataType, nullable });
      this.results.set(
        key,
        this.addStage({ kind: "call", script: sandboxed.script, result: sandboxed.result, args, when }, result),
      );
    }
    return this.results.get(key)!;
  }

  /** Conditionals evaluate an argument only if those before it left the result open. */
  private liftArguments(call: Call, guard: Guard): Expression[] {
    const { args } = call;
    if (!isConditional(call) || args.some((arg) => usesParameterOfLambda(arg)))
      return args.map((arg) => this.lift(arg, guard));

    const last = args.findLastIndex((arg) => contains(arg, isScalarSandboxed));
    const lifted: Expression[] = [];
    let [open, chosen] = [guard, guard];
    for (const [index, arg] of args.entries()) {
      if (isBranch(call, index)) {
        lifted.push(this.lift(arg, chosen));
      } else if (index >= last) {
        lifted.push(this.lift(arg, open));
      } else {
        const value = this.store(this.lift(arg, open), open);
        if (isBranch(call, index + 1)) chosen = this.store(choosesBranch(call, value, this.builder), open);
        open = this.store(leavesOpen(call, value, this.builder), open);
        lifted.push(value);
      }
    }
    return lifted;
  }
}

function usesParameterOfLambda(node: Expression, own: readonly number[] = []): boolean {
  if (node.kind === "variable") return !own.includes(node.id);
  const bound = node.kind === "lambda" ? [...own, ...node.params.map(({ id }) => id)] : own;
  return childrenOf(node).some((child) => usesParameterOfLambda(child, bound));
}
