// Functions and their bodies. A statement gives the value that it returns, or a mark for the rows that go on.
import type * as acorn from "acorn";
import type { Expression } from "../../plan/expressions.js";
import { strictlyEqual } from "./compare.js";
import { truthOf } from "./convert.js";
import type { Flow } from "./flow.js";
import { destructure, namesIn } from "./patterns.js";
import { refuse } from "./refusal.js";
import { Scope } from "./scope.js";
import type { Site } from "./site.js";
import { FALSE, TRUE } from "./terms.js";
import { choiceOf, type FunctionValue, opaque, possibilitiesOf, UNDEFINED, type Value } from "./values.js";

const GOES_ON = opaque("the end of a statement");
const BREAKS = opaque("a break");

const UNSUPPORTED: Readonly<Partial<Record<acorn.Statement["type"], string>>> = {
  ForStatement: "a for loop",
  ForInStatement: "a for loop",
  ForOfStatement: "a for loop",
  WhileStatement: "a while loop",
  DoWhileStatement: "a while loop",
  TryStatement: "a try statement",
  ThrowStatement: "a throw statement",
  ClassDeclaration: "a class",
  LabeledStatement: "a label",
};

export function functionOf(node: acorn.Function, site: Site): FunctionValue {
  if (node.async || node.generator) refuse(`it uses ${node.async ? "an async function" : "a generator"}`);
  if (node.params.some((param) => param.type === "RestElement")) refuse("it has a rest parameter");
  let isRunning = false;
  const call = (args: readonly Value[]): Value => {
    if (isRunning) refuse("it has a function that calls itself");
    isRunning = true;
    try {
      return run(node, args, site);
    } finally {
      isRunning = false;
    }
  };
  return { kind: "function", arity: node.params.length, call };
}

function run(node: acorn.Function, args: readonly Value[], outer: Site): Value {
  // The name of a function expression lies outside its parameters.
  const surroundings = new Scope(outer.flow, outer.scope, "call");
  if (node.type === "FunctionExpression" && node.id) surroundings.declare(node.id.name, true, opaque("itself"));
  const scope = new Scope(outer.flow, surroundings, "block");
  const site = { ...outer, scope };
  for (const name of node.params.flatMap(namesIn)) scope.declare(name, false);
  node.params.forEach((param, position) =>
    destructure(param, args[position] ?? UNDEFINED, "parameter", (name, value) => scope.initialize(name, value), site),
  );
  if (node.body.type !== "BlockStatement") return site.evaluate(node.body, site);

  for (const name of hoistedNames(node.body)) scope.declare(name, false, UNDEFINED);
  return replacing(GOES_ON, UNDEFINED, block(node.body.body, site, true));
}

/** The names that `var` declares. */
function hoistedNames(statement: acorn.Statement | null | undefined): string[] {
  switch (statement?.type) {
    case "VariableDeclaration":
      return statement.kind === "var" ? statement.declarations.flatMap(({ id }) => namesIn(id)) : [];
    case "BlockStatement":
      return statement.body.flatMap(hoistedNames);
    case "IfStatement":
      return [statement.consequent, statement.alternate].flatMap(hoistedNames);
    case "SwitchStatement":
      return statement.cases.flatMap(({ consequent }) => consequent).flatMap(hoistedNames);
    default:
      return [];
  }
}

function replacing(mark: Value, replacement: Value, outcome: Value): Value {
  if (outcome === mark) return replacement;
  if (outcome.kind !== "choice" || !(possibilitiesOf(outcome) as Value[]).includes(mark)) return outcome;
  return choiceOf(
    outcome.test,
    replacing(mark, replacement, outcome.whenTrue),
    replacing(mark, replacement, outcome.whenFalse),
  );
}

function block(statements: readonly acorn.Statement[], outer: Site, isBody: boolean = false): Value {
  const { flow } = outer;
  const scope = new Scope(flow, outer.scope, "block");
  const site = { ...outer, scope };
  for (const statement of statements) {
    if (statement.type === "VariableDeclaration" && statement.kind !== "var") {
      for (const name of statement.declarations.flatMap(({ id }) => namesIn(id)))
        scope.declare(name, statement.kind !== "let");
    } else if (statement.type === "FunctionDeclaration") {
      if (!isBody || scope.has(statement.id.name))
        refuse(`it declares the function ${statement.id.name} in a block, or twice`);
      scope.declare(statement.id.name, true, functionOf(statement, site));
    }
  }
  return sequence(statements, site);
}

function sequence(statements: readonly acorn.Statement[], site: Site): Value {
  for (const [position, statement] of statements.entries()) {
    const outcome = site.flow.narrow(execute(statement, site));
    if (outcome !== GOES_ON) return andThen(outcome, () => sequence(statements.slice(position + 1), site), site.flow);
  }
  return GOES_ON;
}

/** What follows is compiled once, for all the rows that reach it. */
function andThen(outcome: Value, rest: () => Value, flow: Flow): Value {
  const goesOn = (value: Value): Expression => {
    flow.step();
    if (value.kind !== "choice") return value === GOES_ON ? TRUE : FALSE;
    return flow.terms.ifElse(value.test, goesOn(value.whenTrue), goesOn(value.whenFalse));
  };
  const ended = (value: Value): Value => {
    if (value.kind !== "choice" || goesOn(value) === FALSE) return value;
    if (goesOn(value.whenTrue) === TRUE) return ended(value.whenFalse);
    return goesOn(value.whenFalse) === TRUE
      ? ended(value.whenTrue)
      : choiceOf(value.test, ended(value.whenTrue), ended(value.whenFalse));
  };
  return flow.branch(flow.terms.not(goesOn(outcome)), () => ended(outcome), rest);
}

function execute(statement: acorn.Statement, site: Site): Value {
  const { flow, evaluate } = site;
  switch (statement.type) {
    case "ReturnStatement":
      return statement.argument ? evaluate(statement.argument, site) : UNDEFINED;
    case "BlockStatement":
      return block(statement.body, site);
    case "IfStatement": {
      const side = (branch: acorn.Statement | null | undefined) => (): Value =>
        branch ? block([branch], site) : GOES_ON;
      return flow.branch(
        truthOf(evaluate(statement.test, site), flow),
        side(statement.consequent),
        side(statement.alternate),
      );
    }
    case "SwitchStatement":
      return replacing(BREAKS, GOES_ON, chooseCase(statement, site));
    case "BreakStatement":
      return BREAKS;
    case "VariableDeclaration":
      declare(statement, site);
      return GOES_ON;
    case "ExpressionStatement":
      evaluate(statement.expression, site);
      return GOES_ON;
    case "EmptyStatement":
    case "FunctionDeclaration":
      return GOES_ON;
    default:
      return refuse(
        `it has ${UNSUPPORTED[statement.type] ?? `the statement ${site.textOf(statement).split(/\W/, 1)[0]}`}`,
      );
  }
}

function declare({ kind, declarations }: acorn.VariableDeclaration, site: Site): void {
  const { scope } = site;
  if (kind.includes("using")) refuse("it has a using declaration");
  const bind = (name: string, value: Value): void =>
    kind === "var" ? scope.assign(name, value) : scope.initialize(name, value);
  for (const { id, init } of declarations) {
    if (init) destructure(id, site.evaluate(init, site), init, bind, site);
    else if (kind !== "var") destructure(id, UNDEFINED, "part", bind, site);
  }
}

function chooseCase({ discriminant, cases }: acorn.SwitchStatement, site: Site): Value {
  const { flow, evaluate } = site;
  const statements = cases.flatMap(({ consequent }) => consequent);
  if (statements.some(({ type }) => type === "VariableDeclaration" || type === "FunctionDeclaration"))
    refuse("it has a declaration that the cases of a switch share");
  const subject = evaluate(discriminant, site);
  const runFrom = (start: number): Value =>
    start < 0
      ? GOES_ON
      : sequence(
          cases.slice(start).flatMap(({ consequent }) => consequent),
          site,
        );
  const tryFrom = (position: number): Value => {
    if (position === cases.length) return runFrom(cases.findIndex(({ test }) => !test));
    const { test } = cases[position]!;
    const matches = test ? strictlyEqual(subject, evaluate(test, site), flow) : FALSE;
    return flow.branch(
      matches,
      () => runFrom(position),
      () => tryFrom(position + 1),
    );
  };
  return tryFrom(0);
}
