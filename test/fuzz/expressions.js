// Random calls of the built-in functions. The server's own tables say what each takes, so a new function is covered.
import { FUNCTIONS } from "../../dist/server/src/functions/catalog.js";
import { overloadsOf } from "../../dist/server/src/functions/core/definition.js";
import { fromWireType } from "../../dist/server/src/plan/type-names.js";
import { sameValues } from "../../dist/server/src/plan/types.js";
import { COLUMNS, KEYWORDS, LITERALS, randomValue } from "./values.js";

/** Their results depend on the moment or the machine, or on an order that SQL leaves open. */
const UNREPEATABLE =
  /^(current_|curdate|now|localtimestamp|(session_)?user|version|unix_timestamp|aes_|try_aes|raise_error|grouping|any_value|first|last(_value)?$|collect_|array_agg|listagg|mode|m(ax|in)_by|approx_count|histogram)/;

/** In Spark, only the Dataset API has these. */
const NOT_IN_SQL = new Set(["product"]);

/** A large number would make these fill the memory. */
const TAKES_A_SIZE =
  /^(repeat|space|[lr]pad|sequence|array_repeat|array_insert|format_number|randstr|b?round|ceil|ceiling|floor)$/;

/** SQL writes a unit of time as a keyword. */
const unquoted = (unit) => /^'(\w+)'$/.exec(unit)?.[1] ?? "minute";

const SYNTAX = {
  "[]": ([container, key]) => `(${container})[${key}]`,
  in: ([value, ...others]) => `(${value} IN (${[...others, "NULL"].slice(0, others.length || 1).join(", ")}))`,
  timestampadd: ([unit, ...others]) => `timestampadd(${unquoted(unit)}, ${others.join(", ")})`,
  timestampdiff: ([unit, ...others]) => `timestampdiff(${unquoted(unit)}, ${others.join(", ")})`,
  when: (args) => `CASE WHEN (${args[0]}) IS NULL THEN ${args[1]} ELSE ${args.at(-1)} END`,
};

function write(name, args) {
  if (SYNTAX[name]) return SYNTAX[name](args);
  if (/^\w/.test(name) && name !== "and" && name !== "or") return `${name}(${args.join(", ")})`;
  return args.length === 1 ? `(${name} ${args[0]})` : `(${args.join(` ${name} `)})`;
}

export function functionNames(pattern, { aggregate }) {
  return [...FUNCTIONS]
    .filter(([name, entry]) => name === entry.name && new RegExp(pattern).test(name) && !UNREPEATABLE.test(name))
    .filter(([name]) => !NOT_IN_SQL.has(name))
    .filter(
      ([, { definition }]) =>
        !(definition.volatile || definition.window || definition.generator) && !!definition.aggregate === aggregate,
    )
    .map(([name]) => name);
}

/** `terms` are the expressions to build on, each `{ sql, type }` with the type in its wire form. */
export function randomCall(name, terms, settings, random) {
  const overload = random.pick(overloadsOf(FUNCTIONS.get(name).definition).filter((each) => !each.withinGroup));
  if (overload === undefined) return undefined;
  const args = [];
  let previous;
  for (const parameter of Object.values(overload.params)) {
    if (parameter.arity === "optional" && random.chance(40)) break;
    for (let left = typeof parameter.arity === "object" ? parameter.arity.min + random.below(3) : 1; left > 0; left--) {
      if (parameter.lambda) {
        const variables = ["x", "y", "z"].slice(0, parameter.lambda.min);
        args.push(
          `(${variables}) -> ${random.pick([variables.at(-1), "x IS NULL", `x > ${variables.at(-1)}`, "n", "flag"])}`.replace(
            "(x)",
            "x",
          ),
        );
        continue;
      }
      // The tables may be wrong about what a function takes, so some arguments ignore them.
      if (!TAKES_A_SIZE.test(name) && random.chance(12)) {
        args.push(random.chance(60) ? random.pick(LITERALS) : random.pick(terms).sql);
        continue;
      }
      const fitting = terms.filter(({ sql, type }) => {
        const accepted = parameter.accept(fromWireType(type), settings);
        const isSize =
          TAKES_A_SIZE.test(name) &&
          /^(byte|short|integer|long)$/.test(accepted?.kind) &&
          (args.length > 0 || /space|sequence/.test(name));
        return accepted && (!isSize || sql === "small") && (!parameter.constant || sql in COLUMNS);
      });
      const exact = fitting.filter(({ type }) =>
        sameValues(parameter.accept(fromWireType(type), settings), fromWireType(type)),
      );
      const alike = exact.filter(({ type }) => JSON.stringify(type) === JSON.stringify(previous?.type));
      const pool =
        alike.length > 0 && random.chance(50) ? alike : exact.length > 0 && random.chance(85) ? exact : fitting;
      if (pool.length === 0) return undefined;
      previous = random.pick(pool);
      const isConstant =
        previous.sql in COLUMNS && (parameter.constant === "required" || random.chance(parameter.text ? 70 : 20));
      const isKeyword = parameter.text && previous.type === "string" && random.chance(70);
      args.push(isKeyword ? random.pick(KEYWORDS) : isConstant ? randomValue(previous.sql, random) : previous.sql);
    }
  }
  return write(name, args);
}

export function randomCast(terms, random) {
  return `${random.pick(["CAST", "TRY_CAST"])}(${random.pick(terms).sql} AS ${random.pick(Object.values(COLUMNS))[0]})`;
}
