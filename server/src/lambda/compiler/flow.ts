// Values are expressions that cannot fail. Each way in which the function can fail is kept apart from them, as a guard,
// so no error depends on the order in which the engine computes things, or on whether a value is used.
import type { Expression } from "../../plan/expressions.js";
import type { Script } from "../../plan/scripts.js";
import { type Failure, nullInEncoder } from "./failures.js";
import { refuse, SOURCE, TOO_LARGE } from "./refusal.js";
import { argumentsOf, FALSE, type Terms, TRUE } from "./terms.js";
import { choiceOf, type Definite, type Value, type Violation } from "./values.js";

const MAX_STEPS = 100_000;
const MAX_NESTED_BRANCHES = 200;

export interface Guard {
  /** True for the rows that fail here, unless an earlier guard has stopped them. */
  readonly condition: Expression;
  /** The part of the condition that is not about getting here. */
  readonly cause: Expression;
  readonly failure: Failure;
}

/** Thrown where no row gets any further. */
class DeadEnd extends Error {}
const DEAD_END: DeadEnd = new DeadEnd();

/** Follows a function through all its branches, and knows what holds for the rows that reach the current place. */
export class Flow {
  /** The columns that are read and may not be NULL. As in the sandbox, it does not matter on which branch. */
  readonly requiredColumns = new Map<Expression, Guard>();
  /** In the order that the function meets them. */
  private guards: Guard[] = [];
  /** The conditions that lead here. */
  private path: readonly Expression[] = [];
  private facts = new Map<Expression, boolean>();
  private steps = 0;

  constructor(
    readonly terms: Terms,
    readonly script: Script,
  ) {}

  step(): void {
    if (++this.steps > MAX_STEPS || this.path.length > MAX_NESTED_BRANCHES) refuse(TOO_LARGE);
  }

  /** Notes the current place. The result gives the condition that leads from it to a later place. */
  mark(): () => Expression {
    const { length } = this.path;
    return () => this.terms.and(...this.path.slice(length));
  }

  /** Both sides of a test, each for its own rows, joined into one result. */
  split<Result>(
    test: Expression,
    whenTrue: () => Result,
    whenFalse: () => Result,
    join: (test: Expression, a: Result, b: Result) => Result,
  ): Result {
    this.step();
    const known = this.decide(test);
    if (known !== undefined) return known ? whenTrue() : whenFalse();
    const [a, b] = [this.given(test, whenTrue), this.given(this.terms.not(test), whenFalse)];
    if (a !== undefined && b !== undefined) return join(test, a, b);
    this.assume(test, a !== undefined);
    return a ?? b ?? this.deadEnd();
  }

  branch(test: Expression, whenTrue: () => Value, whenFalse: () => Value): Value {
    return this.split(
      test,
      () => this.narrow(whenTrue()),
      () => this.narrow(whenFalse()),
      choiceOf,
    );
  }

  /** The value that `visit` makes of whichever one this turns out to be. */
  map(value: Value, visit: (value: Definite) => Value): Value {
    return this.cases(value, visit, choiceOf);
  }

  /** The same, as one expression. */
  fold(value: Value, visit: (value: Definite) => Expression): Expression {
    return this.cases(value, visit, (test, a, b) => this.terms.ifElse(test, a, b));
  }

  /** The value, for a place that only the possibilities which pass the test can reach. */
  only(value: Value, isPossible: (value: Definite) => boolean): Value {
    return this.map(value, (each) => (isPossible(each) ? each : this.deadEnd()));
  }

  /** Makes the choices that are decided here. */
  narrow(value: Value): Value {
    const known = value.kind === "choice" ? this.decide(value.test) : undefined;
    return value.kind !== "choice" || known === undefined
      ? value
      : this.narrow(known ? value.whenTrue : value.whenFalse);
  }

  /** Every row that gets here fails. */
  fail(failure: Failure): never {
    const condition = this.terms.and(...this.path.toReversed());
    this.guards.push({ condition, cause: this.path.at(-1) ?? TRUE, failure });
    return this.deadEnd();
  }

  failIf(condition: Expression, failure: Failure): void {
    if (this.decide(condition) === false) return;
    this.given(condition, () => this.fail(failure));
    this.assume(condition, false);
  }

  /** Runs code that is not a branch of the current place, such as a callback, and hands over its guards. */
  apart<Result>(run: () => Result): { result: Result; guards: Guard[] } {
    const outer = { guards: this.guards, path: this.path };
    const guards: Guard[] = (this.guards = []);
    this.path = [];
    const result = this.given(TRUE, run);
    Object.assign(this, outer);
    return { result: result ?? refuse(`${SOURCE} always throws`), guards };
  }

  /** Runs code for the rows that meet a condition. Undefined if none gets through. */
  given<Result>(condition: Expression, run: () => Result): Result | undefined {
    const outer = { path: this.path, facts: this.facts };
    this.path = [...this.path, condition];
    this.facts = new Map(this.facts);
    this.assume(condition, true);
    try {
      return run();
    } catch (error) {
      if (error === DEAD_END) return undefined;
      throw error;
    } finally {
      Object.assign(this, outer);
    }
  }

  private deadEnd(): never {
    throw DEAD_END;
  }

  private cases<Result>(
    value: Value,
    visit: (value: Definite) => Result,
    join: (test: Expression, a: Result, b: Result) => Result,
  ): Result {
    if (value.kind === "violation") return this.violate(value);
    if (value.kind !== "choice") return visit(value);
    const side = (each: Value) => (): Result => this.cases(each, visit, join);
    return this.split(value.test, side(value.whenTrue), side(value.whenFalse), join);
  }

  private violate({ column, path }: Violation): never {
    const failure = nullInEncoder(path);
    if (column.kind !== "attribute") return this.fail(failure);
    const condition = this.terms.isNull(column);
    this.requiredColumns.set(column, { condition, cause: condition, failure });
    return this.deadEnd();
  }

  private assume(condition: Expression, holds: boolean): void {
    const negated = this.terms.negated(condition);
    if (negated !== undefined) return this.assume(negated, !holds);
    this.facts.set(condition, holds);
    for (const part of argumentsOf(condition, holds ? "and" : "or") ?? []) this.assume(part, holds);
  }

  private decide(condition: Expression): boolean | undefined {
    if (condition === TRUE || condition === FALSE) return condition === TRUE;
    const negated = this.terms.negated(condition);
    if (negated !== undefined) {
      const known = this.decide(negated);
      return known === undefined ? undefined : !known;
    }
    const parts = argumentsOf(condition, "and", "or");
    if (parts === undefined || this.facts.has(condition)) return this.facts.get(condition);
    const decisive = argumentsOf(condition, "or") !== undefined;
    const known = parts.map((part) => this.decide(part));
    return known.includes(decisive) ? decisive : known.includes(undefined) ? undefined : !decisive;
  }
}
