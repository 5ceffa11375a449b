import { QueryError } from "../plan/errors.js";
import { DEFAULT_SETTINGS, type Settings } from "../plan/settings.js";
import { isTimeZone } from "../plan/time-zones.js";

interface Setting {
  get(settings: Settings): string;
  set(value: string, invalid: (subclass: string, rule: string) => QueryError): Partial<Settings>;
}

const SETTINGS: ReadonlyMap<string, Setting> = new Map<string, Setting>([
  [
    "spark.sql.ansi.enabled",
    {
      get: ({ ansi }) => String(ansi),
      set(value, invalid) {
        if (!/^\s*(true|false)\s*$/i.test(value)) throw invalid("TYPE_MISMATCH", "true or false");
        return { ansi: /true/i.test(value) };
      },
    },
  ],
  [
    "spark.sql.session.timeZone",
    {
      get: ({ timeZone }) => timeZone,
      set(timeZone, invalid) {
        if (!isTimeZone(timeZone))
          throw invalid("TIME_ZONE", "a region such as Europe/Paris, or an offset such as +02:00");
        return { timeZone };
      },
    },
  ],
]);

/** A session's settings. As in Spark, a program may also keep values of its own here. */
export class SessionConfig {
  /** Replaced on each change, so that a running query keeps the settings that it started with. */
  settings: Settings;
  private readonly others = new Map<string, string>();

  constructor(user: string) {
    this.settings = { ...DEFAULT_SETTINGS, user };
  }

  set(key: string, value: string, warn: (message: string) => void): void {
    const setting = SETTINGS.get(key);
    if (setting === undefined) {
      if (/^(spark|planwire)\./.test(key)) warn(`The setting ${key} is not supported, and has no effect.`);
      this.others.set(key, value);
      return;
    }
    const invalid = (subclass: string, rule: string): QueryError =>
      new QueryError(`INVALID_CONF_VALUE.${subclass}`, `${key} must be ${rule}, but is ${JSON.stringify(value)}.`);
    this.settings = { ...this.settings, ...setting.set(value, invalid) };
  }

  get(key: string): string {
    const value = SETTINGS.get(key)?.get(this.settings) ?? this.others.get(key);
    if (value === undefined) throw new QueryError("SQL_CONF_NOT_FOUND", `There is no setting ${JSON.stringify(key)}.`);
    return value;
  }
}
