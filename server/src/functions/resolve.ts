import { coerce } from "../plan/coercion.js";
import { QueryError } from "../plan/errors.js";
import type { Call, Expression } from "../plan/expressions.js";
import { closestNames, quoteName } from "../plan/names.js";
import { prettyName } from "../plan/print-expression.js";
import type { Settings } from "../plan/settings.js";
import { sqlTypeName } from "../plan/type-names.js";
import { type DataType, sameValues } from "../plan/types.js";
import { type CatalogEntry, FUNCTIONS } from "./catalog.js";
import { type Overload, overloadsOf } from "./core/definition.js";
import { listTypes, Mismatch, mismatch } from "./core/mismatch.js";
import type { Parameter } from "./core/parameters.js";

export interface CallSite {
  readonly settings: Settings;
  readonly origin: string | undefined;
}

/** Picks a function's overload, casts the arguments to it, and works out the result's type. */
export function resolveCall(
  name: string,
  args: readonly Expression[],
  site: CallSite,
  distinct: boolean = false,
): Call {
  const { name: canonicalName, definition } = lookUp(name);
  if (distinct && !definition.aggregate) {
    throw new QueryError("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", `${name} does not take DISTINCT.`);
  }
  const overloads = overloadsOf(definition);
  requireArity(name, overloads, args.length);
  const write = (texts: readonly string[]): string =>
    definition.notation?.(texts, name.toLowerCase()) ??
    `${name.toLowerCase()}(${distinct ? "DISTINCT " : ""}${texts.join(", ")})`;

  try {
    const { settings, origin } = site;
    const { overload, types } = chooseOverload(overloads, args, settings);
    const coerced = args.map((arg, index) => coerce(arg, types[index]!, settings, origin));
    const { returns, nullable = coerced.some((arg) => arg.nullable) } = overload;
    return {
      kind: "call",
      name: canonicalName,
      overload: overloads.indexOf(overload),
      args: coerced,
      dataType: "kind" in returns ? returns : returns.type(coerced, settings),
      nullable: typeof nullable === "boolean" ? nullable : nullable(coerced, settings),
      notation: toNotation(write, args.length),
      aggregate: definition.aggregate && { distinct },
      origin,
    };
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new QueryError(error.errorClass, `Cannot resolve "${write(args.map(prettyName))}": ${error.message}.`);
  }
}

function lookUp(name: string): CatalogEntry {
  const entry = FUNCTIONS.get(name.toLowerCase());
  if (entry !== undefined) return entry;
  const suggestions = closestNames(name, FUNCTIONS.keys()).slice(0, 3).map(quoteName).join(", ");
  const message = `The function ${quoteName(name)} does not exist or is not supported. The closest are ${suggestions}.`;
  throw new QueryError("UNRESOLVED_ROUTINE", message);
}

function arityOf({ params }: Overload): [min: number, max: number] {
  return Object.values(params).reduce<[number, number]>(
    ([min, max], { arity }) =>
      typeof arity === "object" ? [min + arity.min, Infinity] : [min + (arity === "optional" ? 0 : 1), max + 1],
    [0, 0],
  );
}

function takes(overload: Overload, count: number): boolean {
  const [min, max] = arityOf(overload);
  return min <= count && count <= max;
}

function requireArity(name: string, overloads: readonly Overload[], count: number): void {
  if (overloads.some((overload) => takes(overload, count))) return;
  const ranges = overloads
    .map(arityOf)
    .map(([min, max]) => (max === Infinity ? `at least ${min}` : min === max ? `${min}` : `${min} to ${max}`));
  const message = `${quoteName(name)} takes ${[...new Set(ranges)].join(" or ")} argument(s), and got ${count}.`;
  throw new QueryError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
}

function parameterAt({ params }: Overload, position: number): [name: string, parameter: Parameter] {
  const entries = Object.entries(params);
  return entries[position] ?? entries.at(-1)!;
}

function chooseOverload(
  overloads: readonly Overload[],
  args: readonly Expression[],
  settings: Settings,
): { overload: Overload; types: readonly DataType[] } {
  const candidates = overloads
    .filter((overload) => takes(overload, args.length))
    .map((overload) => {
      const accepted = args.map((arg, index) => parameterAt(overload, index)[1].accept(arg.dataType, settings));
      const isExact = accepted.every((type, index) => type !== undefined && sameValues(type, args[index]!.dataType));
      return { overload, accepted, isExact };
    });

  for (const { overload, accepted } of candidates.toSorted((a, b) => Number(b.isExact) - Number(a.isExact))) {
    if (!accepted.every((type) => type !== undefined)) continue;
    const cast = args.map((arg, index) => coerce(arg, accepted[index]!, settings));
    const types = overload.coerce === undefined ? accepted : overload.coerce(cast, settings);
    if (types !== undefined) return { overload, types };
  }

  const { overload, accepted } = candidates[0]!;
  const position = accepted.indexOf(undefined);
  if (position < 0) throw mismatch("UNEXPECTED_INPUT_TYPE", `it does not take the types ${listTypes(args)}`);
  const [name, { expects }] = parameterAt(overload, position);
  const found = `"${prettyName(args[position]!)}" is ${sqlTypeName(args[position]!.dataType)}`;
  throw mismatch("UNEXPECTED_INPUT_TYPE", `argument ${position + 1} (${name}) must be ${expects}, but ${found}`);
}

/** Runs `write` on markers, so that the plan can hold its result as plain data. */
function toNotation(write: (args: readonly string[]) => string, count: number): Call["notation"] {
  const markers = Array.from({ length: count }, (_, position) => `\0${position}\0`);
  return write(markers)
    .split("\0")
    .map((part, index) => (index % 2 === 0 ? part : Number(part)));
}
