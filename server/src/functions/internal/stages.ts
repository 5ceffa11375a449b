import { BOOLEAN, type DataType, LONG, STRING } from "../../plan/types.js";
import { computed, type FunctionTable } from "../core/definition.js";
import { any, rest } from "../core/parameters.js";

/** Types whose values are equal exactly if their texts are. */
const HAS_EXACT_TEXT: ReadonlySet<DataType["kind"]> = new Set([STRING.kind, BOOLEAN.kind, "integer", "long", "date"]);

/** What plans with users' functions are built from. */
export const stageFunctions: FunctionTable = {
  $position: {
    doc: "The number of rows that came before this one.",
    params: {},
    returns: LONG,
    volatile: true,
    sql: () => "row_number() OVER () - 1",
  },
  $identity: {
    doc: "A text that is the same for two rows exactly if they are in one group by these keys.",
    params: { keys: rest(any, 1) },
    returns: STRING,
    nullable: false,
    sql(keys) {
      if (keys.length === 1 && HAS_EXACT_TEXT.has(keys[0].dataType.kind)) return `coalesce('=' || ${keys[0]}, '')`;
      return `hex(create_sort_key(${keys.map((key) => `${key}, 'ASC NULLS FIRST'`).join(", ")}))`;
    },
  },
  // The analyzer builds these calls itself, since no signature has a lambda after any number of arguments.
  $apply: {
    doc: "What the lambda, which comes last, gives for the other arguments.",
    params: { valuesAndLambda: rest(any, 1) },
    returns: computed("unknown", (args) => args.at(-1)!.dataType),
    sql: (args, context) => `${context.apply(args.at(-1)!, ...args.slice(0, -1))}`,
  },
};
