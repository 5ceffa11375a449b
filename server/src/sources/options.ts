import { notSupported, QueryError } from "../plan/errors.js";

/** A read's options, whose names match in any letter case. It notes which were looked at. */
export class Options {
  private readonly unread: Map<string, readonly [name: string, value: string]>;

  constructor(options: Readonly<Record<string, string>>) {
    this.unread = new Map(Object.entries(options).map(([name, value]) => [name.toLowerCase(), [name, value]]));
  }

  /** The value of the first of these names that is set. */
  text(...names: string[]): string | undefined {
    const values = names.map((name) => this.unread.get(name.toLowerCase())?.[1]);
    for (const name of names) this.unread.delete(name.toLowerCase());
    return values.find((value) => value !== undefined);
  }

  flag(name: string): boolean | undefined {
    const value = this.text(name)?.toLowerCase();
    if (value === undefined || value === "true" || value === "false")
      return value === undefined ? value : value === "true";
    throw invalidOption(name, "true or false", value);
  }

  /** Refuses any value but Spark's default, for an option that is not implemented. */
  requireDefault(name: string, isDefault: RegExp): void {
    const value = this.text(name);
    if (value !== undefined && !isDefault.test(value))
      throw notSupported(`The option ${name} = ${JSON.stringify(value)}`);
  }

  /** The options that nothing looked at. */
  leftOver(): string[] {
    return [...this.unread.values()].map(([name]) => name);
  }
}

export function invalidOption(name: string, rule: string, value: string): QueryError {
  return new QueryError("INVALID_ARGUMENT", `The option ${name} must be ${rule}, but is ${JSON.stringify(value)}.`);
}
