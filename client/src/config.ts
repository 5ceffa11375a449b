import type { Connection } from "./connection/connection.js";

/** A session's settings, under Spark's keys. */
export class RuntimeConfig {
  /** @internal */
  readonly connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Changes a setting for later actions, such as `spark.sql.session.timeZone`. */
  async set(key: string, value: string | number | boolean): Promise<void> {
    await this.connection.ask({ type: "setConfig", key, value: String(value) }, "done");
  }

  /** A setting's value. An unknown key is an error. */
  async get(key: string): Promise<string> {
    return (await this.connection.ask({ type: "getConfig", key }, "text")).text;
  }
}
