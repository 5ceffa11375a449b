import type { Builder } from "../../plan/builder.js";
import { cast } from "../../plan/cast-rules.js";
import { type Expression, type Lambda, type Literal, literal, type Variable } from "../../plan/expressions.js";
import { typeName } from "../../plan/type-names.js";
import {
  arrayOf,
  BOOLEAN,
  type DataType,
  DOUBLE,
  isIntegral,
  isNested,
  LONG,
  sameValues,
  STRING,
  type StructType,
} from "../../plan/types.js";
import { childrenOf } from "../../plan/walk-expression.js";
import { refuse, TOO_LARGE } from "./refusal.js";

/** SQL has no sharing, so these count an expression as the tree that it is written as. */
const MAX_SIZE = 1500;
const MAX_RESULT_SIZE = 10_000;
const MAX_DEPTH = 60;

export const TRUE: Expression = literal(true, BOOLEAN);
export const FALSE: Expression = literal(false, BOOLEAN);

/** The arguments of a call of one of these functions. */
export function argumentsOf(expression: Expression, ...names: string[]): readonly Expression[] | undefined {
  return expression.kind === "call" && names.includes(expression.name) ? expression.args : undefined;
}

/** A constant costs the engine little, unless it is long. */
function weightOf(expression: Expression): number {
  return expression.kind === "literal" ? 0.1 + String(expression.value).length / 500 : 1;
}

interface Measure {
  readonly id: number;
  readonly size: number;
  readonly depth: number;
}

/** Builds expressions so that equal ones are one object, and refuses those that grow too large. */
export class Terms {
  private readonly byKey = new Map<string, Expression>();
  private readonly measures = new Map<Expression, Measure>();

  constructor(readonly builder: Builder) {}

  call(name: string, ...args: Expression[]): Expression {
    return this.shared(name, args, () => this.builder.call(name, args));
  }

  literal(value: null | number | bigint | string, type: DataType): Expression {
    const key = `${typeName(type)} ${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
    return this.shared(key, [], () => literal(value, type));
  }

  boolean(value: boolean): Expression {
    return value ? TRUE : FALSE;
  }

  long(value: number): Expression {
    return this.literal(BigInt(value), LONG);
  }

  double(value: number): Expression {
    // DuckDB would take `x * 0` and `x * -0` for one expression.
    if (value === 0 && this.byKey.has(`double number ${Object.is(value, 0) ? "-0" : "0"}:`))
      refuse("it has both 0 and -0 as constants");
    return this.literal(value, DOUBLE);
  }

  string(value: string): Expression {
    if (/\p{Surrogate}/u.test(value)) refuse("it has a string with half of a surrogate pair");
    return this.literal(value, STRING);
  }

  /** One literal of several. */
  array(literals: readonly Expression[], type: DataType): Expression {
    const items = literals.map((each) => (each as Literal).value);
    return this.shared(`array ${typeName(type)}`, literals, () => literal(items, arrayOf(type, false)));
  }

  /** A cast between numbers that never fails: a whole number that does not fit gives NULL. */
  cast(child: Expression, to: DataType): Expression {
    if (sameValues(child.dataType, to)) return child;
    const mode = isIntegral(to) && to.kind !== "long" ? "try" : "ansi";
    return this.shared(`cast ${typeName(to)}`, [child], () => cast(child, to, mode, undefined));
  }

  field(child: Expression, position: number): Expression {
    return this.adopt({ kind: "field", child, position, ...(child.dataType as StructType).fields[position]! });
  }

  /** Makes a struct's field, which was built elsewhere, the one object that it is here. */
  adopt(expression: Expression): Expression {
    if (expression.kind !== "field") return expression;
    return this.shared(`field ${expression.position}`, [expression.child], () => expression);
  }

  variable(name: string, dataType: DataType, nullable: boolean): Variable {
    return { kind: "variable", id: this.builder.newId(), name, dataType, nullable };
  }

  lambda(params: readonly Variable[], body: Expression): Lambda {
    return { kind: "lambda", params, body, dataType: body.dataType, nullable: body.nullable };
  }

  isNull(value: Expression): Expression {
    return this.call("isnull", value);
  }

  not(condition: Expression): Expression {
    if (condition === TRUE || condition === FALSE) return condition === TRUE ? FALSE : TRUE;
    // `x !== 1` on a nullable column. A scan tests `x IS NULL OR x != 1` a tenth faster than the negation of an AND.
    const [first, second] = argumentsOf(condition, "and") ?? [];
    if (first && second && argumentsOf(first, "isnotnull")) return this.or(this.not(first), this.not(second));
    const [nullable] = argumentsOf(condition, "isnull") ?? [];
    return nullable ? this.call("isnotnull", nullable) : (this.negated(condition) ?? this.call("not", condition));
  }

  /** What a condition is the negation of, if it is written as one. */
  negated(condition: Expression): Expression | undefined {
    const [present] = argumentsOf(condition, "isnotnull") ?? [];
    return present ? this.isNull(present) : argumentsOf(condition, "not")?.[0];
  }

  and(...conditions: Expression[]): Expression {
    return this.connect("and", TRUE, conditions);
  }

  or(...conditions: Expression[]): Expression {
    return this.connect("or", FALSE, conditions);
  }

  ifElse(test: Expression, a: Expression, b: Expression): Expression {
    if (a === b || test === TRUE) return a;
    if (test === FALSE) return b;
    if (a === TRUE) return this.or(test, b);
    if (a === FALSE) return this.and(this.not(test), b);
    if (b === TRUE) return this.or(this.not(test), a);
    if (b === FALSE) return this.and(test, a);
    if (argumentsOf(test, "isnotnull")) return this.ifElse(this.not(test), b, a);
    if (argumentsOf(test, "isnull")?.[0] === b) {
      if (a.kind === "literal" && a.value === null) return b;
      if (!isNested(b.dataType)) return this.call("coalesce", b, a);
    }
    const later = argumentsOf(b, "when");
    return this.call("when", test, a, ...(later !== undefined && later.length % 2 === 1 ? later : [b]));
  }

  /** A whole result may be a wide record, so it has a higher limit than any part. */
  bounded(result: Expression): Expression {
    return this.measure(result).size > MAX_RESULT_SIZE ? refuse(TOO_LARGE) : result;
  }

  /** An expression from outside is not ours to bound. */
  admit(expression: Expression): void {
    this.measures.set(expression, { id: this.measures.size, size: 1, depth: 1 });
  }

  private connect(name: "and" | "or", neutral: Expression, conditions: readonly Expression[]): Expression {
    const operands = [...new Set(conditions)].filter((condition) => condition !== neutral);
    if (operands.includes(this.not(neutral))) return this.not(neutral);
    if (operands.length < 2) return operands[0] ?? neutral;
    const middle = Math.ceil(operands.length / 2);
    const halves = [operands.slice(0, middle), operands.slice(middle)];
    return this.call(name, ...halves.map((half) => this.connect(name, neutral, half)));
  }

  private shared(label: string, children: readonly Expression[], build: () => Expression): Expression {
    const key = `${label}:${children.map((child) => this.measure(child).id).join()}`;
    let expression = this.byKey.get(key);
    if (expression === undefined) this.byKey.set(key, (expression = build()));
    const { size, depth } = this.measure(expression);
    return size > MAX_SIZE || depth > MAX_DEPTH ? refuse(TOO_LARGE) : expression;
  }

  private measure(expression: Expression): Measure {
    let measure = this.measures.get(expression);
    if (measure === undefined) {
      const children = childrenOf(expression).map((child) => this.measure(child));
      measure = {
        id: this.measures.size,
        size: children.reduce((sum, child) => sum + child.size, weightOf(expression)),
        depth: children.reduce((deepest, child) => Math.max(deepest, child.depth + 1), 1),
      };
      this.measures.set(expression, measure);
    }
    return measure;
  }
}
