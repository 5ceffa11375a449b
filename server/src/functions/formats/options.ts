import { notSupported, QueryError } from "../../plan/errors.js";
import type { Expression } from "../../plan/expressions.js";
import { requireTimeZone } from "../../plan/time-zones.js";
import { sqlTypeName } from "../../plan/type-names.js";
import type { Value } from "../../plan/values.js";
import { constantOf } from "../constants.js";

/** The options of a JSON or CSV function. Names match in any letter case, and unknown ones are ignored as in Spark. */
export class FormatOptions {
  /** The option of that name, which stands in for the session's. */
  readonly timeZone: string | undefined;
  private readonly values: ReadonlyMap<string, string | null>;

  /** `entries` is the value of a map from strings to strings. */
  constructor(entries: Value = []) {
    const pairs = entries as readonly (readonly [string, string | null])[];
    this.values = new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
    const zone = this.text("timeZone");
    this.timeZone = zone === undefined ? zone : requireTimeZone(zone);
  }

  /** Checks the argument that holds the options, if the call has one. */
  static of(argument: Expression | undefined): FormatOptions {
    if (argument === undefined) return new FormatOptions();
    const { dataType } = argument;
    const entries = constantOf(argument);
    if (dataType.kind !== "map" || entries === undefined || entries === null) {
      throw new QueryError("INVALID_OPTIONS.NON_MAP_FUNCTION", "Options are a constant map: map('name', 'value', …).");
    }
    if (dataType.key.kind !== "string" || dataType.value.kind !== "string") {
      const message = `The names and values of options must be strings, but the map is ${sqlTypeName(dataType)}.`;
      throw new QueryError("INVALID_OPTIONS.NON_STRING_TYPE", message);
    }
    return new FormatOptions(entries);
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase()) ?? undefined;
  }

  flag(name: string, fallback: boolean = false): boolean {
    const value = this.text(name);
    if (value === undefined) return fallback;
    if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
    throw new QueryError("INVALID_ARGUMENT", `The option ${name} must be true or false, but is "${value}".`);
  }

  /** One character, or the empty string for none. */
  character(name: string, fallback: string): string {
    const value = this.text(name) ?? fallback;
    if (value.length <= 1) return value === "\0" ? "" : value;
    const message = `The option ${name} must be one character, but is "${value}".`;
    throw new QueryError("OPTION_VALUE_EXCEEDS_ONE_CHARACTER", message);
  }

  /** Refuses an option that is not implemented, unless it has Spark's default value. */
  requireDefault(name: string, defaultValue?: string): void {
    const value = this.text(name);
    if (value === undefined || value.toLowerCase() === defaultValue?.toLowerCase()) return;
    throw notSupported(`The option ${name} = "${value}"`);
  }
}
