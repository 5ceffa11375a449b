import { castSql } from "../../functions/cast/cast.js";
import { FUNCTIONS } from "../../functions/catalog.js";
import { constantOf } from "../../functions/constants.js";
import { type Arguments, overloadsOf } from "../../functions/core/definition.js";
import { sqlLiteral, stringLiteral, structField } from "../../functions/core/duckdb-syntax.js";
import { Sql, type SqlContext } from "../../functions/core/sql.js";
import { castModeOf } from "../../plan/cast-rules.js";
import { QueryError } from "../../plan/errors.js";
import type { Call, Cast, Expression, GetField } from "../../plan/expressions.js";
import type { Settings } from "../../plan/settings.js";
import type { ArrayType, DataType } from "../../plan/types.js";
import type { Failures } from "./failures.js";
import type { JsCall, JsCalls } from "./js-functions.js";

/** Longer SQL is computed once, through a lambda. That is slower than a short repeat, and keeps nesting linear. */
const MAX_REPEATED_LENGTH = 600;

export function columnName({ id }: { readonly id: number }): string {
  return `c${id}`;
}

/** Writes expressions as SQL over opaque column names. */
export class ExpressionLowerer {
  private nextVariable = 0;

  constructor(
    private readonly settings: Settings,
    private readonly failures: Failures,
    private readonly jsCalls: JsCalls,
  ) {}

  lower(expression: Expression): Sql {
    const { dataType, nullable } = expression;
    const constant = constantOf(expression);
    if (constant !== undefined) return new Sql(sqlLiteral(constant, dataType), dataType, nullable, constant);
    switch (expression.kind) {
      case "attribute":
        return new Sql(columnName(expression), dataType, nullable);
      case "alias":
        return this.lower(expression.child);
      case "call":
        return new Sql(`(${this.lowerCall(expression)})`, dataType, nullable);
      case "cast":
        return new Sql(`(${this.lowerCast(expression)})`, dataType, nullable);
      case "field":
        return new Sql(this.lowerField(expression), dataType, nullable);
      case "literal":
        throw new Error("A literal is always a constant.");
    }
  }

  /** A context for SQL that is not part of an expression, such as a scan's conversions. */
  context(type: DataType, origin: string | undefined, aggregate?: Call["aggregate"]): SqlContext {
    const { settings, failures } = this;
    const context: SqlContext = {
      settings,
      type,
      fail(errorClass, message, detail) {
        const describe = typeof message === "string" ? (): string => message : message;
        const marker = stringLiteral(failures.mark((text) => new QueryError(errorClass, describe(text), origin)));
        return `error(${detail === undefined ? marker : `concat(${marker}, ${detail})`})`;
      },
      translate: (pattern, errorClass, message) => failures.translate({ pattern, errorClass, message, origin }),
      js: (args, returns, compute) =>
        this.jsCalls.add({ args, returns, compute: compute as JsCall["compute"], origin }),
      let: (value, body) => this.bind([value], ([bound]) => body(bound!)),
      variable: (dataType) => this.variable(dataType),
      cast(value, to, mode = castModeOf(settings)) {
        return new Sql(`(${context.let(value, (bound) => castSql({ value: bound, to, mode, context }))})`, to);
      },
      aggregate: (name, ...args) => `${name}(${aggregate?.distinct ? "DISTINCT " : ""}${args.join(", ")})`,
    };
    return context;
  }

  private lowerCall(call: Call): string {
    const { sql: form } = overloadsOf(FUNCTIONS.get(call.name)!.definition)[call.overload]!;
    const context = this.context(call.dataType, call.origin, call.aggregate);
    const args = call.args.map((arg) => this.lower(arg));
    if (typeof form === "string")
      return call.aggregate ? context.aggregate(form, ...args) : `${form}(${args.join(", ")})`;
    const write = (bound: readonly Sql[]): string => form(bound as Arguments, context);
    // An aggregate cannot be inside a lambda. Aggregates do not nest, so a repeat there does not compound.
    return call.aggregate ? write(args) : this.bind(args, write);
  }

  private lowerCast({ child, dataType, mode, origin }: Cast): string {
    return `${this.context(dataType, origin).cast(this.lower(child), dataType, mode)}`;
  }

  private lowerField({ child, position }: GetField): string {
    const container = this.lower(child);
    if (child.dataType.kind === "struct") return structField(container, position);
    const item = this.variable((child.dataType as ArrayType).element);
    return `list_transform(${container}, lambda ${item}: ${structField(item, position)})`;
  }

  private variable(dataType: DataType): Sql {
    return new Sql(`x${this.nextVariable++}`, dataType);
  }

  /** Writes `body` with a marker for each long value, then puts the value in if it is used once, or else binds it. */
  private bind(values: readonly Sql[], body: (values: readonly Sql[]) => string): string {
    const standIns = values.map((value) =>
      `${value}`.length <= MAX_REPEATED_LENGTH
        ? value
        : new Sql(`\x01${this.nextVariable++}\x01`, value.dataType, value.nullable, value.constant),
    );
    return values.reduce((sql, value, index) => {
      if (standIns[index] === value) return sql;
      const pieces = sql.split(`${standIns[index]!}`);
      if (pieces.length <= 2) return pieces.join(`${value}`);
      const variable = this.variable(value.dataType);
      return `list_transform([${value}], lambda ${variable}: ${pieces.join(`${variable}`)})[1]`;
    }, body(standIns));
  }
}
