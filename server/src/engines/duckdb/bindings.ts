import { makeStruct, structField } from "../../functions/core/duckdb-syntax.js";
import { Sql } from "../../functions/core/sql.js";
import type { DataType } from "../../plan/types.js";

// Marks in SQL that is being written. No literal holds these characters, and `withoutMarks` removes them.
const STAND_IN_MARK = "\x01";
export const SUBQUERY_MARK: string = "\x02";
export const VOLATILE_MARK: string = "\x03";

/** Longer SQL is computed once, through a lambda. That is slower than a short repeat, and keeps nesting linear. */
const MAX_REPEATED_LENGTH = 600;

export function withoutMarks(sql: string): string {
  return sql.replaceAll(SUBQUERY_MARK, "").replaceAll(VOLATILE_MARK, "");
}

/** Whether `sql` has a lambda besides those of the values that it was written from. */
export function addsLambda(sql: string, values: readonly Sql[]): boolean {
  const count = (text: string): number => text.split("lambda ").length - 1;
  return count(sql) > count(values.join());
}

/** DuckDB keeps what can fail behind the filters and joins before it, but does not look for that inside a lambda. */
export function withVisibleFailure(sql: string): string {
  return `CASE WHEN random() < 0 THEN error('') ELSE ${sql} END`;
}

/** SQL has no `let`, and a form may use an argument many times. This decides which to compute only once. */
export class Bindings {
  private next = 0;

  variable(dataType: DataType): Sql {
    return new Sql(`x${this.next++}`, dataType);
  }

  /** Writes `body` with a stand-in for each costly value, and then sees how often it used each. */
  bind(values: readonly Sql[], body: (values: readonly Sql[]) => string): string {
    const costly = new Map<string, Sql>();
    const standIns = values.map((value) => {
      const text = `${value}`;
      if (text.length <= MAX_REPEATED_LENGTH && !text.includes(SUBQUERY_MARK) && !text.includes(VOLATILE_MARK))
        return value;
      const name = `${STAND_IN_MARK}${this.next++}${STAND_IN_MARK}`;
      costly.set(name, value);
      return new Sql(name, value.dataType, value.nullable, value.constant, undefined, value.mayFail);
    });

    let sql = body(standIns);
    const uses = [...costly].map(([name, value]) => ({ name, value, count: sql.split(name).length - 1 }));
    const isInLambda = uses.some(({ count }) => count > 1) || sql.includes("lambda ");
    // A subquery cannot be inside a lambda, so one that would be is bound too.
    const bound = uses.filter(
      ({ value, count }) => count > 1 || (count === 1 && isInLambda && `${value}`.includes(SUBQUERY_MARK)),
    );
    const variable = `x${this.next++}`;
    for (const use of uses) {
      const position = bound.indexOf(use);
      sql = sql.split(use.name).join(position < 0 ? `${use.value}` : structField(variable, position));
    }
    return bound.length === 0
      ? sql
      : `list_transform([${makeStruct(bound.map(({ value }) => value))}], lambda ${variable}: ${sql})[1]`;
  }
}
