// Puts a function's guards in front of its result.
import { type Expression, literal } from "../../plan/expressions.js";
import { STRING } from "../../plan/types.js";
import { findAll, referencesOf } from "../../plan/walk-expression.js";
import type { Flow, Guard } from "./flow.js";
import { argumentsOf, conjunctsOf } from "./terms.js";

/** The tests that are NULL, and so not passed, if an operand is. */
const STRICT_TESTS: readonly string[] = ["=", "<", "<=", ">", ">=", "startswith", "endswith", "contains"];

function guarded(value: Expression, guards: readonly Guard[], { terms, script }: Flow): Expression {
  const byCondition = new Map(guards.toReversed().map((guard) => [guard.condition, guard]));
  const branches = guards
    .filter((guard) => byCondition.get(guard.condition) === guard)
    .flatMap(({ condition, failure: { errorClass, before, quoted = terms.string(""), after = "" } }) => {
      const [name, start, end] = [errorClass, `The function \`${script.name}\` ${before}`, after].map((text) =>
        literal(text, STRING),
      );
      const failure = terms.builder.call("$throw", [name!, start!, quoted, end!]);
      return [condition, { ...failure, dataType: value.dataType, origin: script.origin }];
    });
  if (branches.length === 0) return value;
  return { ...terms.call("when", ...branches, value), dataType: value.dataType, nullable: value.nullable };
}

function inputsOf(expression: Expression): number[] {
  return findAll(expression, (node) => node.kind === "attribute" || node.kind === "variable").map(({ id }) => id);
}

function isCopy(expression: Expression): boolean {
  return expression.kind === "field"
    ? isCopy(expression.child)
    : expression.kind === "attribute" || expression.kind === "variable";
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

  const strictOperands = free.flatMap(
    (part) => argumentsOf(part, ...STRICT_TESTS) ?? argumentsOf(part, "in")?.[0] ?? [],
  );
  const pushable = free
    .filter((part) => !argumentsOf(part, "isnotnull")?.some((operand) => strictOperands.includes(operand)))
    .map((part) =>
      terms.or(part, ...referencesOf(part).flatMap((column) => requiredColumns.get(column)?.condition ?? [])),
    );
  return terms.and(...pushable, guarded(terms.and(...others), [...requiredColumns.values(), ...guards], flow));
}
