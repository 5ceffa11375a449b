// Puts a function's guards in front of its result.
import { type Expression, literal } from "../../plan/expressions.js";
import { STRING } from "../../plan/types.js";
import { conjunctsOf, findAll, referencesOf } from "../../plan/walk-expression.js";
import type { Failure } from "./failures.js";
import type { Flow, Guard } from "./flow.js";
import { argumentsOf } from "./terms.js";

const STRICT_TESTS: readonly string[] = ["=", "<", "<=", ">", ">=", "startswith", "endswith", "contains", "$is_unsafe"];

function throwing({ errorClass, before, quoted, after = "" }: Failure, { terms, script }: Flow): Expression {
  const text = (value: string): Expression => literal(value, STRING);
  const args = [text(errorClass), text(`The function \`${script.name}\` ${before}`), quoted ?? text(""), text(after)];
  return { ...terms.builder.call("$throw", args), origin: script.origin };
}

function guarded(value: Expression, guards: readonly Guard[], flow: Flow): Expression {
  const { terms } = flow;
  const failures = new Map<Expression, Failure>();
  for (const guard of guards) {
    const condition = terms.and(...withoutImpliedTests(conjunctsOf(guard.condition)));
    if (!failures.has(condition)) failures.set(condition, guard.failure);
  }
  if (failures.size === 0) return value;
  const branches = [...failures].flatMap(([condition, failure]) => [condition, throwing(failure, flow)]);
  // The last failure needs no condition, since one of them holds.
  return terms.builder.call("$checked", [value, terms.or(...failures.keys()), ...branches.toSpliced(-2, 1)]);
}

/** The operands whose NULL keeps a condition from being true. */
function strictOperandsOf(condition: Expression): readonly Expression[] {
  return argumentsOf(condition, ...STRICT_TESTS) ?? argumentsOf(condition, "in")?.slice(0, 1) ?? [];
}

/** Where NULL counts as false, `x IS NOT NULL` adds nothing to `x > 1`. */
function withoutImpliedTests(conjuncts: readonly Expression[]): Expression[] {
  const operands = new Set(conjuncts.flatMap(strictOperandsOf));
  return conjuncts.filter((part) => !argumentsOf(part, "isnotnull")?.some((operand) => operands.has(operand)));
}

function inputsOf(expression: Expression): number[] {
  return findAll(expression, (node) => node.kind === "attribute" || node.kind === "variable").map(({ id }) => id);
}

function isCopy({ kind }: Expression): boolean {
  return kind === "attribute" || kind === "variable";
}

/**
 * A record's fields become columns, of which a query may use any. So a guard goes to each field that is computed from
 * the data which it tests, and to one field if there is no such.
 */
export function guardValue(value: Expression, ownGuards: readonly Guard[], flow: Flow): Expression {
  const guards = [...flow.requiredColumns.values(), ...ownGuards];
  if (value.kind !== "call" || value.name !== "named_struct" || guards.length === 0)
    return guarded(value, guards, flow);

  const fields = value.args.filter((_, position) => position % 2 === 1);
  const inputs = fields.map((field) => new Set(isCopy(field) ? [] : inputsOf(field)));
  const firstComputed = Math.max(
    fields.findIndex((field) => !isCopy(field)),
    0,
  );
  const guardsOfField = fields.map((): Guard[] => []);
  for (const guard of guards) {
    const tested = inputsOf(guard.cause);
    const positions = fields.flatMap((_, position) => (tested.some((id) => inputs[position]!.has(id)) ? position : []));
    for (const position of positions.length > 0 ? positions : [firstComputed]) guardsOfField[position]!.push(guard);
  }
  const args = value.args.map((arg, position) =>
    position % 2 === 0 ? arg : guarded(arg, guardsOfField[position >> 1]!, flow),
  );
  return { ...value, args };
}

/**
 * A part of the condition that holds wherever the function throws stays a conjunct of its own, which the engine can
 * push into a scan. It lets a NULL of a required column pass, so that the check after it sees the row.
 */
export function guardCondition(condition: Expression, guards: readonly Guard[], flow: Flow): Expression {
  const { terms, requiredColumns } = flow;
  const implied = guards.map((guard) => new Set(conjunctsOf(guard.condition)));
  const parts = conjunctsOf(condition);
  const free = parts.filter((part) => implied.every((conjuncts) => conjuncts.has(part)));
  const others = parts.filter((part) => !free.includes(part));

  const byNullTest = new Map<Expression, Expression[]>();
  for (const part of withoutImpliedTests(free)) {
    const hasNull = terms.or(...referencesOf(part).flatMap((column) => requiredColumns.get(column)?.condition ?? []));
    byNullTest.set(hasNull, [...(byNullTest.get(hasNull) ?? []), part]);
  }
  const pushable = [...byNullTest].map(([hasNull, group]) => terms.or(terms.and(...group), hasNull));
  const checks =
    guards.length > 0
      ? [guarded(terms.and(...others), [...requiredColumns.values(), ...guards], flow)]
      : [...requiredColumns].map(([column, { failure }]) => terms.call("$required", column, throwing(failure, flow)));
  return terms.and(...pushable, ...checks);
}
